// The types of what only the compiler sees. Each keeps the name and the id that it has in a portable scan, and gains
// a meaning.

import { makeToken, spell, type Token } from '../syntax/tokens';
import type { NamedType, Type } from '../units/model';
import type { Name, Site } from '../units/scope';
import type { Sight } from '../units/sight';
import { STANDARD_TYPES } from '../units/standard';
import { isTypeName, typeOfName, typeOfTokens } from './resolve';

/** A built-in template means the same in every unit. */
export function sightAt({ scope, isPortable }: Site): Sight | undefined {
  return isPortable || scope.template?.isBuiltIn ? undefined : scope.unit.sight;
}

function typedefNamed(word: string, site: Site): Name | undefined {
  return sightAt(site)
    ?.find(word)
    .find(({ kind }) => kind === 'typedef');
}

/** `time_t` for `__time_t`, if the two are the same. */
function publicNameOf(word: string, site: Site): string | undefined {
  const plain = word.replace(/^_+/, '');
  const { declaration, declarator } = (STANDARD_TYPES.has(plain) && typedefNamed(plain, site)) || {};
  const isAlias =
    declaration?.type.kind === 'name' && declaration.type.name.text === word && !declarator?.steps?.length;
  return isAlias ? plain : undefined;
}

/** For a word that the unit does not declare: a typedef of ISO C or POSIX, or of a header that the compiler showed. */
export function outsideType(word: string, site: Site): Type | undefined {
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

/** The tokens that a macro outside makes of a word and its list. */
export function expandedOutside(name: Token, list: readonly Token[] | undefined, site: Site): Token[] | undefined {
  const sight = sightAt(site);
  if (!sight?.macro(name.text)) return undefined;
  const [open, close] = ['(', ')'].map((text) => makeToken('punct', text, 0, 0));
  return sight.expand(list ? [name, open, ...list, close] : [name]);
}

/** What `KEY` stands for after `-DKEY=short`, or `TAILQ_ENTRY(node)` after <sys/queue.h>. */
export function withMacroMeaning(type: NamedType, name: Token, list: Token[] | undefined, site: Site): NamedType {
  const tokens = expandedOutside(name, list, site);
  const meaning = tokens && typeOfTokens(tokens, site);
  return !meaning || meaning.kind === 'unknown' ? type : { ...type, meanings: [meaning], outside: [] };
}

/** Undefined if nothing outside tells. */
export function isOutsideTypeName(tokens: readonly Token[], index: number, site: Site): boolean | undefined {
  const token = tokens[index];
  // Most unknown words are calls, for which no header needs to be parsed.
  if (!sightAt(site) || (tokens[index + 1]?.text === '(' && tokens[index + 2]?.text !== '*')) return undefined;
  const expanded = expandedOutside(token, undefined, site);
  const isType = expanded ? isTypeName(expanded, 0, site) : typedefNamed(token.text, site) !== undefined;
  return isType || undefined;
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
