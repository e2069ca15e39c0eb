// All that an instance takes from the user's code: the declarations that it needs, the bodies of its hooks and of what
// those call, and the macros in any of them. Code is shared or merged only as far as this shows it to be the same.
import type { Need } from '../instances/requirements';
import { getOrAdd, reachable } from '../support/collections';
import { digest } from '../support/digest';
import { isConditional } from '../syntax/branches';
import type { Conditions } from '../syntax/conditions';
import { spellMacro } from '../syntax/macros';
import { isIdentifier, spell, TAG_WORDS, type Token } from '../syntax/tokens';
import type { Name, Origin } from '../units/scope';
import type { Unit } from '../units/unit';
import { packingAt } from './packing';

export interface Fingerprint {
  /** Of the texts, in which no path has a part. */
  digest: string;
  /** The words that a macro could change. */
  words: Set<string>;
  /** A name that holds a value of which each unit has its own. */
  state?: string;
  /** A function whose body an `#if` can change. */
  chosen?: string;
}

/** What one declaration shows by itself. */
interface Print extends Fingerprint {
  isCode: boolean;
  /** The names that it mentions, and those of them that it does not merely point to. */
  mentioned: Name[];
  held: Name[];
}

const identifiersIn = (tokens: readonly Token[]): string[] => tokens.filter(isIdentifier).map(({ text }) => text);
const testedIn = (conditions: Conditions): string[] =>
  conditions.flatMap(({ test }) => test.match(/[A-Za-z_]\w*/g) ?? []);

/** Flags do not define these, and `defined` is no macro. */
export const isReserved = (word: string): boolean => /^(?:_[A-Z_]|GENGEN_|defined$)/.test(word);

function hasStaticVariable(body: readonly Token[]): boolean {
  return body.some(({ text }, at) => {
    if (text !== 'static' || body[at - 1]?.text === '[') return false;
    const end = body.findIndex((token, index) => index > at && /^[=;[]$/.test(token.text));
    const words = body.slice(Math.max(0, at - 1), end).map((token) => token.text);
    return words.lastIndexOf('const') <= words.lastIndexOf('*');
  });
}

/** The words, with those of the macros that they lead to. */
export function withMacroWords(words: Iterable<string>, { macros, sight }: Unit): Set<string> {
  return reachable(words, (word) => [
    ...(word === 'assert' ? ['NDEBUG'] : []),
    ...identifiersIn(sight?.macro(word)?.body ?? []),
    ...(macros.events.get(word) ?? []).flatMap(({ directive, inclusion: { file } }) => [
      ...identifiersIn(directive.macro?.body ?? []),
      ...testedIn(file.outline.conditionsAt(directive.start)),
    ]),
  ]);
}

function printOf(name: Name, { entry, definition }: Origin): Print {
  const { unit } = name.scope;
  const { item, inclusion } = entry;
  const storage = name.declaration?.storage ?? [];
  const isCode = name.kind === 'function' || name.kind === 'object';
  // The linker gives every unit the same one, whichever of them shows its body.
  const isExternal = isCode && !storage.includes('static') && !storage.includes('inline');
  if (isExternal)
    return {
      digest: name.token.text,
      words: new Set(identifiersIn(item.headTokens())),
      isCode: false,
      mentioned: [],
      held: [],
    };

  const readings = unit.readings(entry)?.map(({ tokens }) => tokens) ?? [item.tokens()];
  const { directives, guard } = inclusion.file.outline.branches;
  // Where the compiler has decided the arms, no condition is left on the item to tell which tests count.
  const tests = (unit.sight ? directives : item.inner)
    .filter(isConditional)
    .flatMap(({ tokens }) => identifiersIn(tokens));
  const conditions = entry.localConditions(name.token);
  const words = [...item.names(), ...tests.filter((word) => word !== guard), ...testedIn(conditions)];
  const packing = isCode ? [] : packingAt(unit, entry.base + name.token.at);
  const [mentioned, held]: Name[][] = [[], []];
  for (const tokens of readings)
    for (const [at, token] of tokens.entries()) {
      const before = tokens[at - 1]?.text;
      if (!isIdentifier(token) || before === '.' || before === '->') continue;
      const found = name.scope.find(token.text, name.conditions, TAG_WORDS.has(before));
      const meant = found.filter(({ kind, specifier }) => kind !== 'tag' || specifier?.body);
      mentioned.push(...meant);
      if (tokens[at + 1]?.text !== '*')
        held.push(...meant.filter(({ kind }) => kind !== 'function' && kind !== 'object'));
    }
  const isVariable = name.kind === 'object' && hasStaticVariable([...definition.head, { ...name.token, text: ';' }]);
  const hasState =
    isVariable ||
    (name.kind === 'function' &&
      readings.some((tokens) => hasStaticVariable(tokens.slice(tokens.findIndex(({ text }) => text === '{')))));
  const inner = item.inner.filter(isConditional).flatMap(({ tokens }) => identifiersIn(tokens));
  const isChosen = isCode && (readings.length > 1 || !inner.every(isReserved));
  return {
    digest: digest(
      [
        ...readings.map((tokens) => spell(tokens)),
        ...conditions.map(({ holds, test }) => holds + test),
        ...inner,
        ...packing,
      ].join('\n'),
      12,
    ),
    words: withMacroWords(words, unit),
    state: hasState ? name.token.text : undefined,
    chosen: isChosen ? name.token.text : undefined,
    isCode,
    mentioned,
    held,
  };
}

/** For the instances of one unit, which mostly need the same. */
export class Fingerprints {
  private readonly prints = new Map<Name, Print>();

  of(needs: readonly Need[], unit: Unit): Fingerprint {
    const printFor = (name: Name): Print[] => {
      const { origin } = name;
      return origin ? [getOrAdd(this.prints, name, () => printOf(name, origin))] : [];
    };
    const direct = reachable(
      needs.flatMap(({ names }) => names.flatMap(printFor)),
      ({ held }) => held.flatMap(printFor),
    );
    // A function may look through any pointer.
    const called = reachable(
      [...direct].filter(({ isCode }) => isCode),
      ({ mentioned }) => mentioned.flatMap(printFor),
    );
    const prints = [...new Set([...direct, ...called])];
    const macroWords = withMacroWords(
      needs.flatMap(({ kind, name }) => (kind === 'macro' ? [name] : [])),
      unit,
    );
    const macros = [...macroWords].flatMap((word) =>
      unit.macros
        .definitionsOf(word)
        .flatMap(({ directive }) => (directive.macro ? [spellMacro(directive.macro)] : [])),
    );
    return {
      digest: [...new Set([...prints.map((print) => print.digest), ...macros])].sort().join(),
      words: new Set([...prints.flatMap(({ words }) => [...words]), ...macroWords]),
      state: prints.find(({ state }) => state)?.state,
      chosen: prints.find(({ chosen }) => chosen)?.chosen,
    };
  }
}
