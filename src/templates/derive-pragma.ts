// Reads `#pragma gengen derive(name, ...)`.
import { type Directive, isGengenPragma } from '../syntax/directives';
import { closing, isIdentifier, splitAt, TAG_WORDS, type Token } from '../syntax/tokens';

/** What follows the type's name in the functions that become callable. */
export const DERIVED_FUNCTIONS = ['free', 'clone', 'eq', 'cmp', 'hash'];

export function isDerivePragma(directive: Directive): boolean {
  return isGengenPragma(directive) && directive.tokens[1]?.text === 'derive';
}

/** The typedefs or tags that a directive derives. None if it is another, or is malformed. */
export function derivedNames(directive: Directive): Token[] {
  const list = isDerivePragma(directive) ? directive.tokens.slice(2) : [];
  if (list[0]?.text !== '(' || closing(list, 0) !== list.length - 1) return [];
  const types = splitAt(list.slice(1, -1), ',').map((type) => (TAG_WORDS.has(type[0]?.text) ? type.slice(1) : type));
  return types.every((type) => type.length === 1 && isIdentifier(type[0])) ? types.flat() : [];
}
