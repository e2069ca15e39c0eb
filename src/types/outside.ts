// The types of what only the compiler sees. Each keeps the name and the id that it has in a portable scan, and gains
// a meaning.

import { makeToken, spell, type Token } from '../syntax/tokens';
import type { Name, Site } from '../units/scope';
import type { Sight } from '../units/sight';
import { STANDARD_TYPES } from '../units/standard';

/** A built-in template means the same in every unit. */
export function sightAt({ scope, isPortable }: Site): Sight | undefined {
  return isPortable || scope.template?.isBuiltIn ? undefined : scope.unit.sight;
}

export function typedefNamed(word: string, site: Site): Name | undefined {
  return sightAt(site)
    ?.find(word)
    .find(({ kind }) => kind === 'typedef');
}

/** `time_t` for `__time_t`, if the two are the same. */
export function publicNameOf(word: string, site: Site): string | undefined {
  const plain = word.replace(/^_+/, '');
  const { declaration, declarator } = (STANDARD_TYPES.has(plain) && typedefNamed(plain, site)) || {};
  const isAlias =
    declaration?.type.kind === 'name' && declaration.type.name.text === word && !declarator?.steps?.length;
  return isAlias ? plain : undefined;
}

/** The tokens that a macro outside makes of a word and its list. */
export function expandedOutside(name: Token, list: readonly Token[] | undefined, site: Site): Token[] | undefined {
  const sight = sightAt(site);
  if (!sight?.macro(name.text)) return undefined;
  const [open, close] = ['(', ')'].map((text) => makeToken('punct', text, 0, 0));
  return sight.expand(list ? [name, open, ...list, close] : [name]);
}

/** The typedefs that a portable scan sees by this name, in the arms that the compiler skips too. */
export function portableTypedefs(names: readonly Name[], { scope, conditions }: Site): readonly Name[] {
  const [{ token, origin }] = names;
  const { visit, file } = origin?.entry.inclusion ?? {};
  const isMentioned = visit?.skipped.some(({ start, end }) => file?.text.slice(start, end).includes(token.text));
  if (!visit || (!isMentioned && names.every((name) => name.conditions.length === 0))) return names;
  const all = scope.unit.portable.scope.find(token.text, conditions).filter(({ kind }) => kind === 'typedef');
  return all.length > 0 ? all : names;
}

/** Whether the typedefs name different types, as far as their text tells. */
export function differInText(names: readonly Name[]): boolean {
  const textOf = ({ declaration, declarator, origin }: Name): string =>
    declaration?.type.kind === 'tag' && declarator?.steps?.length === 0
      ? `${declaration.type.keyword.text} ${declaration.type.name?.text}`
      : spell(origin?.definition.head ?? []);
  return new Set(names.map(textOf)).size > 1;
}
