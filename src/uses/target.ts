// What a value is wanted as: the type of what it initialises, is assigned to, is passed as or is returned as.
// A call that makes an instance's value finds its instance so. Were the answer wrong, the compiler would refuse the
// value, so this needs to follow C only as far as programs do.
import { ALREADY_REPORTED } from '../diagnostics/messages/uses';
import { findHook } from '../instances/hooks';
import { Refusal } from '../syntax/refusal';
import { closing, findOutside, isClosing, isIdentifier, isOpening, skip, splitAt, type Token } from '../syntax/tokens';
import { returnType, typeOfExpression } from '../types/expression-type';
import { isTypeName, isUsers, typeOfNames, typeOfTokens, unlessRefused } from '../types/resolve';
import { membersOf, typeOfMember, underlying } from '../types/tags';
import { decayed, UNKNOWN } from '../types/type';
import type { Callee, FunctionType, Member, Type } from '../units/model';
import { makersNamed, receiversOf, resolveCallee } from './callee';
import type { Passage } from './occurrence';

/** What a search for a target has passed on its way out. */
interface Trail {
  /** The types of the braces around the value. */
  wholes: Type[];
  endsAtBuiltIn: boolean;
}

type Search = Passage & { trail?: Trail };

const ENDS_OPERAND = /^(?:[,;:)}]|)$/;

/** The index of the bracket that is open at `index`, or -1. */
export function enclosing(tokens: readonly Token[], index: number): number {
  for (let i = index - 1, depth = 0; i >= 0; i--) {
    if (isClosing(tokens[i].text)) depth++;
    else if (isOpening(tokens[i].text) && depth-- === 0) return i;
  }
  return -1;
}

/** Where the tokens before `end` start, back to a separator or an open bracket. */
function startOf(tokens: readonly Token[], end: number, separator: RegExp): number {
  let start = end;
  while (start > 0 && !separator.test(tokens[start - 1].text) && !isOpening(tokens[start - 1].text))
    start = isClosing(tokens[start - 1].text) ? Math.max(enclosing(tokens, start - 1), 0) : start - 1;
  return start;
}

/** Where the `a.b[0]->c` that ends before `end` starts. */
function postfixStart(tokens: readonly Token[], end: number): number {
  let start = end;
  while (/^[)\]]$/.test(tokens[start - 1]?.text ?? '')) start = Math.max(enclosing(tokens, start - 1), 0);
  if (!isIdentifier(tokens[start - 1])) return start;
  return /^(?:\.|->)$/.test(tokens[start - 2]?.text ?? '') ? postfixStart(tokens, start - 2) : start - 1;
}

export function functionOf(type: Type): FunctionType | undefined {
  const pointer = underlying(decayed(type));
  const target = pointer.kind === 'pointer' ? underlying(pointer.to) : pointer;
  return target.kind === 'function' ? target : undefined;
}

/** The position from which a call's arguments are the items of a list. Infinity if the function takes none. */
export function listPosition({ instance, name }: Member): number {
  const count = instance.template.text.callForm(name)?.takesList
    ? functionOf(instance.typeOfObject(name))?.parameters.length
    : undefined;
  return count === undefined ? Infinity : count - 2;
}

function parameterOf(member: Member, position: number): Type {
  const parameters = functionOf(member.instance.typeOfObject(member.name))?.parameters ?? [];
  const list = listPosition(member);
  const type = parameters[Math.min(position, list)] ?? UNKNOWN;
  return position >= list && type.kind === 'pointer' ? type.to : type;
}

function argumentTarget({ trail, ...passage }: Search, start: number, open: number, position: number): Type {
  const { tokens, site } = passage;
  const callee = isIdentifier(tokens[start]) ? calleeAt(passage, start) : undefined;
  const ownList = callee?.explicit ? skip(tokens, start + 1) : start + 1;
  if (callee && ownList === open) {
    if (trail) trail.endsAtBuiltIn = callee.members.every(({ instance }) => instance.template.isBuiltIn);
    return callee.members.length === 1 ? parameterOf(callee.members[0], position) : UNKNOWN;
  }
  return functionOf(typeOfExpression(tokens.slice(start, open), site))?.parameters[position] ?? UNKNOWN;
}

function elementOf(array: Type): Type {
  const plain = underlying(array);
  return plain.kind === 'array' ? plain.of : UNKNOWN;
}

/** The type of the last of the items that stand in the braces of an initializer. */
function itemTarget(whole: Type, items: readonly Token[][]): Type {
  const plain = underlying(whole);
  const members = plain.kind === 'tag' && plain.definitions.length === 1 ? membersOf(plain.definitions[0]) : [];
  let position = -1;
  for (const [first, second] of items)
    position = first?.text === '.' ? members.findIndex(({ name }) => name === second?.text) : position + 1;
  const last = items[items.length - 1];
  if (!/^[.[]$/.test(last[0].text)) return plain.kind === 'array' ? plain.of : (members[position]?.type ?? UNKNOWN);
  let type = whole;
  for (let i = 0; /^[.[]$/.test(last[i]?.text ?? ''); i = last[i].text === '.' ? i + 2 : skip(last, i))
    type = last[i].text === '.' ? typeOfMember(type, last[i + 1]?.text) : elementOf(type);
  return type;
}

export function bracesTarget(passage: Search, open: number): Type {
  const { tokens, site, trail } = passage;
  const cast = tokens[open - 1]?.text === ')' ? enclosing(tokens, open - 1) : -1;
  const wanted = cast < 0 || trail ? targetOf(passage, cast < 0 ? open : cast, closing(tokens, open)) : UNKNOWN;
  const type = cast < 0 ? wanted : typeOfTokens(tokens.slice(cast + 1, open - 1), site);
  trail?.wholes.push(type);
  return type;
}

function assignmentTarget({ tokens, site, declaration }: Passage, equals: number): Type {
  const name = declaration?.declarators.find(({ initializer }) => initializer?.[0] === tokens[equals + 1])?.name;
  if (name) return typeOfNames(site.scope.find(name.text, site.conditions));
  return typeOfExpression(tokens.slice(startOf(tokens, equals, /^(?:[=,;?:]|return)$/), equals), site);
}

function resultTarget({ within, site: { scope, conditions } }: Passage): Type {
  let home = scope;
  while (home.kind === 'block' && home.parent) home = home.parent;
  return within ? returnType(typeOfNames(home.find(within.text, conditions))) : UNKNOWN;
}

function targetOf(passage: Search, first: number, last: number): Type {
  const { tokens, site } = passage;
  if (last < first || !ENDS_OPERAND.test(tokens[last + 1]?.text ?? '')) return UNKNOWN;
  // An arm of a `?:` is wanted as the whole is.
  const isArm = /^[?:]$/.test(tokens[first - 1]?.text ?? '');
  const start = isArm ? startOf(tokens, first, /^(?:[=,;]|return)$/) : first;
  const before = tokens[start - 1]?.text;
  if (before === 'return') return resultTarget(passage);
  const open = enclosing(tokens, start);
  if (before === '=') {
    const isDesignated = tokens[open]?.text === '{' && /^[.[]$/.test(tokens[startOf(tokens, start, /^,$/)].text);
    if (!isDesignated) return assignmentTarget(passage, start - 1);
  } else if (open < 0 || (before !== ',' && start !== open + 1)) return UNKNOWN;
  const items = splitAt(tokens.slice(open + 1, last + 1), ',');
  if (tokens[open].text === '{') return itemTarget(bracesTarget(passage, open), items);
  const callee = postfixStart(tokens, open);
  const isCast = tokens[callee].text === '(' && isTypeName(tokens, callee + 1, site);
  if (callee < open && !isCast) return argumentTarget(passage, callee, open, items.length - 1);
  const close = closing(tokens, open);
  return findOutside(tokens, ',', last + 1) < close ? UNKNOWN : targetOf(passage, open, close);
}

/** What the call that starts at `index` is wanted as. */
export function targetOfCall(passage: Passage, index: number): Type {
  return unlessRefused(() => targetOf(passage, index, closing(passage.tokens, index + 1)));
}

/**
 * A maker copies what has a `store` hook. Where its result goes straight into a container, which copies again, nobody
 * could free the first copy. A built-in template has a twin of the maker for that, which only borrows.
 */
export function withoutLostCopy(passage: Passage, index: number, open: number, member: Member): Member {
  const name = `${member.name}_gengen_lent`;
  if (!member.instance.template.isBuiltIn || !member.instance.offers(name) || passage.tokens[open]?.text !== '(')
    return member;
  const trail: Trail = { wholes: [], endsAtBuiltIn: false };
  unlessRefused(() => targetOf({ ...passage, trail }, index, closing(passage.tokens, open)));
  const isStored = (whole: Type): boolean =>
    underlying(whole).kind === 'array' || findHook(whole, 'store') !== undefined;
  return trail.endsAtBuiltIn && trail.wholes.every(isStored) ? { ...member, name } : member;
}

function byTarget(passage: Passage, index: number): Callee | undefined {
  const { tokens, site } = passage;
  const word = tokens[index].text;
  const makers = makersNamed(word, site);
  if (makers.length === 0 || (isUsers(word, site) && !site.scope.instance?.declares(word))) return undefined;
  const target = targetOfCall(passage, index);
  if (target.kind === 'unknown' && target.refused) throw new Refusal(ALREADY_REPORTED);
  for (const { instance } of receiversOf(target)) {
    const name = makers.find(({ template }) => template === instance.template)?.name;
    if (name && instance.offers(name)) return { members: [{ instance, name }], explicit: false, written: true };
  }
  return undefined;
}

/** The function that the name at `index` means, by its arguments or by what its result is wanted as. */
export function calleeAt(passage: Passage, index: number): Callee | undefined {
  const { tokens, site } = passage;
  const close = tokens[index + 1]?.text === '(' ? closing(tokens, index + 1) : -1;
  if (close < 0) return resolveCallee(tokens[index], undefined, site);
  const args = splitAt(tokens.slice(index + 2, close), ',');
  return byTarget(passage, index) ?? resolveCallee(tokens[index], args, site, tokens[close + 1]?.text === '(');
}
