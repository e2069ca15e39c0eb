// Where the text of an argument is pasted into names, it matters how a type is written.
import { spellType } from '../types/print';
import { fileOf } from '../types/tags';
import { keyOf } from '../types/type';
import type { NameArgument, TagType, Type } from '../units/model';
import type { Site } from '../units/scope';

export function valueArgument(text: string): NameArgument {
  return { kind: 'name', text, description: text, key: text, names: [] };
}

/** The typedef that a struct goes by: the one that it is named after, or else its first. */
export function typedefOfTag(type: Type): string | undefined {
  if (type.kind !== 'tag') return undefined;
  return type.aliases.includes(type.name) ? type.name : type.aliases[0];
}

/** For mangling, with each struct named as it is spelled. */
export function underTypedefs(type: Type): Type {
  if (type.kind === 'pointer') return { ...type, to: underTypedefs(type.to) };
  return type.kind === 'tag' ? { ...type, name: typedefOfTag(type) ?? type.name } : type;
}

export function spellForPasting(type: Type): string {
  const alias = (part: Type): string | undefined => {
    if (part.kind === 'basic' && part.name === '_Bool') return 'bool';
    if (part.kind !== 'member') return typedefOfTag(part);
    const { instance, name } = part;
    return instance.template.pasting ? instance.nameOf(name) : instance.plainName + instance.suffixOf(name);
  };
  return spellType(type, '', alias);
}

/** A type that is spelled as `written`, which is a typedef's name or a tag. */
export function asWritten(type: Type, written: string, { scope, conditions }: Site): Type {
  if (spellForPasting(type) === written) return type;
  const names = scope.find(written, conditions).filter(({ kind }) => kind === 'typedef');
  if (names.length === 0)
    return typedefOfTag(type) ? { ...(type as TagType), id: `${keyOf(type)} bare`, aliases: [] } : type;
  const local = names[0].scope.kind === 'block';
  return { kind: 'named', name: written, id: `${fileOf(names[0])?.path}#${written}`, meanings: [type], names, local };
}
