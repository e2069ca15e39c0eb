// Holds a function against the hook that it is to be. A compiler would take most of these mistakes without a word.
import type { Message } from '../diagnostics/diagnostic';
import * as messages from '../diagnostics/messages/hooks';
import { STANDARD_HOOKS } from '../templates/catalog';
import { categoryOf, isAssumed, isBasic } from '../types/category';
import { describeType } from '../types/print';
import { membersOf, underlying } from '../types/tags';
import { isVoid, keyOf, unqualified } from '../types/type';
import type { FunctionType, NameArgument, Type } from '../units/model';
import { type Result, resultsOf, THREE_WAY_NAME, usageOfParameter } from './hook-body';
import { passingOf } from './hook-call';
import {
  bareKey,
  fillsFirst,
  hookDeclaration,
  isVoidPointer,
  namesOfGiven,
  OPERANDS,
  parametersOf,
  pointerDepth,
  signatureOfGiven,
  typedefIn,
} from './hook-signature';

/** `order`: a `cmp` that can tell only whether two values are equal. `doubt`: it may be right all the same. */
export interface Flaw {
  severity: 'error' | 'order' | 'doubt';
  message: Message;
}

type Finding = [Flaw['severity'], why: string] | undefined;

const SOURCE = /^(?:from|src|source|orig|original|in)$/;
const TARGET = /^(?:to|dst|dest|destination|target|out|copy)$/;
const WIDTHS: [RegExp, number][] = [
  [/^(?:_Bool|(?:(?:un)?signed )?char|u?int8_t)$/, 1],
  [/^(?:(?:unsigned )?short|u?int16_t)$/, 2],
  [/^(?:(?:unsigned )?int|u?int32_t|float)$/, 4],
  [/^(?:(?:unsigned )?long(?: long)?|u?int(?:64|ptr|max)_t|s?size_t|ptrdiff_t|time_t|double)$/, 8],
  [/^long double$|__int128/, 16],
];

/** On the usual 64-bit targets. NaN if it is not known. */
function widthOf(type: Type): number {
  return WIDTHS.find(([name]) => name.test(bareKey(type)))?.[1] ?? Number.NaN;
}

function isNumber(type: Type): boolean {
  return categoryOf(type) === 'integer' || categoryOf(type) === 'real';
}

function isNoNumber(type: Type): boolean {
  const plain = underlying(type);
  return isVoid(plain) || (plain.kind === 'tag' && plain.keyword !== 'enum') || plain.kind === 'pointer';
}

function onlyOf(results: readonly Result[], ...allowed: Result[]): boolean {
  return results.length > 0 && results.every((result) => allowed.includes(result));
}

function givesBool(given: NameArgument, returns: Type): boolean {
  const words = namesOfGiven(given).map(({ declaration }) => declaration && typedefIn(declaration));
  return bareKey(returns) === '_Bool' || words.some((word) => /bool(?:ean|_t)?$/i.test(word ?? ''));
}

function checkOrder(given: NameArgument, returns: Type): Finding {
  const results = resultsOf(given);
  const isTruth =
    onlyOf(results, 'test', 'differs', 'zero', 'positive') && !onlyOf(results, 'zero') && !onlyOf(results, 'positive');
  if (givesBool(given, returns) || isTruth)
    return [results.includes('differs') && !results.includes('test') ? 'order' : 'error', messages.GIVES_TRUTH];
  return /^(?:unsigned|size_t|uint)/.test(bareKey(returns)) ? ['order', messages.NEVER_NEGATIVE] : undefined;
}

/** Why a function cannot order values, if it cannot. */
export function flawOfOrder(given: NameArgument, returns: Type): string | undefined {
  return checkOrder(given, returns)?.[1];
}

function checkEquality(given: NameArgument, returns: Type | undefined): Finding {
  const results = resultsOf(given);
  const isOrder =
    onlyOf(results, 'order') ||
    (onlyOf(results, 'order', 'negative', 'positive', 'zero') &&
      results.includes('negative') &&
      results.includes('positive'));
  if (isOrder) return ['error', messages.GIVES_ORDER];
  const isNamedSo = THREE_WAY_NAME.test(given.description) && !(returns && givesBool(given, returns));
  if (!isNamedSo || results.includes('test')) return undefined;
  return [returns || !/cmp|coll|difftime/.test(given.description) ? 'doubt' : 'error', messages.GIVES_ORDER];
}

function checkResult(given: NameArgument, hook: string, returns: Type | undefined): Finding {
  if (fillsFirst(hook)) {
    const results = resultsOf(given);
    const isStatus = returns && !givesBool(given, returns) && results.includes('zero');
    return isStatus && onlyOf(results, 'zero', 'negative') ? ['error', messages.GIVES_STATUS] : undefined;
  }
  if (hook === 'drop') return undefined;
  const isAddressHash = hook === 'hash' && returns && pointerDepth(returns) > 0;
  if (returns && isNoNumber(returns) && !isAddressHash) return ['error', messages.gives(describeType(returns))];
  if (hook === 'eq') return checkEquality(given, returns);
  return hook === 'cmp' && returns ? checkOrder(given, returns) : undefined;
}

/** A pointer to a struct also points at its first member. */
function startsWith(type: Type, first: Type): boolean {
  const plain = underlying(type);
  if (bareKey(plain) === bareKey(first)) return true;
  if (plain.kind === 'array') return startsWith(plain.of, first);
  if (plain.kind !== 'tag' || plain.keyword === 'enum') return !isNumber(plain) && plain.kind !== 'pointer';
  if (plain.definitions.length === 0 || plain.keyword === 'union') return true;
  return plain.definitions.some((definition) =>
    membersOf(definition)
      .slice(0, 1)
      .some((member) => startsWith(member.type, first)),
  );
}

/** Whether a pointer to `actual` certainly cannot be read as one to `wanted`. */
function isOtherObject(actual: Type, wanted: Type): boolean {
  if (isAssumed(actual) || isAssumed(wanted) || isBasic(wanted, /char$|^void$/)) return false;
  if (isNumber(actual) && isNumber(wanted))
    return categoryOf(actual) !== categoryOf(wanted) || Math.abs(widthOf(actual) - widthOf(wanted)) > 0;
  const plain = underlying(wanted);
  return (
    plain.kind === 'tag' && plain.definitions.length > 0 && !startsWith(actual, wanted) && !startsWith(wanted, actual)
  );
}

function checkOperand(given: NameArgument, hook: string, type: Type, parameter: Type, index: number): Finding {
  const passing = passingOf(given, index, type, hook);
  const takes = messages.takes(describeType(parameter), describeType(unqualified(type)));
  const plain = underlying(parameter);
  if (passing === 'presumed') return ['doubt', messages.MAY_TAKE_ELEMENT];
  if (passing === 'address' && isVoidPointer(parameter) && pointerDepth(type) > 0 && !(index === 0 && fillsFirst(hook)))
    return usageOfParameter(given, index, type) === 'element' ? ['error', messages.MISTAKES_ADDRESS] : undefined;
  if (passing === 'address')
    return plain.kind === 'pointer' && isOtherObject(type, plain.to) ? ['error', takes] : undefined;
  if ((hook !== 'cmp' && hook !== 'eq') || !isNumber(type) || !isNumber(parameter)) return undefined;
  if (keyOf(unqualified(type)) === keyOf(parameter) || isAssumed(parameter)) return undefined;
  if (categoryOf(type) === 'real' && categoryOf(parameter) === 'integer') return ['error', takes];
  return widthOf(parameter) < widthOf(type) ? ['doubt', takes] : undefined;
}

function checkDirection(given: NameArgument, type: Type, { parameters: [first] }: FunctionType): Finding {
  const target = underlying(first);
  const isSwapped = namesOfGiven(given).some((name) => {
    const [one = '', other = ''] = parametersOf(name).map(({ declarators }) => declarators[0]?.name?.text);
    return SOURCE.test(one) && TARGET.test(other);
  });
  const isCopy = !isVoidPointer(first) && bareKey(first) === bareKey(type);
  return isSwapped || isCopy || (target.kind === 'pointer' && target.to.const)
    ? ['error', messages.SOURCE_FIRST]
    : undefined;
}

/** The worst that is wrong with a function as a hook of a type. */
export function flawOf(given: NameArgument, hook: string, type: Type): Flaw | undefined {
  if (!STANDARD_HOOKS.includes(hook) || given.member?.instance.template.isBuiltIn) return undefined;
  const signature = signatureOfGiven(given);
  const declaration = (): string => hookDeclaration(type, hook, given.description);
  if (signature && signature.parameters.length !== OPERANDS[hook])
    return { severity: 'error', message: messages.wrongHookShape(given.description, hook, declaration()) };
  const findings = [
    signature && fillsFirst(hook) ? checkDirection(given, type, signature) : undefined,
    checkResult(given, hook, signature?.returns),
    ...(signature?.parameters ?? []).map((parameter, index) => checkOperand(given, hook, type, parameter, index)),
  ];
  const worst = (['error', 'order', 'doubt'] as const).flatMap((severity) =>
    findings.filter((one) => one?.[0] === severity),
  )[0];
  return (
    worst && {
      severity: worst[0],
      message: messages.unfitHook(given.description, hook, worst[1], declaration(), worst[0] === 'doubt'),
    }
  );
}
