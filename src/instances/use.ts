// From a use's list of arguments to the instance that it asks for.

import * as messages from '../diagnostics/messages/uses';
import { getOrAdd } from '../support/collections';
import { MOST_LEVELS } from '../support/limits';
import { Refusal } from '../syntax/refusal';
import { spell, splitAt, type Token } from '../syntax/tokens';
import { isOption, type Parameter } from '../templates/pragma';
import type { Template } from '../templates/template';
import { isUsers } from '../types/resolve';
import { isVoid } from '../types/type';
import type { Argument, Instance, NameArgument } from '../units/model';
import { Scope, type Site } from '../units/scope';
import { findHook } from './hooks';
import { importTemplate } from './imports';
import { isDescending, ORDER, orderOption, reversedOrder } from './order';
import { valueArgument } from './pasted-arguments';
import { readArgument, readName, withoutTopQualifiers } from './read-argument';

/** A parameter's argument, and the hooks that options give to its type. */
export type Given = Map<string, Argument>;
type Options = Map<string, Record<string, NameArgument>>;

export function signatureOf({ name, positional }: Template): string {
  return `${name}(${positional.map((parameter) => parameter.name + (parameter.default ? ' = ...' : '')).join(', ')})`;
}

/** The type parameter and the hook that an option such as `K_hash` or `hash` sets. */
export function hookOption(template: Template, option: string, site: Site): [Parameter, string] | undefined {
  const { hookNames } = site.scope.unit.session.catalog;
  const types = template.pasting ? [] : template.positional.filter(({ kind }) => kind === 'type');
  const owner = types.find(({ name }) => option.startsWith(`${name}_`) && hookNames.has(option.slice(name.length + 1)));
  if (owner) return [owner, option.slice(owner.name.length + 1)];
  return types.length > 0 && hookNames.has(option) ? [types[0], option] : undefined;
}

function withOptions(argument: Argument, options: Record<string, NameArgument> | undefined): Argument {
  if (!options || argument.kind !== 'type') return argument;
  const plain = { ...argument.type, hooks: undefined };
  const changes = Object.entries({ ...argument.type.hooks, ...options }).filter(([hook, { text }]) => {
    const found = findHook(plain, hook);
    return found?.kind !== 'function' || found.given.text !== text;
  });
  return { kind: 'type', type: { ...plain, hooks: changes.length > 0 ? Object.fromEntries(changes) : undefined } };
}

function isSameOption(explicit: Argument, fallback: Argument): boolean {
  if (explicit.kind === 'type') return isVoid(explicit.type);
  if (explicit.kind === 'value') return explicit.constant.value === 0n;
  return (
    explicit.kind === 'name' &&
    fallback.kind === 'name' &&
    explicit.text === fallback.text &&
    !explicit.isMacro &&
    !explicit.names.some(({ declaration }) => declaration?.storage.includes('static'))
  );
}

/** Fills in the defaults, which may mention earlier parameters. */
export function instantiate(template: Template, given: Given, site: Site, options?: Options): Instance {
  const { unit } = site.scope;
  const bindings = new Map<string, Argument>();
  const defaults: Site = {
    scope: new Scope(unit, 'template', template.isBuiltIn ? undefined : unit.scope, { template, bindings }),
    conditions: [],
  };
  const overridden: Parameter[] = [];
  importTemplate(template, site);
  for (const parameter of template.parameters) {
    const explicit = given.get(parameter.name);
    const fallback =
      parameter.default && (!explicit || isOption(parameter))
        ? readDefault(template, parameter, parameter.default, defaults)
        : undefined;
    const argument = !explicit || (fallback && isSameOption(explicit, fallback)) ? fallback : explicit;
    if (!argument) throw new Refusal(messages.missingArgument(template.name, parameter.name, signatureOf(template)));
    if (fallback && argument !== fallback) overridden.push(parameter);
    bindings.set(
      parameter.name,
      withOptions(withoutTopQualifiers(argument, template, parameter), options?.get(parameter.name)),
    );
  }
  return unit.session.generics.instance(template, bindings, overridden, site);
}

function readDefault(template: Template, parameter: Parameter, tokens: Token[], site: Site): Argument {
  try {
    const text = spell(tokens);
    // A built-in template sees none of the user's names.
    const isLibcs = template.isBuiltIn && parameter.kind === 'name' && text === parameter.name;
    return isLibcs ? valueArgument(text) : readArgument(template, parameter, tokens, site, tokens[0]);
  } catch (error) {
    // The token lies in the template's file, and the error is reported at the use.
    throw error instanceof Refusal ? new Refusal(error.reason, undefined, error.fatal) : error;
  }
}

/** For `...`: each option that is not given yet takes the argument of that name in the template around the use. */
function passOnOptions(template: Template, given: Given, { scope }: Site): void {
  for (const { kind, name } of template.parameters.filter(isOption)) {
    const argument = scope.argument(name);
    if (argument?.kind === kind && !given.has(name)) given.set(name, argument);
  }
}

function bindList(template: Template, list: Token[], site: Site, context: Token): Instance {
  const given: Given = new Map();
  const options: Options = new Map();
  const orders = new Map<string, boolean>();
  const { positional, parameters } = template;
  let named = false;
  const written = splitAt(list, ',');
  const passesOn = site.scope.template !== undefined && spell(written.at(-1) ?? []) === '...';
  for (const [index, tokens] of (passesOn ? written.slice(0, -1) : written).entries()) {
    const option = tokens[1]?.text === '=' && tokens[0].kind === 'name' ? tokens[0] : undefined;
    const value = option ? tokens.slice(2) : tokens;
    if (value.length === 0) throw new Refusal(messages.emptyArgument(template.name, signatureOf(template)), option);
    if (named && !option) throw new Refusal(messages.positionalAfterNamed(), tokens[0]);
    named = option !== undefined;
    const parameter = option
      ? parameters.find(({ name }) => name === option.text)
      : (template.isBuiltIn ? positional : parameters)[index];
    const hook = option && !parameter ? hookOption(template, option.text, site) : undefined;
    const ordered = option && !parameter && !hook ? orderOption(template, option.text) : undefined;
    if (ordered) {
      if (orders.has(ordered.name)) throw new Refusal(messages.givenTwice(tokens[0].text), tokens[0]);
      orders.set(ordered.name, isDescending(value));
    } else if (hook) {
      const hooks = options.get(hook[0].name) ?? {};
      if (Object.hasOwn(hooks, hook[1])) throw new Refusal(messages.givenTwice(tokens[0].text), tokens[0]);
      options.set(hook[0].name, { ...hooks, [hook[1]]: readName(value, site, context, false) });
    } else if (!parameter) {
      if (!option) throw new Refusal(messages.tooManyArguments(template.name, signatureOf(template)));
      const hooks =
        parameters.some(({ kind }) => kind === 'type') && !template.pasting
          ? [...site.scope.unit.session.catalog.hookNames, ORDER]
          : [];
      throw new Refusal(
        messages.unknownOption(template.name, option.text, [...parameters.map(({ name }) => name), ...hooks]),
        option,
      );
    } else if (given.has(parameter.name)) throw new Refusal(messages.givenTwice(parameter.name), tokens[0]);
    else given.set(parameter.name, readArgument(template, parameter, value, site, context));
  }
  if (passesOn) passOnOptions(template, given, site);
  for (const [name, descends] of orders) {
    const argument = given.get(name);
    const hooked = descends && argument ? withOptions(argument, options.get(name)) : undefined;
    if (hooked?.kind === 'type') options.set(name, { ...options.get(name), cmp: reversedOrder(hooked.type, site) });
  }
  const instance = instantiate(template, given, site, options);
  if (template.pasting && instance.overridden.length > 0) site.scope.unit.withOptions.add(instance);
  return instance;
}

/** Set where the list means the same wherever it stands in the outermost scope. Most are written many times over. */
export function keyOfUse(template: Template, list: readonly Token[], site: Site): string | undefined {
  const { scope, conditions, isPortable } = site;
  if (conditions.length > 0 || isPortable || !(scope.template ? scope.instance : scope.unit.mayImport))
    return undefined;
  let key = template.id;
  for (const { kind, text, unfixed } of list) {
    if (unfixed || (kind === 'name' && scope.blockDeclares(text))) return undefined;
    key += ` ${text}`;
  }
  return key;
}

/** Reading such a list level by level would take time in the square of its length. */
function nestsTooDeep(list: readonly Token[], { scope }: Site): boolean {
  if (list.length < 3 * MOST_LEVELS) return false;
  const { isTemplateType } = scope.unit.session.catalog;
  const levels = [0];
  return list.some(({ text }, at) => {
    if (text === ')') levels.pop();
    else if (text === '(') levels.push((levels.at(-1) ?? 0) + Number(at > 0 && isTemplateType(list[at - 1].text)));
    return (levels.at(-1) ?? 0) > MOST_LEVELS;
  });
}

/** `context` is the name that the list follows. */
export function instanceOfList(template: Template, list: Token[], site: Site, context: Token): Instance {
  if (nestsTooDeep(list, site)) throw new Refusal(messages.nestedTooDeep(), undefined, true);
  const key = keyOfUse(template, list, site);
  if (key === undefined) return readList(template, list, site, context);
  const { outermost } = site.scope;
  outermost.uses ??= new Map();
  return getOrAdd(outermost.uses, key, () => readList(template, list, site, context));
}

function readList(template: Template, list: Token[], site: Site, context: Token): Instance {
  const { unit } = site.scope;
  if (unit.nesting >= MOST_LEVELS) throw new Refusal(messages.nestedTooDeep(), undefined, true);
  unit.nesting++;
  try {
    return bindList(template, list, site, context);
  } finally {
    unit.nesting--;
  }
}

/** The template that a word names as a type here, unless the word is the user's. */
export function templateOfType(word: string, hasList: boolean, site: Site): Template | undefined {
  const { scope } = site;
  const parameter = scope.template?.parameters.find(({ kind, name }) => kind === 'template' && word.startsWith(name));
  const argument = parameter && scope.argument(parameter.name);
  if (argument?.kind === 'template' && /^(?:[A-Z]|$)/.test(word.slice(parameter?.name.length)))
    return argument.template;
  const { catalog } = scope.unit.session;
  if (!catalog.isTemplateType(word)) return undefined;
  const own = scope.template;
  const isOwn =
    own && own.publicSuffix(word) !== undefined && /^(?:typedef|tag)$/.test(own.text.declared.get(word) ?? '');
  if (isOwn) return hasList && own.parameters.length > 0 ? own : undefined;
  return isUsers(word, site) ? undefined : catalog.findType(word, site);
}

/** The instance for `Name(list)`, or for a bare name. Undefined if that is no use. */
export function instanceOfUse(name: Token, list: Token[] | undefined, site: Site): Instance | undefined {
  const hasList = list !== undefined && list[0]?.text !== '*';
  const template = templateOfType(name.text, hasList, site);
  if (!template || (!hasList && template.needsArguments)) return undefined;
  return instanceOfList(template, hasList && template.parameters.length > 0 ? list : [], site, name);
}
