// A clangd process, which is started again when it dies.
import { type ChildProcess, spawn } from 'node:child_process';
import {
  type CancellationToken,
  createMessageConnection,
  type MessageConnection,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-jsonrpc/node';
import type { InitializeParams, InitializeResult } from 'vscode-languageserver-protocol';
import type { Message } from '../../../diagnostics/diagnostic';
import { clangdKeepsStopping, noClangd } from '../../../diagnostics/messages/editor';

export const STARTED_BY_GENGEN = 'GENGEN_LSP_PARENT';
const MOST_DEATHS = 5;
const DEATHS_COUNT_FOR_MS = 60_000;
const SHUTDOWN_MS = 2000;

export interface ClangdOwner {
  initializeParams(): InitializeParams;
  /** A new process knows nothing of the open files. */
  started(): void;
  gaveUp(why: Message): void;
  notified(method: string, params: unknown): void;
  asked(method: string, params: unknown, token: CancellationToken): Promise<unknown>;
}

/** Without parameters, a message must not get `[null]`. */
export const ifGiven = (params: unknown): unknown[] => (params === undefined || params === null ? [] : [params]);

interface Run {
  child: ChildProcess;
  connection: MessageConnection;
  isReady: boolean;
  ended: Promise<void>;
}

export class Clangd {
  /** Settles when it answers, or when it has been given up. */
  ready: Promise<InitializeResult | undefined> = Promise.resolve(undefined);
  private run: Run | undefined;
  private deaths: number[] = [];
  private unanswered = 0;
  private answeredAt = 0;

  constructor(
    private readonly program: string,
    private readonly args: readonly string[],
    private readonly owner: ClangdOwner,
  ) {}

  get isAbsent(): boolean {
    return this.run === undefined;
  }

  /** The present, while it owes an answer. */
  get lastAnswer(): number {
    return this.unanswered > 0 ? Date.now() : this.answeredAt;
  }

  get isReady(): boolean {
    return this.run?.isReady === true;
  }

  /** In place of the process that runs, if one does. */
  start(): Promise<InitializeResult | undefined> {
    this.kill();
    const env = { ...process.env, [STARTED_BY_GENGEN]: '1' };
    const child = spawn(this.program, this.args, { stdio: ['pipe', 'pipe', 'inherit'], env, windowsHide: true });
    child.stdin.on('error', () => {});
    const connection = createMessageConnection(
      new StreamMessageReader(child.stdout),
      new StreamMessageWriter(child.stdin),
    );
    const ended = new Promise<string>((resolve) => {
      child.on('error', (error: NodeJS.ErrnoException) =>
        resolve(error.code === 'ENOENT' ? 'it was not found' : error.message),
      );
      child.on('exit', (status, signal) => resolve(`it ended with ${signal ?? `status ${status}`}`));
    });
    const run: Run = { child, connection, isReady: false, ended: ended.then((reason) => this.mourn(run, reason)) };
    this.run = run;
    const notified = (method: string, params: unknown): void =>
      void (this.run === run && this.owner.notified(method, params));
    connection.onNotification(notified);
    connection.onUnhandledProgress((params) => notified('$/progress', params));
    connection.onRequest((method, params, token) => this.owner.asked(method, params, token));
    connection.listen();
    this.ready = this.initialize(run);
    return this.ready;
  }

  /** While it is not ready, this is dropped: the owner tells a new process all that it needs. */
  notify(method: string, params: unknown): void {
    try {
      if (this.run?.isReady) this.run.connection.sendNotification(method, ...ifGiven(params)).catch(() => {});
    } catch {
      // It has just died.
    }
  }

  /** If it dies meanwhile, its successor is asked, once. With no clangd, the answer is null. */
  async ask<Result>(
    method: string,
    params: unknown,
    token?: CancellationToken,
    mayRetry = true,
  ): Promise<Result | null> {
    while (this.run && !this.run.isReady) await this.ready;
    const { run } = this;
    if (!run) return null;
    this.unanswered++;
    try {
      return await run.connection.sendRequest<Result>(method, ...ifGiven(params), ...(token ? [token] : []));
    } catch (error) {
      // The connection's own errors have codes just above this one.
      if (error instanceof ResponseError && (error.code < -32099 || error.code > -32096)) throw error;
      if (this.run === run) run.child.kill('SIGKILL');
      await run.ended;
      return mayRetry ? this.ask(method, params, token, false) : null;
    } finally {
      this.unanswered--;
      this.answeredAt = Date.now();
    }
  }

  /** In good order, so that it removes its temporary files. */
  async stop(): Promise<void> {
    const { run } = this;
    if (!run) return;
    this.run = undefined;
    const timer = setTimeout(() => run.child.kill('SIGKILL'), run.isReady ? SHUTDOWN_MS : 0);
    try {
      await run.connection.sendRequest('shutdown');
      await run.connection.sendNotification('exit');
    } catch {
      // It has gone already.
    }
    await run.ended;
    clearTimeout(timer);
  }

  kill(): void {
    this.run?.child.kill();
    this.run?.child.stdin?.destroy();
    this.run = undefined;
  }

  private async initialize(run: Run): Promise<InitializeResult | undefined> {
    let result: InitializeResult;
    try {
      result = await run.connection.sendRequest<InitializeResult>('initialize', this.owner.initializeParams());
    } catch {
      if (run.child.pid !== undefined) run.child.kill('SIGKILL');
      await run.ended;
      return undefined;
    }
    if (this.run !== run) return result;
    run.isReady = true;
    this.notify('initialized', {});
    this.owner.started();
    return result;
  }

  private mourn(run: Run, reason: string): void {
    run.connection.dispose();
    if (this.run !== run) return;
    this.run = undefined;
    this.deaths = [...this.deaths.filter((time) => Date.now() - time < DEATHS_COUNT_FOR_MS), Date.now()];
    if (!run.isReady) this.owner.gaveUp(noClangd(this.program, reason));
    else if (this.deaths.length >= MOST_DEATHS) this.owner.gaveUp(clangdKeepsStopping());
    else this.start();
  }
}
