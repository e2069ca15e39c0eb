// Keeps clangd's view of each document in step with the editor's text and with the files that it includes.
import { dirname, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type {
  DidChangeTextDocumentParams,
  PublishDiagnosticsParams,
  TextDocumentItem,
} from 'vscode-languageserver-protocol';
import { URI } from 'vscode-uri';
import { signatureOfFile } from '../../../sources/compiler';
import { getOrAdd } from '../../../support/collections';
import { packageRoot } from '../../../support/package-root';
import { Rendering } from '../rendering/rendering';
import { patchesForTemplate } from '../rendering/template-view';
import { Mapping } from '../text/mapping';
import { Text } from '../text/text';
import type { Clangd } from './clangd';
import { Document, isSameForClangd, pathOf, uriOf, type View } from './document';
import type { Flags } from './flags';
import type { Scratch } from './scratch';
import type { Translator } from './translator';
import { readSource } from './tree';

/** The files that include the one being typed in wait for a pause. */
const PAUSE_MS = 200;
/** A translation that was estimated is made in earnest after a longer one. */
const LONG_PAUSE_MS = 600;
const MOST_WAIT_MS = 30_000;
const MOST_UNHEARD = 8;

export class Documents {
  /** By real path. */
  private readonly open = new Map<string, Document>();
  /** By the path that clangd knows. Its index outlives a view, and still speaks of that view's text. */
  private readonly views = new Map<string, View>();
  private readonly visitors = new Map<Document, number>();
  private versions = 0;
  private pause: NodeJS.Timeout | undefined;
  private longPause: NodeJS.Timeout | undefined;

  constructor(
    private readonly clangd: Clangd,
    private readonly translator: Translator,
    private readonly flags: Flags,
    private readonly scratch: Scratch,
    private readonly publish: (document: Document) => void,
  ) {}

  get all(): Document[] {
    return [...this.open.values()];
  }

  /** Those of closed files too. */
  get everSeen(): View[] {
    return [...this.views.values()];
  }

  /** clangd puts a text in its index before it reports on it. */
  async indexed({ views }: Document): Promise<void> {
    const isBehind = ({ heard, state, lastVersion }: View): boolean =>
      lastVersion !== undefined && !(heard && isSameForClangd(heard.state, state));
    for (let waited = 0; waited < MOST_WAIT_MS && this.clangd.isReady && views.some(isBehind); waited += 10)
      await sleep(10);
  }

  /** Brought up to date. */
  at(uri: string): Document | undefined {
    const document = this.open.get(pathOf(uri) ?? '');
    if (document) this.refresh(document);
    return document;
  }

  replaceEstimates(): void {
    for (const document of this.all.filter(({ views }) => views.some(({ isEstimated }) => isEstimated))) {
      document.invalidate();
      this.refresh(document);
    }
  }

  viewOf(path: string): View | undefined {
    if (!this.scratch.holds(path)) return this.views.get(path);
    return [...this.views.values()].find(({ folder }) => path.startsWith(folder + sep));
  }

  textOf(path: string): string | undefined {
    return this.open.get(path)?.text.bytes ?? readSource(path);
  }

  didOpen(path: string, { uri, languageId, text, version }: TextDocumentItem): void {
    const earlier = this.open.get(path);
    if (earlier) this.close(earlier);
    const document = new Document(uri, path, languageId, Text.of(text), version, () => this.scratch.newFolder());
    this.open.set(path, document);
    if (this.flags.adopt(dirname(path)) && !this.clangd.isAbsent) this.clangd.start();
    this.noteText(document);
    this.refresh(document);
  }

  didChange(path: string, { textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    const document = this.open.get(path);
    if (!document) return;
    document.change(contentChanges, textDocument.version);
    this.noteText(document);
    // Changes that have already arrived are taken together.
    setImmediate(() => setImmediate(() => this.refresh(document)));
    this.awaitLongPause();
  }

  didClose(path: string): void {
    const document = this.open.get(path);
    if (!document) return;
    this.close(document);
    if (this.translator.buffers.delete(path)) this.wakeIncluders(path);
  }

  didChangeOnDisk(): void {
    for (const document of this.all) {
      this.noteText(document);
      document.sought.clear();
      this.wake(document);
    }
  }

  /** Not every editor reports the changes that other programs make. */
  checkDisk(): void {
    for (const document of this.all) if (this.stampOf(document.view) !== document.view.stamp) this.wake(document);
  }

  /** Tells a new clangd of every view, or shows what is known without one. */
  resend(): void {
    for (const document of this.all) {
      for (const view of document.views) {
        Object.assign(view, { lastVersion: undefined, heard: undefined, command: '' });
        view.sent.clear();
      }
      document.isStale = true;
      this.refresh(document);
    }
  }

  /** Gives whether the report is about a view. */
  heard({ uri, version, diagnostics }: PublishDiagnosticsParams): boolean {
    const view = this.views.get(pathOf(uri) ?? '');
    const number = version ?? (diagnostics.length > 0 ? view?.lastVersion : undefined);
    const state = number === undefined ? undefined : view?.sent.get(number);
    if (!view || !state || number === undefined) return view !== undefined;
    for (const older of view.sent.keys()) if (older < number) view.sent.delete(older);
    view.heard = { state, list: diagnostics };
    this.publish(view.document);
    return true;
  }

  /** Has a file open in clangd for as long as `look` takes. It is not opened if `isWanted` says no. */
  async visit<Result>(
    path: string,
    isWanted: (rendering: Rendering) => boolean,
    look: (document: Document) => Promise<Result>,
  ): Promise<Result | undefined> {
    const document = this.open.get(path) ?? this.load(path, isWanted);
    if (!document) return undefined;
    this.refresh(document);
    if (!isWanted(document.view.rendering)) return undefined;
    this.visitors.set(document, (this.visitors.get(document) ?? 0) + 1);
    try {
      return await look(document);
    } finally {
      const left = (this.visitors.get(document) ?? 1) - 1;
      if (left > 0) this.visitors.set(document, left);
      else this.visitors.delete(document);
      if (left === 0 && !document.isInEditor && this.open.get(path) === document) this.close(document);
    }
  }

  private load(path: string, isWanted: (rendering: Rendering) => boolean): Document | undefined {
    const bytes = readSource(path);
    if (bytes === undefined) return undefined;
    // Whatever its encoding, clangd gets UTF-8.
    const text = Text.of(new Text(bytes).toString());
    const document = new Document(uriOf(path), path, 'c', text, 0, () => this.scratch.newFolder());
    document.isInEditor = false;
    const rendering = this.translator.render(document.view, new Mapping(text));
    this.translator.forget(document.view);
    if (!isWanted(rendering)) return undefined;
    this.open.set(path, document);
    this.show(document, rendering);
    return document;
  }

  private close(document: Document): void {
    this.open.delete(document.path);
    document.isStale = false;
    for (const view of document.views) this.withdraw(view);
  }

  private withdraw(view: View): void {
    if (view.lastVersion !== undefined)
      this.clangd.notify('textDocument/didClose', { textDocument: { uri: view.uri } });
    Object.assign(view, { lastVersion: undefined, heard: undefined, known: undefined });
    Object.assign(view.rendering, { files: new Map() });
    view.sent.clear();
    this.translator.forget(view);
    this.scratch.remove(view.folder);
  }

  private noteText({ path, text, isInEditor, mayBeC }: Document): void {
    const { buffers } = this.translator;
    const before = buffers.get(path);
    if (isInEditor && mayBeC && text.bytes !== readSource(path)) buffers.set(path, text.bytes);
    else buffers.delete(path);
    if (buffers.get(path) !== before) this.wakeIncluders(path);
  }

  /** It lasts while the editor waits for no answer, which a translation would hold up. */
  private awaitLongPause(): void {
    clearTimeout(this.longPause);
    const end = (): void =>
      this.clangd.lastAnswer < Date.now() - LONG_PAUSE_MS / 2 ? this.replaceEstimates() : this.awaitLongPause();
    // A timer runs before the input that came while the process was busy.
    this.longPause = setTimeout(() => {
      this.longPause = setTimeout(end, 20);
    }, LONG_PAUSE_MS);
  }

  private wakeIncluders(path: string): void {
    for (const other of this.all)
      if (other.path !== path && other.view.rendering.inputs.includes(path)) this.wake(other);
  }

  private wake(document: Document): void {
    document.invalidate();
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      for (const one of this.all) this.refresh(one);
    }, PAUSE_MS);
  }

  private refresh(document: Document): void {
    if (!document.isStale) return;
    if (this.stampOf(document.view) !== document.view.stamp) document.invalidate();
    const base = new Mapping(document.text);
    this.show(document, document.mayBeC ? this.translator.render(document.view, base) : new Rendering(base));
  }

  private show(document: Document, rendering: Rendering): void {
    document.isStale = false;
    document.knowsGenerics ||= !rendering.isPlain;
    this.send(document.view, rendering);
    this.showTemplates(document, rendering);
    const isKnown = ({ heard, state }: View): boolean => heard !== undefined && isSameForClangd(heard.state, state);
    // clangd stays silent about a text that it has already judged.
    if (this.clangd.isAbsent || (document.knowsGenerics && document.views.every(isKnown))) this.publish(document);
  }

  private showTemplates(document: Document, { templates, mapping }: Rendering): void {
    const mended = new Mapping(document.text, mapping.layers.slice(0, 1));
    const unused = new Map(document.templateViews);
    for (const [index, template] of templates.entries()) {
      const key = `${template.name}-${templates.slice(0, index).filter(({ name }) => name === template.name).length}`;
      const view = getOrAdd(document.templateViews, key, () => document.newTemplateView(key));
      view.part = { template, span: mended.back({ start: template.source.start, end: template.source.to }) };
      this.send(view, this.translator.render(view, mended.with(patchesForTemplate(mended.target, template))));
      unused.delete(key);
    }
    for (const [key, view] of unused) {
      this.withdraw(view);
      document.templateViews.delete(key);
    }
  }

  private stampOf({ path, rendering }: View): string {
    const isFixed = (input: string): boolean =>
      input === path || input.startsWith('/usr/') || input.startsWith(`${packageRoot()}${sep}templates`);
    return rendering.inputs.flatMap((input) => (isFixed(input) ? [] : [signatureOfFile(input)])).join();
  }

  private send(view: View, rendering: Rendering): void {
    const { document, uri, state: before, stamp } = view;
    const hasNewFiles = this.scratch.update(view.folder, before.rendering.files, rendering.files);
    const state = { rendering, generation: before.generation, version: document.version };
    view.state = state;
    view.stamp = this.stampOf(view);
    if (hasNewFiles || (view.stamp !== stamp && !rendering.isPlain)) state.generation++;
    this.views.set(view.path, view);
    if (!this.clangd.isReady) return;
    this.sendCommand(view);
    // A file without uses gets each of the editor's changes, and nothing else.
    const isNews = !isSameForClangd(before, state) || (rendering.isPlain && state.version !== before.version);
    if (view.lastVersion !== undefined && !isNews) return;
    const version = ++this.versions;
    const text = rendering.target.toString();
    if (view.lastVersion === undefined) {
      const languageId = rendering.isPlain ? document.languageId : 'c';
      this.clangd.notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } });
    } else {
      const forceRebuild =
        state.generation !== before.generation && rendering.target.bytes === before.rendering.target.bytes;
      this.clangd.notify('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text }],
        forceRebuild,
      });
    }
    view.lastVersion = version;
    view.sent.set(version, state);
    // The oldest is the one that clangd is working on.
    if (view.sent.size > MOST_UNHEARD) view.sent.delete([...view.sent.keys()][2]);
  }

  private sendCommand(view: View): void {
    const { document, rendering, part, uri } = view;
    const command = this.flags.forClangd(view.path, !part && !rendering.isPlain && !document.path.endsWith('.c'));
    if (!command || JSON.stringify(command) === view.command) return;
    view.command = JSON.stringify(command);
    const change = { workingDirectory: command.cwd, compilationCommand: command.command };
    this.clangd.notify('workspace/didChangeConfiguration', {
      settings: { compilationDatabaseChanges: { [URI.parse(uri).fsPath]: change } },
    });
  }
}
