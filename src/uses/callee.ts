// Which instance's function a name means: by the first argument, by spelled-out arguments, or by deduction.

import * as messages from '../diagnostics/messages/uses';
import { hookOption, instanceOfList } from '../instances/use';
import { getOrAdd, uniqueBy } from '../support/collections';
import { snakeCase } from '../support/words';
import { Refusal } from '../syntax/refusal';
import { closing, makeToken, type Token } from '../syntax/tokens';
import { mayBeUnread } from '../templates/late-names';
import type { Template } from '../templates/template';
import { typeOfExpression } from '../types/expression-type';
import { isTypeName, isUsers, typeOfName } from '../types/resolve';
import { meaningOf, underlying } from '../types/tags';
import { decayed, optionsOf, pointerTo } from '../types/type';
import type { Callee, Instance, Member, MemberType, Type } from '../units/model';
import type { Name, Site } from '../units/scope';
import { deduce } from './deduce';
import { derivedCallee } from './derive';
import { mangledObject } from './mangled';

/** A template, with its own name for a function. */
interface Owner {
  template: Template;
  name: string;
}

const COMMA = makeToken('punct', ',', 0, 0);

/** The instances' types that a value is or points to, from its own name down through its typedefs. */
export function receiversOf(argument: Type): MemberType[] {
  const found: MemberType[] = [];
  let pointers = 0;
  for (let type: Type | undefined = decayed(argument); type && pointers <= 1; ) {
    if (type.kind === 'member') found.push(type);
    if (type.kind === 'pointer') pointers++;
    type = type.kind === 'pointer' ? type.to : meaningOf(type);
  }
  return found;
}

/** Each type that `#if` can give a value, or what it points to. */
export function variantsOf(type: Type, mayPoint = true): Type[] {
  if (type.kind === 'choice') return type.options.flatMap((option) => variantsOf(option, mayPoint));
  const plain = mayPoint ? decayed(type) : type;
  const inner = plain.kind === 'pointer' && mayPoint ? plain.to : plain.kind === 'named' ? meaningOf(plain) : undefined;
  const variants = inner ? variantsOf(inner, mayPoint && plain.kind !== 'pointer') : [];
  return variants.length < 2 ? [type] : plain.kind === 'pointer' ? variants.map(pointerTo) : variants;
}

/** The templates that may own a function name here. */
export function ownersOf(word: string, site: Site): Owner[] {
  const { scope } = site;
  const owners: Owner[] = [];
  for (const { kind, name } of scope.template?.parameters ?? []) {
    const argument = kind === 'template' ? scope.argument(name) : undefined;
    if (argument?.kind !== 'template') continue;
    const { template } = argument;
    const prefix = snakeCase(name);
    if (word.startsWith(`${prefix}_`)) owners.push({ template, name: template.prefix + word.slice(prefix.length) });
  }
  const { catalog } = scope.unit.session;
  if (catalog.isTemplateType(word)) {
    // A generic function has its template's name, and some write `Ring_new` for `ring_new`.
    const template = catalog.find(word, site) ?? catalog.find(word.split('_')[0], site);
    if (template?.text.declared.get(word) === 'function') owners.push({ template, name: word });
  }
  for (const template of catalog.findByPrefix(word, site)) if (!template.pasting) owners.push({ template, name: word });
  const hasUsers = owners.some(({ template, name }) => !template.isBuiltIn && template.text.declared.has(name));
  return hasUsers ? owners.filter(({ template, name }) => !template.isLate(name)) : owners;
}

export function isMaker(template: Template, name: string): boolean {
  return !template.pasting && template.text.callForm(name)?.isMaker === true && !template.isFunction;
}

export function makersNamed(word: string, site: Site): Owner[] {
  return ownersOf(word, site).filter(({ template, name }) => isMaker(template, name));
}

/** Whether an argument has no type until its parameter gives it one. */
export function takesParameterType([first, open, ...rest]: readonly Token[], site: Site): boolean {
  if (first?.text === '{') return true;
  const isCall = open?.text === '(' && closing([open, ...rest], 0) === rest.length;
  return isCall && makersNamed(first.text, site).length > 0 && !isUsers(first.text, site);
}

function declaresObject({ text }: Template, name: string): boolean {
  const kind = text.declared.get(name);
  return kind !== undefined && kind !== 'typedef' && kind !== 'tag';
}

function isArgumentList(
  { template, name }: Owner,
  [first]: readonly Token[][],
  site: Site,
  listFollows: boolean,
): boolean {
  if (!first?.length) return listFollows && template.parameters.length > 0 && !template.needsArguments;
  const { text } = first[0];
  if (text === '...') return true;
  if (first[1]?.text === '=')
    return (
      template.parameters.some((parameter) => parameter.name === text) || hookOption(template, text, site) !== undefined
    );
  const kind = template.positional[0]?.kind;
  if (kind === 'type')
    return isTypeName(first, 0, site) ?? (first.at(-1)?.text === '*' || (listFollows && first.length === 1));
  const type = typeOfExpression(first, site);
  if (kind === undefined || receiversOf(type).length > 0) return false;
  // With no second list, the name stands for a constant, a variable or a callback.
  const isCallable = /^(?:function|macro)$/.test(template.text.declared.get(name) ?? '');
  return listFollows || !isCallable || (template.needsArguments && type.kind === 'basic');
}

/** From `inside`, its private names count too. */
export function memberOf(instance: Instance, name: string, inside = false): Member {
  if (inside || instance.offers(name)) return { instance, name };
  const offered = [...instance.scope.names.keys()].filter(
    (other) => instance.offers(other) && !other.includes('_gengen_'),
  );
  throw new Refusal(messages.noSuchFunction(name, instance.describe(), instance.template.name, offered));
}

/** The user's function of this name, if it is one for an instance. Then the call is the user's. */
function takesInstance(word: string, { scope, conditions }: Site): boolean {
  return scope.find(word, conditions).some((name) => {
    const type = underlying(typeOfName(name));
    return (
      name.scope.kind === 'file' &&
      type.kind === 'function' &&
      type.parameters.length > 0 &&
      receiversOf(type.parameters[0]).length > 0
    );
  });
}

/**
 * Whether a call of a late function, even on an instance, may be meant for something of the user's: a macro, a
 * template, or a function that is not plainly for another struct.
 */
export function isUsersCall(word: string, owners: readonly Owner[], site: Site): boolean {
  const { scope, conditions } = site;
  if (scope.template?.isBuiltIn) return false;
  if (owners.some(({ template, name }) => template.isFunction && !template.isBuiltIn && name === word)) return true;
  const isForOtherStruct = (name: Name): boolean => {
    const type = underlying(typeOfName(name));
    const first = type.kind === 'function' ? type.parameters[0] : undefined;
    if (!first || receiversOf(first).length > 0) return false;
    const plain = underlying(first);
    const target = plain.kind === 'pointer' ? underlying(plain.to) : plain;
    return target.kind === 'tag' ? target.definitions.length > 0 : plain.kind === 'basic';
  };
  const visible = scope.find(word, conditions);
  const isElsewhere = visible.length === 0 || scope.unit.macros.definitionsOf(word).length > 0;
  return isElsewhere ? isUsers(word, site, true) : !visible.every(isForOtherStruct);
}

function byFirstArgument(word: string, first: Token[], owners: readonly Owner[], site: Site): Callee | undefined {
  const options = variantsOf(typeOfExpression(first, site));
  const members = options
    .map((option) =>
      receiversOf(option)
        .map(({ instance }) => ({
          instance,
          name: owners.find(({ template }) => template === instance.template)?.name ?? word,
        }))
        .find(
          ({ instance, name }) =>
            instance.offers(name) && !instance.template.isFunction && !isMaker(instance.template, name),
        ),
    )
    .filter((member) => member !== undefined);
  if (members.length === 0 || takesInstance(word, site)) return undefined;
  if (members.some(({ instance, name }) => instance.template.isLate(name)) && isUsersCall(word, owners, site))
    return undefined;
  return {
    members: members.length > 1 ? uniqueBy(members, ({ instance }) => instance) : members,
    explicit: false,
    written: false,
    partial: members.length < options.length,
  };
}

function resolve(token: Token, args: Token[][] | undefined, site: Site, listFollows: boolean): Callee | undefined {
  const word = token.text;
  const { scope, conditions } = site;
  const owners = ownersOf(word, site);
  const visible = scope.find(word, conditions);
  const isOwn = scope.instance?.declares(word) ?? false;
  if (visible.some(({ kind, scope: home }) => home.kind === 'block' || (home.kind === 'file' && kind !== 'function')))
    return undefined;
  const isFree = (): boolean => isOwn || !isUsers(word, site);
  const owner = owners.find(({ template, name }) => declaresObject(template, name));
  const named = (instance: Instance, explicit: boolean): Callee => ({
    members: [memberOf(instance, owner?.name ?? word)],
    explicit,
    written: true,
  });
  // `list_of(int) numbers;` may call a macro.
  const mayBeMacro = owner?.template.isLate(owner.name) && !listFollows && mayBeUnread(owner.template, scope);
  if (owner && args && !mayBeMacro && isArgumentList(owner, args, site, listFollows) && isFree()) {
    return named(
      instanceOfList(
        owner.template,
        args.flatMap((arg, index) => (index > 0 ? [COMMA, ...arg] : arg)),
        site,
        token,
      ),
      true,
    );
  }
  const byArgument = args?.[0]?.length ? byFirstArgument(word, args[0], owners, site) : undefined;
  if (byArgument) return byArgument;
  if (isOwn && scope.instance?.offers(word))
    return { members: [{ instance: scope.instance, name: word }], explicit: false, written: false };
  if (isOwn) return undefined;
  const derived = derivedCallee(word, site);
  if (derived) return { members: [derived], explicit: false, written: true };
  if (owner && args && owner.template.isFunction && owner.template.needsArguments && isFree()) {
    const isTyped = args.map((tokens) => !takesParameterType(tokens, site));
    const { instance, guesses } = deduce(owner.template, owner.name, args, isTyped, site);
    return { ...named(instance, false), guesses };
  }
  const isOnInstance = (): boolean =>
    Boolean(args?.[0]?.length && receiversOf(typeOfExpression(args[0], site)).length > 0);
  const mangled = mangledObject(word, site, isOnInstance);
  if (mangled) return { members: [mangled], explicit: false, written: true };
  if (owner && !owner.template.needsArguments && isFree())
    return named(instanceOfList(owner.template, [], site, token), false);
  return undefined;
}

/** `args` is the list that follows the name, if one does. Undefined if the name is none of gengen's. */
export function resolveCallee(
  token: Token,
  args: Token[][] | undefined,
  site: Site,
  listFollows = false,
): Callee | undefined {
  const { scope } = site;
  const hasTemplateParameter = scope.template?.parameters.some(({ kind }) => kind === 'template');
  if (token.kind !== 'name' || !(scope.unit.session.catalog.isCandidate(token.text) || hasTemplateParameter))
    return undefined;
  if (listFollows) return resolve(token, args, site, true);
  scope.callees ??= new Map();
  return getOrAdd(scope.callees, token, () => resolve(token, args, site, false));
}

/** Whether a value could be an instance, or point to one, for all that the source tells. */
export function isUnknown(type: Type, { scope: { unit } }: Site): boolean {
  // What only an unscanned header declares is no instance: such a header cannot hold a use.
  const isForeign = (name: string): boolean => unit.hasUnseenHeaders && unit.session.headersWithType(name).length === 0;
  const plain = underlying(decayed(type));
  const target = plain.kind === 'pointer' ? underlying(plain.to) : plain;
  return optionsOf(target).some(
    (option) => option.kind === 'unknown' || (option.kind === 'named' && !option.nature && !isForeign(option.name)),
  );
}
