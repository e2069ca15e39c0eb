// What describes a whole file: symbols, folds, inlay hints and semantic tokens.
import type {
  DocumentSymbol,
  FoldingRange,
  InlayHint,
  Range,
  SemanticTokens,
  SymbolInformation,
} from 'vscode-languageserver-protocol';
import { uniqueBy } from '../../../support/collections';
import { isHelperName } from '../rendering/spelling';
import type { View } from '../session/document';
import { Query, type Session } from '../session/session';
import { encloses, type Span, wordsIn } from '../text/text';
import { carryBack, carryThere } from './carry';

const CLASS = 5;

/** Asks each of the document's views. Of a template's view, only what lies in the template counts. */
async function fromAllViews<Item>(
  { session, view: { document }, token }: Query,
  ask: (query: Query) => Promise<Item[]>,
  spanOf: (item: Item) => Span,
): Promise<{ view: View; items: Item[] }[]> {
  const ofView = async (view: View): Promise<{ view: View; items: Item[] }> => {
    const { part } = view;
    const items = await ask(new Query(session, view, token));
    return { view, items: items.filter((item) => !part || encloses(part.span, spanOf(item))) };
  };
  return Promise.all(document.views.map(ofView));
}

export async function documentSymbols(query: Query, _: unknown, method: string): Promise<unknown[]> {
  type Either = DocumentSymbol | SymbolInformation;
  const { source } = query.rendering;
  const rangeOf = (symbol: Either): Range => ('range' in symbol ? symbol.range : symbol.location.range);
  const ask = async (one: Query): Promise<Either[]> => {
    const answer = (await one.ask<Either[]>(method, {})) ?? [];
    const own = answer.filter(({ name }) => !isHelperName(name));
    return carryBack(one.places, own, one.view.uri) as Either[];
  };
  const isTree = query.session.params.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  const all = (await fromAllViews(query, ask, (symbol) => source.spanOf(rangeOf(symbol)))).flatMap(
    ({ view, items }): Either[] => {
      if (!view.part) return items;
      const { template, span } = view.part;
      const [start = span.start] = wordsIn(source.bytes, template.name, span.start, span.end);
      const symbol = { name: template.name, kind: CLASS } as const;
      const range = source.rangeOf(span);
      if (!isTree) return [{ ...symbol, location: { uri: view.document.uri, range } }, ...items];
      return [
        {
          ...symbol,
          detail: 'template',
          range,
          selectionRange: source.rangeOf(source.nameAt(start)),
          children: items as DocumentSymbol[],
        },
      ];
    },
  );
  return all.sort((a, b) => source.offsetAt(rangeOf(a).start) - source.offsetAt(rangeOf(b).start));
}

export async function workspaceSymbols(session: Session, answer: SymbolInformation[]): Promise<unknown> {
  const places = session.places();
  const own = answer.filter(({ location, name }) => {
    const kind = location.range && places.locate(location)?.kind;
    return kind === 'own' || (kind !== undefined && kind !== 'template' && !isHelperName(name));
  });
  return uniqueBy(carryBack(places, own, '') as SymbolInformation[], ({ name, location }) =>
    JSON.stringify([name, location]),
  );
}

export async function foldingRanges(query: Query, _: unknown, method: string): Promise<FoldingRange[]> {
  const { source } = query.rendering;
  const ask = async (one: Query): Promise<FoldingRange[]> => {
    const { target, mapping } = one.rendering;
    return ((await one.ask<FoldingRange[]>(method, {})) ?? []).flatMap((fold) => {
      const { startLine, startCharacter, endLine, endCharacter } = fold;
      const span = target.spanOf({
        start: { line: startLine, character: startCharacter ?? Infinity },
        end: { line: endLine, character: endCharacter ?? Infinity },
      });
      const origin = mapping.back(span);
      const { start, end } = source.rangeOf(origin);
      if (origin.kind !== 'own' || end.line <= start.line) return [];
      const columns = {
        ...(startCharacter === undefined ? {} : { startCharacter: start.character }),
        ...(endCharacter === undefined ? {} : { endCharacter: end.character }),
      };
      return [{ ...fold, ...columns, startLine: start.line, endLine: end.line }];
    });
  };
  const answers = await fromAllViews(query, ask, ({ startLine }) => source.line(startLine));
  return answers.flatMap(({ view: { part }, items }) =>
    part
      ? [
          { startLine: source.lineOf(part.span.start), endLine: source.lineOf(part.span.end - 1), kind: 'region' },
          ...items,
        ]
      : items,
  );
}

/** clangd 14 has these under a name of its own, with a range and perhaps no position. */
type Hint = Partial<InlayHint> & { range?: Range };

export async function inlayHints(query: Query, params: { range?: Range }, method: string): Promise<Hint[]> {
  const { source } = query.rendering;
  const offsetOf = ({ position, range }: Hint): number => source.offsetAt(position ?? (range as Range).start);
  const ask = async (one: Query): Promise<Hint[]> => {
    const { target, mapping, spelling } = one.rendering;
    const answer = await one.ask<Hint[]>(method, one.view.part ? {} : carryThere(one, params));
    return (answer ?? []).flatMap((hint) => {
      const at = target.offsetAt(hint.position ?? (hint.range as Range).start);
      const origin = mapping.back({ start: at, end: at });
      const [following, preceding] = [
        mapping.back({ start: at, end: at + 1 }),
        mapping.back({ start: at - 1, end: at }),
      ];
      // It must lead or follow something that the user wrote.
      if (origin.isScaffold || [following, preceding].every(({ kind }) => kind === 'use' || kind === 'added'))
        return [];
      if (/gengen_/i.test(JSON.stringify(hint.label).replace(/"uri":"[^"]*"/g, ''))) return [];
      const label =
        typeof hint.label === 'string'
          ? spelling.respell(hint.label)
          : hint.label?.map(({ value }) => ({ value: spelling.respell(value) }));
      const range = hint.range && source.rangeOf(mapping.back(target.spanOf(hint.range)));
      return [{ ...hint, label, range, position: hint.position && source.positionAt(origin.start) }];
    });
  };
  const wanted = params.range ? source.spanOf(params.range) : { start: 0, end: Infinity };
  const spanOf = (hint: Hint): Span => ({ start: offsetOf(hint), end: offsetOf(hint) });
  const hints = (await fromAllViews(query, ask, spanOf))
    .flatMap(({ items }) => items)
    .filter((hint) => encloses(wanted, spanOf(hint)));
  return uniqueBy(hints, (hint) => JSON.stringify([offsetOf(hint), hint.label]));
}

interface Coloured extends Span {
  type: number;
  modifiers: number;
}

async function colouredIn(query: Query): Promise<Coloured[]> {
  const { source, target, mapping } = query.rendering;
  const data = (await query.ask<SemanticTokens>('textDocument/semanticTokens/full', {}))?.data ?? [];
  const found: Coloured[] = [];
  for (let [index, line, character] = [0, 0, 0]; index < data.length; index += 5) {
    character = data[index + 1] + (data[index] === 0 ? character : 0);
    line += data[index];
    const span = mapping.written(
      target.spanOf({ start: { line, character }, end: { line, character: character + data[index + 2] } }),
    );
    if (span && span.start < span.end && source.lineOf(span.start) === source.lineOf(span.end))
      found.push({ start: span.start, end: span.end, type: data[index + 3], modifiers: data[index + 4] });
  }
  return found;
}

/** Without a result's id, so that the editor asks for no difference. One that does gets the whole too. */
export async function semanticTokens(query: Query): Promise<SemanticTokens> {
  const all = (await fromAllViews(query, colouredIn, (one) => one)).flatMap(({ items }) => items);
  const data: number[] = [];
  let [previous, done] = [{ line: 0, character: 0 }, 0];
  for (const token of all.sort((a, b) => a.start - b.start)) {
    if (token.start < done) continue;
    const { start, end } = query.rendering.source.rangeOf(token);
    const column = start.character - (start.line === previous.line ? previous.character : 0);
    data.push(start.line - previous.line, column, end.character - start.character, token.type, token.modifiers);
    [previous, done] = [start, token.end];
  }
  return { data };
}
