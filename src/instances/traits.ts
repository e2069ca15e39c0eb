// What a template can ask about its arguments: `T_is_pointer`, `T_has_drop`, and the hooks that it calls.
import { getOrAdd } from '../support/collections';
import { evaluate } from '../syntax/evaluate';
import type { Token } from '../syntax/tokens';
import { mayBeAbsent } from '../templates/pragma';
import { categoryOf, isAnyScalar, isAssumed, isBasic, isUnread, mayBeString } from '../types/category';
import { membersOf, underlying } from '../types/tags';
import { optionsOf } from '../types/type';
import type { Instance, Type } from '../units/model';
import { findHook } from './hooks';

/** A member, at any depth, that keeps C from assigning the struct. */
export function constMemberOf(type: Type, seen = new Set<string>()): string | undefined {
  const plain = underlying(type);
  if (plain.kind === 'array') return constMemberOf(plain.of, seen);
  if (plain.kind !== 'tag' || plain.owner || seen.has(plain.id)) return undefined;
  seen.add(plain.id);
  const isConst = (part: Type): boolean => (part.kind === 'array' ? isConst(underlying(part.of)) : part.const === true);
  const members = plain.definitions
    .filter((definition) => definition.plain)
    .flatMap((definition) => membersOf(definition));
  return members.find((member) => isConst(underlying(member.type)) || constMemberOf(member.type, seen))?.name;
}

const TRAITS: Record<string, (type: Type) => boolean> = {
  is_integer: (type) => categoryOf(type) === 'integer',
  is_float: (type) => isBasic(type, /^float$/),
  is_double: (type) => isBasic(type, /^double$/),
  is_string: (type) => categoryOf(type) === 'string',
  is_pointer: (type) => categoryOf(type) === 'string' || categoryOf(type) === 'pointer',
  is_const: (type) => type.const === true || constMemberOf(type) !== undefined,
};

/** For `T_rest`, the type that T stands for. The longest parameter wins. */
function splitWord({ bindings }: Instance, word: string): { parameter: string; type: Type; rest: string } | undefined {
  for (let end = word.lastIndexOf('_'); end > 0; end = word.lastIndexOf('_', end - 1)) {
    const argument = bindings.get(word.slice(0, end));
    if (argument?.kind === 'type')
      return { parameter: word.slice(0, end), type: argument.type, rest: word.slice(end + 1) };
  }
  return undefined;
}

function isInDoubt(type: Type, { unit }: Instance): boolean {
  return isAnyScalar(type) && (!unit.sight || mayBeString(type));
}

export function traitValue(instance: Instance, word: string): boolean | undefined {
  const named = word.endsWith('_is_default')
    ? instance.template.parameters.find(
        (one) => (one.kind === 'name' || mayBeAbsent(one)) && `${one.name}_is_default` === word,
      )
    : undefined;
  if (named) return named.default !== undefined && !instance.overridden.includes(named);
  const split = splitWord(instance, word);
  if (!split) return undefined;
  if (split.rest.startsWith('has_')) return findHook(split.type, split.rest.slice('has_'.length)) !== undefined;
  if (!Object.hasOwn(TRAITS, split.rest)) return undefined;
  // Built-in templates ask only to be faster, and their general code is right for whatever the compiler finds.
  if (instance.template.isBuiltIn && split.rest !== 'is_const' && isInDoubt(split.type, instance)) return false;
  return TRAITS[split.rest](split.type);
}

/** The traits that a user's template asks about, and that were answered for a type which may turn out otherwise. */
export function assumedTraits(
  instance: Instance,
): { word: string; parameter: string; type: Type; trait: string; value: boolean }[] {
  if (instance.template.isBuiltIn) return [];
  return [...instance.template.text.words].flatMap((word) => {
    const split = splitWord(instance, word);
    if (!split || !Object.hasOwn(TRAITS, split.rest) || split.rest === 'is_const') return [];
    const { parameter, type, rest: trait } = split;
    // Where `#if` chooses among types that differ in it, a trait tells what holds of them all.
    const values = new Set(optionsOf(underlying(type)).map(TRAITS[trait]));
    const isDoubtful = isAssumed(type) || (trait === 'is_string' && mayBeString(type));
    return isDoubtful && values.size === 1 && !isUnread(type)
      ? [{ word, parameter, type, trait, value: values.has(true) }]
      : [];
  });
}

export function hookCalledBy(
  instance: Instance,
  word: string,
): { parameter: string; type: Type; hook: string } | undefined {
  const split = splitWord(instance, word);
  return split && traitValue(instance, word) === undefined ? { ...split, hook: split.rest } : undefined;
}

/** The value of a template's `#if`, where traits and folded values settle it. `traits` keeps those that are known. */
export function decideWith(
  instance: Instance,
  test: Token[],
  traits: Map<string, boolean | undefined>,
): boolean | undefined {
  const value = evaluate(test, ({ text }) => {
    const argument = instance.bindings.get(text);
    if (argument) return argument.kind === 'value' ? argument.constant.value : undefined;
    const trait = getOrAdd(traits, text, () => traitValue(instance, text));
    return trait === undefined ? undefined : BigInt(trait);
  });
  return value === undefined ? undefined : value !== 0n;
}
