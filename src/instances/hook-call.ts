// Calls a user's hook with what it takes: each operand by value or by address.
import { underlying } from '../types/tags';
import { isVoid } from '../types/type';
import type { NameArgument, Type } from '../units/model';
import { bareKey, isVoidPointer, signatureOfGiven } from './hooks';
import { categoryOf } from './traits';

function pointerDepth(type: Type): number {
  const plain = underlying(type);
  return plain.kind === 'pointer' ? 1 + pointerDepth(plain.to) : 0;
}

export function takesAddress(given: NameArgument, index: number, type: Type, hook: string): boolean {
  const parameter = signatureOfGiven(given)?.parameters[index];
  if (!parameter) return given.member !== undefined || categoryOf(type) === 'other';
  if (isVoidPointer(parameter)) return !(hook === 'drop' && pointerDepth(type) > 0);
  return pointerDepth(parameter) > pointerDepth(type);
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
  if (!byAddress) {
    const dropsConst = element.kind === 'pointer' && element.to.const && (parameter ? !keepsConst : hook === 'drop');
    return dropsConst && (!parameter || isVoidPointer(parameter) || bareKey(parameter) === bareKey(type))
      ? '(void *)'
      : '';
  }
  if (!parameter || given.member || !(isVoidPointer(parameter) || bareKey(parameter) === `*${bareKey(type)}`))
    return '';
  return element.kind === 'pointer' || (!keepsConst && hook !== 'drop') ? '(void *)' : '';
}

/** The call as an expression of the hook's own type, or of none for `drop`. The operands are lvalues. */
export function callHook(given: NameArgument, hook: string, type: Type, operands: readonly string[]): string {
  const args = operands.map((operand, index) => {
    const byAddress = (index === 0 && (hook === 'clone' || hook === 'store')) || takesAddress(given, index, type, hook);
    return castFor(given, index, type, byAddress, hook) + (byAddress ? addressOf(operand) : operand);
  });
  const call = `${given.text}(${args.join(', ')})`;
  const returns = signatureOfGiven(given)?.returns;
  if (hook === 'drop') return `(void)${call}`;
  if (hook === 'hash') return `(uint64_t)${call}`;
  // A wider result could lose its sign on the way to an int.
  if (hook === 'cmp') return !returns || bareKey(returns) === 'int' ? call : `gengen_sign((double)${call})`;
  if (returns && isVoid(returns)) return `(${call}, 1)`;
  return returns && bareKey(returns) === '_Bool' ? call : `(${call} != 0)`;
}
