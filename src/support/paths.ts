import { sep } from 'node:path';
export const DEFAULT_OUT = 'gengen-out';

export const RECORD_NAME = '.gengen-record';

export const LOCK_NAME = '.gengen-lock';

export function isOutputFolder(entryNames: readonly string[]): boolean {
  return entryNames.includes(RECORD_NAME) || entryNames.includes(LOCK_NAME);
}

export function toPosix(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** Where a source's copy goes under the output folder. `path` is from the current folder, with forward slashes. */
export function copyPathOf(path: string): string {
  return path.replace(/(?<=^|\/)\.\.(?=\/)/g, '__').replace(':', '_');
}

export function isPlainPath(path: string): boolean {
  return !/(^|\/)(\.\.?)?(\/|$)|\0|^\.gengen-/.test(process.platform === 'win32' ? path.replaceAll('\\', '/') : path);
}
