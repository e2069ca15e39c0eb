// Canonical types. Two spellings of one type have one key, in every file.
import type { Qualifiers } from '../syntax/declarations';
import type { Type } from '../units/model';

export const UNKNOWN: Type = { kind: 'unknown' };
export const REFUSED: Type = { kind: 'unknown', refused: true };

export function basic(name: string): Type {
  return { kind: 'basic', name };
}

export function pointerTo(to: Type): Type {
  return to.kind === 'choice' ? mapOptions(to, pointerTo) : { kind: 'pointer', to };
}

/** With a spread, V8 would give each result a shape of its own, which slows all code that reads types. */
function withQualifiers(type: Type, isConst: boolean | undefined, isVolatile: boolean | undefined): Type {
  return Object.assign({}, type, { const: isConst, volatile: isVolatile });
}

export function qualified(type: Type, { const: isConst, volatile: isVolatile }: Qualifiers): Type {
  if ((!isConst || type.const) && (!isVolatile || type.volatile)) return type;
  const added = { const: isConst, volatile: isVolatile };
  if (type.kind === 'array') return { ...type, of: qualified(type.of, added) };
  if (type.kind === 'choice') return mapOptions(type, (option) => qualified(option, added));
  return withQualifiers(type, type.const || isConst, type.volatile || isVolatile);
}

export function unqualified(type: Type): Type {
  return type.const || type.volatile ? withQualifiers(type, false, false) : type;
}

export function withoutHooks(type: Type): Type {
  return type.hooks ? { ...type, hooks: undefined } : type;
}

/** An array or a function, as the pointer that it becomes when its value is taken. */
export function decayed(type: Type): Type {
  if (type.kind === 'array') return pointerTo(type.of);
  return type.kind === 'function' ? pointerTo(type) : type;
}

export function optionsOf(type: Type): Type[] {
  return type.kind === 'choice' ? type.options : [type];
}

export function oneOf(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  const options = [...new Map(types.flatMap(optionsOf).map((type) => [keyOf(type), type])).values()];
  return options.length > 1 ? { kind: 'choice', options } : (options[0] ?? UNKNOWN);
}

export function mapOptions(type: Type, change: (option: Type) => Type): Type {
  return type.kind === 'choice' ? oneOf(type.options.map(change)) : change(type);
}

/** The types that this one is written with. */
export function partsOf(type: Type): Type[] {
  if (type.kind === 'pointer') return [type.to];
  if (type.kind === 'array') return [type.of];
  if (type.kind === 'choice') return type.options;
  return type.kind === 'function' ? [type.returns, ...type.parameters] : [];
}

export function findPart(type: Type, matches: (part: Type) => boolean): Type | undefined {
  if (matches(type)) return type;
  for (const part of partsOf(type)) {
    const found = findPart(part, matches);
    if (found) return found;
  }
  return undefined;
}

export function isVoid(type: Type): boolean {
  return type.kind === 'basic' && type.name === 'void';
}

export function isCharPointer(type: Type): boolean {
  return type.kind === 'pointer' && type.to.kind === 'basic' && type.to.name === 'char' && !type.to.volatile;
}

function shapeKey(type: Type): string {
  switch (type.kind) {
    case 'basic':
      return type.name;
    case 'named':
    case 'tag':
      return type.id;
    case 'pointer':
      return `*${keyOf(type.to)}`;
    case 'array':
      return `[${type.size()?.key ?? ''}]${keyOf(type.of)}`;
    case 'function':
      return `(${type.prototyped ? type.parameters.map(keyOf) : '?'}${type.variadic ? '...' : ''})${keyOf(type.returns)}`;
    case 'member':
      return `${type.instance.id}.${type.name}`;
    case 'choice':
      return `{${type.options.map(keyOf)}}`;
    case 'placeholder':
      return `?${type.name}`;
    case 'unknown':
      return type.refused ? '!' : '?';
  }
}

/** Equal for types that are the same in C. Hooks are not part of it. */
export function keyOf(type: Type): string {
  return (type.const ? 'const ' : '') + (type.volatile ? 'volatile ' : '') + shapeKey(type);
}

/** The one spelling of `long unsigned int` and its kin. No words at all is the implicit `int`. */
export function basicName(written: readonly string[]): string {
  if (written.length === 1 && /^(?:void|char|int|long|float|double)$/.test(written[0])) return written[0];
  const all = written.map((word) =>
    word.replace(/^__signed(?:__)?$/, 'signed').replace(/^(?:__complex__|complex)$/, '_Complex'),
  );
  const sign = all.includes('unsigned') ? 'unsigned ' : '';
  const longs = all
    .filter((word) => word === 'long')
    .map((word) => `${word} `)
    .join('');
  const core = all.find((word) => /^(?:void|_Bool|float|double|char|short|__int128)$/.test(word));
  if (core === 'char') return all.includes('signed') ? 'signed char' : `${sign}char`;
  const name = core ? sign + longs + core : (sign + (longs || 'int')).trim();
  return all.includes('_Complex') ? `${name} _Complex` : name;
}
