// The second line of `.gengen-cache` holds the results of the steps. The large ones lie in `.gengen-cache-data`, each
// under its digest, so that a scan reads only those that it needs and appends only those that it makes.
import { closeSync, constants, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import type { Remembered } from '../sources/memory';
import type { Settings } from '../sources/settings';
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
}

/** The data is not what the index says. The scan must start again without the cache. */
export class CacheDamaged extends Error {}

export class DataFile implements Archive {
  private readonly path: string;
  private descriptor: number | undefined;

  constructor(
    out: string,
    readonly index: DataIndex,
  ) {
    this.path = `${out}/${DATA_NAME}`;
  }

  has(ref: string): boolean {
    return ref in this.index.places;
  }

  read(ref: string): Buffer {
    try {
      const [offset, length] = this.index.places[ref];
      const json = Buffer.allocUnsafe(length);
      this.descriptor ??= openSync(this.path, 'r');
      if (readSync(this.descriptor, json, 0, length, offset) === length && refOf(json) === ref) return json;
    } catch {
      // As good as damaged.
    }
    throw new CacheDamaged();
  }

  /** Gives false, and leaves the file alone, if it is time to write it afresh. */
  append(added: ReadonlyMap<string, Buffer>): boolean {
    const descriptor = openSync(this.path, constants.O_WRONLY | constants.O_APPEND | constants.O_NOFOLLOW);
    try {
      const { size } = fstatSync(descriptor);
      if (size > 2 * this.index.size + SLACK_BYTES) return false;
      writeFileSync(descriptor, Buffer.concat(laidOut(added, size, this.index)));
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

function laidOut(values: ReadonlyMap<string, Buffer>, start: number, { places }: DataIndex): Buffer[] {
  let offset = start;
  for (const [ref, { length }] of values) {
    places[ref] = [offset, length];
    offset += length;
  }
  return [...values.values()];
}

/** Undefined if it is damaged. */
export function readContent({ secondLine }: Cache, out: string): (Content & { data: DataFile }) | undefined {
  const json = secondLine.subarray(CHECK_LENGTH);
  if (secondLine.toString('latin1', 0, CHECK_LENGTH) !== refOf(json)) return undefined;
  const [content, index]: [Content, DataIndex] = JSON.parse(json.toString());
  return { ...content, data: new DataFile(out, index) };
}

/** The files to put into the output folder, each in pieces. It may append to the data, so the folder must be locked. */
export function cacheFiles(
  settings: Settings,
  header: CacheHeader,
  content: Content,
  store: Store,
  data: DataFile | undefined,
): Map<string, Buffer[]> {
  const files = new Map<string, Buffer[]>();
  const contentJson = JSON.stringify(content);
  let index = data?.index;
  if (!index || !data?.append(store.added)) {
    const values = data ? store.reachedFrom(contentJson) : store.added;
    index = { places: {}, size: [...values.values()].reduce((sum, { length }) => sum + length, 0) };
    files.set(DATA_NAME, laidOut(values, 0, index));
  }
  const json = Buffer.from(`[${contentJson},${JSON.stringify(index)}]`);
  return files.set(CACHE_NAME, [formatHeader(settings, header), Buffer.from(refOf(json)), json]);
}
