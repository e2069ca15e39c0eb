// An editor with a project open. A place is text of a file with a | at the cursor, as in 'vector_pu|sh'.
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LanguageClient } from '../../bench/runner/language-client.mjs';
import { type Files, Project } from './project';

export const MAIN = 'src/main.c';

export const RICH = {
  textDocument: {
    publishDiagnostics: { relatedInformation: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } } },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ['markdown'] },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

export const spot = ({ start }) => `${start.line + 1}:${start.character + 1}`;

export class Editor {
  readonly project: Project;
  /** For the server's cache and temporary files. */
  readonly home = new Project();
  readonly client: LanguageClient;
  private readonly buffers = new Map<string, string>();

  constructor(files: Files, command = ['gengen', 'lsp']) {
    this.project = new Project(files);
    const { folder } = this.home;
    const env = { XDG_CACHE_HOME: folder, XDG_CONFIG_HOME: folder, TMPDIR: folder, GENGEN_DEBUG: '1' };
    this.client = new LanguageClient(command, this.project.folder, env);
  }

  /** With the main file open, if there is one. */
  static async start(files: Files, { command = undefined, capabilities = {} } = {}) {
    const editor = new Editor(files, command);
    await editor.client.initialize(capabilities);
    if (MAIN in files) await editor.open(MAIN);
    return editor;
  }

  open(name: string, languageId = 'c') {
    this.buffers.set(name, this.project.read(name));
    this.client.open(name, this.text(name), languageId);
    return this.problems(name);
  }

  text(name = MAIN): string {
    return this.buffers.get(name) ?? this.project.read(name);
  }

  position(place: string, name = MAIN) {
    const at = this.text(name).indexOf(place.replace('|', ''));
    if (at < 0) throw new Error(`${name} has no ${place}`);
    return this.document(name).positionAt(at + place.indexOf('|'));
  }

  range(text: string, name = MAIN) {
    return { start: this.position(`|${text}`, name), end: this.position(`${text}|`, name) };
  }

  /** As an incremental change. Gives the problems. */
  type(old: string, text: string, name = MAIN) {
    this.client.change(name, [{ range: this.range(old, name), text }]);
    this.buffers.set(
      name,
      this.text(name).replace(old, () => text),
    );
    return this.problems(name);
  }

  /** Each as LINE:COLUMN MESSAGE. With `count`, it waits until there are that many. */
  async problems(name = MAIN, count = undefined) {
    const serious = (list) => list.filter(({ severity }) => severity <= 2);
    const all = await this.client.diagnostics(name, (list) => count === undefined || serious(list).length === count);
    return serious(all).map(({ range, message }) => `${spot(range)} ${message}`);
  }

  ask(method: string, place?: string, more = {}, name = MAIN) {
    const params = {
      textDocument: { uri: this.client.uri(name) },
      position: place && this.position(place, name),
      ...more,
    };
    return this.client.ask(method.startsWith('clangd/') ? method : `textDocument/${method}`, params);
  }

  async complete(place: string, name = MAIN) {
    const { items } = await this.ask('completion', place, {}, name);
    return items.map(({ textEdit }) => /\w+/.exec(textEdit.newText)?.[0]).sort();
  }

  async hover(place: string, name = MAIN) {
    return (await this.ask('hover', place, {}, name))?.contents.value;
  }

  /** Each as FILE:LINE:COLUMN. */
  async places(method: string, place: string, name = MAIN) {
    const found = await this.ask(method, place, { context: { includeDeclaration: true } }, name);
    return found.map(({ uri, range }) => `${this.nameOf(uri)}:${spot(range)}`).sort();
  }

  /** The text of each file that the edit changes. */
  edited({ changes }) {
    const entries = Object.entries(changes).map(([uri, edits]) => [this.nameOf(uri), edits]);
    return Object.fromEntries(
      entries.map(([name, edits]) => [name, TextDocument.applyEdits(this.document(name), edits)]),
    );
  }

  async rename(place: string, newName: string, name = MAIN) {
    return this.edited(await this.ask('rename', place, { newName }, name));
  }

  async actions(text: string, name = MAIN) {
    const diagnostics = await this.client.diagnostics(name);
    return this.ask('codeAction', undefined, { range: this.range(text, name), context: { diagnostics } }, name);
  }

  textAt(range, name = MAIN): string {
    return this.document(name).getText(range);
  }

  async [Symbol.asyncDispose]() {
    await this.client.stop();
    this.project[Symbol.dispose]();
    this.home[Symbol.dispose]();
  }

  private nameOf(uri: string): string {
    return relative(this.project.folder, fileURLToPath(uri));
  }

  private document(name: string) {
    return TextDocument.create(name, 'c', 0, this.text(name));
  }
}
