// What a hook's body shows that its declaration cannot: what an `int` result means, and what a `void *` points at.
// Only a body in the file of the first declaration is read, so that every unit comes to the same view.
import { parseDeclaration } from '../syntax/declarations';
import { type Definition, parseDefinitions } from '../syntax/definitions';
import { type Expression, parseExpression } from '../syntax/expressions';
import { closing, findOutside, type Token } from '../syntax/tokens';
import { isBasic, isUnread } from '../types/category';
import { declaredType, isTypeName, typeOfTokens, unlessRefused } from '../types/resolve';
import { fileOf, underlying } from '../types/tags';
import { isVoid, keyOf, UNKNOWN, unqualified } from '../types/type';
import type { NameArgument, Type } from '../units/model';
import type { Name } from '../units/scope';
import { parametersOf } from './hook-signature';

/** `test` is true for less, more or equal, `differs` for unequal, and `order` is negative, zero or positive. */
export type Result = 'test' | 'differs' | 'order' | 'zero' | 'positive' | 'negative' | 'other';

/** The names that C libraries give to functions such as `strcmp`. */
export const THREE_WAY_NAME = /(?:cmp\d?|coll|[cC]ompare|^difftime)$/;
const THREE_WAY_IN_LIBC = /^(?:str|wcs|w?mem)n?(?:case|i|vers)?(?:cmp|coll)$/;

function definitionOf({ names }: NameArgument): { name: Name; definition: Definition } | undefined {
  const defining = names.filter(({ origin }) => origin?.definition.body);
  const [name] = defining;
  if (defining.length !== 1 || !name.origin || fileOf(name) !== fileOf(names[0])) return undefined;
  const { unit } = name.scope;
  const readings = name.definition ? [] : (unit.readings(name.origin.entry) ?? []);
  if (readings.length === 1)
    name.definition = parseDefinitions(readings[0].tokens, unit.session.catalog.isTemplateType).find(
      ({ body, declaration }) => body && declaration.declarators[0]?.name?.text === name.token.text,
    );
  return name.definition && { name, definition: name.definition };
}

function resultsOfExpression(expression: Expression, parse: (tokens: Token[]) => Expression): Result[] {
  const of = (part: Expression): Result[] => resultsOfExpression(part, parse);
  switch (expression.kind) {
    case 'token':
      return [
        /^(?:0|false)$/.test(expression.token.text)
          ? 'zero'
          : /^(?:\d+|true)$/.test(expression.token.text)
            ? 'positive'
            : 'other',
      ];
    case 'group':
      return of(parse(expression.tokens));
    case 'cast':
      return of(expression.operand);
    case 'conditional':
      return [...of(expression.ifTrue), ...of(expression.ifFalse)];
    case 'call':
      return [
        expression.callee.kind === 'token' && THREE_WAY_IN_LIBC.test(expression.callee.token.text) ? 'order' : 'other',
      ];
    case 'unary': {
      const [operand] = of(expression.operand);
      if (expression.operator === '!') return [operand === 'test' ? 'differs' : 'test'];
      return [expression.operator === '-' && operand === 'positive' ? 'negative' : 'other'];
    }
    case 'binary': {
      const { operator, left, right } = expression;
      if (operator === '||' || operator === '&&')
        return [[...of(left), ...of(right)].includes('test') ? 'test' : 'differs'];
      if (/^(?:[<>]=?|==)$/.test(operator)) return ['test'];
      return [operator === '!=' ? 'differs' : operator === '-' && of(left)[0] !== 'positive' ? 'order' : 'other'];
    }
    default:
      return ['other'];
  }
}

/** What the function's `return` statements give. Empty if its body is out of sight. */
export function resultsOf(given: NameArgument): Result[] {
  const found = definitionOf(given);
  const body = found?.definition.body;
  if (!found || !body) return [];
  const parse = (tokens: Token[]): Expression =>
    parseExpression(tokens, (all, index) => isTypeName(all, index, found.name));
  return body.flatMap(({ text }, index) =>
    text === 'return' ? resultsOfExpression(parse(body.slice(index + 1, findOutside(body, ';', index))), parse) : [],
  );
}

/** The type that the name at `index` is cast to, or that it initialises. */
function convertedTo(body: Token[], index: number, site: Name): Type {
  const before = body[index - 1].text;
  if (before === ')') {
    const open = body.findLastIndex(({ text }, i) => i < index && text === '(' && closing(body, i) === index - 1);
    return isTypeName(body, open + 1, site) === false ? UNKNOWN : typeOfTokens(body.slice(open + 1, index - 1), site);
  }
  if (before !== '=') return UNKNOWN;
  const start = body.findLastIndex(({ text }, i) => i < index && /^[;{}]$/.test(text)) + 1;
  const tokens = body.slice(start, findOutside(body, ';', start));
  if (isTypeName(tokens, 0, site) === false) return UNKNOWN;
  const declaration = parseDeclaration(tokens, site.scope.unit.session.catalog.isTemplateType);
  const declarator = declaration.declarators.find(({ initializer }) => initializer?.[0] === body[index]);
  return declarator && declarator.name !== tokens[0] ? declaredType(declaration, declarator, site) : UNKNOWN;
}

type Usage = 'address' | 'element' | undefined;

function usageOfConversion(converted: Type, element: Type): Usage {
  const plain = underlying(converted);
  if (plain.kind === 'named' && plain.nature === 'integer') return 'element';
  if (plain.kind !== 'pointer') return undefined;
  const target = underlying(plain.to);
  if (target.kind === 'pointer' || keyOf(unqualified(plain.to)) === keyOf(unqualified(element))) return 'address';
  // Bytes may be those of the pointer itself.
  const isBytes = isBasic(target, /^unsigned char$/) || keyOf(unqualified(target)) === 'uint8_t';
  return isBytes || isVoid(target) || isUnread(target) ? undefined : 'element';
}

/** For an element that is a pointer: whether the body takes a `void *` parameter for the element, or for its address. */
export function usageOfParameter(given: NameArgument, position: number, element: Type): Usage {
  const found = definitionOf(given);
  const body = found?.definition.body;
  const word = found && parametersOf(found.name)[position]?.declarators[0]?.name?.text;
  if (!found || !body || !word) return undefined;
  const usages = body.map(({ text }, index): Usage => {
    if (text !== word || /^(?:\.|->)$/.test(body[index - 1].text)) return undefined;
    const callee = body[index - (body[index - 1].text === ',' ? 4 : 2)]?.text ?? '';
    if (/^[(,]$/.test(body[index - 1].text) && /^(?:str[a-z]+|gengen_\w+_string)$/.test(callee)) return 'element';
    return usageOfConversion(
      unlessRefused(() => convertedTo(body, index, found.name)),
      element,
    );
  });
  return usages.includes('address') ? 'address' : usages.find((usage) => usage);
}
