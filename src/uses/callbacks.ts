// A callback may take by value what its parameter passes by address, and the other way round, as a hook may. The call
// then gets a small function of the right type, which is defined above the item.
import * as messages from '../diagnostics/messages/values';
import { flawOfOrder } from '../instances/hook-shape';
import { bareKey, isVoidPointer, signatureOfGiven } from '../instances/hook-signature';
import { readName } from '../instances/read-argument';
import { digest } from '../support/digest';
import { Refusal } from '../syntax/refusal';
import { closing, findOutside, isIdentifier, type Token } from '../syntax/tokens';
import { categoryOf } from '../types/category';
import { typeOfExpression } from '../types/expression-type';
import { describeType, spellType } from '../types/print';
import { underlying } from '../types/tags';
import { basic, isVoid, keyOf, pointerTo, qualified } from '../types/type';
import type { FunctionType, NameArgument, Type } from '../units/model';
import type { Findings } from './findings';
import type { Passage } from './occurrence';
import { functionOf } from './target';

/** How one argument reaches the user's function. */
type Passing = 'as it is' | 'cast' | 'value' | 'address';

/** Equal for types that C takes for the same, whatever they are called. */
function exactKey(type: Type): string {
  const plain = underlying(type);
  return plain.kind === 'pointer' ? `${plain.const ? 'const ' : ''}*${exactKey(plain.to)}` : keyOf(plain);
}

function passingOf(passed: Type, taken: Type): Passing | undefined {
  if (exactKey(passed) === exactKey(taken)) return 'as it is';
  const [from, to] = [bareKey(passed), bareKey(taken)];
  if (from === to) return 'cast';
  // Of a `void *` element, a `void *` could take either the value or the address.
  if (from === `*${to}`) return isVoidPointer(taken) ? undefined : 'value';
  if (to === `*${from}`) return 'address';
  return from.startsWith('*') && to.startsWith('*') && [from, to].includes('*void') ? 'cast' : undefined;
}

/** Undefined if the function fits as it is, or in no way that gengen knows: then the compiler has the last word. */
function passingsOf(wanted: FunctionType, given: FunctionType): Passing[] | undefined {
  const left = wanted.parameters.slice(given.parameters.length);
  if (given.variadic || wanted.variadic || !given.prototyped || !left.every(isVoidPointer)) return undefined;
  const passings = given.parameters.map((taken, i) => wanted.parameters[i] && passingOf(wanted.parameters[i], taken));
  if (!passings.every((passing) => passing !== undefined)) return undefined;
  const isSame = left.length === 0 && passings.every((passing) => passing === 'as it is');
  return isSame && exactKey(wanted.returns) === exactKey(given.returns) ? undefined : passings;
}

function changesArguments(passings: readonly Passing[]): boolean {
  return passings.includes('value') || passings.includes('address');
}

function operand(name: string, passing: Passing, passed: Type, taken: Type): string {
  const value = { 'as it is': name, cast: name, value: `*${name}`, address: `&${name}` }[passing];
  const source = underlying(passed);
  const type = passing === 'value' && source.kind === 'pointer' ? underlying(source.to) : source;
  const target = underlying(taken);
  if (passing === 'address' || type.kind !== 'pointer' || target.kind !== 'pointer') return value;
  if (exactKey(type.to) === exactKey(target.to)) return value;
  if (isVoid(type.to) && (target.to.const || !type.to.const)) return `(${spellType(taken)})${value}`;
  // By way of an integer, no compiler speaks of a lost `const` or of alignment.
  return `(${spellType(taken)})(uintptr_t)${value}`;
}

function statementFor(call: string, wanted: Type, given: Type): string | undefined {
  if (isVoid(wanted)) return `(void)${call};`;
  if (bareKey(wanted) === bareKey(given)) return `return ${call};`;
  return bareKey(wanted) === '_Bool' && categoryOf(given) === 'integer' ? `return ${call} != 0;` : undefined;
}

/** The adapter stands above the item, where a function is not yet declared by its own definition or by a block. */
function prototypeFor({ text, names }: NameArgument, type: FunctionType, { within }: Passage): string[] {
  const [first] = names;
  if (!first || (first.scope.kind !== 'block' && first.token.at < (within?.at ?? Infinity))) return [];
  return [`${first.declaration?.storage.includes('static') ? 'static ' : ''}${spellType(type, text)};`];
}

/** The functions that an argument may be: both arms of a `?:`, and what is in parentheses. */
function alternativesOf(tokens: Token[]): Token[][] {
  if (tokens[0]?.text === '(' && closing(tokens, 0) === tokens.length - 1) return alternativesOf(tokens.slice(1, -1));
  const question = findOutside(tokens, '?');
  const colon = findOutside(tokens, ':', question + 1);
  if (colon >= tokens.length) return [tokens];
  return [tokens.slice(question + 1, colon), tokens.slice(colon + 1)].flatMap(alternativesOf);
}

function namedFunction(tokens: Token[], { site }: Passage): NameArgument | undefined {
  const [name, ...rest] = tokens[0]?.text === '&' ? tokens.slice(1) : tokens;
  if (!isIdentifier(name) || rest.length > 0) return undefined;
  const names = site.scope.find(name.text, site.conditions);
  if (names.some(({ kind }) => kind !== 'function')) return undefined;
  if (names[0]?.scope.kind === 'template' || site.scope.argument(name.text)) return readName([name], site, name, false);
  return { kind: 'name', text: name.text, description: name.text, key: name.text, names };
}

const TEXT = pointerTo(qualified(basic('char'), { const: true }));

/** Any other function that gengen cannot read may well fit as it is. */
function signatureOf(named: NameArgument): FunctionType | undefined {
  const ordersStrings = named.names.length === 0 && /^str(?:cmp|coll|casecmp|verscmp)$/.test(named.text);
  return ordersStrings
    ? { kind: 'function', returns: basic('int'), parameters: [TEXT, TEXT], variadic: false, prototyped: true }
    : signatureOfGiven(named);
}

/** Two of a kind in, and an `int` out. */
function isComparison({ parameters: [a, b], returns }: FunctionType): boolean {
  return b !== undefined && keyOf(a) === keyOf(b) && keyOf(returns) === 'int';
}

function adaptOne(
  tokens: Token[],
  wanted: FunctionType,
  isBuiltIn: boolean,
  passage: Passage,
  findings: Findings,
): void {
  const named = namedFunction(tokens, passage);
  const given = named ? signatureOf(named) : functionOf(typeOfExpression(tokens, passage.site));
  const passings = given && passingsOf(wanted, given);
  const flaw = named && given && isBuiltIn && isComparison(wanted) ? flawOfOrder(named, given.returns) : undefined;
  if (flaw && named) throw new Refusal(messages.callbackGivesNoOrder(named.description, flaw), tokens[0]);
  if (!given || !passings) return;
  const names = wanted.parameters.map((_, index) => `gengen_${String.fromCharCode(97 + index)}`);
  const operands = passings.map((passing, i) => operand(names[i], passing, wanted.parameters[i], given.parameters[i]));
  const statement = statementFor(`${named?.text}(${operands.join(', ')})`, wanted.returns, given.returns);
  if (!named || !statement) {
    if (!changesArguments(passings)) return;
    const message = named
      ? messages.callbackResult(named.description, describeType(given.returns), describeType(wanted.returns))
      : messages.callbackNotNamed(describeType(pointerTo(given)), describeType(pointerTo(wanted)));
    throw new Refusal(message, tokens[0]);
  }
  const parameters = wanted.parameters.map((type, index) => spellType(type, names[index])).join(', ') || 'void';
  const body = [...names.slice(passings.length).map((name) => `(void)${name};`), statement].join(' ');
  const adapter = `gengen_${named.description}_${digest(parameters + body)}`;
  findings.given(named);
  findings.type(wanted, false);
  for (const type of given.parameters) findings.type(type, true);
  findings.define(
    [
      `#ifndef ${adapter}`,
      `#define ${adapter} ${adapter}`,
      ...prototypeFor(named, given, passage),
      `static inline ${spellType(wanted.returns, `${adapter}(${parameters})`)} { ${body} }`,
      '#endif',
    ],
    true,
  );
  // The name stays in the call, for an editor to find.
  const name = tokens[tokens.length - 1];
  if (name !== tokens[0]) findings.replace(tokens[0], tokens[0], '');
  findings.replace(name, name, `((void)${named.text}, ${adapter})`);
  findings.settled.add(name);
}

export function adaptCallback(
  tokens: Token[],
  parameter: Type,
  isBuiltIn: boolean,
  passage: Passage,
  findings: Findings,
): void {
  const wanted = parameter.kind === 'basic' ? undefined : functionOf(parameter);
  if (wanted?.prototyped) for (const one of alternativesOf(tokens)) adaptOne(one, wanted, isBuiltIn, passage, findings);
}
