// A variable that is declared with `#ifndef REAL`'s default is read as a float, and marked as assumed. An instance
// cannot rest on that: it is made for the macro, which the compiler expands.
import type { Type } from '../units/model';
import type { Site } from '../units/scope';
import { macroType } from './resolve';
import { findPart, keyOf, qualified, unqualified } from './type';

function isMarked(type: Type): boolean {
  return type.assumed !== undefined && !(type.kind === 'named' && type.name === type.assumed);
}

export function withoutAssumptions(type: Type): Type {
  const plain = isMarked(type) ? { ...type, assumed: undefined } : type;
  return plain.kind === 'pointer' && findPart(plain, isMarked) ? { ...plain, to: withoutAssumptions(plain.to) } : plain;
}

/** With each macro in place of the default that it gave. */
export function withMacroNames(type: Type, site: Site): Type {
  const word = findPart(type, isMarked)?.assumed;
  const macro = word === undefined ? undefined : macroType(word, site);
  if (macro?.kind !== 'named') return type;
  if (macro.meanings.some((meaning) => keyOf(unqualified(meaning)) === keyOf(unqualified(type))))
    return qualified(macro, type);
  return type.kind === 'pointer' ? { ...type, to: withMacroNames(type.to, site) } : withoutAssumptions(type);
}
