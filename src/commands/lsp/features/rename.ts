// Renames a symbol wherever it is written, or refuses where the program would then mean something else.
import { basename } from 'node:path';
import { ResponseError } from 'vscode-jsonrpc/node';
import type {
  Range,
  RenameParams,
  TextDocumentPositionParams,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver-protocol';
import { cannotRename, RENAME_REASONS as REASONS } from '../../../diagnostics/messages/editor';
import type { Translated } from '../../../pipeline/workspace';
import { fromBytes, toBytes } from '../../../support/bytes';
import { addTo, uniqueBy } from '../../../support/collections';
import { editedSlice } from '../../../support/edits';
import { KEYWORDS } from '../../../syntax/tokens';
import { STANDARD_HOOKS } from '../../../templates/catalog';
import type { Document } from '../session/document';
import type { Query } from '../session/session';
import { wordsOf } from '../text/code';
import { NAMES, touches, wordsIn } from '../text/text';
import { termAt } from './explaining';
import {
  filesMentioning,
  hasUses,
  isLocal,
  keyOf,
  locationOf,
  type Sighting,
  type Sought,
  sightingsIn,
  symbolAt,
  visitAll,
} from './occurrences';

const REQUEST_FAILED = -32803;
const MOST_FILES = 200;
const HOOKS = [...STANDARD_HOOKS, 'free', 'allocate', 'release', 'resize'];

function refuse(word: string, reason: string): never {
  throw new ResponseError(REQUEST_FAILED, cannotRename(fromBytes(word), reason).text);
}

const placeOf = ({ path, text }: Document, offset: number): string => `${basename(path)}:${text.lineOf(offset) + 1}`;

async function renamable(query: Query, offset: number): Promise<Sought> {
  const { source, spelling } = query.rendering;
  const name = source.nameAt(offset);
  const word = source.slice(name);
  if (word === 'foreach' || termAt(query, name) || spelling.memberOf(fromBytes(word)))
    refuse(word, REASONS.ofTemplate());
  const sought = (await symbolAt(query, offset)) ?? refuse(word, REASONS.noSymbol());
  if (/@gengen_[^@]+$/.test(sought.usr)) refuse(word, REASONS.moved());
  const { documents } = query.session;
  const isInTemplate = sought.homes.some((home) => {
    const document = documents.at(home.uri);
    return (
      ('kind' in home && home.kind === 'template') || document?.viewAt(document.text.offsetAt(home.range.start)).part
    );
  });
  // What a template declares is another symbol in each instance. Its parameters and locals are nobody else's business.
  const isParameter = query.view.part?.template.parameters.some((parameter) => parameter.name === word);
  if (isInTemplate && (isParameter || !isLocal(sought.usr) || !query.view.part)) refuse(word, REASONS.ofTemplate());
  return sought;
}

export async function prepareRename(query: Query, { position }: TextDocumentPositionParams): Promise<Range> {
  const offset = query.offsetOf(position);
  await renamable(query, offset);
  return query.rendering.source.rangeOf(query.rendering.source.nameAt(offset));
}

/** The compiler sees nothing in a macro's body, in a broken use, or of what depends on a template's arguments. */
function mayMeanIt({ document, start, meaning }: Sighting, sought: Sought): boolean {
  if (meaning !== 'unknown') return false;
  const { text, view } = document;
  const isMember = sought.usr.includes('@FI@');
  const before = text.bytes.slice(Math.max(0, start - 40), start);
  const word = wordsOf(text.bytes).find((one) => touches(one, start));
  const macro = word?.text === '#' ? /^#\s*define\s+\w+(\([^)]*\))?/.exec(text.slice(word)) : undefined;
  const isBroken = view.rendering.problems.some(
    ({ span, severity }) => severity === 'error' && span && text.lineOf(span.start) === text.lineOf(start),
  );
  const isOption = /^\s*=/.test(text.bytes.slice(start + sought.word.length, start + sought.word.length + 9));
  const isInUse =
    !document.viewAt(start).part && word?.text !== '#' && !isOption && view.rendering.mapping.isReplaced(start);
  if (isBroken || isInUse) return true;
  if (isMember !== /(?:\.|->)\s*$/.test(before)) return false;
  if (macro) return !isLocal(sought.usr) && wordsIn(macro[1] ?? '', sought.word).length === 0;
  return document.viewAt(start).part !== undefined && !isLocal(sought.usr);
}

/** Names that are made of the old one do not follow it. */
function checkDerivedNames({ word, usr }: Sought, newName: string, documents: readonly Document[]): void {
  const isType = /@(?:T|S|U|E)@[^@]+$/.test(usr);
  const generic = documents.map(({ view }) => view.rendering).filter(hasUses);
  const isElement = (name: string): boolean =>
    generic.some(({ instances }) => instances.some(({ description }) => wordsIn(description, name).length > 0));
  const hooks = new Set([
    ...HOOKS,
    ...generic.flatMap(({ vocabulary }) =>
      vocabulary.templates.flatMap((one) => (one.isBuiltIn || one.pasting ? [] : one.hooksCalled)),
    ),
  ]);
  for (const hook of usr.includes('@F@') && !isLocal(usr) ? hooks : []) {
    for (const name of [word, newName]) {
      const type = name.slice(0, -hook.length - 1);
      if (hook !== 'free' && name.endsWith(`_${hook}`) && isElement(type))
        refuse(word, REASONS.hook(fromBytes(name), fromBytes(type)));
    }
  }
  for (const document of isType ? documents : []) {
    const { spelling, mapping } = document.view.rendering;
    for (const { text, start } of wordsOf(document.text.bytes).flatMap((one) =>
      one.text === '#' ? [{ ...one, text: /"(\w+)\.h"/.exec(document.text.slice(one))?.[1] ?? '' }] : [one],
    )) {
      if (text === word || !text.includes(word)) continue;
      const hook = text.startsWith(`${word}_`) ? text.slice(word.length + 1) : '';
      const member = spelling.memberOf(fromBytes(text));
      if (member && wordsIn(member.instance.description, word).length > 0)
        refuse(word, REASONS.mangled(fromBytes(text), placeOf(document, start)));
      if (hooks.has(hook) && (mapping.isReplaced(start) || (hook !== 'free' && isElement(word))))
        refuse(word, REASONS.hook(fromBytes(text), fromBytes(word)));
    }
  }
}

/** What a translation is, apart from its names. */
function shapeOf({ files, diagnostics }: Translated): string {
  const lines = [...files.values()].flatMap((text) =>
    text
      .replace(/^#\s*(?:line|include).*|\/\*.*?\*\//gm, '')
      .replace(NAMES, '_')
      .replace(/[ \t]+/g, '')
      .split('\n'),
  );
  return [diagnostics.length, ...new Set(lines.sort())].join('\n');
}

/** Whatever else gengen finds by a name shows in the translation. */
function checkTranslations(
  { session }: Query,
  word: string,
  documents: readonly Document[],
  texts: ReadonlyMap<string, string>,
): void {
  const before = new Map(documents.filter(({ path }) => texts.has(path)).map(({ path, text }) => [path, text.bytes]));
  for (const document of documents.filter(({ view }) => hasUses(view.rendering))) {
    const shapeWith = (all: ReadonlyMap<string, string>): string =>
      shapeOf(session.translator.translate(document.view, all.get(document.path) ?? document.text.bytes, all));
    if (shapeWith(before) !== shapeWith(texts)) refuse(word, REASONS.changesMeaning(basename(document.path)));
  }
}

/** clangd knows whether the new name is taken. Its other objections are about the generated files. */
async function checkConflicts(query: Query, offset: number, newName: string): Promise<void> {
  try {
    await query.ask('textDocument/rename', { ...query.at(offset), newName });
  } catch (error) {
    if (!(error instanceof ResponseError) || !/invalid name|conflict/i.test(error.message)) return;
    throw new ResponseError(error.code, error.message.replace(/ in \S+:\d+:\d+$/, ''));
  }
}

export async function rename(query: Query, params: RenameParams): Promise<WorkspaceEdit | null> {
  const { view, rendering, session } = query;
  const offset = query.offsetOf(params.position);
  const asClangdAlone = (): Promise<WorkspaceEdit | null> => query.ask('textDocument/rename', params);
  const sought = rendering.isPlain
    ? view.document.mayBeC && (await symbolAt(query, offset))
    : await renamable(query, offset);
  if (!sought) return asClangdAlone();
  const { word } = sought;
  const others = filesMentioning(query, sought);
  const generic = others.filter(({ seemsGeneric }) => seemsGeneric).map(({ path }) => path);
  if (
    rendering.isPlain &&
    (await visitAll(query, generic.slice(0, MOST_FILES), hasUses, async () => true)).length === 0
  )
    return asClangdAlone();
  if (others.length > MOST_FILES) refuse(word, REASONS.tooManyFiles(others.length));
  const newName = toBytes(params.newName);
  if (newName.match(NAMES)?.[0] !== newName || KEYWORDS.has(newName)) refuse(word, REASONS.notAName(params.newName));
  if (rendering.vocabulary.has(params.newName)) refuse(word, REASONS.changesMeaning(basename(view.document.path)));
  await checkConflicts(query, offset, params.newName);

  const documents = [view.document];
  const look = (document: Document): Promise<Sighting[]> => sightingsIn(query, document, sought);
  const elsewhere = await visitAll(
    query,
    others.map(({ path }) => path),
    () => true,
    (document) => {
      documents.push(document);
      return look(document);
    },
  );
  const sightings = [...(await look(view.document)), ...elsewhere.flat()];
  if (query.token?.isCancellationRequested || session.clangd.isAbsent) return null;
  const doubtful = sightings.find((sighting) => mayMeanIt(sighting, sought));
  if (doubtful) refuse(word, REASONS.unclear(placeOf(doubtful.document, doubtful.start)));
  const found = uniqueBy(
    sightings.filter(({ meaning }) => meaning === 'same'),
    (one) => keyOf(locationOf(one)),
  );
  const keys = new Set(found.map((one) => keyOf(locationOf(one))));
  if (!sought.homes.every((home) => keys.has(keyOf(home)))) refuse(word, REASONS.outside());

  const byDocument = new Map<Document, Sighting[]>();
  for (const sighting of found) addTo(byDocument, sighting.document, sighting);
  const texts = new Map<string, string>();
  const changes: Record<string, TextEdit[]> = {};
  for (const [{ path, uri, text }, spans] of byDocument) {
    texts.set(
      path,
      editedSlice(
        text.bytes,
        spans.map(({ start, end }) => ({ start, end, text: newName })),
        0,
        text.bytes.length,
      ),
    );
    changes[uri] = spans.map((span) => ({ range: text.rangeOf(span), newText: params.newName }));
  }
  checkDerivedNames(sought, newName, documents);
  checkTranslations(query, word, documents, texts);
  return { changes };
}
