// clangd formats the text that it has, so a second one gets the user's own. It compiles nothing.
import type { InitializeParams } from 'vscode-languageserver-protocol';
import { Clangd } from '../session/clangd';
import type { Query, Session } from '../session/session';

const nothing = (): void => {};

export class Formatter {
  readonly clangd: Clangd;
  /** Two requests must not open and close one file at once. */
  private last: Promise<unknown> = Promise.resolve();

  constructor({ options, params, scratch }: Session) {
    const args = options.clangdArguments.filter((word) => /^--?(?:fallback-style|offset-encoding|log)=/.test(word));
    const initializeParams = (): InitializeParams => ({
      ...params,
      // It finds no database there, and with this flag the compiler stops at once.
      initializationOptions: { compilationDatabasePath: scratch.root, fallbackFlags: ['-x', 'assembler'] },
    });
    const owner = { initializeParams, started: nothing, gaveUp: nothing, notified: nothing, asked: async () => null };
    this.clangd = new Clangd(options.clangd, args, owner);
  }

  format({ view, rendering, session, token }: Query, params: object, method: string): Promise<unknown> {
    const { clangd } = this;
    const { uri, languageId } = view.document;
    const ask = async (): Promise<unknown> => {
      if (session.clangd.isAbsent) return null;
      await (clangd.isAbsent ? clangd.start() : clangd.ready);
      clangd.notify('textDocument/didOpen', {
        textDocument: { uri, languageId, version: 1, text: rendering.source.toString() },
      });
      return clangd
        .ask(method, params, token, false)
        .finally(() => clangd.notify('textDocument/didClose', { textDocument: { uri } }));
    };
    this.last = this.last.then(ask, ask);
    return this.last;
  }
}
