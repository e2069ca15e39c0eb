// What a unit's compiler sees beyond the unit's own files: system headers, forced includes, and the command line.
// All of it is outside the unit's scope and macros, so that a name keeps the identity that it has in a portable scan.
// It is looked into by name, only where that scan would find nothing.

import type { Preprocessed, Visit } from '../sources/preprocess';
import { getOrAdd } from '../support/collections';
import { declaredBy } from '../syntax/declared';
import { parseDefinitions } from '../syntax/definitions';
import { expandMacros, type MacroLookup } from '../syntax/expand';
import { lexFlat } from '../syntax/lexer';
import type { Item } from '../syntax/outline';
import type { MacroDefinition, Token } from '../syntax/tokens';
import type { ParsedHead } from './memo';
import { type Name, nameIn, Scope } from './scope';
import type { Unit } from './unit';

/** gengen knows what these mean, and their expansions would only hide it. */
const KNOWN_MACROS = /^(?:NULL|bool|true|false|complex|va_arg|offsetof)$/;
/** `sqrtf` and `sqrtf128` are pasted together from `sqrt`. */
const LONGEST_PASTED_ENDING = 4;

export class Sight {
  /** The readings of files that are inclusions of the unit. */
  readonly entered = new Set<Visit>();
  /** Where the declarations outside are read from. */
  readonly scope: Scope;
  /** The unit's declarations that its instances were made from. */
  readonly reliedOn = new Set<Name>();
  private readonly found = new Map<string, readonly Name[]>();
  private readonly declared = new Map<Visit, Map<Item, Name[]>>();
  private readonly homes = new Map<Name, { visit: Visit; head: Token[] }>();

  constructor(
    private readonly unit: Unit,
    readonly preprocessed: Preprocessed,
  ) {
    this.scope = new Scope(unit, 'file', unit.scope);
  }

  /** Whether a header, or one that it includes, may hold a use, and so cannot stay outside. */
  holdsUse(visit: Visit): boolean {
    if (this.unit.session.project.compilation?.holdsUse(visit.file) && this.writesUse(visit)) return true;
    return [...visit.steps.values()].some((step) => step.visit && !step.isRepeat && this.holdsUse(step.visit));
  }

  /** Stricter than the survey: a system header that is taken in loses the names of its typedefs. */
  private writesUse(visit: Visit): boolean {
    const { catalog } = this.unit.session;
    const { text } = visit.file;
    const table = lexFlat(text);
    const textAt = (index: number): string => (index >= 0 && index < table.length ? table.text(index) : '');
    for (let i = 0; i < table.length; i++) {
      const word = table.isName(i) ? table.text(i) : '';
      if (!(word === 'gengen' || word === 'foreach' || catalog.isCandidate(word)) || visit.skips(table.start(i)))
        continue;
      if (word === 'gengen' && textAt(i - 1) === 'pragma') return true;
      if (word === 'gengen' || /^(?:\.|->|struct|union|enum)$/.test(textAt(i - 1))) continue;
      const named = catalog.templates.find(({ name }) => name === word);
      const endsMacro = textAt(i - 2) === 'define';
      const isType = !named?.needsArguments && i + 1 < table.length && (table.isName(i + 1) || textAt(i + 1) === '*');
      const isOurs =
        named ||
        word.includes('_') ||
        catalog.templates.some((one) => word.startsWith(one.name) && one.text.words.has(word));
      const isCalled = textAt(i + 1) === '(';
      if ((isOurs || word === 'foreach') && (isCalled || isType || endsMacro) && !this.declares(word)) return true;
    }
    return false;
  }

  /** The declaration of an ordinary name, or the definition of a tag. */
  find(word: string, isTag = false): readonly Name[] {
    return getOrAdd(this.found, isTag ? ` ${word}` : word, () => {
      const isWanted = ({ kind, token, specifier }: Name): boolean =>
        token.text === word && (isTag ? kind === 'tag' && specifier?.body !== undefined : kind !== 'tag');
      const name = this.search(word, isWanted);
      return name ? [name] : [];
    });
  }

  /** Also one whose name a macro pastes together. */
  findFunction(word: string): readonly Name[] {
    const plain = this.find(word);
    return getOrAdd(this.found, `${word}(`, () => {
      let name = plain.at(0);
      for (let cut = 1; !name && cut <= Math.min(LONGEST_PASTED_ENDING, word.length - 2); cut++)
        name = this.search(word.slice(0, -cut), ({ token }) => token.text === word, true);
      return name ? [name] : [];
    });
  }

  /** The declaration, with its macros expanded. */
  headOf(name: Name): readonly Token[] {
    return this.homes.get(name)?.head ?? [];
  }

  areInOneFile(a: Name, b: Name): boolean {
    return this.homes.get(a)?.visit.file === this.homes.get(b)?.visit.file;
  }

  /** The last definition outside. */
  macro(word: string): MacroDefinition | undefined {
    if (KNOWN_MACROS.test(word)) return undefined;
    const change = this.preprocessed.changesOf(word).findLast(({ visit }) => !visit || !this.entered.has(visit));
    return (change ?? this.preprocessed.changeAt(word, 0))?.line?.directive.macro;
  }

  declares(word: string): boolean {
    return this.macro(word) !== undefined || this.find(word).length > 0;
  }

  /** The tokens with the macros outside expanded, or undefined if that changes nothing. */
  expand(tokens: readonly Token[]): Token[] | undefined {
    const [reading] = expandMacros([...tokens], ({ text }) => meaningOf(this.macro(text))) ?? [];
    const isSame =
      reading?.tokens.length === tokens.length && reading.tokens.every(({ text }, i) => text === tokens[i].text);
    return isSame ? undefined : reading?.tokens;
  }

  private search(word: string, isWanted: (name: Name) => boolean, asArgument = false): Name | undefined {
    for (const visit of this.preprocessed.visits) {
      if (this.entered.has(visit)) continue;
      for (const offset of visit.lines.find(word)) {
        const { source } = visit.lines;
        if (visit.skips(offset) || (asArgument && !/^\s*,/.test(source.substr(offset + word.length, 8)))) continue;
        const item = visit.outline.itemAt(offset);
        const name = item && this.namesIn(visit, item).find(isWanted);
        if (name) return name;
      }
    }
    return undefined;
  }

  private namesIn(visit: Visit, item: Item): Name[] {
    const { catalog, memos } = this.unit.session;
    const parse = (lookUp: MacroLookup): ParsedHead[] =>
      (expandMacros(item.headTokens(), lookUp) ?? []).flatMap((reading) =>
        parseDefinitions(reading.tokens, catalog.isTemplateType).map((definition) => ({
          reading,
          definition,
          declared: declaredBy(definition.declaration),
        })),
      );
    const lookUp: MacroLookup = ({ text, at }) => meaningOf(this.preprocessed.macro(text, visit.clockAt(at)));
    const known = getOrAdd(this.declared, visit, () => new Map<Item, Name[]>());
    return getOrAdd(known, item, () =>
      memos.outsideHeads.get(item, lookUp, parse).flatMap(({ definition, declared }) =>
        declared.map((one) => {
          const name = nameIn(this.scope, [], one);
          const isOverloaded = definition.head.some(({ text }) => /^_*overloadable_*$/.test(text));
          if (isOverloaded || (one.kind === 'typedef' && makesVector(definition.head))) name.type = { kind: 'unknown' };
          this.homes.set(name, { visit, head: definition.head });
          return name;
        }),
      ),
    );
  }
}

function meaningOf(macro: MacroDefinition | undefined): ReturnType<MacroLookup> {
  return macro && { definitions: [macro], fixed: true };
}

/** A few attributes make a number into a vector of them. */
export function makesVector(head: readonly Token[]): boolean {
  return head.some(({ text }) => /^_*(?:vector_size|(?:ext|neon)_vector_type)_*$/.test(text));
}
