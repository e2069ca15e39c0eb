// Calls a user's hook with what it takes: each operand by value or by address.
import { categoryOf, isAssumed, isBasic, isUnread } from '../types/category';
import { spellType } from '../types/print';
import { underlying } from '../types/tags';
import { isVoid, keyOf, unqualified } from '../types/type';
import type { NameArgument, Type } from '../units/model';
import { usageOfParameter } from './hook-body';
import {
  bareKey,
  fillsFirst,
  isVoidPointer,
  namesOfGiven,
  parametersOf,
  pointerDepth,
  signatureOfGiven,
  typedefIn,
} from './hook-signature';

/**
 * `handle`: by value if the compiler finds the element to be a pointer, and else by address.
 * `declared`: as the compiler finds the function to be declared.
 * `presumed`: by address, though the function may as well mean the element.
 */
export type Passing = 'value' | 'address' | 'handle' | 'declared' | 'presumed';

/** A `void *` parameter fits both an element that is a `void *` and the element's address. */
function passingOfVoidPointer(given: NameArgument, index: number, parameter: Type, type: Type): Passing {
  const isElement = keyOf(unqualified(parameter)) === keyOf(unqualified(type));
  if (isElement && parameter.kind === 'named') return 'value';
  const usage = usageOfParameter(given, index, type);
  if (usage) return usage === 'element' ? 'value' : 'address';
  const written = namesOfGiven(given).flatMap((name) => parametersOf(name)[index] ?? []);
  const hasTypedef = written.some((one) => typedefIn(one) && one.declarators[0]?.steps?.length === 0);
  return isElement && (hasTypedef || given.member) ? 'value' : 'presumed';
}

export function passingOf(given: NameArgument, index: number, type: Type, hook: string): Passing {
  if (index === 0 && fillsFirst(hook)) return 'address';
  const parameter = signatureOfGiven(given)?.parameters[index];
  if (!parameter) {
    if (given.member) return 'address';
    if (isUnread(type)) return /^(?:cmp|eq|hash|drop)$/.test(hook) && given.names.length === 0 ? 'declared' : 'handle';
    return categoryOf(type) === 'other' ? 'address' : 'value';
  }
  if (!isVoidPointer(parameter)) return pointerDepth(parameter) > pointerDepth(type) ? 'address' : 'value';
  if (hook === 'drop' && isUnread(type))
    return usageOfParameter(given, index, type) === 'address' ? 'address' : 'handle';
  if (hook === 'drop') return pointerDepth(type) > 0 ? 'value' : 'address';
  return isVoidPointer(type) ? passingOfVoidPointer(given, index, parameter, type) : 'address';
}

export function addressOf(lvalue: string): string {
  return /^\*\w+$/.test(lvalue) ? lvalue.slice(1) : `&${lvalue}`;
}

/** A cast for a hook that leaves out a `const`. It is given only where the types agree otherwise. */
export function castFor(given: NameArgument, index: number, type: Type, byAddress: boolean, hook: string): string {
  const parameter = signatureOfGiven(given)?.parameters[index];
  const element = underlying(type);
  const target = parameter && underlying(parameter);
  const keepsConst = target?.kind === 'pointer' && target.to.const === true;
  const cast = `(${parameter && !isVoidPointer(parameter) ? spellType(parameter) : 'void *'})`;
  if (!byAddress) {
    const dropsConst = element.kind === 'pointer' && element.to.const && (parameter ? !keepsConst : hook === 'drop');
    return dropsConst && (!parameter || isVoidPointer(parameter) || bareKey(parameter) === bareKey(type)) ? cast : '';
  }
  if (!parameter || given.member || !(isVoidPointer(parameter) || bareKey(parameter) === `*${bareKey(type)}`))
    return '';
  return element.kind === 'pointer' || (!keepsConst && hook !== 'drop') ? cast : '';
}

/** What goes in front of a parenthesized pointer to the element, and what goes after it. */
export function adaptPointer(given: NameArgument, index: number, type: Type, hook: string): [string, string] {
  const passing = passingOf(given, index, type, hook);
  if (passing === 'handle') return ['GENGEN_HANDLE(*(', '))'];
  const opener = castFor(given, index, type, passing !== 'value', hook) + (passing === 'value' ? '*' : '');
  return opener ? [`${opener}(`, ')'] : ['', ''];
}

/** A wider result could lose its sign on the way to an int. */
function asOrder(call: string, given: NameArgument, returns: Type | undefined): string {
  if (returns ? bareKey(returns) === 'int' && !isAssumed(returns) : /^(?:str|wcs)\w+$/.test(given.text)) return call;
  const mayBeLong =
    returns && (isAssumed(returns) || (categoryOf(returns) !== 'integer' && !isBasic(returns, /^(?:float|double)$/)));
  return mayBeLong ? `gengen_long_sign((long double)${call})` : `gengen_sign((double)${call})`;
}

/**
 * The call as an expression of the hook's own type, or of none for `drop`. The operands are lvalues.
 * `isMacro`: the compiler has no declaration of the function to go by.
 */
export function callHook(
  given: NameArgument,
  hook: string,
  type: Type,
  operands: readonly string[],
  isMacro = false,
): string {
  const args = operands.map((operand, index) => {
    const passing = passingOf(given, index, type, hook);
    if (passing === 'declared' && !isMacro) return `GENGEN_OPERAND(${given.text}, ${operands.length}, ${operand})`;
    if (passing === 'declared' || passing === 'handle') return `GENGEN_HANDLE(${operand})`;
    const byAddress = passing !== 'value';
    return castFor(given, index, type, byAddress, hook) + (byAddress ? addressOf(operand) : operand);
  });
  const call = `${given.text}(${args.join(', ')})`;
  const returns = signatureOfGiven(given)?.returns;
  if (hook === 'drop') return `(void)${call}`;
  if (hook === 'hash') return `(uint64_t)${call}`;
  if (hook === 'cmp') return asOrder(call, given, returns);
  if (returns && isVoid(returns)) return `((void)${call}, 1)`;
  return returns && bareKey(returns) === '_Bool' ? call : `(${call} != 0)`;
}
