// `Vector(int) v = {1, 2, 3}` is C, and sets the container's pointer to 1. Braces are checked wherever a container,
// or something that holds one, is initialised with them.
import { bracesForContainer } from '../diagnostics/messages/values';
import { Refusal } from '../syntax/refusal';
import { closing, findOutside, skip, splitAt, type Token } from '../syntax/tokens';
import { categoryOf, isUnread } from '../types/category';
import { typeOfExpression } from '../types/expression-type';
import { describeType } from '../types/print';
import { meaningOf, membersOf, typeOfMember, underlying } from '../types/tags';
import { decayed, isVoid, keyOf, UNKNOWN, unqualified } from '../types/type';
import type { Instance, Type } from '../units/model';
import type { Site } from '../units/scope';
import { mentionsMember } from './mentions';

function isBraced(tokens: readonly Token[]): boolean {
  return tokens[0]?.text === '{' && closing(tokens, 0) === tokens.length - 1;
}

function itemsOf(braces: readonly Token[]): Token[][] {
  return splitAt(braces.slice(1, -1), ',').filter((item) => item.length > 0);
}

function isDesignated([first]: readonly Token[]): boolean {
  return first.text === '.' || first.text === '[';
}

function isZero(tokens: readonly Token[]): boolean {
  return tokens.every(({ text }) => /^(?:0[uUlL]*|NULL|nullptr|false|void|[{},()*])$/.test(text));
}

/** The instance whose own type this is, if `foreach` can walk it. */
function containerOf(type: Type): Instance | undefined {
  if (type.kind === 'member' && type.name === type.instance.template.name)
    return type.instance.offers(`${type.instance.template.prefix}_begin`) ? type.instance : undefined;
  const meaning = meaningOf(type);
  return meaning && containerOf(meaning);
}

function membersIn(type: Type): ReturnType<typeof membersOf> {
  const plain = underlying(type);
  return plain.kind === 'tag' && plain.definitions.length === 1 ? membersOf(plain.definitions[0]) : [];
}

function holdsContainer(type: Type, depth = 0): boolean {
  const plain = underlying(type);
  if (depth > 8 || (plain.kind !== 'array' && plain.kind !== 'tag')) return false;
  if (plain.kind === 'array') return holdsContainer(plain.of, depth + 1);
  return containerOf(type) !== undefined || membersIn(type).some((member) => holdsContainer(member.type, depth + 1));
}

/** Whether a value in the first place of the braces is plainly not meant for the container's first member. */
function missesFirstMember(container: Type, items: readonly Token[][], isBuiltIn: boolean, site: Site): boolean {
  const [first, ...others] = items;
  const [member, next] = membersIn(container);
  const plain = underlying(member?.type ?? UNKNOWN);
  const given = isBraced(first) ? UNKNOWN : decayed(typeOfExpression(first, site));
  const isCount = (item: readonly Token[]): boolean => !isZero(item) && item[0].text !== '&' && !isDesignated(item);
  if (plain.kind === 'array') {
    const setsLength = isBraced(first)
      ? others.length > 0
      : others.some(isDesignated) ||
        (first[0].kind === 'string' && others.length === 1 && others[0][0].kind !== 'string');
    const isSetLater =
      next &&
      mentionsMember(
        site.scope.unit,
        next.name,
        (tokens, i) => tokens[i + 1]?.text === '=' && !/^[{,]$/.test(tokens[i - 2]?.text),
      );
    return isBuiltIn && !setsLength && !isSetLater;
  }
  if (isZero(first)) return isBuiltIn && others.some(isCount);
  if (plain.kind === 'tag' && plain.keyword !== 'enum') {
    if (isBraced(first))
      return !isDesignated(first.slice(1)) && missesFirstMember(member.type, itemsOf(first), isBuiltIn, site);
    return keyOf(unqualified(given)) !== keyOf(member.type) && missesFirstMember(member.type, items, isBuiltIn, site);
  }
  if (plain.kind !== 'pointer') return false;
  if (isBuiltIn && first[0].kind === 'string' && others.length === 0) return true;
  const value = underlying(given);
  if (value.kind !== 'pointer') return isBraced(first) || categoryOf(given) !== 'other' || value.kind === 'tag';
  const [from, to] = [underlying(value.to), underlying(plain.to)];
  return (
    [from, to].every((one) => !isVoid(one) && !isUnread(one)) &&
    categoryOf(from) !== categoryOf(to) &&
    (from.kind !== 'pointer' || to.kind !== 'pointer')
  );
}

function designatedIn(type: Type, designator: readonly Token[]): Type {
  let part = type;
  for (let i = 0; i < designator.length; i = designator[i].text === '.' ? i + 2 : skip(designator, i)) {
    const plain = underlying(part);
    part =
      designator[i].text === '.'
        ? typeOfMember(part, designator[i + 1]?.text)
        : plain.kind === 'array'
          ? plain.of
          : UNKNOWN;
  }
  return part;
}

function refuse(type: Type, { template }: Instance, token: Token): never {
  const maker = `${template.prefix}_of`;
  throw new Refusal(
    bracesForContainer(describeType(unqualified(type)), template.text.declared.has(maker) ? maker : undefined),
    token,
  );
}

/** `braces` initialise a value of the type. */
export function checkBraces(braces: readonly Token[], type: Type, site: Site): void {
  if (isZero(braces) || !holdsContainer(type)) return;
  const items = itemsOf(braces);
  const container = containerOf(type);
  if (container && !isDesignated(items[0]) && missesFirstMember(type, items, container.template.isBuiltIn, site))
    refuse(type, container, braces[0]);
  const plain = underlying(type);
  const members = membersIn(type);
  let position = -1;
  for (const item of items) {
    const equals = isDesignated(item) ? findOutside(item, '=') : -1;
    const value = item.slice(equals + 1);
    position = item[0].text === '.' ? members.findIndex(({ name }) => name === item[1]?.text) : position + 1;
    const inOrder = plain.kind === 'array' ? plain.of : (members[position]?.type ?? UNKNOWN);
    const part = equals < 0 ? inOrder : designatedIn(type, item.slice(0, equals));
    if (isBraced(value)) checkBraces(value, part, site);
    else if (
      value.length > 0 &&
      categoryOf(part) === 'other' &&
      keyOf(unqualified(typeOfExpression(value, site))) !== keyOf(unqualified(part))
    ) {
      // Without braces of its own, the value goes to the part's first member, and the places of the rest are in doubt.
      const inner = containerOf(part);
      if (
        inner &&
        !isZero(value) &&
        membersIn(part)[0]?.type.kind !== 'array' &&
        missesFirstMember(part, [value], inner.template.isBuiltIn, site)
      )
        refuse(part, inner, value[0]);
      if (equals < 0) return;
    }
  }
}
