// Definitions, references and highlights.
import type {
  DocumentHighlight,
  Location,
  ReferenceParams,
  TextDocumentPositionParams,
} from 'vscode-languageserver-protocol';
import { uniqueBy } from '../../../support/collections';
import type { Term } from '../rendering/vocabulary';
import type { Document } from '../session/document';
import type { Query } from '../session/session';
import { Text, wordsIn } from '../text/text';
import { termAt } from './explaining';
import {
  filesMentioning,
  hasUses,
  keyOf,
  locationOf,
  type Sought,
  sightingsIn,
  symbolAt,
  tokensNamed,
  visitAll,
} from './occurrences';

/** Beyond these, references come from clangd's index alone. */
const MOST_FILES = 40;

function locationOfTerm({ places }: Query, { template, offset, name }: Term): Location {
  const { realPath, text } = template.source.file;
  const [start = offset] = wordsIn(text, name, offset, text.indexOf('\n', offset));
  return { uri: places.uriOf(realPath), range: new Text(text).rangeOf({ start, end: start + name.length }) };
}

function carried(
  { places }: Query,
  answer: Location | Location[] | null,
  isWanted = (_: string): boolean => true,
): Location[] {
  const locations = [answer ?? []].flat().flatMap((location) => {
    const place = places.locate(location);
    return place && isWanted(place.kind) ? [{ ...location, uri: place.uri, range: place.range }] : [];
  });
  return uniqueBy(locations, keyOf);
}

/** A macro whose calls need a translation is called through a copy. */
function macroNamed({ rendering, places, view }: Query, word: string): Location[] {
  return [view.document.path, ...rendering.inputs]
    .flatMap((path) => {
      const text = places.textOf(path);
      const start = wordsIn(text.bytes, word).find((at) =>
        /#\s*define\s+$/.test(text.bytes.slice(Math.max(0, at - 20), at)),
      );
      return start === undefined
        ? []
        : [{ uri: places.uriOf(path), range: text.rangeOf({ start, end: start + word.length }) }];
    })
    .slice(0, 1);
}

/** A function's body in a closed file with uses, of which clangd's index may know nothing. */
async function bodyElsewhere(query: Query, sought: Sought): Promise<Location | undefined> {
  const bodyIn = (bytes: string): number | undefined =>
    wordsIn(bytes, sought.word).find(
      (at) =>
        /^\s*\((?:[^;{}()]|\((?:[^;{}()]|\([^;{}()]*\))*\))*\)\s*\{/.test(
          bytes.slice(at + sought.word.length, at + 2000),
        ) && /^\S/.test(bytes.slice(bytes.lastIndexOf('\n', at) + 1, at + 1)),
    );
  const { documents } = query.session;
  const paths = filesMentioning(query, sought).flatMap(({ path, seemsGeneric }) =>
    seemsGeneric && bodyIn(documents.textOf(path) ?? '') !== undefined ? [path] : [],
  );
  const found = await visitAll(query, paths.slice(0, MOST_FILES), hasUses, async (document) => {
    const sightings = await sightingsIn(query, document, sought);
    return sightings
      .filter(({ start, meaning }) => meaning === 'same' && start === bodyIn(document.text.bytes))
      .map(locationOf);
  });
  return found.flat()[0];
}

export async function definition(
  query: Query,
  params: TextDocumentPositionParams,
  method: string,
): Promise<Location[] | null> {
  const { source, mapping, isPlain } = query.rendering;
  const offset = query.offsetOf(params.position);
  const name = source.nameAt(offset);
  const term = method.endsWith('/typeDefinition') ? undefined : termAt(query, name);
  if (term) return [locationOfTerm(query, term)];
  const { part, document } = query.view;
  // clangd's index takes the `T` of every template for one type.
  if (part?.template.parameters.some((parameter) => parameter.name === source.slice(name))) {
    const [start] = wordsIn(source.bytes, source.slice(name), source.bytes.indexOf('(', part.span.start));
    return [{ uri: document.uri, range: source.rangeOf(source.nameAt(start)) }];
  }
  const answer = await query.ask<Location[]>(method, isPlain ? params : query.at(offset));
  const found = carried(query, answer);
  if (found.length === 0 && mapping.isReplaced(name.start)) return macroNamed(query, source.slice(name));
  const isOnlyDeclared = method.endsWith('/definition') && found.length === 1 && found[0].uri.endsWith('.h');
  const sought = isOnlyDeclared && query.view.document.knowsGenerics ? await symbolAt(query, offset) : undefined;
  const body = sought?.usr.startsWith('c:@F@') ? await bodyElsewhere(query, sought) : undefined;
  return body ? [body] : answer && found;
}

export async function references(query: Query, params: ReferenceParams): Promise<Location[] | null> {
  const { view, rendering, places } = query;
  const offset = query.offsetOf(params.position);
  const asking = query.ask<Location[]>(
    'textDocument/references',
    rendering.isPlain ? params : { ...params, ...query.at(offset) },
  );
  const [answer, sought] = await Promise.all([asking, view.document.mayBeC ? symbolAt(query, offset) : undefined]);
  const indexed = carried(query, answer, (kind) => kind === 'own' || kind === 'name');
  if (!sought) return answer && indexed;
  const look = async (document: Document): Promise<{ path: string; found: Location[] }> => {
    const sightings = await sightingsIn(query, document, sought);
    return { path: document.path, found: sightings.filter(({ meaning }) => meaning === 'same').map(locationOf) };
  };
  const others = filesMentioning(query, sought).filter(({ seemsGeneric }) => seemsGeneric || !rendering.isPlain);
  const seen = await visitAll(
    query,
    others.slice(0, MOST_FILES).map(({ path }) => path),
    (other) => hasUses(other) || hasUses(rendering),
    look,
  );
  if (rendering.isPlain && seen.length === 0) return indexed;
  seen.unshift(await look(view.document));
  const homes = new Set(params.context?.includeDeclaration ? [] : sought.homes.map(keyOf));
  const isKnown = ({ uri }: Location): boolean => seen.slice(1).some(({ path }) => path === places.pathOf(uri));
  // In a macro's call that stands for a use, clangd sees mentions that the user did not write.
  const isWritten = ({ uri, range }: Location): boolean => {
    const text = places.textOf(places.pathOf(uri) ?? '');
    return text.slice(text.spanOf(range)) === sought.word;
  };
  const all = [...seen.flatMap(({ found }) => found), ...indexed.filter((one) => !isKnown(one) && isWritten(one))];
  return uniqueBy(all, keyOf).filter((location) => !homes.has(keyOf(location)));
}

export async function highlights(query: Query, { position }: TextDocumentPositionParams): Promise<DocumentHighlight[]> {
  const { source, target, mapping } = query.rendering;
  const offset = query.offsetOf(position);
  const word = source.slice(source.nameAt(offset));
  if (word === 'foreach') return [];
  const answer = await query.ask<DocumentHighlight[]>('textDocument/documentHighlight', query.at(offset));
  const written = new Set(tokensNamed(source.bytes, word).map(({ start }) => start));
  const isKeyword = /^(?:for|while|do|switch|case|default|break|continue|return|goto)$/.test(word);
  const found = (answer ?? []).flatMap((highlight) => {
    const span = mapping.written(target.spanOf(highlight.range));
    return span && (isKeyword || written.has(span.start)) ? [{ ...highlight, range: source.rangeOf(span) }] : [];
  });
  return uniqueBy(found, ({ range }) => JSON.stringify(range));
}
