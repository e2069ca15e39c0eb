// Types as text: C for the compiler, C for people, and the words of a mangled name.

import type { MemberType, Type } from '../units/model';
import { isCharPointer } from './type';

/** How to write what has no spelling of its own. */
interface Style {
  member(type: MemberType): string;
  bool: string;
  /** A name to use for the type instead of spelling it out. */
  alias?: (type: Type) => string | undefined;
}

const FOR_COMPILER: Style = { member: ({ instance, name }) => instance.nameOf(name), bool: '_Bool' };
const FOR_PEOPLE: Style = { member: ({ instance, name }) => instance.describe(name), bool: 'bool' };

const EXTENDED_NUMBER = /^_(?:Float|Decimal)\d+x?$|(?:char|short|int|long) _Complex$/;

function qualifiersOf(type: Type): string {
  return (type.const ? 'const ' : '') + (type.volatile ? 'volatile ' : '');
}

function specifierOf(type: Type, style: Style): string {
  // These spellings need no `__extension__` in front of the whole declaration.
  if (type.kind === 'basic' && type.name.endsWith('__int128') && style !== FOR_PEOPLE)
    return type.name.startsWith('unsigned') ? '__uint128_t' : '__int128_t';
  if (style !== FOR_PEOPLE && (type.kind === 'basic' || type.kind === 'named') && EXTENDED_NUMBER.test(type.name))
    return `__typeof__(__extension__ (${type.name})0)`;
  if (type.kind === 'basic') return type.name === '_Bool' ? style.bool : type.name;
  if (type.kind === 'member') return style.member(type);
  if (type.kind === 'tag')
    return type.tag && (style !== FOR_PEOPLE || type.tag === type.name)
      ? `${type.keyword} ${type.tag}`
      : type.name || `an unnamed ${type.keyword}`;
  return type.kind === 'named' || type.kind === 'placeholder' ? type.name : '?';
}

function declare(type: Type, inner: string, style: Style): string {
  const alias = style.alias?.(type);
  if (alias === undefined && type.kind === 'pointer') {
    const pointer = `*${qualifiersOf(type)}${inner}`.trim();
    const binds = (type.to.kind === 'array' || type.to.kind === 'function') && !style.alias?.(type.to);
    return declare(type.to, binds ? `(${pointer})` : pointer, style);
  }
  if (type.kind === 'array')
    return declare(type.of, `${inner}[${type.size()?.[style === FOR_PEOPLE ? 'description' : 'text'] ?? ''}]`, style);
  if (type.kind === 'function') {
    const parameters = [
      ...type.parameters.map((parameter) => declare(parameter, '', style)),
      ...(type.variadic ? ['...'] : []),
    ];
    return declare(type.returns, `${inner}(${parameters.join(', ') || (type.prototyped ? 'void' : '')})`, style);
  }
  return `${qualifiersOf(type)}${alias ?? specifierOf(type, style)} ${inner}`.trim();
}

/** A declaration of `name`, or a type name if that is empty. */
export function spellType(type: Type, name = '', alias?: Style['alias']): string {
  return declare(type, name, alias ? { ...FOR_COMPILER, alias } : FOR_COMPILER);
}

/** As the user would write it, with uses in place of mangled names. */
export function describeType(type: Type, name = ''): string {
  return type.kind === 'choice'
    ? type.options.map((option) => describeType(option, name)).join(' or ')
    : declare(type, name, FOR_PEOPLE);
}

export function mangleType(type: Type): string {
  const qualifiers = qualifiersOf(type).replaceAll(' ', '_');
  switch (type.kind) {
    case 'pointer': {
      const after = qualifiers && `_${qualifiers.slice(0, -1)}`;
      if (type.to.kind === 'function') return `fn${after}`;
      return (isCharPointer(type) && type.to.const ? 'string' : `${mangleType(type.to)}_ptr`) + after;
    }
    case 'array':
      return `${mangleType(type.of)}_array`;
    case 'basic':
      return (
        qualifiers + type.name.replace(/_+(\w)/g, (_, letter: string) => letter.toLowerCase()).replaceAll(' ', '_')
      );
    case 'member':
      return qualifiers + type.instance.plainName + type.instance.suffixOf(type.name);
    default:
      return qualifiers + ('name' in type ? type.name.replace(/[^\w\x80-\xff]+/g, '_') : type.kind);
  }
}
