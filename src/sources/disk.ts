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
import { currentSignature, signatureSince, UNTRUSTED } from './signature';
import { Trace } from './trace';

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
  readonly trace = new Trace();
  /** The buffers as they were when read. */
  private readonly buffersRead = new Map<string, string>();
  private buffer = Buffer.alloc(0);
  private start = Date.now();

  /** `buffers` are texts by real path, one character for each byte. Each stands in for a file, which need not exist. */
  constructor(private readonly buffers: ReadonlyMap<string, string> = new Map()) {}

  /** Gives one character for each byte. */
  read(path: string): string {
    this.trace.note(`file ${path}`);
    const isFirst = !this.files.has(path);
    const buffer = this.buffers.get(path);
    if (isFirst) this.files.set(path, buffer === undefined ? UNTRUSTED : 'buffer');
    if (buffer !== undefined) {
      if (isFirst) this.buffersRead.set(path, buffer);
      return buffer;
    }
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

  /** For a file of which an earlier run's notes tell enough. */
  countAsRead(path: string, signature: string): void {
    if (!this.files.has(path)) this.files.set(path, signature);
  }

  isUnsaved(path: string): boolean {
    return this.buffers.has(path);
  }

  isReadable(path: string): boolean {
    return this.files.has(path) || this.buffers.has(path) || lookUp(path) === path;
  }

  /** Gives the files whose text may have changed, and forgets that they were read. Undefined if more has changed. */
  forgetEdited(): string[] | undefined {
    const isListedSame = ([folder, { entries, signature }]: [string, Listing]): boolean =>
      currentSignature(folder) === signature ||
      (lookUp(folder) !== '' && readdirSync(folder).join('/') === entries.map(({ name }) => name).join('/'));
    if (![...this.folders].every(isListedSame)) return undefined;
    if ([...this.probes].some(([path, found]) => this.lookUp(path) !== found)) return undefined;
    const isSame = (path: string): boolean =>
      this.buffers.has(path) || this.buffersRead.has(path)
        ? this.buffers.get(path) === this.buffersRead.get(path)
        : currentSignature(path) === this.files.get(path);
    const edited = [...this.files.keys()].filter((path) => !isSame(path));
    for (const path of edited) {
      this.files.delete(path);
      this.buffersRead.delete(path);
    }
    this.start = Date.now();
    return edited.every((path) => this.isReadable(path)) ? edited : undefined;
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

  /** Gives what `lookUp` does. */
  probe(path: string): string {
    this.trace.note(`probe ${path}`);
    const found = this.probes.get(path) ?? this.lookUp(path);
    this.probes.set(path, found);
    return found;
  }

  private lookUp(path: string): string {
    const found = lookUp(path);
    const mayBeUnsaved = !found && [...this.buffers.keys()].some((one) => one.endsWith(sep + basename(path)));
    const realPath = mayBeUnsaved ? realPathToBe(path) : '';
    return this.buffers.has(realPath) ? realPath : found;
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
