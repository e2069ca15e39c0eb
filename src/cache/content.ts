// The second line of `.gengen-cache` holds the results of the steps. The large ones lie in `.gengen-cache-data`, each
// under its digest, so that a scan reads only those that it needs and appends only those that it makes.
import { closeSync, constants, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import type { Remembered } from '../sources/memory';
import type { Settings } from '../sources/settings';
import { currentSignature, signatureOf } from '../sources/signature';
import { type Archive, refOf, type Store } from '../support/store';
import { CACHE_NAME, type Cache, type CacheHeader, formatHeader } from './header';

const DATA_NAME = '.gengen-cache-data';
const CHECK_LENGTH = refOf(Buffer.alloc(0)).length;
/** The data is written afresh when it has grown by this much beyond twice its size. */
const SLACK_BYTES = 1 << 20;

export interface Content {
  remembered: Remembered;
  /** The paths that each bundle of the output gave, by its key. */
  bundles: Record<string, string[]>;
}

interface DataIndex {
  places: Record<string, [offset: number, length: number]>;
  /** As it was last written afresh. */
  size: number;
  /** While the file has this, its content need not be checked. */
  signature?: string;
}

/** The data is not what the index says. The scan must start again without the cache. */
export class CacheDamaged extends Error {}

export class DataFile implements Archive {
  private readonly path: string;
  private readonly isUntouched: boolean;
  private descriptor: number | undefined;

  constructor(
    out: string,
    readonly index: DataIndex,
  ) {
    this.path = `${out}/${DATA_NAME}`;
    try {
      this.descriptor = openSync(this.path, 'r');
    } catch {
      // Any read will fail.
    }
    this.isUntouched = this.descriptor !== undefined && signatureOf(fstatSync(this.descriptor)) === index.signature;
  }

  has(ref: string): boolean {
    return ref in this.index.places;
  }

  read(ref: string): Buffer {
    const [offset, length] = this.index.places[ref];
    const json = Buffer.allocUnsafe(length);
    const isWhole = this.descriptor !== undefined && readSync(this.descriptor, json, 0, length, offset) === length;
    if (isWhole && (this.isUntouched || refOf(json) === ref)) return json;
    throw new CacheDamaged();
  }

  /** Gives false, and leaves the file alone, if it is time to write it afresh. */
  append(store: Store): boolean {
    if (!this.isUntouched || currentSignature(this.path) !== this.index.signature) return false;
    const descriptor = openSync(this.path, constants.O_WRONLY | constants.O_APPEND | constants.O_NOFOLLOW);
    try {
      const { size } = fstatSync(descriptor);
      if (size > 2 * this.index.size + SLACK_BYTES) return false;
      writeFileSync(descriptor, Buffer.concat([...laidOut(store, store.addedRefs(), size, this.index)]));
      return true;
    } finally {
      closeSync(descriptor);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

function* laidOut(store: Store, refs: Iterable<string>, start: number, index: DataIndex): Iterable<Buffer> {
  let offset = start;
  for (const ref of refs) {
    const json = store.json(ref);
    index.places[ref] = [offset, json.length];
    offset += json.length;
    yield json;
  }
  if (start === 0) index.size = offset;
}

/** Undefined if it is damaged. */
export function readContent({ secondLine }: Cache, out: string): (Content & { data: DataFile }) | undefined {
  const json = secondLine.subarray(CHECK_LENGTH);
  if (secondLine.toString('latin1', 0, CHECK_LENGTH) !== refOf(json)) return undefined;
  const [content, index]: [Content, DataIndex] = JSON.parse(json.toString());
  return { ...content, data: new DataFile(out, index) };
}

/** The files to put into the output folder, one after the other. It may append to the data, so the folder must be locked. */
export function* cacheFiles(
  settings: Settings,
  header: CacheHeader,
  content: Content,
  store: Store,
  data: DataFile | undefined,
): Iterable<[name: string, pieces: Iterable<Buffer>]> {
  const contentJson = JSON.stringify(content);
  const isAppended = data?.append(store);
  const index = data && isAppended ? data.index : { places: {}, size: 0 };
  if (!isAppended)
    yield [DATA_NAME, laidOut(store, data ? store.reachedFrom(contentJson) : store.addedRefs(), 0, index)];
  const signature = currentSignature(`${settings.out}/${DATA_NAME}`);
  const json = Buffer.from(`[${contentJson},${JSON.stringify({ ...index, signature })}]`);
  yield [CACHE_NAME, [formatHeader(settings, header), Buffer.from(refOf(json)), json]];
}
