// A template's body, parsed. Instances whose `#if` tests come out alike share one parse.

import type { SourceFile } from '../sources/source-file';
import { addTo, getOrAdd } from '../support/collections';
import type { Decide } from '../syntax/branches';
import type { Conditions } from '../syntax/conditions';
import type { IsTemplateType } from '../syntax/declarations';
import { type Declared, declaredBy } from '../syntax/declared';
import { type Definition, parseDefinitions } from '../syntax/definitions';
import type { Directive } from '../syntax/directives';
import { expandMacros, type MacroLookup } from '../syntax/expand';
import { lexFile, lexFlat, type TokenTable } from '../syntax/lexer';
import { macroMeaning } from '../syntax/macros';
import { type Item, Outline } from '../syntax/outline';
import type { Expansion } from '../syntax/tokens';
import { type CallForm, callFormOf } from './call-forms';

export interface ParsedItem {
  item: Item;
  /** Those of every reading of its macros. */
  definitions: Definition[];
  expansions: Expansion[];
  declared: Declared[];
}

export interface ParsedBody {
  outline: Outline;
  items: ParsedItem[];
  /** Each `#define` and `#undef` by name. */
  macros: Map<string, Directive[]>;
}

export class TemplateText {
  /** Every name that is written in it. */
  readonly words = new Set<string>();
  /** The names that follow `.` or `->`. */
  readonly memberWords = new Set<string>();
  private readonly table: TokenTable;
  private readonly undecided: Outline;
  private readonly tests: Directive[];
  private readonly bodies = new Map<string, ParsedBody>();
  /** Those that read the same however the tests come out. */
  private readonly fixedItems = new Map<string, ParsedItem>();
  private knownDeclared: Map<string, Declared['kind'] | 'macro'> | undefined;
  private callForms: Map<string, CallForm> | undefined;

  constructor(
    source: TemplateSource,
    private readonly isTemplateType: IsTemplateType,
  ) {
    const tokens = lexFlat(source.file.text, source.from, source.to);
    for (let index = 0; index < tokens.length; index++) {
      if (!tokens.isName(index)) continue;
      const word = tokens.text(index);
      const before = index > 0 ? tokens.punctuation(index - 1) : '';
      this.words.add(word);
      if (before === '.' || (before === '-' && tokens.text(index - 1) === '->')) this.memberWords.add(word);
    }
    this.table = lexFile(source.file.text, source.from, source.to);
    this.undecided = this.outline(() => undefined);
    this.tests = this.undecided.branches.directives.filter(({ name }) => name === 'if' || name === 'elif');
  }

  get directives(): Directive[] {
    return this.undecided.branches.directives;
  }

  /** What its top level declares, under any `#if`. */
  get declared(): Map<string, Declared['kind'] | 'macro'> {
    if (!this.knownDeclared) {
      const { items, macros } = this.parse(() => undefined);
      this.knownDeclared = new Map([...macros.keys()].map((name) => [name, 'macro']));
      for (const { kind, token } of items.flatMap(({ declared }) => declared)) {
        if (kind !== 'tag' || !this.knownDeclared.has(token.text)) this.knownDeclared.set(token.text, kind);
      }
    }
    return this.knownDeclared;
  }

  /** Undefined unless it declares a function of that name. */
  callForm(name: string): CallForm | undefined {
    const isOwnType = (word: string): boolean => /^(?:typedef|tag)$/.test(this.declared.get(word) ?? '');
    this.callForms ??= new Map(
      this.parse(() => undefined).items.flatMap(({ definitions: [definition], declared }) =>
        declared
          .filter(({ kind }) => kind === 'function')
          .map((one) => [one.token.text, callFormOf(definition, one, isOwnType)] as const),
      ),
    );
    return this.callForms.get(name);
  }

  isOnlyPrototype(name: string): boolean {
    const defines = ({ declared, definitions }: ParsedItem): boolean =>
      declared.some(({ token }) => token.text === name) && definitions.some(({ body }) => body);
    return this.declared.get(name) === 'function' && !this.parse(() => undefined).items.some(defines);
  }

  /** `outer` gives the user's macros that must be expanded, if there are any. */
  parse(decide: Decide, outer?: MacroLookup): ParsedBody {
    if (outer) return this.read(this.outline(decide), outer);
    const decisions = this.tests.map(({ tokens }) => decide(tokens));
    const isUndecided = decisions.every((decision) => decision === undefined);
    return getOrAdd(this.bodies, decisions.join(), () =>
      this.read(isUndecided ? this.undecided : this.outline(decide)),
    );
  }

  private outline(decide: Decide): Outline {
    return new Outline(this.table, { decide });
  }

  private read(outline: Outline, outer?: MacroLookup): ParsedBody {
    const macros = new Map<string, Directive[]>();
    for (const directive of outline.branches.directives) {
      const { name, tokens } = directive;
      if ((name === 'define' || name === 'undef') && tokens.length > 0) addTo(macros, tokens[0].text, directive);
    }
    const lookUp: MacroLookup = (token) => {
      const earlier = macros.get(token.text)?.filter(({ start }) => start < token.at);
      if (!earlier) return outer?.(token);
      return macroMeaning(
        earlier.reverse().map((directive) => [directive, outline.conditionsAt(directive.start)]),
        outline.conditionsAt(token.at),
      );
    };
    const parseItem = (item: Item): ParsedItem => {
      const tokens = item.tokens();
      const readings = expandMacros(tokens, lookUp) ?? [{ tokens, expansions: [] }];
      const definitions = readings.flatMap((reading) => parseDefinitions(reading.tokens, this.isTemplateType));
      const declared = definitions
        .filter(({ first }) => !/^(?:static_assert|_Static_assert)$/.test(first.text))
        .flatMap(({ declaration }) => declaredBy(declaration));
      return { item, definitions, expansions: readings.flatMap(({ expansions }) => expansions), declared };
    };
    const items = outline.items.map((item) => {
      const isFixed = !outer && item.inner.length === 0 && !item.names().some((word) => macros.has(word));
      if (!isFixed) return parseItem(item);
      const { definitions, declared } = getOrAdd(this.fixedItems, `${item.start} ${item.end}`, () => parseItem(item));
      return { item, definitions, expansions: [], declared };
    });
    return { outline, items, macros };
  }
}

export interface TemplateSource {
  file: SourceFile;
  /** Where the pragma starts, and the extent of the body. */
  start: number;
  from: number;
  to: number;
  /** What must hold in its file for it to exist. */
  conditions: Conditions;
}
