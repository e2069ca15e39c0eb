// The hooks that only the compiler showed: a system's function as an option, and one beside a system's type.
import { makeToken } from '../syntax/tokens';
import { expandedOutside, sightAt } from '../types/outside';
import type { NameArgument, Type } from '../units/model';
import type { Name, Site } from '../units/scope';
import { isVoidPointer, signatureOfNames } from './hook-signature';

/**
 * What the unit's own names do not tell of a function. One that takes `void *`, as `free` and `g_str_hash` do, is
 * called as in a portable scan: with a pointer element itself, and not with its address.
 */
export function declaredOutside(word: string, site: Site): readonly Name[] | undefined {
  const sight = sightAt(site);
  const [alias, more] = expandedOutside(makeToken('name', word, 0, 0), undefined, site) ?? [];
  if (!sight || more) return undefined;
  const own = alias ? site.scope.find(alias.text, site.conditions) : [];
  if (own.length > 0) return own;
  const names = sight.findFunction(alias?.text ?? word);
  const signature = signatureOfNames(names);
  return signature && !signature.parameters.some(isVoidPointer) ? names : undefined;
}

/** `<type>_<hook>` in the system header that declares the type. */
export function besideOutside(type: Type, hook: string): NameArgument | undefined {
  const [home] = (type.kind === 'named' || type.kind === 'tag' ? type.outside : undefined) ?? [];
  const sight = home?.scope.unit.sight;
  if (!sight) return undefined;
  const text = `${home.token.text}_${hook}`;
  const outside = sight.find(text).filter((name) => name.kind === 'function' && sight.areInOneFile(name, home));
  return outside.length > 0 ? { kind: 'name', text, description: text, key: text, names: [], outside } : undefined;
}
