// A file in the editor, and the views of it that clangd has.
import { basename, dirname, join } from 'node:path';
import type { Diagnostic, TextDocumentContentChangeEvent } from 'vscode-languageserver-protocol';
import { URI } from 'vscode-uri';
import { realPathToBe } from '../../../sources/disk';
import type { Template } from '../../../templates/template';
import type { Known } from '../rendering/estimate';
import { Rendering } from '../rendering/rendering';
import { Mapping } from '../text/mapping';
import { type Span, Text, touches } from '../text/text';

/** What clangd was given. `generation` counts the changes of the files that the text includes. */
export interface State {
  rendering: Rendering;
  generation: number;
  /** The editor's. */
  version: number;
}

export const isSameForClangd = (a: State, b: State): boolean =>
  a.generation === b.generation && a.rendering.target.bytes === b.rendering.target.bytes;

export function pathOf(uri: string): string | undefined {
  return uri.startsWith('file:') ? realPathToBe(URI.parse(uri).fsPath) : undefined;
}

export const uriOf = (path: string): string => URI.file(path).toString();

/** A file that is open in clangd: a document's translation, or one of its templates as ordinary C. */
export class View {
  state: State;
  /** The versions that clangd has not reported on yet. */
  readonly sent = new Map<number, State>();
  /** The last translation, while nothing but the text has changed since. */
  known: Known | undefined;
  isEstimated = false;
  /** Undefined while clangd does not have it. */
  lastVersion: number | undefined;
  heard: { state: State; list: Diagnostic[] } | undefined;
  /** The signatures of the files that it includes where they are. */
  stamp = '';
  command = '';
  /** For a template's view: the template, and where its text is. */
  part: { template: Template; span: Span } | undefined;

  constructor(
    readonly document: Document,
    readonly uri: string,
    readonly path: string,
    readonly folder: string,
  ) {
    this.state = { rendering: new Rendering(new Mapping(document.text)), generation: 0, version: document.version };
  }

  get rendering(): Rendering {
    return this.state.rendering;
  }
}

export class Document {
  readonly view: View;
  /** By the template's name and its place among those of that name. */
  readonly templateViews = new Map<string, View>();
  /** If not, it is only being looked at for a request about another file. */
  isInEditor = true;
  /** Its views are older than its text, or than something that it includes. */
  isStale = true;
  /** It has had a use since it was opened. */
  knowsGenerics = false;
  /** The headers that a scan would find for it, though it does not include them. */
  readonly helpers = new Set<string>();
  /** The names for which such a header has been looked for. */
  readonly sought = new Set<string>();

  constructor(
    readonly uri: string,
    readonly path: string,
    readonly languageId: string,
    public text: Text,
    public version: number,
    private readonly newFolder: () => string,
  ) {
    this.view = new View(this, uri, path, newFolder());
  }

  /** Editors call a `.h` file C++, so there the text decides. */
  get mayBeC(): boolean {
    return (
      this.path.endsWith('.h') ||
      (this.path.endsWith('.c')
        ? this.languageId !== 'cpp'
        : this.languageId === 'c' && !/\.(?:c[cpx+]+|h[hpx+]+|C|H|mm?)$/.test(this.path))
    );
  }

  get views(): View[] {
    return [this.view, ...this.templateViews.values()];
  }

  viewAt(offset: number): View {
    return this.views.find(({ part }) => part && touches(part.span, offset)) ?? this.view;
  }

  /** Beside the document, so that its includes and its flags are found. No such file is written. */
  newTemplateView(key: string): View {
    const path = join(dirname(this.path), `${basename(this.path)}.gengen-${key}.c`);
    return new View(this, uriOf(path), path, this.newFolder());
  }

  /** The next views are to be translated afresh. */
  invalidate(): void {
    this.isStale = true;
    for (const view of this.views) view.known = undefined;
  }

  change(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) {
      const { bytes } = this.text;
      const { start, end } =
        'range' in change && change.range ? this.text.spanOf(change.range) : { start: 0, end: bytes.length };
      this.text = new Text(bytes.slice(0, start) + Text.of(change.text).bytes + bytes.slice(Math.max(start, end)));
    }
    this.version = version;
    this.isStale = true;
  }
}
