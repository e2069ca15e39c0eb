// All that a scan reads goes through here, and is written down: the notes become the depfile, and tell the next
// run whether anything changed.
import {
  closeSync,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { signatureSince, UNTRUSTED } from './signature';

const MOST_REUSED_BYTES = 32 << 20;

/** What a folder was listed for. Each takes in those before it. */
export const Interest = { manifests: 0, files: 1, tree: 2 } as const;

export interface Listing {
  signature: string;
  entries: Dirent[];
  interest: number;
}

export class Disk {
  /** The signature of each file as it was when first read. */
  readonly files = new Map<string, string>();
  readonly folders = new Map<string, Listing>();
  /** Paths that were looked for, and what `lookUp` found there. */
  readonly probes = new Map<string, string>();
  private buffer = Buffer.alloc(0);
  private readonly start = Date.now();

  /** `buffers` are texts by real path, one character for each byte. Each stands in for a file, which need not exist. */
  constructor(private readonly buffers: ReadonlyMap<string, string> = new Map()) {}

  /** Gives one character for each byte. */
  read(path: string): string {
    const buffer = this.buffers.get(path);
    if (buffer !== undefined) return buffer;
    const isFirst = !this.files.has(path);
    if (isFirst) this.files.set(path, UNTRUSTED);
    const descriptor = openSync(path, 'r');
    try {
      const stats = fstatSync(descriptor);
      if (isFirst) this.files.set(path, signatureSince(this.start, stats));
      if (stats.size >= MOST_REUSED_BYTES || !stats.isFile()) return readFileSync(descriptor, 'latin1');
      // A new buffer for each file of a large tree would keep the garbage collector busy.
      if (this.buffer.length <= stats.size) this.buffer = Buffer.allocUnsafeSlow(2 * stats.size + 1);
      const length = readSync(descriptor, this.buffer, 0, this.buffer.length, 0);
      return length === stats.size ? this.buffer.toString('latin1', 0, length) : readFileSync(descriptor, 'latin1');
    } finally {
      closeSync(descriptor);
    }
  }

  list(folder: string, interest: number): Dirent[] {
    const listing = this.folders.get(folder) ?? {
      signature: signatureSince(this.start, statSync(folder)),
      entries: readdirSync(folder, { withFileTypes: true }),
      interest,
    };
    listing.interest = Math.max(listing.interest, interest);
    this.folders.set(folder, listing);
    return listing.entries;
  }

  /** Gives the real path. */
  findFile(path: string): string | undefined {
    const found = this.probe(path);
    return found && !found.endsWith(sep) ? found : undefined;
  }

  findFolder(path: string): string | undefined {
    const found = this.probe(path);
    return found.endsWith(sep) ? join(found, '.') : undefined;
  }

  private probe(path: string): string {
    const found = this.probes.get(path) ?? (lookUp(path) || this.bufferAt(path));
    this.probes.set(path, found);
    return found;
  }

  private bufferAt(path: string): string {
    const realPath = this.buffers.size > 0 ? realPathToBe(path) : '';
    return this.buffers.has(realPath) ? realPath : '';
  }
}

/** The real path of a regular file, that of a folder with a separator after it, or the empty string. */
export function lookUp(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return join(realpathSync.native(path), sep);
    return stats?.isFile() ? realpathSync.native(path) : '';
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
