// Brings a place that clangd names, in a view, a header's copy or an instance, to the user's own file or the template.
import { relative } from 'node:path';
import type { Location, Range } from 'vscode-languageserver-protocol';
import { fromBytes, toBytes } from '../../../support/bytes';
import { getOrAdd } from '../../../support/collections';
import { toPosix } from '../../../support/paths';
import type { Rendering } from '../rendering/rendering';
import type { Member, Spelling } from '../rendering/spelling';
import { wordsOf } from '../text/code';
import { Mapping, type Origin } from '../text/mapping';
import { type Span, Text, wordsIn } from '../text/text';
import { pathOf, uriOf } from './document';
import type { Documents } from './documents';
import type { Scratch } from './scratch';

export interface Place extends Location {
  /** `template`: the place in a template from which generated code comes. */
  kind: Origin['kind'] | 'template';
}

/** The top-level declaration around the offset: where it starts, and which member it declares. */
function declarationAt(
  bytes: string,
  offset: number,
  spelling: Spelling,
): { start: number; member: Member } | undefined {
  const words = wordsOf(bytes);
  let [start, depth, isSettled] = [0, 0, false];
  let member: Member | undefined;
  for (const [index, { text, start: at, end, isName }] of words.entries()) {
    const [before, after] = [words[index - 1]?.text, words[index + 1]?.text];
    if (text === '(' || text === '{') depth++;
    else if (text === ')' || text === '}') depth--;
    else if (isName && depth === 0 && !isSettled && before !== '=') {
      member = spelling.memberOf(fromBytes(text)) ?? member;
      isSettled = member !== undefined && (after === '(' || after === '{');
    }
    if (text === '#' && depth === 0 && at <= offset && offset < end) {
      const macro = spelling.memberOf(/^#\s*define\s+(\w+)/.exec(bytes.slice(at, end))?.[1] ?? '');
      return macro && { start: at, member: macro };
    }
    const endsFunction = text === '}' && isSettled && after !== ';';
    if (depth > 0 || (text !== ';' && !endsFunction)) continue;
    if (end > offset) return member && { start, member };
    [start, member, isSettled] = [end, undefined, false];
  }
  return undefined;
}

/** For one answer: it keeps what it has read. */
export class Places {
  private readonly paths = new Map<string, string | undefined>();
  private readonly texts = new Map<string, Text>();
  private readonly copies = new Map<string, Mapping>();

  constructor(
    private readonly documents: Documents,
    private readonly scratch: Scratch,
    /** Takes the place of the current rendering of the view with this URI, for an answer about an earlier text. */
    private readonly asked?: { uri: string; rendering: Rendering },
  ) {}

  pathOf(uri: string): string | undefined {
    return getOrAdd(this.paths, uri, () => pathOf(uri));
  }

  renderingOf(uri: string): Rendering | undefined {
    const path = this.pathOf(uri) ?? '';
    const { asked } = this;
    return asked && path === this.pathOf(asked.uri) ? asked.rendering : this.documents.viewOf(path)?.rendering;
  }

  isGenerated(uri: string): boolean {
    return this.scratch.holds(this.pathOf(uri) ?? '');
  }

  /** Undefined for what has no place outside the output. */
  locate({ uri, range }: Location): Place | undefined {
    const path = this.pathOf(uri) ?? '';
    const view = this.documents.viewOf(path);
    const rendering = this.renderingOf(uri);
    if (!view || !rendering) return this.scratch.holds(path) ? undefined : { uri, range, kind: 'own' };
    if (!this.scratch.holds(path))
      return rendering.isPlain ? { uri, range, kind: 'own' } : through(rendering.mapping, view.document.uri, range);
    const name = toPosix(relative(view.folder, path));
    const copy = rendering.copies.find((one) => one.path === name);
    if (!copy) return this.inTemplate(rendering, name, range);
    const mapping = getOrAdd(this.copies, path, () => new Mapping(this.textOf(copy.source)).with(copy.edits));
    return through(mapping, this.uriOf(copy.source), range);
  }

  /** The user's file that clangd knows by this URI. */
  fileOf(uri: string): string | undefined {
    const path = this.pathOf(uri) ?? '';
    const view = this.documents.viewOf(path);
    if (!this.scratch.holds(path)) return view?.part ? view.document.uri : uri;
    const copy = view?.rendering.copies.find((one) => one.path === toPosix(relative(view.folder, path)));
    return copy && this.uriOf(copy.source);
  }

  /** As the editor spells it, if it has the file open. */
  uriOf(path: string): string {
    return this.documents.viewOf(path)?.document.uri ?? uriOf(path);
  }

  textOf(path: string): Text {
    return getOrAdd(this.texts, path, () => new Text(this.documents.textOf(path) ?? ''));
  }

  private inTemplate({ files, spelling }: Rendering, file: string, range: Range): Place | undefined {
    const generated = new Text(files.get(file) ?? '');
    const span = generated.nameAt(generated.offsetAt(range.start));
    const found = declarationAt(generated.bytes, span.start, spelling);
    if (!found) return undefined;
    const word = generated.slice(span);
    const { instance, offset, name: declared } = found.member;
    const { realPath } = instance.template;
    const text = this.textOf(realPath);
    // A body keeps its names in order, so the same count of them leads to the same one.
    const name = toBytes(spelling.memberOf(fromBytes(word))?.name ?? fromBytes(word));
    const count = name === declared ? 0 : wordsIn(generated.bytes, word, found.start, span.start).length;
    const candidates = wordsOf(text.bytes.slice(offset)).filter((one) => one.text === name);
    const { start, end }: Span = candidates[count] ?? candidates[0] ?? { start: 0, end: 0 };
    return {
      uri: this.uriOf(realPath),
      range: text.rangeOf({ start: offset + start, end: offset + end }),
      kind: 'template',
    };
  }
}

function through(mapping: Mapping, uri: string, range: Range): Place | undefined {
  const origin = mapping.back(mapping.target.spanOf(range));
  return origin.kind === 'added' ? undefined : { uri, range: mapping.source.rangeOf(origin), kind: origin.kind };
}
