import { posix, sep } from 'node:path';
import { fromBytes, toBytes } from './bytes';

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

export const SHARED_SOURCE = 'gengen.c';

export const includeLine = (path: string): string => `#include "${path}"\n`;

export const isHeaderPath = (path: string): boolean => !path.endsWith('.c');

/** A path as a C string. `?` is escaped too, since two of them can start a trigraph. */
export function quotePath(path: string): string {
  const escaped = toBytes(path)
    .replace(/["\\]|\?(?=\?)|(?<=\?)\?/g, '\\$&')
    .replace(/[^ -~\x80-\xff]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return `"${escaped}"`;
}

/** Gives a test for the paths that an unresolved include could mean, given an `-I` that gengen was not told of. */
export function endsInInclude(written: string): (path: string) => boolean {
  const name = posix.normalize(fromBytes(written)).replace(/^(?:\.\.\/)+/, '');
  return (path) => path === name || path.endsWith(`/${name}`);
}
