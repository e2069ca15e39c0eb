// Reads one argument of a use, and refuses what C could not express at file scope.
import * as messages from '../diagnostics/messages/uses';
import { restoreUnfixedMacros } from '../syntax/expand';
import { Refusal } from '../syntax/refusal';
import { isIdentifier, spell, splitAt, type Token } from '../syntax/tokens';

import { mayBeAbsent, type Parameter } from '../templates/pragma';
import type { Template } from '../templates/template';
import { withMacroNames } from '../types/assumed';
import { constantOf, folded, unfixedMeanings } from '../types/constants';
import { describeType } from '../types/print';
import { isTypeName, typeOfTokens } from '../types/resolve';
import { fileOf, underlying } from '../types/tags';
import { basic, findPart, isVoid, unqualified } from '../types/type';
import { contextOf } from '../units/footprint';
import type { Argument, Member, NameArgument, Type } from '../units/model';
import type { Site } from '../units/scope';
import { withOptionHooks } from './declared-hooks';
import { importType } from './imports';
import { declaredOutside } from './outside-hooks';
import { asWritten, valueArgument } from './pasted-arguments';
import { hookCalledBy } from './traits';
import { findUnknownType } from './unknown-type';

/** Containers assign to their elements, so `const` at the top is kept only for a template that asks about it. */
export function withoutTopQualifiers(argument: Argument, template: Template, { name }: Parameter): Argument {
  if (argument.kind !== 'type' || !(argument.type.const || argument.type.volatile)) return argument;
  return template.pasting || template.text.words.has(`${name}_is_const`)
    ? argument
    : { kind: 'type', type: unqualified(argument.type) };
}

export function checkElement(type: Type, token?: Token): void {
  const refuse = (message: messages.Message): never => {
    throw new Refusal(message, token);
  };
  const described = describeType(type);
  const { kind } = underlying(type);
  const local = findPart(
    type,
    (part) => (part.kind === 'tag' || part.kind === 'named') && part.local === true && !part.outer,
  );
  if (local) refuse(messages.localType(describeType(local)));
  if (findPart(type, (part) => part.kind === 'tag' && !part.name)) refuse(messages.unnamedType());
  if (kind === 'array') refuse(messages.arrayElement(described));
  if (kind === 'function') refuse(messages.functionElement(described));
  if (isVoid(underlying(type))) refuse(messages.voidElement());
}

/** `mayBeOpaque`: the template only points at it. */
function readType(expanded: Token[], site: Site, context: Token, mayBeOpaque = false): Type {
  const tokens = restoreUnfixedMacros(expanded, context);
  const type = isTypeName(tokens, 0, site) === false ? undefined : withMacroNames(typeOfTokens(tokens, site), site);
  const unknown = type && findPart(type, ({ kind }) => kind === 'unknown' || kind === 'choice');
  if (unknown?.kind === 'unknown' && unknown.refused) throw new Refusal(messages.ALREADY_REPORTED);
  if (!type || unknown) throw new Refusal(messages.notAType(spell(tokens)), expanded[0]);
  if (tokens.some(({ text }) => text === '{')) throw new Refusal(messages.unnamedType(), expanded[0]);
  if (tokens.some(({ text }) => text === '_Atomic' || text.startsWith('__attribute')))
    throw new Refusal(messages.decoratedType(spell(tokens)), expanded[0]);
  checkElement(type, expanded[0]);
  importType(type, site, false);
  const undeclared = mayBeOpaque && type.kind === 'tag' ? undefined : findUnknownType(type, site);
  if (undeclared?.isSure) throw new Refusal(undeclared.message, expanded[0]);
  const macro = findPart(type, (part) => part.kind === 'named' && part.isMacro === true);
  if (macro?.kind === 'named' && tokens !== expanded)
    macro.id = macro.name + contextOf([], unfixedMeanings(expanded, context));
  return type;
}

function memberArgument(member: Member): NameArgument {
  const { instance, name } = member;
  const description = instance.plainName + instance.suffixOf(name);
  return { kind: 'name', text: instance.nameOf(name), description, key: `${instance.id}.${name}`, names: [], member };
}

/** `isMember`: it names a struct's member, which no scope declares. */
export function readName(expanded: Token[], site: Site, context: Token, isMember: boolean): NameArgument {
  const { scope, conditions } = site;
  const restored = restoreUnfixedMacros(expanded, context);
  const tokens = restored[0]?.text === '&' ? restored.slice(1) : restored;
  const text = spell(tokens);
  const forwarded = scope.argument(text);
  if (forwarded?.kind === 'name') return forwarded;
  const plain: NameArgument = { kind: 'name', text, description: text, key: text, names: [] };
  if (
    scope.template?.pasting ||
    (isMember && tokens.every((token, index) => (index % 2 ? token.text === '.' : isIdentifier(token))))
  )
    return plain;
  const { instance } = scope;
  if (instance && (instance.declares(text) || hookCalledBy(instance, text)))
    return memberArgument({ instance, name: text });
  const hasList = tokens[1]?.text === '(' && tokens.at(-1)?.text === ')';
  const isCallee = isIdentifier(tokens[0]) && (tokens.length === 1 || hasList);
  const callee = isCallee
    ? scope.unit.session.generics.resolveCallee(
        tokens[0],
        hasList ? splitAt(tokens.slice(2, -1), ',') : undefined,
        site,
      )
    : undefined;
  if (callee?.members.length === 1 && callee.explicit === hasList) return memberArgument(callee.members[0]);
  if (tokens.length !== 1 || !isIdentifier(tokens[0])) throw new Refusal(messages.notAName(text), expanded[0]);
  const names = scope.find(text, conditions);
  if (names.some((name) => name.scope.kind === 'block')) throw new Refusal(messages.localName(text), expanded[0]);
  const isMacro = !scope.template?.isBuiltIn && scope.unit.macros.definitionsOf(text).length > 0;
  const home = names.find(({ declaration }) => declaration?.storage.includes('static'));
  const definitions = isMacro ? scope.unit.macros.definitionsOf(text).map(({ inclusion }) => inclusion.file.path) : [];
  const key = text + (home ? `#${fileOf(home)?.path}` : '') + contextOf([], definitions);
  return {
    ...plain,
    key,
    names,
    isMacro,
    outside: names.length > 0 || isMacro ? undefined : declaredOutside(text, site),
  };
}

/** Pasted text does not say which of its arguments are types. A pointer gets into a name only through its typedef. */
function readPasted(tokens: Token[], site: Site, context: Token): Argument {
  if (isTypeName(tokens, 0, site) === false) return valueArgument(spell(restoreUnfixedMacros(tokens, context)));
  const type = readType(tokens, site, context);
  const needsTypedef = type.kind === 'pointer' && tokens.length === 1;
  return { kind: 'type', type: needsTypedef ? asWritten(type, tokens[0].text, site) : type };
}

/** `void`, or an option that this template lacks itself and passes on. */
function isNothing(tokens: Token[], { scope }: Site): boolean {
  const word = spell(tokens);
  const forwarded = scope.argument(word);
  return word === 'void' || (forwarded?.kind === 'type' && isVoid(forwarded.type));
}

function absent({ kind }: Parameter): Argument {
  if (kind === 'type') return { kind, type: basic('void') };
  if (kind !== 'value') return valueArgument('void');
  return { kind, constant: folded(0n) };
}

export function readArgument(
  template: Template,
  parameter: Parameter,
  tokens: Token[],
  site: Site,
  context: Token,
): Argument {
  if (mayBeAbsent(parameter) && isNothing(tokens, site)) return absent(parameter);
  switch (parameter.kind) {
    case 'type': {
      if (template.pasting?.pastesSpelling(parameter.name)) return readPasted(tokens, site, context);
      const type = readType(tokens, site, context, mayBeAbsent(parameter));
      const isNamedOption = mayBeAbsent(parameter) && tokens.length === 1 && !site.scope.argument(tokens[0].text);
      return { kind: 'type', type: isNamedOption ? withOptionHooks(type, tokens[0].text, site) : type };
    }
    case 'name':
      if (template.pasting) return valueArgument(spell(tokens));
      return readName(tokens, site, context, template.text.memberWords.has(parameter.name));
    case 'template': {
      const word = spell(tokens);
      const forwarded = site.scope.argument(word);
      const given =
        forwarded?.kind === 'template' ? forwarded.template : site.scope.unit.session.catalog.find(word, site);
      if (!given) throw new Refusal(messages.notATemplate(word), tokens[0]);
      return { kind: 'template', template: given };
    }
    case 'value': {
      const constant = constantOf(tokens, site, context);
      const local = constant.words.find(({ names }) => names.some(({ scope }) => scope.kind === 'block'));
      const isVariable =
        !tokens.some(({ text }) => text === 'sizeof') &&
        constant.words.some(({ names }) => names[0]?.kind === 'object');
      if (isTypeName(tokens, 0, site) || isVariable || tokens[0].kind === 'string')
        throw new Refusal(messages.notAValue(spell(tokens), parameter.name), tokens[0]);
      if (local) throw new Refusal(messages.localName(local.text), tokens[0]);
      const isUnsigned = /size_t|unsigned|uint/.test(spell(parameter.type));
      if (isUnsigned && (constant.value ?? 0n) < 0n)
        throw new Refusal(messages.negativeValue(parameter.name, constant.text), tokens[0]);
      return { kind: 'value', constant };
    }
  }
}
