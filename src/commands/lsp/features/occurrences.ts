// Finds where a symbol is written. clangd's index cannot tell: it has closed files untranslated, and so misses much
// around their uses. So each file that has the name is translated, and clangd is asked about each place where it stands.
import { dirname } from 'node:path';
import type { Location } from 'vscode-languageserver-protocol';
import { lexFlat } from '../../../syntax/lexer';
import type { Rendering } from '../rendering/rendering';
import { namedIn } from '../rendering/vocabulary';
import type { Document } from '../session/document';
import { Query } from '../session/session';
import { type Span, wordsIn } from '../text/text';

const AT_ONCE = 3;

export interface Sighting extends Span {
  document: Document;
  /** `unknown`: the compiler sees no symbol there, as in a macro's body or under a false `#if`. */
  meaning: 'same' | 'other' | 'unknown';
}

export interface Sought {
  word: string;
  /** clang's name for it across files. */
  usr: string;
  /** Where it is declared and defined, in the user's files or a template. */
  homes: Location[];
  /** Where the request has it. */
  offset: number;
}

export const keyOf = ({ uri, range: { start } }: Location): string =>
  `${decodeURIComponent(uri)}:${start.line}:${start.character}`;

/** An offset in it differs between a header and its copy. */
const withoutOffsets = (usr: string): string => usr.replace(/@\d+(?=@|$)/g, '@');
const isExternal = (usr: string): boolean => /^c:@(?:F@)?[^@]+$/.test(usr);
/** Newer clangds list such a struct, union or enum under the name of its typedef. */
const isTagless = (usr: string): boolean => /@[SUE]A@[^@]+$/.test(usr);
export const isLocal = (usr: string): boolean => /^c:[^@]*@\d+@F@/.test(usr);

async function usrAt(query: Query, offset: number): Promise<string | undefined> {
  const { mapping, target } = query.rendering;
  const name = target.nameAt(mapping.forward(offset));
  if (mapping.written(name)?.start !== offset) return undefined;
  const symbols = await query.ask<{ name: string; usr: string }[]>('textDocument/symbolInfo', query.at(offset));
  const named = symbols?.filter((symbol) => Buffer.from(symbol.name).toString('latin1') === target.slice(name));
  return named?.find(({ usr }) => !isTagless(usr))?.usr;
}

async function homesAt(query: Query, offset: number): Promise<Location[]> {
  const answers = await Promise.all(
    ['declaration', 'definition'].map((what) => query.ask<Location[]>(`textDocument/${what}`, query.at(offset))),
  );
  return answers.flatMap((answer) => (answer ?? []).flatMap((location) => query.places.locate(location) ?? []));
}

export async function symbolAt(query: Query, offset: number): Promise<Sought | undefined> {
  const { source } = query.rendering;
  const name = source.nameAt(offset);
  const [usr, homes] = await Promise.all([usrAt(query, name.start), homesAt(query, name.start)]);
  return usr ? { word: source.slice(name), usr, homes, offset: name.start } : undefined;
}

export function tokensNamed(bytes: string, word: string): Span[] {
  const table = lexFlat(bytes);
  const found: Span[] = [];
  for (let index = 0; index < table.length; index++)
    if (table.end(index) - table.start(index) === word.length && table.text(index) === word)
      found.push({ start: table.start(index), end: table.end(index) });
  return found;
}

export async function sightingsIn(asked: Query, document: Document, sought: Sought): Promise<Sighting[]> {
  const { session, token, view: origin } = asked;
  const homes = new Set(sought.homes.map(keyOf));
  const meaningAt = async (offset: number): Promise<Sighting['meaning']> => {
    const query = new Query(session, document.viewAt(offset), token);
    const usr = await usrAt(query, offset);
    // A local constant that an instance needs is declared twice.
    if (usr === undefined || (/@gengen_[^@]+$/.test(usr) && usr !== sought.usr)) return 'unknown';
    if (usr === sought.usr && (isExternal(usr) || query.view === origin)) return 'same';
    // A template's view is a file of another name.
    const nameless = (text: string): string => withoutOffsets(text).replace(/(?:^c:|@)[^@]+\.[ch](?=@)/g, '');
    if (nameless(usr) !== nameless(sought.usr) || query.view === origin) return 'other';
    return (await homesAt(query, offset)).some((home) => homes.has(keyOf(home))) ? 'same' : 'other';
  };
  const sightings = await Promise.all(
    tokensNamed(document.text.bytes, sought.word).map(async (span) => ({
      ...span,
      document,
      meaning: await meaningAt(span.start),
    })),
  );
  if (sightings.every(({ meaning }) => meaning !== 'unknown')) return sightings;
  // clangd cannot be asked about an argument that a macro repeats, but it lists one among the references.
  await session.documents.indexed(document);
  const listed = await asked.ask<Location[]>('textDocument/references', {
    ...asked.at(sought.offset),
    context: { includeDeclaration: true },
  });
  const known = new Set([...homes, ...(listed ?? []).flatMap((one) => asked.places.locate(one) ?? []).map(keyOf)]);
  return sightings.map((one) =>
    one.meaning === 'unknown' && known.has(keyOf(locationOf(one))) ? { ...one, meaning: 'same' } : one,
  );
}

/** The other files in which the symbol may stand, the nearest first, with whether they look as if they had uses. */
export function filesMentioning(query: Query, { word, usr, homes }: Sought): { path: string; seemsGeneric: boolean }[] {
  const { session, view, places, rendering } = query;
  const { documents, tree } = session;
  const own = view.document.path;
  const homePaths = homes.flatMap(({ uri }) => places.pathOf(uri) ?? []);
  if (
    isLocal(usr) ||
    (!isExternal(usr) && own.endsWith('.c') && homePaths.length > 0 && homePaths.every((path) => path === own))
  )
    return [];
  const open = documents.all.filter(({ mayBeC }) => mayBeC);
  const paths = new Set([
    ...open.map(({ path }) => path),
    ...rendering.copies.map(({ source }) => source),
    ...tree.files,
  ]);
  const isGeneric = namedIn(
    rendering.vocabulary,
    tree.templates.map(({ name }) => name),
  );
  const distance = (path: string): number =>
    Number(!open.some((one) => one.path === path)) + Number(!path.startsWith(dirname(own)));
  return [...paths]
    .flatMap((path) => {
      const text = path === own ? undefined : documents.textOf(path);
      if (text === undefined || wordsIn(text, word).length === 0) return [];
      return [{ path, seemsGeneric: open.some((one) => one.path === path && one.knowsGenerics) || isGeneric(text) }];
    })
    .sort((a, b) => distance(a.path) - distance(b.path));
}

/** A few at a time, since each takes clangd some memory. */
export async function visitAll<Result>(
  { session, token }: Query,
  paths: readonly string[],
  isWanted: (rendering: Rendering) => boolean,
  look: (document: Document) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const left = [...paths];
  const work = async (): Promise<void> => {
    for (let path = left.shift(); path !== undefined && !token?.isCancellationRequested; path = left.shift()) {
      const result = await session.documents.visit(path, isWanted, look);
      if (result !== undefined) results.push(result);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return results;
}

export const hasUses = ({ isPlain }: Rendering): boolean => !isPlain;

export function locationOf({ document, start, end }: Sighting): Location {
  return { uri: document.uri, range: document.text.rangeOf({ start, end }) };
}
