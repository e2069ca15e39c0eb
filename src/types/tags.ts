// Structs, unions and enums: which one a tag means, what it is called, and its members.

import type { SourceFile } from '../sources/source-file';
import { addTo, getOrAdd, uniqueBy } from '../support/collections';
import { isConditional } from '../syntax/branches';
import { type Conditions, covers, excludes } from '../syntax/conditions';
import type { Declaration, Declarator, TagSpecifier } from '../syntax/declarations';
import { isInclude } from '../syntax/directives';
import { type MacroDefinition, spell } from '../syntax/tokens';
import { contextOf } from '../units/footprint';
import type { TagDefinition, TagType, Type } from '../units/model';
import { packLinesAt } from '../units/pack-lines';
import type { Name, Scope, Site } from '../units/scope';
import { STANDARD_TAGS } from '../units/standard';
import { outerNameAt, outerNameOf } from './local';
import { sightAt } from './outside';
import { declaredType, unlessRefused } from './resolve';
import { mapOptions, oneOf, qualified, UNKNOWN } from './type';

/** Members that only fill a system's struct up, and that programs leave unset. */
const SYSTEMS_PADDING = /^(?:_\w*?(?:pad|padding|unused|reserved|spare)\d*|sin_zero)$/;

export function fileOf(name: Name): SourceFile | undefined {
  return name.origin?.entry.inclusion.file;
}

/** The functions of this name that stand in the same file as a declaration, or as the struct that it names. */
export function declaredBeside(name: Name, word: string): Name[] {
  const { scope, declaration, declarator } = name;
  const functions = name.origin && scope.names.get(word)?.filter(({ kind }) => kind === 'function');
  if (!functions) return [];
  const tag = declaration?.type.kind === 'tag' && declarator?.steps?.length === 0 ? declaration.type.name : undefined;
  const definitions = scope.tags.get(tag?.text ?? '')?.filter(({ specifier }) => specifier?.body) ?? [];
  const files = [name, ...definitions].map(fileOf);
  return functions.filter((other) => files.includes(fileOf(other)));
}

/** The definitions of a macro of this name that stand in the same file as a declaration. */
export function macrosBeside(name: Name, word: string): MacroDefinition[] {
  const events = name.scope.unit.macros.definitionsOf(word);
  return events
    .filter(({ inclusion }) => inclusion.file === fileOf(name))
    .map(({ directive }) => directive.macro as MacroDefinition);
}

export function hasHooks(name: Name): boolean {
  return [...name.scope.unit.session.catalog.hookNames].some((hook) =>
    [declaredBeside, macrosBeside].some((find) => find(name, `${name.token.text}_${hook}`).length > 0),
  );
}

/** The plain typedefs of a tag in one scope, and the typedefs of those, in order. */
function typedefsOf(scope: Scope, specifier: TagSpecifier): Name[] {
  const gather = (): Map<string | TagSpecifier, Name[]> => {
    const typedefs = new Map<string | TagSpecifier, Name[]>();
    const targets = new Map<string, string | TagSpecifier>();
    for (const candidate of scope.typedefs) {
      const { declaration, declarator, token } = candidate;
      if (!declaration || declarator?.steps?.length !== 0 || declaration.const || declaration.volatile) continue;
      const { type } = declaration;
      const target =
        type.kind === 'tag'
          ? (type.name?.text ?? type)
          : type.kind === 'name'
            ? targets.get(type.name.text)
            : undefined;
      if (target === undefined) continue;
      targets.set(token.text, target);
      addTo(typedefs, target, candidate);
    }
    return typedefs;
  };
  // A block goes on to declare more.
  if (!scope.typedefsByTag || scope.kind === 'block') scope.typedefsByTag = gather();
  return scope.typedefsByTag.get(specifier.name?.text ?? specifier) ?? [];
}

export function definitionOf(specifier: TagSpecifier, site: Site, name?: Name): TagDefinition {
  const { open, close } = specifier.body ?? {};
  const entry = name?.origin?.entry ?? site.scope.body?.entry;
  const directives = entry?.item.inner ?? site.scope.instance?.parsed.outline.branches.directives ?? [];
  const isChanging = directives.some(
    (inner) =>
      open && close && open.at < inner.start && inner.start < close.at && (isConditional(inner) || isInclude(inner)),
  );
  const isDecided = name?.origin?.entry.inclusion.visit !== undefined;
  return { specifier, site, plain: isDecided || !isChanging };
}

/** The definition in another file, if there is exactly one. */
function definedElsewhere(tag: string, keyword: string, { scope }: Site): Name[] {
  const { session } = scope.unit;
  if (STANDARD_TAGS.has(tag) || scope.template?.isBuiltIn) return [];
  const all = session.index.filesWithTag(tag).filter((file) => !scope.unit.inclusionOf(file));
  const files = all.some(({ isHeader }) => isHeader) ? all.filter(({ isHeader }) => isHeader) : all;
  if (files.length !== 1) return [];
  const names = session.alone(files[0]).scope.tags.get(tag) ?? [];
  return names.filter(
    (name) => name.specifier?.body && name.specifier.keyword.text === keyword && fileOf(name) === files[0],
  );
}

function build(specifier: TagSpecifier, defining: readonly Name[], site: Site): TagType {
  const keyword = specifier.keyword.text;
  const tag = specifier.name?.text;
  const home = defining[0]?.scope ?? (tag ? site.scope.unit.scope : site.scope);
  const typedefs = typedefsOf(home, specifier);
  const hooked = defining.some(hasHooks) ? undefined : typedefs.find(hasHooks);
  const namer = hooked ?? (tag ? undefined : typedefs[0]);
  const names = uniqueBy(
    [...defining, ...(tag ? [] : typedefs.slice(0, 1)), ...(namer ? [namer] : []), ...typedefs.filter(hasHooks)],
    (name) => name,
  );
  const [first] = names;
  const definitions = tag
    ? defining.map((name) => definitionOf(name.specifier as TagSpecifier, name, name))
    : [definitionOf(specifier, site, first)];
  const entry = first?.origin?.entry;
  const packing = entry ? packLinesAt(home.unit, entry.base + entry.item.start).map(({ tokens }) => spell(tokens)) : [];
  const where = [...new Set(names.map((name) => fileOf(name)?.path))].join();
  const name = namer?.token.text ?? tag ?? '';
  const outer = tag ? defining.map(outerNameOf)[0] : outerNameAt(specifier.keyword, keyword, home);
  const id = outer ?? `${where}#${keyword} ${tag ?? ''} ${name || specifier.keyword.start}${contextOf(names, packing)}`;
  return {
    kind: 'tag',
    keyword,
    tag,
    name,
    id,
    definitions,
    names,
    aliases: typedefs.map(({ token }) => token.text),
    local: home.kind === 'block',
    outer,
    unit: site.scope.unit,
  };
}

export function tagType(specifier: TagSpecifier, site: Site): TagType {
  const tag = specifier.name?.text;
  if (!tag) return build(specifier, [], site);
  const visible = site.scope.find(tag, site.conditions, true);
  // A declaration without a body does not hide the definition that follows it under other conditions.
  const sameScope =
    visible[0]?.scope.tags.get(tag)?.filter(({ conditions }) => !excludes(conditions, site.conditions)) ?? [];
  const here = sameScope.filter((name) => name.specifier?.body);
  const outside = here.length === 0 && visible[0]?.scope.kind !== 'block' ? sightAt(site)?.find(tag, true) : undefined;
  if (outside?.length) {
    const definitions = outside.map((name) => definitionOf(name.specifier as TagSpecifier, name));
    return { ...build(specifier, [], site), definitions, outside };
  }
  const defining = here.length > 0 ? here : definedElsewhere(tag, specifier.keyword.text, site);
  if (defining.length !== 1) return build(specifier, defining, site);
  defining[0].tagType ??= build(specifier, defining, site);
  return defining[0].tagType;
}

/** The type for a tag that the template itself declares. It is known by its typedef, if it has one. */
export function memberFor(specifier: TagSpecifier, { scope, conditions }: Site): Type | undefined {
  const { instance } = scope;
  const { name, keyword } = specifier;
  if (!instance || (name && scope.find(name.text, conditions, true)[0]?.scope.kind === 'block')) return undefined;
  const typedef = typedefsOf(instance.scope, specifier)[0]?.token.text;
  if (typedef) return { kind: 'member', instance, name: typedef };
  return name && instance.scope.tags.has(name.text)
    ? { kind: 'member', instance, name: `${keyword.text} ${name.text}` }
    : undefined;
}

/** One step from a type that keeps its name to what it stands for. */
export function meaningOf(type: Type): Type | undefined {
  const meaning =
    type.kind === 'member'
      ? type.instance.meaningOf(type.name)
      : type.kind === 'named' && type.meanings.length > 0
        ? oneOf(type.meanings)
        : undefined;
  return meaning && qualified(meaning, type);
}

/** What a type is underneath its names. */
export function underlying(type: Type): Type {
  return mapOptions(type, (option) => {
    const meaning = meaningOf(option);
    return meaning ? underlying(meaning) : option;
  });
}

export interface Field {
  name: string;
  type: Type;
  bitField: boolean;
  /** Its declaration is not plain C, or it lies in an unnamed union. */
  obscure: boolean;
  declaration: Declaration;
  declarator?: Declarator;
  site: Site;
}

function memberType(definition: TagDefinition, declaration: Declaration, declarator: Declarator): Type {
  definition.memberTypes ??= new Map();
  return getOrAdd(definition.memberTypes, declarator, () =>
    unlessRefused(() => declaredType(declaration, declarator, definition.site)),
  );
}

/** With the members of unnamed structs and unions in their place. `only` spares resolving the others. */
export function membersOf(definition: TagDefinition, only?: string): Field[] {
  const { specifier, site } = definition;
  const isDecided = site.scope.unit.sight !== undefined && !site.scope.template;
  const read = (declarations: readonly Declaration[], inUnion: boolean): Field[] =>
    declarations.flatMap((declaration): Field[] => {
      const { type, declarators } = declaration;
      if (declarators.length === 0 && type.kind === 'tag' && !type.name)
        return read(type.body?.members ?? [], inUnion || type.keyword.text === 'union');
      if (declarators.length === 0)
        return type.kind === 'tag'
          ? []
          : [{ name: '', type: UNKNOWN, bitField: false, obscure: true, declaration, site }];
      return declarators.flatMap((declarator): Field[] => {
        const { name, bitField = false } = declarator;
        if ((!name && bitField) || (only !== undefined && name?.text !== only)) return [];
        const isMacroCall = type.kind === 'basic' && type.words.length === 0;
        const isChangeable = !isDecided && name?.unfixed?.length !== specifier.keyword.unfixed?.length;
        const obscure = inUnion || !name || isMacroCall || isChangeable;
        const member = memberType(definition, declaration, declarator);
        return [{ name: name?.text ?? '', type: member, bitField, obscure, declaration, declarator, site }];
      });
    });
  return read(specifier.body?.members ?? [], false);
}

/** Where a member exists, if an `#if` but no `#include` may stand in its struct. */
function conditionsOfMember({ site, specifier }: TagDefinition, { declarator }: Field): Conditions | undefined {
  const token = declarator?.name ?? specifier.keyword;
  const entry = (site as Name).origin?.entry ?? site.scope.body?.entry;
  if (entry) return entry.item.inner.some(isInclude) ? undefined : entry.conditions(token);
  return site.scope.instance?.parsed.outline.conditionsAt(token.at);
}

/**
 * The members of a struct, if every compilation has the same ones in the same order. An `#if` may still choose their
 * types and sizes, so each comes with all its declarations.
 */
export function steadyMembersOf({ definitions }: TagType): Field[][] | undefined {
  const all = definitions.map((definition) => membersOf(definition).map((field) => ({ definition, field })));
  if (definitions.length === 1 && definitions[0].plain) {
    const { scope } = definitions[0].site;
    const isPadding = (name: string): boolean => scope === scope.unit.sight?.scope && SYSTEMS_PADDING.test(name);
    return all[0].filter(({ field }) => !isPadding(field.name)).map(({ field }) => [field]);
  }
  const orders = all.map((members) =>
    members.map(({ field }) => field.name).filter((name, i, names) => name !== names[i - 1]),
  );
  const [order = []] = orders;
  if (orders.some((other) => other.join() !== order.join()) || new Set(order).size < order.length) return undefined;
  const members = order.map((name) => all.flat().filter(({ field }) => field.name === name));
  const isSteady = (declared: (typeof members)[number]): boolean => {
    const alternatives = declared.flatMap(({ definition, field }) => {
      const conditions = conditionsOfMember(definition, field);
      return conditions ? [conditions] : [];
    });
    return definitions.every(({ plain, site }) => plain || covers(site.conditions, alternatives));
  };
  return members.every(isSteady) ? members.map((declared) => declared.map(({ field }) => field)) : undefined;
}

export function typeOfMember(object: Type, name: string): Type {
  return mapOptions(underlying(object), (type) => {
    if (type.kind !== 'tag') return type.kind === 'unknown' ? type : UNKNOWN;
    const members = type.definitions.flatMap((definition) => membersOf(definition, name));
    return qualified(oneOf(members.filter((member) => member.name === name).map((member) => member.type)), type);
  });
}
