// The declaration of a hook: the one that the user wrote, and the one to advise.
import type { Declaration } from '../syntax/declarations';
import { describeType, mangleType } from '../types/print';
import { typeOfName } from '../types/resolve';
import { underlying } from '../types/tags';
import { isVoid, keyOf, unqualified } from '../types/type';
import type { FunctionType, NameArgument, Type } from '../units/model';
import type { Name } from '../units/scope';

export const OPERANDS: Record<string, number> = { cmp: 2, eq: 2, hash: 1, drop: 1, clone: 2, store: 2 };

/** Whether the hook writes through its first parameter. */
export function fillsFirst(hook: string): boolean {
  return hook === 'clone' || hook === 'store';
}

/** The declaration to write, for advice. */
export function hookDeclaration(type: Type, hook: string, name = `${mangleType(unqualified(type))}_${hook}`): string {
  const plain = unqualified(type);
  const pointer = (parameter: string, isConst: boolean): string =>
    describeType({ kind: 'pointer', to: { ...plain, const: isConst } }, parameter);
  const pair = `${pointer('a', true)}, ${pointer('b', true)}`;
  const declarations: Record<string, string> = {
    cmp: `int ${name}(${pair})`,
    eq: `bool ${name}(${pair})`,
    hash: `uint64_t ${name}(${pointer('value', true)})`,
    drop: `void ${name}(${pointer('value', false)})`,
    clone: `bool ${name}(${pointer('to', false)}, ${pointer('from', true)})`,
    store: `bool ${name}(${pointer('slot', false)}, ${describeType(plain, 'value')})`,
  };
  return Object.hasOwn(declarations, hook) ? declarations[hook] : `void ${name}(${pointer('value', true)})`;
}

export function signatureOfNames(names: readonly Name[]): FunctionType | undefined {
  const types = names
    .map((name) => underlying(typeOfName(name)))
    .map((type) => (type.kind === 'pointer' ? underlying(type.to) : type));
  return types.find((type): type is FunctionType => type.kind === 'function' && type.prototyped);
}

export function namesOfGiven({ member, names, outside }: NameArgument): readonly Name[] {
  return member ? (member.instance.scope.names.get(member.name) ?? []) : (outside ?? names);
}

/** Undefined where the declaration was not read. */
export function signatureOfGiven(given: NameArgument): FunctionType | undefined {
  return signatureOfNames(namesOfGiven(given));
}

/** As they are written, with their names and typedefs. */
export function parametersOf({ declarator }: Name): readonly Declaration[] {
  const step = declarator?.steps?.at(-1);
  return step?.kind === 'function' ? step.parameters : [];
}

/** The typedef that a declaration starts with, if it does. */
export function typedefIn({ type }: Declaration): string | undefined {
  return type.kind === 'name' && !type.args ? type.name.text : undefined;
}

/** The type without its names and qualifiers, at every level of pointer. */
export function bareKey(type: Type): string {
  const plain = underlying(type);
  return plain.kind === 'pointer' ? `*${bareKey(plain.to)}` : keyOf(unqualified(plain));
}

export function pointerDepth(type: Type): number {
  const plain = underlying(type);
  return plain.kind === 'pointer' ? 1 + pointerDepth(plain.to) : 0;
}

export function isVoidPointer(type: Type): boolean {
  const plain = underlying(type);
  return plain.kind === 'pointer' && isVoid(underlying(plain.to));
}
