// Completion: clangd's names without the generated ones, and the templates' names as the user writes them.
import type { CompletionItem, CompletionList, CompletionParams, Range } from 'vscode-languageserver-protocol';
import { fromBytes } from '../../../support/bytes';
import { DERIVED_FUNCTIONS } from '../../../templates/derive-pragma';
import { isHelperName, type Spelling } from '../rendering/spelling';
import { type Term, withParameters } from '../rendering/vocabulary';
import type { Query } from '../session/session';
import { isInCommentOrString } from '../text/code';
import { wordsIn } from '../text/text';
import { textEditBack } from './edits';
import { FOREACH } from './explaining';

const KINDS = { function: 3, struct: 22, keyword: 14 } as const;
const SNIPPET = 2;

const nameOf = ({ filterText, label }: CompletionItem): string =>
  /[\p{L}\p{N}_$]+/u.exec(filterText ?? label)?.[0] ?? '';

/** As editors match: the same first letter, and the others in order. */
function matches(name: string, typed: string): boolean {
  const [word, letters] = [name.toLowerCase(), typed.toLowerCase()];
  let found = 0;
  for (const letter of word) if (letter === letters[found]) found++;
  return word.startsWith(letters.slice(0, 1)) && found === letters.length;
}

/** What `#pragma gengen derive` makes callable. */
function derivedFunctions({ view, rendering, places }: Query): [name: string, head: string][] {
  const texts = [
    rendering.source,
    ...rendering.copies.flatMap(({ source }) => (source === view.path ? [] : [places.textOf(source)])),
  ];
  const lists = texts.flatMap(({ bytes }) =>
    Array.from(bytes.matchAll(/^\s*#\s*pragma\s+gengen\s+derive\s*\(([^)]*)\)/gm), ([, list]) => fromBytes(list)),
  );
  return lists
    .flatMap((list) => list.split(','))
    .flatMap((type) =>
      [...DERIVED_FUNCTIONS].map((hook): [string, string] => [
        `${type.trim().split(/\s+/).at(-1)}_${hook}`,
        `derived for ${type.trim()}`,
      ]),
    );
}

function ownItems(query: Query, typed: string, range: Range, hasList: boolean): CompletionItem[] {
  const { session, rendering } = query;
  const { vocabulary } = rendering;
  const hasSnippets = !hasList && session.params.capabilities.textDocument?.completion?.completionItem?.snippetSupport;
  const item = (
    name: string,
    kind: CompletionItem['kind'],
    detail: string,
    documentation: string,
    list: string,
  ): CompletionItem => ({
    label: name,
    kind,
    detail,
    documentation,
    filterText: name,
    // clangd's own are a score in hexadecimal. These stand among its good and its poor ones.
    sortText: (name.startsWith(typed) && typed ? '3fffffff' : '41000000') + name,
    textEdit: { range, newText: hasSnippets ? name + list : name },
    ...(hasSnippets && list ? { insertTextFormat: SNIPPET } : {}),
  });
  const ofTerm = ({ name, isType, head, comment, template }: Term): CompletionItem =>
    isType
      ? item(
          name,
          KINDS.struct,
          withParameters(name, template),
          fromBytes(comment),
          template.needsArguments ? '($0)' : '',
        )
      : item(name, KINDS.function, fromBytes(head), fromBytes(comment), '($0)');
  const terms = vocabulary.templates
    .filter(({ name }) => matches(name, typed.slice(0, 1)))
    .flatMap((template) => vocabulary.termsOf(template).slice(0, typed ? undefined : 1));
  const loop = item('foreach', KINDS.keyword, FOREACH.head, FOREACH.comment, ` (\${1:x}, \${2:&container})`);
  const derived = (typed ? derivedFunctions(query) : []).map(([name, head]) =>
    item(name, KINDS.function, head, '', '($0)'),
  );
  return [...terms.map(ofTerm), ...derived, loop].filter(({ label }) => matches(label, typed));
}

function respelled(item: CompletionItem, spelling: Spelling): CompletionItem {
  const { label, detail, labelDetails } = item;
  return {
    ...item,
    label: spelling.isPublic(nameOf(item)) ? label : spelling.respell(label),
    detail: detail && spelling.respell(detail),
    labelDetails: labelDetails && {
      ...labelDetails,
      detail: labelDetails.detail && spelling.respell(labelDetails.detail),
    },
  };
}

export async function completion(query: Query, params: CompletionParams): Promise<CompletionList | null> {
  const { session, view, rendering, places } = query;
  const { source, target, mapping, spelling } = rendering;
  const offset = query.offsetOf(params.position);
  const name = source.nameAt(offset);
  const typed = fromBytes(source.bytes.slice(name.start, offset));
  const range = source.rangeOf({ start: name.start, end: offset });
  // Inside a name that was rewritten, clangd would go by the other spelling.
  const isRewritten =
    !target.bytes.endsWith(source.bytes.slice(name.start, offset), mapping.forward(offset)) ||
    target.nameAt(mapping.forward(offset)).start !== mapping.forward(name.start);
  const answer = await query.ask<CompletionList>('textDocument/completion', {
    ...params,
    ...query.at(isRewritten ? name.start : offset),
  });
  const others = session.documents.everSeen.flatMap((one) => (one.rendering.isPlain ? [] : [one.rendering.spelling]));
  const isHidden = (item: CompletionItem): boolean => {
    const word = nameOf(item);
    // clangd's index also has the instances of the other files.
    if (
      JSON.stringify(item.additionalTextEdits ?? '').includes('/gengen/') ||
      (others.length > 0 && isHelperName(word) && !isHelperName(typed))
    )
      return true;
    if (spelling.isPublic(word) && spelling.isBegun(typed)) return false;
    return (
      !isHelperName(typed) &&
      others.some((one) => one.isGenerated(word)) &&
      wordsIn(source.bytes, word).every((at) => at === name.start)
    );
  };
  if (!view.document.knowsGenerics)
    return answer && { ...answer, items: answer.items.filter((item) => !isHidden(item)) };

  const line = source.bytes.slice(source.line(source.lineOf(offset)).start, name.start);
  const wantsNames =
    !/(?:\.|->|\b(?:struct|union|enum|goto)\s)\s*$|^\s*#\s*(?:include.*)?$/.test(line) &&
    !/^\d/.test(typed) &&
    !(params.context?.triggerCharacter && !typed);
  const own =
    wantsNames && !isInCommentOrString(source.bytes, offset)
      ? ownItems(query, typed, range, /^\s*\(/.test(source.bytes.slice(name.end, name.end + 9)))
      : [];
  const taken = new Set(own.map(({ label }) => label));
  const items = (answer?.items ?? []).flatMap((item): CompletionItem[] => {
    if (isHidden(item) || taken.has(nameOf(item)) || (isRewritten && !matches(nameOf(item), typed))) return [];
    const edit = item.textEdit && 'range' in item.textEdit ? item.textEdit : undefined;
    const written = edit && !isRewritten ? mapping.written(target.spanOf(edit.range)) : undefined;
    // A placeholder may spell a parameter's type.
    const newText = edit?.newText.replace(/\(.*/s, (list) => spelling.respell(list)) ?? '';
    const textEdit = edit && { newText, range: written ? source.rangeOf(written) : range };
    const additionalTextEdits = item.additionalTextEdits?.flatMap(
      (one) => textEditBack(places, view.uri, one, rendering) ?? [],
    );
    const insertText = item.insertText?.replace(/\(.*/s, (list) => spelling.respell(list));
    return [{ ...respelled(item, spelling), insertText, textEdit, additionalTextEdits }];
  });
  return {
    isIncomplete: (answer?.isIncomplete ?? false) || (wantsNames && (!typed || isRewritten)),
    items: [...items, ...own],
  };
}
