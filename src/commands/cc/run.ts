// Runs the compiler so that whoever started gengen sees the compiler: its streams, its status and its signals.
import { type StdioOptions, spawn, spawnSync } from 'node:child_process';
import { fstatSync, openSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Streams {
  /** In place of standard input. */
  input?: Buffer;
  /** Changes what the compiler prints, which is then held back until it ends. One character is one byte. */
  filterOutput?: (text: string) => string;
  filterErrors?: (text: string) => string;
}

/** An exit status, or the signal that ended the compiler. */
export type Ending = number | NodeJS.Signals;

const FORWARDED: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];
const [NOT_RUNNABLE, NOT_FOUND] = [126, 127];

function statOf(descriptor: number): Stats | undefined {
  try {
    return fstatSync(descriptor);
  } catch {
    return undefined;
  }
}

/** Node passes on only the descriptors that it is told of: Make's job server, and those that the command names. */
function openDescriptors(command: readonly string[]): number[] {
  const [, ...ends] = /--jobserver-(?:auth|fds)=(\d+),(\d+)/.exec(process.env.MAKEFLAGS ?? '') ?? [];
  const [reader, writer] = ends.map((end) => statOf(Number(end)));
  const jobServer = reader?.isFIFO() && reader.ino === writer?.ino ? ends : [];
  const named = command.flatMap((word) => /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(word)?.[1] ?? []);
  return [...jobServer, ...named].map(Number).filter((descriptor) => descriptor > 2 && statOf(descriptor));
}

/** What Node calls a pipe is a socket, which a compiler cannot open as `/dev/stdin`. */
function nameless(input: Buffer): number | 'pipe' {
  const path = join(tmpdir(), `gengen-${process.pid}-${Math.random().toString(36).slice(2)}`);
  try {
    writeFileSync(path, input, { flag: 'wx', mode: 0o600 });
    const descriptor = openSync(path, 'r');
    rmSync(path);
    return descriptor;
  } catch {
    return 'pipe';
  }
}

function stdioFor(command: readonly string[], { input, filterOutput, filterErrors }: Streams): StdioOptions {
  const open = openDescriptors(command);
  const others = Array.from({ length: Math.max(2, ...open) - 2 }, (_, index) => index + 3);
  return [
    input ? nameless(input) : 'inherit',
    ...[filterOutput, filterErrors].map((isOurs) => (isOurs ? 'pipe' : 'inherit')),
    ...others.map((descriptor) => (open.includes(descriptor) ? descriptor : 'ignore')),
  ];
}

function relay(from: NodeJS.ReadableStream | null, to: 'stdout' | 'stderr', filter?: (text: string) => string): void {
  if (!from || !filter) return;
  const chunks: Buffer[] = [];
  from.on('data', (chunk: Buffer) => chunks.push(chunk));
  from.on('end', () => process[to].write(filter(Buffer.concat(chunks).toString('latin1')), 'latin1'));
}

async function tellOfFailedStart(program: string, { code }: NodeJS.ErrnoException): Promise<number> {
  const { compilerNotRun } = await import('../../diagnostics/messages/wrapper');
  const { GengenError } = await import('../../diagnostics/diagnostic');
  (await import('../print')).printDiagnostics([new GengenError(compilerNotRun(program, code)).diagnostic]);
  return code === 'ENOENT' ? NOT_FOUND : NOT_RUNNABLE;
}

export function runCompiler(command: readonly string[], streams: Streams = {}): Promise<Ending> {
  return new Promise((resolve) => {
    const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
    const end = (ending: Ending | Promise<Ending>): void => {
      for (const signal of FORWARDED) process.off(signal, forward);
      resolve(ending);
    };
    for (const signal of FORWARDED) process.on(signal, forward);
    const child = spawn(command[0], command.slice(1), { stdio: stdioFor(command, streams) });
    // The compiler may end without reading it.
    child.stdin?.on('error', () => {}).end(streams.input);
    relay(child.stdout, 'stdout', streams.filterOutput);
    relay(child.stderr, 'stderr', streams.filterErrors);
    child.on('error', (error) => end(tellOfFailedStart(command[0], error)));
    child.on('close', (status, signal) => end(signal ?? status ?? 1));
  });
}

/** Runs a program for an answer. Gives nothing if it fails. */
export function ask(command: readonly string[], input?: Buffer): string | undefined {
  const { DEPENDENCIES_OUTPUT, SUNPRO_DEPENDENCIES, ...env } = process.env;
  const { status, stdout } = spawnSync(command[0], command.slice(1), { env, input, maxBuffer: Infinity });
  return status === 0 ? String(stdout) : undefined;
}

/** Gives the exit status, unless the compiler died of a signal: then so does gengen. */
export function endLike(ending: Ending): number {
  if (typeof ending === 'number') return ending;
  // Taking a listener away restores the default action, which Node changes for some signals.
  const ignore = (): void => {};
  if (ending !== 'SIGKILL') process.on(ending, ignore).off(ending, ignore);
  process.kill(process.pid, ending);
  return 128 + constants.signals[ending];
}
