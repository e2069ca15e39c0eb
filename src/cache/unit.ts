// What the translation of one unit leaves for the next, kept in the user's cache between commands.
import { type Decision, decisions } from '../sources/decisions';
import type { Earlier, Remembered } from '../sources/memory';
import { currentSignature } from '../sources/signature';
import { readCached, writeCached } from '../sources/user-cache';
import { buildId } from '../support/package-root';
import { Store } from '../support/store';
import { type TreeNode, trees } from '../syntax/grammar';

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
  masks: [string, TreeNode | null][],
  tests: [string, Decision[]][],
];

export function readLeftovers(key: string): (Leftovers & Earlier) | undefined {
  const json = readCached('units', buildId + key)?.toString();
  if (!json) return undefined;
  const [remembered, signatures, data, rendered, masks, tests]: Stored = JSON.parse(json);
  for (const [mask, tree] of masks) trees.set(mask, tree ?? undefined);
  for (const [test, known] of tests) decisions.set(test, known);
  return {
    remembered,
    untouched: new Map(signatures.filter(([path, signature]) => currentSignature(path) === signature)),
    store: new Store({ has: (ref) => ref in data, read: (ref) => Buffer.from(data[ref]) }),
    rendered: new Map(rendered),
  };
}

export function writeLeftovers(key: string, leftovers: Leftovers, signatures: ReadonlyMap<string, string>): void {
  const { remembered, store, rendered } = leftovers;
  const data = Array.from(store.reachedFrom(JSON.stringify(remembered)), (ref) => [ref, store.json(ref).toString()]);
  const masks: Stored[4] = Array.from(trees, ([mask, tree]) => [mask, tree ?? null]);
  const stored: Stored = [remembered, [...signatures], Object.fromEntries(data), [...rendered], masks, [...decisions]];
  writeCached('units', buildId + key, JSON.stringify(stored));
}
