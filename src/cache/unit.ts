// What the translation of one unit leaves for the next, kept in the user's cache between commands.
import type { Earlier, Remembered } from '../sources/memory';
import { currentSignature } from '../sources/signature';
import { readCached, writeCached } from '../sources/user-cache';
import { buildId } from '../support/package-root';
import { Store } from '../support/store';

export interface Leftovers {
  remembered: Remembered;
  store: Store;
  /** The text of each bundle's files, by its key. */
  rendered: Map<string, [string, string][]>;
}

type Stored = [
  remembered: Remembered,
  signatures: [string, string][],
  data: Record<string, string>,
  rendered: [string, [string, string][]][],
];

export function readLeftovers(key: string): (Leftovers & Earlier) | undefined {
  const json = readCached('units', buildId + key)?.toString();
  if (!json) return undefined;
  const [remembered, signatures, data, rendered]: Stored = JSON.parse(json);
  return {
    remembered,
    untouched: new Map(signatures.filter(([path, signature]) => currentSignature(path) === signature)),
    store: new Store({ has: (ref) => ref in data, read: (ref) => Buffer.from(data[ref]) }),
    rendered: new Map(rendered),
  };
}

export function writeLeftovers(key: string, leftovers: Leftovers, signatures: ReadonlyMap<string, string>): void {
  const { remembered, store, rendered } = leftovers;
  const data = Array.from(store.reachedFrom(JSON.stringify(remembered)), ([ref, json]) => [ref, json.toString()]);
  const stored: Stored = [remembered, [...signatures], Object.fromEntries(data), [...rendered]];
  writeCached('units', buildId + key, JSON.stringify(stored));
}
