import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { GengenError } from '../diagnostics/diagnostic';
import { cannotWrite } from '../diagnostics/messages/output';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** The system's words for a failure, such as "permission denied". Any other error is thrown on. */
export function systemReason(error: unknown): string {
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  if (reason === undefined && !(error as NodeJS.ErrnoException).syscall) throw error;
  return reason ?? (error as Error).message;
}

export function placeOf(path: string): { file: string } {
  return { file: relative('.', path) || '.' };
}

/** Runs `write`, and turns a failure of the system into an error for the user. */
export function writingTo<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw new GengenError(cannotWrite(systemReason(error)), placeOf(path));
  }
}

export function lstatIfPresent(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Writes a file that the user named: atomically, and only if its content changes. Tells whether it did. */
export function writeIfChanged(path: string, content: Uint8Array | string): boolean {
  const bytes = Buffer.from(content);
  return writingTo(path, () => {
    const existing = lstatIfPresent(path);
    if (existing && holds(path, bytes)) return false;
    if (existing && !existing.isFile()) {
      // A rename would replace the link or the device itself.
      writeFileSync(path, bytes);
      return true;
    }
    const temporary = `${dirname(path)}/.gengen-${process.pid}-${Math.random().toString(36).slice(2)}`;
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(temporary, bytes);
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
    return true;
  });
}

function holds(path: string, bytes: Buffer): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() === true && stats.size === bytes.length && bytes.equals(readFileSync(path));
}
