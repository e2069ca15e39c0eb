// All that a scan reads goes through here, and is written down: the notes become the depfile, and tell the next
// run whether anything changed.
import {
  closeSync,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { signatureOf } from '../cache/signature';

export class Disk {
  /** The signature of each file as it was when first read. */
  readonly files = new Map<string, string>();
  readonly folders = new Map<string, Dirent[]>();
  /** Paths that were looked for, and the real path of the file found there, or the empty string. */
  readonly probes = new Map<string, string>();

  read(path: string): Buffer {
    const descriptor = openSync(path, 'r');
    try {
      if (!this.files.has(path)) this.files.set(path, signatureOf(fstatSync(descriptor)));
      return readFileSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  }

  list(folder: string): Dirent[] {
    const entries = this.folders.get(folder) ?? readdirSync(folder, { withFileTypes: true });
    this.folders.set(folder, entries);
    return entries;
  }

  findFile(path: string): string | undefined {
    const found = this.probes.get(path) ?? realFile(path);
    this.probes.set(path, found);
    return found || undefined;
  }
}

/** The real path of the regular file at `path`, or the empty string. */
export function realFile(path: string): string {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? realpathSync.native(path) : '';
  } catch {
    return '';
  }
}

/** The real path that something has, or would have if it were created. */
export function realPathToBe(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathToBe(dirname(path)), basename(path));
  }
}
