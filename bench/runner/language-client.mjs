// The editor's side of the language server protocol, for the benchmark and the tests.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';

export class LanguageClient {
  /** All that the server has said unasked, as `{ method, params }`. */
  heard = [];
  log = '';
  #waiting = new Set();
  #version = 0;
  #versions = new Map();
  #diagnostics = new Map();

  /** @param {string[]} command */
  constructor([program, ...args], /** @type {string} */ folder, env = {}) {
    this.folder = folder;
    this.server = spawn(program, args, { cwd: folder, env: { ...process.env, ...env } });
    this.server.stderr.on('data', (bytes) => {
      this.log = (this.log + bytes).slice(-8000);
    });
    this.ended = new Promise((resolve) => this.server.on('exit', resolve));
    const { stdout, stdin } = this.server;
    this.connection = createMessageConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    const hear = (method, params) => {
      if (method === 'textDocument/publishDiagnostics') this.#diagnostics.set(params.uri, params);
      else this.heard.push({ method, params });
      for (const check of [...this.#waiting]) check();
      return method === 'workspace/applyEdit' ? { applied: true } : null;
    };
    this.connection.onNotification(hear);
    this.connection.onRequest(hear);
    this.connection.listen();
  }

  uri(/** @type {string} */ name) {
    return pathToFileURL(join(this.folder, name)).href;
  }

  async initialize(capabilities = {}) {
    const rootUri = pathToFileURL(this.folder).href;
    const result = await this.ask('initialize', { processId: process.pid, rootUri, capabilities });
    this.tell('initialized', {});
    return result;
  }

  ask(/** @type {string} */ method, /** @type {object} */ params) {
    return this.connection.sendRequest(method, params);
  }

  tell(/** @type {string} */ method, /** @type {object} */ params) {
    this.connection.sendNotification(method, params);
  }

  open(/** @type {string} */ name, /** @type {string} */ text, languageId = 'c') {
    this.tell('textDocument/didOpen', { textDocument: { ...this.#next(name), languageId, text } });
  }

  /** `more` may hold clangd's extensions, such as `wantDiagnostics`. */
  change(/** @type {string} */ name, /** @type {object[]} */ contentChanges, more = {}) {
    this.tell('textDocument/didChange', { textDocument: this.#next(name), contentChanges, ...more });
  }

  /** Those of the file's latest text, once they are as `isWanted` says. */
  diagnostics(/** @type {string} */ name, isWanted = (_) => true) {
    const uri = this.uri(name);
    return this.until(() => {
      const { version, diagnostics } = this.#diagnostics.get(uri) ?? {};
      return version === this.#versions.get(uri) && isWanted(diagnostics) ? diagnostics : undefined;
    });
  }

  /** Gives the first thing that `look` finds, which is asked after each message. */
  until(/** @type {() => unknown} */ look) {
    return new Promise((resolve, reject) => {
      const check = () => {
        const found = look();
        if (!found) return;
        this.#waiting.delete(check);
        clearTimeout(timer);
        resolve(found);
      };
      const giveUp = () =>
        reject(new Error(`waited in vain\n${JSON.stringify([...this.#diagnostics.values()])}\n${this.log}`));
      const timer = setTimeout(giveUp, 60_000);
      this.#waiting.add(check);
      check();
    });
  }

  /** Gives the exit status. */
  async stop() {
    if (this.server.exitCode === null && this.server.signalCode === null) {
      await this.connection.sendRequest('shutdown');
      await this.connection.sendNotification('exit');
    }
    return this.ended;
  }

  #next(/** @type {string} */ name) {
    const uri = this.uri(name);
    this.#versions.set(uri, ++this.#version);
    return { uri, version: this.#version };
  }
}
