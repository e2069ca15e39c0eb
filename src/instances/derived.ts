// Which structs `#pragma gengen derive` names, and the instance that holds their functions.
import type { SourceFile } from '../sources/source-file';
import type { Item } from '../syntax/outline';
import type { Token } from '../syntax/tokens';
import { derivedNames } from '../templates/derive-pragma';
import type { Origin } from '../templates/template';
import { fileOf, underlying } from '../types/tags';
import { unqualified, withoutHooks } from '../types/type';
import type { Instance, Member, TagType, Type } from '../units/model';
import type { Site } from '../units/scope';

const TEMPLATE = 'GengenDerived';

/** A pragma inside a function speaks of that function's types. */
export function functionAround({ outline }: SourceFile, offset: number): Item | undefined {
  return outline.items.find((item) => item.start < offset && offset < item.end && item.isInBlock(offset));
}

export function isDerived(type: Type): type is TagType {
  if (type.kind !== 'tag' || type.keyword !== 'struct' || type.definitions.length === 0) return false;
  return type.names.some((name) => {
    const words = [name.token.text, ...type.aliases].filter((word) => name.scope.unit.session.catalog.derives(word));
    const file = words.length > 0 ? fileOf(name) : undefined;
    const directives = name.scope.body?.entry.item.inner ?? file?.outline.branches.directives ?? [];
    const isBeside = ({ text, start }: Token): boolean =>
      words.includes(text) && !(file && functionAround(file, start));
    return words.length > 0 && directives.flatMap(derivedNames).some(isBeside);
  });
}

export function holdsDerived({ template }: Instance): boolean {
  return template.name === TEMPLATE && template.origin === 'internal';
}

/** The user asks for a derived struct's functions, so they are an instance of their own and nobody's helper. */
export function originOf(instance: Instance): Origin {
  return holdsDerived(instance) && isDerived(underlying(instance.typeArguments[0]))
    ? 'built-in'
    : instance.template.origin;
}

/** A function of templates/internal/derived.h, by what follows its prefix. */
export function derivedFunction(type: Type, suffix: string, site: Site): Member {
  const { catalog, generics } = site.scope.unit.session;
  const template = catalog.internal(TEMPLATE);
  const bindings = new Map([['T', { kind: 'type' as const, type: withoutHooks(unqualified(type)) }]]);
  return { instance: generics.instance(template, bindings, [], site), name: `${template.prefix}_${suffix}` };
}
