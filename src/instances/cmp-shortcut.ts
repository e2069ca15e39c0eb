// Most people write a cmp as `if (a->x < b->x) return -1; if (a->x > b->x) return 1; ...`, and compilers keep the first
// test as a branch, which a sort mispredicts half of the time. Asking first whether the members differ at all gives
// the same result with a branch that is predictable. So those leading tests are repeated in that form, before the call.
import { covers } from '../syntax/conditions';
import { isIdentifier, type Token } from '../syntax/tokens';
import { typeOfName } from '../types/resolve';
import { fileOf, underlying } from '../types/tags';
import type { NameArgument, TagType, Type } from '../units/model';
import type { Name } from '../units/scope';
import { bareKey, isVoidPointer, parametersOf, signatureOfGiven } from './hook-signature';

// These match tokens that are each followed by a space.
const MEMBER = String.raw`(\w+) (->|\.) (\w+(?: \. \w+)*) `;
const COMPARISON = new RegExp(`^${MEMBER}([<>]) ${MEMBER}$`);
const NUMBER = String.raw`((?:[-+] )?\d{1,4}) `;
const IF = String.raw`if \( ([^()]+)\) (?:return ${NUMBER}; |\{ return ${NUMBER}; \} )(?:else )?`;
const TWO_IFS = new RegExp(`^${IF}${IF}`);
const CHOICE = String.raw`(?:\( ([^()]+)\) |([^()?]+))\? ${NUMBER}: `;
const TWO_CHOICES = new RegExp(String.raw`^return ${CHOICE}${CHOICE}(?=(?:[^(),;]|\([^()]*\))+;)`);
const POINTERS = /^(?:const )?(struct \w+|\w+) (?:const )?(\* [^;]+); /;
const POINTER = /^\* (?:const )?(\w+) = (?:\( [\w ]+ \* \) )?(\w+) $/;

/** A variable of the function that is one of the two elements, or points at it. A `void *` has no `access`. */
interface Operand {
  isFirst: boolean;
  access: '->' | '.' | undefined;
}

type Operands = Map<string, Operand>;

/** The function's body, if every build must compile it exactly as it is written here. */
function plainBody(definition: Name, { names }: NameArgument, element: TagType): Token[] | undefined {
  const { origin, declaration, scope, token } = definition;
  if (!origin || !declaration || origin.entry.item.inner.length > 0 || token.expansion) return undefined;
  const isOnlyOne =
    names.length === 1 ||
    (declaration.storage.includes('static') && names.every((name) => fileOf(name) === fileOf(definition)));
  const isAlwaysThere = covers(element.names[0]?.conditions ?? [], [definition.conditions]);
  if (!isOnlyOne || !isAlwaysThere || declaration.decorated) return undefined;
  const tokens = origin.entry.item.tokens();
  const isMacro = (word: Token): boolean => isIdentifier(word) && scope.unit.macros.definitionsOf(word.text).length > 0;
  const [open, end] = [tokens.findIndex(({ text }) => text === '{'), tokens.findIndex(isMacro)];
  return tokens.slice(open + 1, end < 0 ? undefined : end);
}

function operandsOf(definition: Name, given: NameArgument, element: TagType): Operands {
  const signature = signatureOfGiven(given);
  const operands: Operands = new Map();
  if (!signature || bareKey(signature.returns) !== 'int') return operands;
  const key = bareKey(element);
  for (const [index, type] of signature.parameters.entries()) {
    const name = parametersOf(definition)[index]?.declarators[0]?.name?.text;
    const access = bareKey(type) === key ? '.' : bareKey(type) === `*${key}` ? '->' : undefined;
    if (name && (access || isVoidPointer(type))) operands.set(name, { isFirst: index === 0, access });
  }
  return operands;
}

/** Reads the opening of a function for qsort, `const T *x = a, *y = b;`, and gives what follows. */
function skipPointers(text: string, operands: Operands, isElement: (word: string) => boolean): string {
  const [declaration, type, list] = POINTERS.exec(text) ?? [];
  if (!declaration || !isElement(type)) return text;
  for (const declarator of list.split(', ')) {
    const [, name, value] = POINTER.exec(declarator) ?? [];
    const source = operands.get(value);
    if (!source || source.access === '.') return text;
    operands.set(name, { isFirst: source.isFirst, access: '->' });
  }
  return skipPointers(text.slice(declaration.length), operands, isElement);
}

/** For a comparison of one member of both elements: the member, and whether it asks if the first one's is less. */
function readComparison(text: string, operands: Operands): { member: string; isLess: boolean } | undefined {
  const [, leftName, leftAccess, member, operator, rightName, rightAccess, other] = COMPARISON.exec(text) ?? [];
  const [left, right] = [operands.get(leftName), operands.get(rightName)];
  if (!left || !right || left.isFirst === right.isFirst || member !== other) return undefined;
  if (left.access !== leftAccess || right.access !== rightAccess) return undefined;
  return { member: member.replaceAll(' ', ''), isLess: left.isFirst === (operator === '<') };
}

function leadingTests(text: string, operands: Operands): string[] {
  const ifs = TWO_IFS.exec(text);
  const [read, ...parts] = ifs ?? TWO_CHOICES.exec(text) ?? [];
  if (!read) return [];
  const rest = text.slice(read.length);
  const [firstTest, firstResult, secondTest, secondResult] = parts.filter(Boolean);
  const [first, second] = [firstTest, secondTest].map((test) => readComparison(test, operands));
  if (!first || first.member !== second?.member || first.isLess === second.isLess) return [];
  // With nothing to break a tie, compilers need no branch at all.
  if (/^(?:\{ )?(?:return )?0 ;/.test(rest)) return [];
  const [a, b] = [`gengen_a->${first.member}`, `gengen_b->${first.member}`];
  const results = [firstResult, secondResult].map((result) => result.replace(' ', ''));
  const [ifLess, ifGreater] = first.isLess ? results : results.reverse();
  const line = `if ((${a} < ${b}) | (${a} > ${b})) return ${a} < ${b} ? ${ifLess} : ${ifGreater};`;
  return [line, ...(ifs ? leadingTests(rest, operands) : [])];
}

/** Statements that give the result of `given(gengen_a, gengen_b)` where its leading tests decide it. Often none. */
export function cmpShortcut(given: NameArgument, type: Type): string[] {
  const element = underlying(type);
  const definitions = given.names.filter(({ declaration }) => declaration?.hasBody);
  if (element.kind !== 'tag' || definitions.length !== 1) return [];
  const [definition] = definitions;
  const body = plainBody(definition, given, element);
  if (!body) return [];
  const isElement = (word: string): boolean => {
    const names = definition.scope.find(word, definition.conditions);
    const isTypedef = names.length === 1 && names[0].kind === 'typedef';
    return word === `struct ${element.tag}` || (isTypedef && bareKey(typeOfName(names[0])) === bareKey(element));
  };
  const operands = operandsOf(definition, given, element);
  const text = body.map((token) => `${token.text} `).join('');
  const lines = leadingTests(skipPointers(text, operands, isElement), operands);
  // Without optimisation, a breakpoint or a coverage counter in the function still sees every call.
  return lines.length > 0 ? ['#ifdef __OPTIMIZE__', ...lines, '#endif'] : [];
}
