// From what a declaration says to the canonical type that it means.

import { covers } from '../syntax/conditions';
import { type Declaration, type Declarator, parseTypeName, type Step } from '../syntax/declarations';
import { spellMacro } from '../syntax/macros';
import { Refusal } from '../syntax/refusal';
import { closing, spell, startsType, type Token } from '../syntax/tokens';
import { contextOf } from '../units/footprint';
import type { Member, NamedType, Type } from '../units/model';
import type { Name, Site } from '../units/scope';
import { makesVector } from '../units/sight';
import { BUILT_IN_TYPES, STANDARD_TYPES } from '../units/standard';
import { constantOf } from './constants';
import { typeOfExpression } from './expression-type';
import { outerNameOf } from './local';
import { differInText, expandedOutside, portableTypedefs, publicNameOf, sightAt, typedefNamed } from './outside';
import { fileOf, hasHooks, memberFor, tagType } from './tags';
import {
  basic,
  basicName,
  decayed,
  keyOf,
  mapOptions,
  oneOf,
  pointerTo,
  qualified,
  REFUSED,
  UNKNOWN,
  unqualified,
} from './type';

/** Whether the user declares a word that looks like gengen's, or may through a header that gengen cannot see. */
export function isUsers(word: string, { scope, conditions }: Site, isLate?: boolean): boolean {
  const { unit, template } = scope;
  // A template's uses do not depend on the file that asks for it, unless they are late and may never have been uses.
  if (template && (template.isBuiltIn || !(isLate ?? unit.session.catalog.isLate(word))))
    return scope.find(word, conditions).some((name) => name.scope.kind !== 'file');
  if (scope.find(word, conditions).length > 0 || unit.macros.definitionsOf(word).length > 0) return true;
  if (unit.sight?.declares(word)) return true;
  return (unit.hasUnseenHeaders || unit.root.isHeader) && unit.session.anyHeaderDeclares(word);
}

/** The type that a use such as `Vector(int)` at `index` stands for, and the index of its last token. */
export function typeOfUse(
  tokens: readonly Token[],
  index: number,
  site: Site,
): { member: Member; type: Type; last: number } | undefined {
  const name = tokens[index];
  if (name.kind !== 'name') return undefined;
  const close = tokens[index + 1]?.text === '(' ? closing(tokens, index + 1) : -1;
  const instance = site.scope.unit.session.generics.instanceOfUse(
    name,
    close < 0 ? undefined : tokens.slice(index + 2, close),
    site,
  );
  if (!instance) return undefined;
  const takesList = close >= 0 && instance.template.parameters.length > 0 && tokens[index + 2].text !== '*';
  const member = { instance, name: instance.spelledAs(name.text, site) };
  return { member, type: instance.typeNamed(member.name), last: takesList ? close : index };
}

function meaningOfTypedef(name: Name): Type {
  return name.declaration?.decorated && makesVector(name.origin?.definition.head ?? []) ? UNKNOWN : typeOfName(name);
}

function typedefType(names: readonly Name[], site: Site): Type {
  const [first] = names;
  const word = first.token.text;
  const { instance } = first.scope;
  if (instance && first.scope.kind === 'template') return instance.typeNamed(word);
  const meanings = [...new Map(names.map(meaningOfTypedef).map((type) => [keyOf(type), type])).values()];
  const [meaning] = meanings;
  if (meaning.kind === 'unknown' && meaning.refused) return meaning;
  const isAggregate = meaning.kind === 'tag' || meaning.kind === 'member';
  // Whether the typedef keeps its name must not depend on whether the compiler is known.
  const all = portableTypedefs(names, site);
  const isChosen =
    meanings.length > 1 ||
    (all !== names && differInText(all)) ||
    !(
      isAggregate ||
      covers(
        site.conditions,
        all.map(({ conditions }) => conditions),
      )
    );
  const isOwnType = all.some(
    ({ declaration, origin }) =>
      declaration?.decorated || (!isAggregate && origin?.reading.expansions.some(({ fixed }) => !fixed)),
  );
  const isUnnamed = meaning.kind === 'pointer' && meaning.to.kind === 'tag' && !meaning.to.name;
  // Old code supplies `int64_t` or `ssize_t` where it is missing, but a `key_t` may well be the user's own idea.
  const standsIn = (isChosen || BUILT_IN_TYPES.has(word)) && !all.some(hasHooks);
  const nature = standsIn ? STANDARD_TYPES.get(word) : undefined;
  if (
    !isChosen &&
    !isOwnType &&
    !isUnnamed &&
    !nature &&
    meaning.kind !== 'unknown' &&
    (meaning.kind === 'tag' || !all.some(hasHooks))
  )
    return meaning;
  const local = first.scope.kind === 'block';
  const { unit } = site.scope;
  if (nature && !isAggregate && !local)
    return { kind: 'named', name: word, id: word, meanings, nature, names: [], unit };
  const outer = outerNameOf(first);
  const id = outer ?? `${fileOf(all[0])?.path}#${word}${contextOf(all)}`;
  const isOpen =
    !isAggregate &&
    !local &&
    !covers(
      [],
      all.map((name) => name.origin?.entry.localConditions(name.token) ?? []),
    );
  return { kind: 'named', name: word, id, meanings, names, local, outer, unit, assumed: isOpen ? word : undefined };
}

/** A macro that is still a macro after expansion is one that a flag or an `#if` can change. */
export function macroType(word: string, site: Site): Type | undefined {
  const macros = site.scope.unit.macros.definitionsOf(word).flatMap(({ directive }) => directive.macro ?? []);
  if (macros.length === 0 || site.scope.template?.isBuiltIn) return undefined;
  const isPlain = (body: Token[]): boolean =>
    body.length > 0 && !body.some(({ text }) => site.scope.unit.macros.events.has(text));
  const meanings = macros.map(({ body }) => (isPlain(body) ? typeOfTokens(body, site) : UNKNOWN));
  return {
    kind: 'named',
    name: word,
    id: word + contextOf([], macros.map(spellMacro)),
    meanings,
    names: [],
    isMacro: true,
    unit: site.scope.unit,
    assumed: site.scope.unit.macros.isOpen(word) ? word : undefined,
  };
}

/** The type that a word names, if the source or the standard says so. */
export function namedType(word: string, site: Site): Type | undefined {
  const { scope, conditions } = site;
  const names = scope.find(word, conditions);
  const argument = names[0]?.scope.kind === 'block' ? undefined : scope.argument(word);
  if (argument) return argument.kind === 'type' ? argument.type : undefined;
  if (word === 'bool' && (names.length === 0 || scope.template)) return basic('_Bool');
  const typedefs = names.filter(({ kind }) => kind === 'typedef');
  if (names.length > 0) return typedefs.length > 0 ? typedefType(typedefs, site) : undefined;
  return outsideType(word, site);
}

function specifierType({ type }: Declaration, declarator: Declarator, site: Site): Type {
  switch (type.kind) {
    case 'basic':
      return basic(basicName(type.words.map(({ text }) => text)));
    case 'tag':
      return memberFor(type, site) ?? tagType(type, site);
    case 'typeof':
      return isTypeName(type.tokens, 0, site) ? typeOfTokens(type.tokens, site) : typeOfExpression(type.tokens, site);
    case 'inferred':
      return unqualified(decayed(typeOfExpression(declarator.initializer ?? [], site)));
    case 'name': {
      const { generics } = site.scope.unit.session;
      const word = type.name.text;
      const known = type.args ? undefined : namedType(word, site);
      const instance = known ? undefined : generics.instanceOfUse(type.name, type.args, site);
      if (instance) return instance.typeNamed(instance.spelledAs(word, site));
      const name = type.args ? `${word}(${spell(type.args)})` : word;
      return (
        known ??
        generics.mangledType(word, site) ??
        macroType(word, site) ??
        withMacroMeaning(
          { kind: 'named', name, id: name, meanings: [], names: [], unit: site.scope.unit },
          type.name,
          type.args,
          site,
        )
      );
    }
  }
}

function applyStep(type: Type, step: Step, site: Site, context: Token | undefined): Type {
  if (step.kind === 'pointer') return qualified(pointerTo(type), step);
  if (step.kind === 'array') {
    const size = () =>
      step.size.length > 0
        ? constantOf(step.size, site, context ?? { ...step.size[0], unfixed: undefined })
        : undefined;
    return mapOptions(type, (of) => ({ kind: 'array', of, size }));
  }
  const parameters = step.parameters.map((parameter) =>
    unqualified(decayed(declaredType(parameter, parameter.declarators[0], site))),
  );
  return { kind: 'function', returns: type, parameters, variadic: step.variadic, prototyped: step.prototyped };
}

/** The macro that gave a declaration its type, if that is a default which a flag can replace. */
function assumedBy({ type }: Declaration, { name }: Declarator, { scope }: Site): string | undefined {
  const first =
    type.kind === 'basic'
      ? type.words[0]
      : type.kind === 'tag'
        ? type.keyword
        : type.kind === 'name'
          ? type.name
          : undefined;
  return first?.unfixed?.findLast(
    (expansion) =>
      !expansion.macro.parameters &&
      !name?.unfixed?.includes(expansion) &&
      scope.unit.macros.isOpen(expansion.macro.name),
  )?.macro.name;
}

export function declaredType(declaration: Declaration, declarator: Declarator, site: Site): Type {
  if (!declarator.steps) return UNKNOWN;
  const written = qualified(specifierType(declaration, declarator, site), declaration);
  if (written.kind === 'unknown' && written.refused) return written;
  const assumed = written.kind === 'member' ? undefined : assumedBy(declaration, declarator, site);
  const base = assumed === undefined ? written : { ...written, assumed };
  return declarator.steps.reduce((type, step) => applyStep(type, step, site, declarator.name), base);
}

/** Unknown unless the tokens are a type name and nothing more. */
export function typeOfTokens(tokens: readonly Token[], site: Site): Type {
  const declaration = parseTypeName(tokens, site.scope.unit.session.catalog.isTemplateType);
  const { type, declarators } = declaration;
  const isEmpty = type.kind === 'basic' && type.words.length === 0;
  if (isEmpty || declarators.length !== 1 || declarators[0].name || declarators[0].initializer) return UNKNOWN;
  return declaredType(declaration, declarators[0], site);
}

/** A refusal is reported where the declaration is walked, and not again wherever its type is asked for. */
export function unlessRefused(resolve: () => Type): Type {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof Refusal && !error.fatal) return REFUSED;
    throw error;
  }
}

export function typeOfName(name: Name): Type {
  const { declaration, declarator } = name;
  if (name.type) return name.type;
  if (!declaration || !declarator) return name.kind === 'enumerator' ? basic('int') : UNKNOWN;
  // For `typedef T T;`, and for `auto x = x;`.
  name.type = UNKNOWN;
  let type: Type | undefined;
  try {
    type = unlessRefused(() => declaredType(declaration, declarator, name));
    type = name.isParameter ? decayed(type) : type;
    return type;
  } finally {
    name.type = type;
  }
}

export function typeOfNames(names: readonly Name[]): Type {
  return oneOf(names.map(typeOfName));
}

/** Whether a type name starts at `index`. Undefined when nothing is known of the word there. */
export function isTypeName(tokens: readonly Token[], index: number, site: Site): boolean | undefined {
  const { scope, conditions } = site;
  const token = tokens[index];
  if (token?.kind !== 'name') return false;
  const word = token.text;
  if (startsType(word)) return true;
  const names = scope.find(word, conditions);
  const argument = names[0]?.scope.kind === 'block' ? undefined : scope.argument(word);
  if (argument) return argument.kind === 'type' || argument.kind === 'template';
  if (names.length > 0) return names[0].kind === 'typedef';
  if (word === 'bool' || STANDARD_TYPES.has(word)) return true;
  const { catalog, generics } = scope.unit.session;
  if (!catalog.isCandidate(word) || isUsers(word, site)) return isOutsideTypeName(tokens, index, site);
  const hasList = tokens[index + 1]?.text === '(';
  const template = catalog.findType(word, site);
  if (template) return hasList || !template.needsArguments || undefined;
  return (!hasList || tokens[index + 2]?.text === '*') && generics.mangledType(word, site) ? true : undefined;
}

/** For a word that the unit does not declare: a typedef of ISO C or POSIX, or of a header that the compiler showed. */
function outsideType(word: string, site: Site): Type | undefined {
  const { unit } = site.scope;
  const nature = STANDARD_TYPES.get(word);
  // `size_t` is not `unsigned long`, and nothing more needs to be known of it.
  const typedef = nature === 'integer' || nature === 'float' ? undefined : typedefNamed(word, site);
  if (!typedef) return nature && { kind: 'named', name: word, id: word, meanings: [], nature, names: [], unit };
  const meaning = typeOfName(typedef);
  if (
    site.scope === unit.sight?.scope &&
    word.startsWith('__') &&
    meaning.kind !== 'tag' &&
    meaning.kind !== 'unknown'
  ) {
    const known = publicNameOf(word, site);
    return known === undefined ? meaning : outsideType(known, site);
  }
  const meanings = meaning.kind === 'unknown' ? [] : [meaning];
  return { kind: 'named', name: word, id: word, meanings, nature, names: [], unit, outside: [typedef] };
}

/** What `KEY` stands for after `-DKEY=short`, or `TAILQ_ENTRY(node)` after <sys/queue.h>. */
function withMacroMeaning(type: NamedType, name: Token, list: Token[] | undefined, site: Site): NamedType {
  const tokens = expandedOutside(name, list, site);
  const meaning = tokens && typeOfTokens(tokens, site);
  return !meaning || meaning.kind === 'unknown' ? type : { ...type, meanings: [meaning], outside: [] };
}

/** Undefined if nothing outside tells. */
function isOutsideTypeName(tokens: readonly Token[], index: number, site: Site): boolean | undefined {
  const token = tokens[index];
  // Most unknown words are calls, for which no header needs to be parsed.
  if (!sightAt(site) || (tokens[index + 1]?.text === '(' && tokens[index + 2]?.text !== '*')) return undefined;
  const expanded = expandedOutside(token, undefined, site);
  const isType = expanded ? isTypeName(expanded, 0, site) : typedefNamed(token.text, site) !== undefined;
  return isType || undefined;
}
