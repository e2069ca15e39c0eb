// The type of an expression, as far as declarations tell it. What they do not tell is unknown, never guessed.
import { type Expression, parseExpression } from '../syntax/expressions';
import { makeToken, splitAt, type Token } from '../syntax/tokens';
import type { Type } from '../units/model';
import type { Site } from '../units/scope';
import { expandedOutside, sightAt } from './outside';
import { isTypeName, namedType, typeOfNames, typeOfTokens, unlessRefused } from './resolve';
import { typeOfMember, underlying } from './tags';
import {
  basic,
  decayed,
  isVoid,
  keyOf,
  mapOptions,
  oneOf,
  optionsOf,
  pointerTo,
  qualified,
  UNKNOWN,
  unqualified,
} from './type';

const INT = basic('int');
const NULL_POINTER = pointerTo(basic('void'));
const COMPARISONS = new Set(['<', '>', '<=', '>=', '==', '!=', '&&', '||']);
/** The types that arithmetic leaves as they are. */
const PROMOTED = /^(?:(?:unsigned )?(?:int|long|long long)|float|double|long double|size_t|u?int(?:32|64)_t)$/;
const BELOW_INT = /^(?:_Bool|(?:(?:un)?signed )?(?:char|short)|u?int(?:8|16)_t)$/;
/** Each wins over those before it, and over every integer. */
const REALS = ['float', 'double', 'long double'];

function target(pointer: Type): Type {
  return mapOptions(underlying(pointer), (type) => {
    if (type.kind === 'pointer') return type.to;
    return type.kind === 'array' ? type.of : type.kind === 'function' || type.kind === 'unknown' ? type : UNKNOWN;
  });
}

function isPointer(type: Type): boolean {
  return optionsOf(underlying(type)).every(({ kind }) => kind === 'pointer' || kind === 'array');
}

/** Unknown if the value outgrows what its suffix ensures, since its type then depends on the platform. */
function integerType(value: bigint, suffix: string): Type {
  const sign = suffix.includes('u') ? 'unsigned ' : '';
  const longs = suffix.replace('u', '').length;
  if (value >> BigInt((longs < 2 ? 31 : 63) + (sign ? 1 : 0))) return UNKNOWN;
  return suffix ? basic(sign + (['int', 'long'][longs] ?? 'long long')) : INT;
}

/** With the compiler's widths: the first of the types that the suffix allows in which the value fits. */
function integerTypeAt(digits: string, suffix: string, site: Site): Type {
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits.replace(/[89]/g, '7')}` : digits);
  const signs = suffix.includes('u') ? ['unsigned '] : digits.startsWith('0') ? ['', 'unsigned '] : [''];
  for (const name of ['int', 'long', 'long long'].slice(suffix.replace('u', '').length)) {
    const bytes = sightAt(site)?.macro(`__SIZEOF_${name.toUpperCase().replace(' ', '_')}__`)?.body[0]?.text;
    if (!bytes || !/^\d+$/.test(bytes)) break;
    const sign = signs.find((one) => value >> (8n * BigInt(bytes) - (one ? 0n : 1n)) === 0n);
    if (sign !== undefined) return basic(sign + name);
  }
  return UNKNOWN;
}

function literalType({ kind, text }: Token, site: Site): Type {
  if (kind === 'string') return text.startsWith('"') ? pointerTo(qualified(basic('char'), { const: true })) : UNKNOWN;
  if (kind === 'char') return text.startsWith("'") ? INT : UNKNOWN;
  const integer = /^(0x[\da-f]+|\d+)([ul]*)$/i.exec(text);
  if (integer) {
    const type = integerType(BigInt(integer[1]), integer[2].toLowerCase());
    return type === UNKNOWN ? integerTypeAt(integer[1], integer[2].toLowerCase(), site) : type;
  }
  const real = /^(?:\d*\.\d*(?:e[-+]?\d+)?|\d+e[-+]?\d+)([fl]?)$/i.exec(text);
  return real ? basic({ f: 'float', l: 'long double' }[real[1].toLowerCase()] ?? 'double') : UNKNOWN;
}

function tokenType(token: Token, site: Site, isCalled = false): Type {
  const { scope, conditions } = site;
  if (token.kind !== 'name') return literalType(token, site);
  const names = scope.find(token.text, conditions);
  if (names.length > 0) return typeOfNames(names);
  if (token.text === 'true' || token.text === 'false') return basic('_Bool');
  if (token.text === 'NULL') return NULL_POINTER;
  const expanded = expandedOutside(token, undefined, site);
  if (expanded) return typeOfExpression(expanded, site);
  const sight = sightAt(site);
  return typeOfNames((isCalled ? sight?.findFunction(token.text) : sight?.find(token.text)) ?? []);
}

function arithmeticType(left: Type, right: Type): Type {
  const types = [left, right].map((type) => (BELOW_INT.test(keyOf(unqualified(type))) ? INT : unqualified(type)));
  const [a, b] = types.map(keyOf);
  if (!PROMOTED.test(a) || !PROMOTED.test(b)) return UNKNOWN;
  const lead = REALS.indexOf(a) - REALS.indexOf(b);
  return a === b || b === 'int' || lead > 0 ? types[0] : a === 'int' || lead < 0 ? types[1] : UNKNOWN;
}

function binaryType({ operator, left, right }: Expression & { kind: 'binary' }, site: Site): Type {
  if (operator === ',') return decayed(typeOf(right, site));
  if (COMPARISONS.has(operator)) return INT;
  const a = typeOf(left, site);
  if (operator.endsWith('=')) return a;
  const b = typeOf(right, site);
  if (operator === '+' && (isPointer(a) || isPointer(b))) return decayed(isPointer(a) ? a : b);
  if (operator === '-' && isPointer(a)) return isPointer(b) ? (namedType('ptrdiff_t', site) ?? UNKNOWN) : decayed(a);
  return operator === '<<' || operator === '>>' ? arithmeticType(a, INT) : arithmeticType(a, b);
}

function conditionalType(a: Type, b: Type): Type {
  const isNull = (type: Type): boolean => type === INT || (type.kind === 'pointer' && isVoid(type.to));
  // C requires the two arms to agree, so one that is known speaks for both.
  if (isPointer(a) && (isNull(b) || b.kind === 'unknown')) return a;
  if (isPointer(b) && (isNull(a) || a.kind === 'unknown')) return b;
  if (a.kind === 'pointer' && b.kind === 'pointer' && keyOf(unqualified(a.to)) === keyOf(unqualified(b.to)))
    return pointerTo(qualified(a.to, b.to));
  return isPointer(a) || keyOf(a) === keyOf(b) ? oneOf([a, b]) : arithmeticType(a, b);
}

function callType({ callee, args }: Expression & { kind: 'call' }, site: Site, listFollows = false): Type {
  if (callee.kind === 'token') {
    if (callee.token.text === 'va_arg' && args.length === 2) return typeOfTokens(args[1], site);
    const resolved = site.scope.unit.session.generics.resolveCallee(callee.token, args, site, listFollows);
    if (resolved) {
      const types = oneOf(resolved.members.map(({ instance, name }) => instance.typeOfObject(name)));
      return resolved.explicit ? types : returnType(types);
    }
    const isOwn = site.scope.find(callee.token.text, site.conditions).length > 0;
    const list = (): Token[] =>
      args.flatMap((arg, index) => (index > 0 ? [makeToken('punct', ',', 0, 0), ...arg] : arg));
    const expanded = isOwn || !sightAt(site) ? undefined : expandedOutside(callee.token, list(), site);
    return expanded ? typeOfExpression(expanded, site) : returnType(tokenType(callee.token, site, true));
  }
  return returnType(callee.kind === 'call' ? callType(callee, site, true) : typeOf(callee, site));
}

export function returnType(callee: Type): Type {
  return mapOptions(target(callee), (type) =>
    type.kind === 'function' ? type.returns : type.kind === 'unknown' ? type : UNKNOWN,
  );
}

/** The value of `({ ...; last; })`, where that does not depend on what the braces declare. */
function statementsType(tokens: Token[], site: Site): Type {
  const last = splitAt(tokens, ';').at(-2) ?? [];
  const expression = parse(last, site);
  return expression.kind === 'cast' && expression.type.every(({ text }) => !text.includes('typeof'))
    ? typeOf(expression, site)
    : UNKNOWN;
}

function memberType(object: Type, name: string, site: Site): Type {
  const argument = site.scope.argument(name);
  const plain = site.isPortable ? underlying(object) : undefined;
  if (plain?.kind === 'tag' && plain.definitions[0]?.site.scope === site.scope.unit.sight?.scope) return UNKNOWN;
  const type = typeOfMember(object, argument?.kind === 'name' ? argument.text : name);
  // As `st_mtime`, which is a macro for `st_mtim.tv_sec`.
  const path = type.kind === 'unknown' ? expandedOutside(makeToken('name', name, 0, 0), undefined, site) : undefined;
  return path?.reduce((outer, { text }) => (text === '.' ? outer : typeOfMember(outer, text)), object) ?? type;
}

function typeOf(expression: Expression, site: Site): Type {
  switch (expression.kind) {
    case 'token':
      return tokenType(expression.token, site);
    case 'group':
      return typeOfExpression(expression.tokens, site);
    case 'statements':
      return statementsType(expression.tokens, site);
    case 'compound':
    case 'cast':
      return typeOfTokens(expression.type, site);
    case 'sizeof':
      return namedType('size_t', site) ?? UNKNOWN;
    case 'unary': {
      if (expression.operator === '!') return INT;
      const operand = typeOf(expression.operand, site);
      if (expression.operator === '&') return operand.kind === 'unknown' ? operand : pointerTo(operand);
      return expression.operator === '*'
        ? target(operand)
        : expression.operator === '++'
          ? operand
          : arithmeticType(operand, INT);
    }
    case 'binary':
      return binaryType(expression, site);
    case 'conditional':
      return conditionalType(decayed(typeOf(expression.ifTrue, site)), decayed(typeOf(expression.ifFalse, site)));
    case 'member': {
      const object = typeOf(expression.object, site);
      return memberType(expression.arrow ? target(object) : object, expression.name, site);
    }
    case 'subscript': {
      const object = typeOf(expression.object, site);
      return target(underlying(object).kind === 'basic' ? typeOfExpression(expression.index, site) : object);
    }
    case 'call':
      return callType(expression, site);
    case 'unknown':
      return UNKNOWN;
  }
}

function parse(tokens: readonly Token[], site: Site): Expression {
  if (tokens.length === 1) return { kind: 'token', token: tokens[0] };
  if (tokens.length === 2 && tokens[0].text === '&')
    return { kind: 'unary', operator: '&', operand: parse([tokens[1]], site) };
  return parseExpression(tokens, (all, index) => isTypeName(all, index, site));
}

export function typeOfExpression(tokens: readonly Token[], site: Site): Type {
  return unlessRefused(() => typeOf(parse(tokens, site), site));
}
