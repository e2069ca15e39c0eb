// The option `order = descending`, which turns a type's `cmp` round in any template.
import { notAnOrder } from '../diagnostics/messages/order';
import { Refusal } from '../syntax/refusal';
import { spell, type Token } from '../syntax/tokens';
import type { Parameter } from '../templates/pragma';
import type { Template } from '../templates/template';
import { unqualified } from '../types/type';
import type { NameArgument, Type } from '../units/model';
import type { Site } from '../units/scope';
import { internalInstance } from './internal';

export const ORDER = 'order';
const REVERSER = 'GengenDescending';

/** The type parameter that an option such as `K_order` or `order` is for. */
export function orderOption({ pasting, positional }: Template, option: string): Parameter | undefined {
  const types = pasting ? [] : positional.filter(({ kind }) => kind === 'type');
  return option === ORDER ? types[0] : types.find(({ name }) => option === `${name}_${ORDER}`);
}

export function isDescending(value: Token[]): boolean {
  const word = spell(value);
  if (word !== 'ascending' && word !== 'descending') throw new Refusal(notAnOrder(word), value[0]);
  return word === 'descending';
}

/** The `cmp` hook that gives the opposite of the type's own. */
export function reversedOrder(type: Type, site: Site): NameArgument {
  const instance = internalInstance(REVERSER, [unqualified(type)], site);
  const name = `${instance.template.prefix}_cmp`;
  const key = `${instance.id}.${name}`;
  return { kind: 'name', text: instance.nameOf(name), description: name, key, names: [], member: { instance, name } };
}

/** A hook's option as a use would write it. `prefix` names the type parameter. */
export function describeHookOption(prefix: string, hook: string, { member, description }: NameArgument): string[] {
  if (member?.instance.template.name !== REVERSER) return [`${prefix}${hook} = ${description}`];
  const inner = member.instance.typeArguments[0].hooks?.cmp;
  return [...(inner ? describeHookOption(prefix, hook, inner) : []), `${prefix}${ORDER} = descending`];
}
