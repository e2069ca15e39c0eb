// An element whose name nothing declares. The compiler would report it at every line of the template.
// A flag or a header out of sight may still declare it, so it is an error only where that is unlikely.
import type { Message } from '../diagnostics/diagnostic';
import { unknownType } from '../diagnostics/messages/uses';
import { misspelled } from '../diagnostics/suggest';
import { closing, type Token } from '../syntax/tokens';
import { findPart } from '../types/type';
import type { Type } from '../units/model';
import type { Site } from '../units/scope';
import { namesIn, STANDARD_TAGS, STANDARD_TYPES } from '../units/standard';
import type { Unit } from '../units/unit';

const OWN_TYPES = ['int', 'long', 'short', 'char', 'float', 'double', 'bool', 'unsigned'];
const FROM_OTHER_LANGUAGES = new Map([
  ...['string', 'String', 'str', 'cstr'].map((word) => [word, 'const char * or OwnedString'] as const),
  ...['8', '16', '32', '64'].flatMap((bits) => [
    ...['i', 'int'].map((stem) => [stem + bits, `int${bits}_t`] as const),
    ...['u', 'uint'].map((stem) => [stem + bits, `uint${bits}_t`] as const),
  ]),
  ['usize', 'size_t'],
  ['f32', 'float'],
  ['f64', 'double'],
  ['boolean', 'bool'],
]);
const LIBC_TAGS = /^(?:_|itimerspec$|sigevent$|timex$|\w+_data$)/;

/** Whether the word stands anywhere but among a template's arguments, as one that a flag defines is likely to. */
function standsElsewhere(word: string, unit: Unit): boolean {
  const { catalog } = unit.session;
  const mentions = (tokens: readonly Token[]): boolean => {
    for (let i = 0; i < tokens.length; i++) {
      if (tokens[i].text === word) return true;
      const { text } = tokens[i];
      const isUse = catalog.isTemplateType(text) || (catalog.isCandidate(text) && tokens[i + 2]?.text === word);
      if (isUse && tokens[i + 1]?.text === '(') i = Math.max(i, closing(tokens, i + 1));
    }
    return false;
  };
  return (
    unit.entries.some(({ item }) => item.names().includes(word) && mentions(item.tokens())) ||
    unit.inclusions.some(({ file }) =>
      file.outline.branches.directives.some(({ include, tokens }) => !include && mentions(tokens)),
    )
  );
}

function undeclaredPart(type: Type): { word: string; keyword: string | undefined } | undefined {
  // Behind a pointer, a tag needs no declaration.
  if (type.kind === 'tag' && type.tag && type.definitions.length === 0)
    return STANDARD_TAGS.has(type.tag) || LIBC_TAGS.test(type.tag)
      ? undefined
      : { word: type.tag, keyword: type.keyword };
  const part = findPart(
    type,
    (one) => one.kind === 'named' && one.meanings.length === 0 && !one.nature && !one.isMacro,
  );
  return part?.kind === 'named' && /^[A-Za-z]\w*$/.test(part.name)
    ? { word: part.name, keyword: undefined }
    : undefined;
}

export function findUnknownType(type: Type, { scope }: Site): { message: Message; isSure: boolean } | undefined {
  const { unit } = scope;
  // A header may lean on its includer, and so may the files that `gen` writes.
  const isWhole = !unit.root.isHeader && unit.session.project.isUnderPaths(unit.root);
  const found = scope.template || !isWhole ? undefined : undeclaredPart(type);
  if (!found) return undefined;
  const { word, keyword } = found;
  if (keyword ? unit.sight?.find(word, true).length : unit.sight?.declares(word)) return undefined;
  const headers = unit.sight ? [] : [...unit.systemHeaders];
  const isFromLibc = headers.some((header) => namesIn(header).includes(word));
  if (isFromLibc || (keyword ? unit.scope.tags.has(word) : scope.find(word, []).length > 0)) return undefined;
  const tags = [...unit.scope.tags.keys()];
  const own = [...unit.scope.typedefs.map(({ token }) => token.text), ...tags];
  const near = misspelled(word, keyword ? [...tags, ...own] : own);
  const tag =
    near && (keyword || !unit.scope.names.has(near))
      ? unit.scope.tags.get(near)?.[0].specifier?.keyword.text
      : undefined;
  const standard = keyword
    ? undefined
    : (FROM_OTHER_LANGUAGES.get(word) ?? misspelled(word, [...OWN_TYPES, ...STANDARD_TYPES.keys()]));
  const meant = tag ? `${tag} ${near}` : (near ?? standard);
  const message = unknownType(keyword ? `${keyword} ${word}` : word, meant);
  if (unit.hasUnseenHeaders) return near && !standsElsewhere(word, unit) ? { message, isSure: false } : undefined;
  // Capitals are for macros, which a flag can give. The system's headers have more names in `_t` than gengen knows.
  const isMacro = word === word.toUpperCase() && !unit.sight;
  const mayBeSystems =
    headers.length > 0 && (word.endsWith('_t') || headers.some((header) => namesIn(header).every((name) => !name)));
  const isSlip =
    near !== undefined || (standard !== undefined && !(mayBeSystems && /^(?!u?int|unit|si[zs]e)\w+_t$/.test(word)));
  if (isMacro || (mayBeSystems && !isSlip)) return undefined;
  return { message, isSure: !standsElsewhere(word, unit) || near !== undefined };
}
