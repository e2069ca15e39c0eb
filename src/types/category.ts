// The broad kinds of type that default hooks and traits tell apart, and when only the compiler can tell them.
import type { Type } from '../units/model';
import { meaningOf, underlying } from './tags';
import { isCharPointer, optionsOf } from './type';

export type Category = 'integer' | 'real' | 'string' | 'pointer' | 'other';

function categoryOfOne(type: Type): Category {
  if (type.kind === 'pointer') return isCharPointer(type) ? 'string' : 'pointer';
  if (type.kind === 'basic')
    return /_Complex|void/.test(type.name) ? 'other' : /float|double/.test(type.name) ? 'real' : 'integer';
  if (type.kind === 'named') return type.nature === 'integer' ? 'integer' : type.nature === 'float' ? 'real' : 'other';
  return type.kind === 'tag' && type.keyword === 'enum' ? 'integer' : 'other';
}

function categoriesOf(type: Type): Set<Category> {
  return new Set(optionsOf(underlying(type)).map(categoryOfOne));
}

/** For a type that `#if` chooses, what holds of every choice. What is right for reals is right for integers. */
export function categoryOf(type: Type): Category {
  const all = categoriesOf(type);
  if (all.size === 2 && all.has('integer') && all.has('real')) return 'real';
  return all.size === 1 ? [...all][0] : 'other';
}

/** Whether it is one of C's own types in every compilation that gengen knows of. */
export function isBasic(type: Type, name: RegExp): boolean {
  return optionsOf(underlying(type)).every((option) => option.kind === 'basic' && name.test(option.name));
}

/** A name from a header that gengen has not read. It may be a number, a pointer or a struct. */
export function isUnread(type: Type): boolean {
  const plain = underlying(type);
  return plain.kind === 'unknown' || (plain.kind === 'named' && (!plain.nature || plain.nature === 'opaque'));
}

/** What gengen read is a default, as under `#ifndef REAL`, and a flag can make it any other type. */
export function isAssumed(type: Type): boolean {
  if (type.assumed !== undefined) return true;
  if (type.kind === 'choice') return type.options.some(isAssumed);
  // The star may be part of the macro.
  if (type.kind === 'pointer') return isAssumed(type.to);
  return type.kind === 'named' && type.meanings.some(isAssumed);
}

/** A pointer to a name that may stand for `char`, such as `gchar *`. */
export function mayBeString(type: Type): boolean {
  return optionsOf(underlying(type)).some((pointer) => {
    if (pointer.kind !== 'pointer' || pointer.to.kind !== 'named' || pointer.to.nature) return false;
    const targets = meaningOf(pointer.to) ? optionsOf(underlying(pointer.to)) : [pointer.to];
    return targets.some((to) => (to.kind === 'named' && !to.nature) || to.kind === 'unknown' || isBasic(to, /^char$/));
  });
}

/** A number, a string or a pointer, where only the compiler knows which. */
export function isAnyScalar(type: Type): boolean {
  if (categoriesOf(type).has('other')) return false;
  return categoryOf(type) === 'other' || isAssumed(type) || mayBeString(type);
}
