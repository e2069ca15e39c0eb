// The language server. It stands between the editor and clangd, and gives clangd each file's translation for the file.
import { createMessageConnection, ResponseError, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import type {
  ApplyWorkspaceEditParams,
  DidChangeTextDocumentParams,
  DidOpenTextDocumentParams,
  InitializeParams,
  InitializeResult,
  PublishDiagnosticsParams,
  ServerCapabilities,
} from 'vscode-languageserver-protocol';
import type { Message } from '../../diagnostics/diagnostic';
import { version } from '../../support/package-root';
import { applyEdit } from './features/actions';
import { publish } from './features/diagnostics';
import { APPLY_FIX } from './features/edits';
import { Formatter } from './features/formatting';
import { answer } from './requests';
import { ifGiven } from './session/clangd';
import { pathOf } from './session/document';
import { isRunning, Scratch } from './session/scratch';
import { type Options, Session } from './session/session';
import { Text } from './text/text';

const CHECK_EVERY_MS = 1000;
const NOT_INITIALIZED = -32002;
const ERROR_MESSAGE = 1;

const WITHOUT_CLANGD: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: 2, save: true },
  codeActionProvider: true,
  completionProvider: {},
  definitionProvider: true,
  executeCommandProvider: { commands: [APPLY_FIX] },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
};

function logFailure(error: unknown): void {
  console.error(`gengen: ${error instanceof Error && process.env.GENGEN_DEBUG ? error.stack : error}`);
}

class Server {
  private readonly editor = createMessageConnection(
    new StreamMessageReader(process.stdin),
    new StreamMessageWriter(process.stdout),
  );
  private readonly scratch = new Scratch();
  private running: { session: Session; formatter: Formatter } | undefined;
  private isShutDown = false;
  /** It is shown once, and not before the editor has its answer to `initialize`. */
  private trouble: { message: Message; isShown: boolean } | undefined;
  private isInitialized = false;
  private readonly configurations: unknown[] = [];

  constructor(private readonly options: Options) {}

  listen(): void {
    const { editor } = this;
    editor.onRequest(async (method, params, token) => {
      if (method === 'initialize') return this.initialize(params as InitializeParams);
      if (!this.running) throw new ResponseError(NOT_INITIALIZED, 'the server is not initialized');
      if (method !== 'shutdown') return answer(this.running.session, this.running.formatter, method, params, token);
      this.isShutDown = true;
      await this.stopClangd();
      return null;
    });
    editor.onNotification((method, params) => {
      if (method === 'exit') return this.exit(this.isShutDown ? 0 : 1);
      try {
        if (this.running) this.fromEditor(this.running.session, method, params);
      } catch (error) {
        logFailure(error);
      }
    });
    // What the editor sent last may still be waiting to be read.
    editor.onClose(() => setTimeout(() => this.exit(this.isShutDown ? 0 : 1), 100));
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => this.exit(1));
    process.removeAllListeners('uncaughtException').on('uncaughtException', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') process.exit(1);
      logFailure(error);
    });
    process.on('exit', () => {
      this.running?.session.clangd.kill();
      this.running?.formatter.clangd.kill();
      this.scratch.remove();
    });
    editor.listen();
  }

  private async initialize(params: InitializeParams): Promise<InitializeResult> {
    const { editor } = this;
    const session: Session = new Session(editor, this.options, params, this.scratch, {
      started: () => {
        this.trouble = undefined;
        for (const settings of this.configurations) session.clangd.notify('workspace/didChangeConfiguration', settings);
        session.documents.resend();
      },
      gaveUp: (message) => {
        this.trouble ??= { message, isShown: false };
        this.showTrouble();
        session.documents.resend();
      },
      notified: (method, given) => this.fromClangd(session, method, given),
      asked: (method, given, token) =>
        method === 'workspace/applyEdit'
          ? applyEdit(session, given as ApplyWorkspaceEditParams)
          : editor.sendRequest(method, ...ifGiven(given), token),
      publish: (document) => publish(session, document),
    });
    this.running = { session, formatter: new Formatter(session) };
    const { processId } = params;
    // An editor in a container or on another machine has a number that means nothing here.
    const editorId = processId && isRunning(processId) ? processId : undefined;
    setInterval(
      () => (editorId && !isRunning(editorId) ? this.exit(1) : session.documents.checkDisk()),
      CHECK_EVERY_MS,
    );
    const result: (InitializeResult & { offsetEncoding?: string }) | undefined = await session.clangd.start();
    Text.encoding = result?.offsetEncoding ?? result?.capabilities.positionEncoding ?? 'utf-16';
    return result ?? { capabilities: WITHOUT_CLANGD, serverInfo: { name: 'gengen', version } };
  }

  private fromEditor({ clangd, documents, tree }: Session, method: string, params: unknown): void {
    const uri = (params as Partial<DidOpenTextDocumentParams> | undefined)?.textDocument?.uri;
    const path = uri && pathOf(uri);
    if (method === 'initialized') {
      this.isInitialized = true;
      this.showTrouble();
    } else if (path && method === 'textDocument/didOpen')
      documents.didOpen(path, (params as DidOpenTextDocumentParams).textDocument);
    else if (path && method === 'textDocument/didChange')
      documents.didChange(path, params as DidChangeTextDocumentParams);
    else if (path && method === 'textDocument/didClose') {
      documents.didClose(path);
      this.editor.sendNotification('textDocument/publishDiagnostics', { uri, diagnostics: [] });
    } else {
      if (method === 'workspace/didChangeConfiguration') this.configurations.push(params);
      clangd.notify(method, params);
      if (method !== 'textDocument/didSave' && method !== 'workspace/didChangeWatchedFiles') return;
      tree.forget();
      documents.didChangeOnDisk();
      if (clangd.isAbsent && !this.isShutDown) clangd.start();
    }
  }

  private fromClangd(session: Session, method: string, params: unknown): void {
    if (method === 'textDocument/publishDiagnostics' && session.documents.heard(params as PublishDiagnosticsParams))
      return;
    const { uri, textDocument, regions } = (params ?? {}) as {
      uri?: string;
      textDocument?: { uri: string };
      regions?: unknown;
    };
    const about = uri ?? textDocument?.uri;
    const view = about && session.documents.viewOf(pathOf(about) ?? '');
    if (view && (view.part || !view.document.isInEditor)) return;
    const places = session.places();
    // The stretches under a false `#if`.
    const inactive = view &&
      Array.isArray(regions) && {
        regions: regions.flatMap((range) => places.locate({ uri: view.uri, range })?.range ?? []),
      };
    this.editor.sendNotification(method, ...ifGiven(inactive ? { ...(params as object), ...inactive } : params));
  }

  private showTrouble(): void {
    const { trouble } = this;
    if (!trouble || trouble.isShown || !this.isInitialized) return;
    trouble.isShown = true;
    const message = `gengen: ${trouble.message.text}; ${trouble.message.advice}`;
    console.error(message);
    this.editor.sendNotification('window/showMessage', { type: ERROR_MESSAGE, message });
  }

  private async stopClangd(): Promise<void> {
    await Promise.all([this.running?.session.clangd.stop(), this.running?.formatter.clangd.stop()]);
  }

  private async exit(status: number): Promise<void> {
    await this.stopClangd();
    process.exit(status);
  }
}

/** The process ends when the editor says so, or goes away. */
export function serve(options: Options): Promise<number> {
  new Server(options).listen();
  return new Promise(() => {});
}
