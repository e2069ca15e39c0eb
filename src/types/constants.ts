// Value arguments and array sizes. A value is folded if nothing can change it, and otherwise left to the compiler.

import { digest } from '../support/digest';
import { covers } from '../syntax/conditions';
import { evaluate } from '../syntax/evaluate';
import { restoreUnfixedMacros } from '../syntax/expand';
import { spellMacro } from '../syntax/macros';
import { closing, inOtherNamespace, isIdentifier, makeToken, spell, TAG_WORDS, type Token } from '../syntax/tokens';
import { contextOf } from '../units/footprint';
import type { Constant } from '../units/model';
import type { Name, Site } from '../units/scope';
import { describeType, spellType } from './print';
import { namedType, typeOfUse } from './resolve';
import { keyOf } from './type';

const MOST_NESTED_ENUMERATORS = 200;

export function folded(value: bigint): Constant {
  return {
    value,
    key: `${value}`,
    text: value < 1n << 63n ? `${value}` : `${value}u`,
    description: `${value}`,
    words: [],
    types: [],
  };
}

function enumeratorValue(name: Name, depth: number): bigint | undefined {
  if (name.enumerator || depth > MOST_NESTED_ENUMERATORS) return name.enumerator?.value;
  const { open, close, enumerators = [] } = name.specifier?.body ?? {};
  const directives = name.origin?.entry.item.inner ?? name.scope.unit.root.outline.branches.directives;
  const index = enumerators.findIndex((enumerator) => enumerator.name === name.token);
  const explicit = enumerators.findLastIndex(({ value }, i) => i <= index && value.length > 0);
  const isChangeable =
    directives.some(
      ({ start, name: directive }) =>
        open && close && open.at < start && start < name.token.at && directive !== 'define',
    ) || enumerators.slice(0, index + 1).some((enumerator) => enumerator.name.unfixed);
  const base = isChangeable ? undefined : explicit < 0 ? -1n : fold(enumerators[explicit].value, name, depth + 1);
  const value = base === undefined ? undefined : base + BigInt(index - explicit);
  name.enumerator = { value };
  return value;
}

function fold(tokens: readonly Token[], { scope, conditions }: Site, depth: number): bigint | undefined {
  if (tokens.some(({ unfixed }) => unfixed)) return undefined;
  return evaluate(tokens, ({ text }) => {
    const argument = scope.argument(text);
    if (argument) return argument.kind === 'value' ? argument.constant.value : undefined;
    const [name, other] = scope.find(text, conditions);
    if (!name && (text === 'true' || text === 'false')) return text === 'true' ? 1n : 0n;
    return name?.kind === 'enumerator' && !other && covers(conditions, [name.conditions])
      ? enumeratorValue(name, depth)
      : undefined;
  });
}

/** What the macros that a flag or an `#if` can change may mean here. It tells apart two uses with a `#undef` between. */
export function unfixedMeanings(tokens: readonly Token[], context: Token): string[] {
  const outermost = tokens.map(({ unfixed }) =>
    unfixed?.findLast((expansion) => !context.unfixed?.includes(expansion)),
  );
  return [...new Set(outermost.flatMap((expansion) => expansion?.definitions.map(spellMacro) ?? []))];
}

/** `context` is the token that the value belongs to. */
export function constantOf(expanded: Token[], site: Site, context: Token): Constant {
  const { scope, conditions } = site;
  let tokens: Token[] = restoreUnfixedMacros(expanded, context).map((token) => ({ ...token, unfixed: undefined }));
  while (tokens[0]?.text === '(' && closing(tokens, 0) === tokens.length - 1) tokens = tokens.slice(1, -1);
  const value = fold(tokens, site, 0);
  if (value !== undefined) return folded(value);
  const only = tokens.length === 1 ? scope.argument(tokens[0].text) : undefined;
  if (only?.kind === 'value') return only.constant;
  const constant: Constant = { value, key: '', text: '', description: '', words: [], types: [] };
  const parts: { key: string; text: string; description: string }[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const { text } = tokens[i];
    const argument = scope.argument(text);
    const use = typeOfUse(tokens, i, site);
    const isTag = TAG_WORDS.has(tokens[i - 1]?.text);
    const isName = isIdentifier(tokens[i]) && (isTag || !inOtherNamespace(tokens, i));
    const names = isName ? scope.find(text, conditions, isTag) : [];
    const isType = argument?.kind === 'type' || names[0]?.kind === 'typedef';
    const type = use?.type ?? (isType ? namedType(text, site) : undefined);
    if (type) {
      constant.types.push(type);
      parts.push({ key: keyOf(type), text: spellType(type), description: describeType(type) });
      i = use?.last ?? i;
    } else if (argument?.kind === 'value') {
      const inner = argument.constant;
      constant.words.push(...inner.words);
      constant.types.push(...inner.types);
      parts.push({ key: `(${inner.key})`, text: `(${inner.text})`, description: `(${inner.description})` });
    } else {
      const own = scope.instance?.declares(text) ? scope.instance.nameOf(text) : undefined;
      if (isName && !own)
        constant.words.push({
          text: isTag ? `${tokens[i - 1].text} ${text}` : text,
          names,
          isMacro: scope.unit.macros.events.has(text),
        });
      parts.push({
        key: (own ?? text) + (names[0]?.origin?.entry.inclusion.file.path ?? ''),
        text: own ?? text,
        description: text,
      });
    }
  }
  for (const field of ['key', 'text', 'description'] as const)
    constant[field] = spell(parts.map((part) => makeToken('name', part[field], 0, 0)));
  constant.key += contextOf(
    constant.words.flatMap(({ names }) => names),
    unfixedMeanings(expanded, context),
  );
  return constant;
}

export function mangleConstant({ value, key, description }: Constant): string {
  if (value !== undefined) return value < 0n ? `minus_${-value}` : `${value}`;
  return /^\w+$/.test(description) ? description : digest(key);
}
