// What a template can ask about its arguments: `T_is_pointer`, `T_has_drop`, and the hooks that it calls.
import { evaluate } from '../syntax/evaluate';
import type { Token } from '../syntax/tokens';
import { mayBeAbsent } from '../templates/pragma';
import { membersOf, underlying } from '../types/tags';
import { isCharPointer, optionsOf } from '../types/type';
import type { Instance, Type } from '../units/model';
import { findHook } from './hooks';

export type Category = 'integer' | 'real' | 'string' | 'pointer' | 'other';

function categoryOfOne(type: Type): Category {
  if (type.kind === 'pointer') return isCharPointer(type) ? 'string' : 'pointer';
  if (type.kind === 'basic')
    return /_Complex|void/.test(type.name) ? 'other' : /float|double/.test(type.name) ? 'real' : 'integer';
  if (type.kind === 'named') return type.nature === 'integer' ? 'integer' : type.nature === 'float' ? 'real' : 'other';
  return type.kind === 'tag' && type.keyword === 'enum' ? 'integer' : 'other';
}

/** For a type that `#if` chooses, what holds of every choice. What is right for reals is right for integers. */
export function categoryOf(type: Type): Category {
  const all = new Set(optionsOf(underlying(type)).map(categoryOfOne));
  if (all.size === 2 && all.has('integer') && all.has('real')) return 'real';
  return all.size === 1 ? [...all][0] : 'other';
}

function isExactly(type: Type, name: string): boolean {
  return optionsOf(underlying(type)).every((option) => option.kind === 'basic' && option.name === name);
}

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
  is_float: (type) => isExactly(type, 'float'),
  is_double: (type) => isExactly(type, 'double'),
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
  return Object.hasOwn(TRAITS, split.rest) ? TRAITS[split.rest](split.type) : undefined;
}

export function hookCalledBy(
  instance: Instance,
  word: string,
): { parameter: string; type: Type; hook: string } | undefined {
  const split = splitWord(instance, word);
  return split && traitValue(instance, word) === undefined ? { ...split, hook: split.rest } : undefined;
}

/** The value of a template's `#if`, where traits and folded values settle it. */
export function decideWith(instance: Instance, test: Token[]): boolean | undefined {
  const value = evaluate(test, ({ text }) => {
    const argument = instance.bindings.get(text);
    if (argument) return argument.kind === 'value' ? argument.constant.value : undefined;
    const trait = traitValue(instance, text);
    return trait === undefined ? undefined : BigInt(trait);
  });
  return value === undefined ? undefined : value !== 0n;
}
