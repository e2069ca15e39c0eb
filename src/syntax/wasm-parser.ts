// tree-sitter's WebAssembly build, for where the native one cannot load. It starts only asynchronously, and a scan is
// synchronous, so it runs in a worker and the scan waits for each answer.
import { join } from 'node:path';
import type { MessagePort } from 'node:worker_threads';
import { GengenError } from '../diagnostics/diagnostic';
import { noParser } from '../diagnostics/messages/command';
import { packageRoot } from '../support/package-root';
import type { Parse, TreeNode } from './tree';

export interface Line {
  port: MessagePort;
  /** The worker sets it to 1 when an answer is on the port. */
  answered: Int32Array;
}

export interface Answer {
  tree?: TreeNode;
  failure?: unknown;
}

/** A worker that dies cannot say so to a thread that waits. */
const PATIENCE_MS = 60_000;

export function wasmParser(nativeFailure: unknown): Parse {
  const { MessageChannel, receiveMessageOnPort, Worker }: typeof import('node:worker_threads') =
    require('node:worker_threads');
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Line = { port: port2, answered };
  const script = join(packageRoot(), 'dist', 'wasm-worker.js');
  const worker = new Worker(script, { workerData, transferList: [port2], execArgv: [] });
  // By the time that such an event arrives, the failure has been reported below.
  worker.on('error', () => {}).unref();
  return (...question) => {
    Atomics.store(answered, 0, 0);
    port1.postMessage(question);
    while (Atomics.load(answered, 0) === 0 && Atomics.wait(answered, 0, 0, PATIENCE_MS) !== 'timed-out');
    const { tree, failure }: Answer = receiveMessageOnPort(port1)?.message ?? { failure: 'it does not answer' };
    if (failure) throw new GengenError(noParser(nativeFailure, failure));
    return tree;
  };
}
