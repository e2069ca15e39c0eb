// Tells which instance a function belongs to. Its symbol is `<instance>_<function>`, then a hash if it is shared, then
// whatever the compiler adds to a copy that it specialised or split (`.isra.0`, `.cold`).
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getOrAdd, sortedBy } from '../../support/collections';
import { packageRoot } from '../../support/package-root';
import type { CodeSymbol } from './elf';
import { type Includes, isInternal, usersOfInternals } from './output';

const SHARED_SUFFIX = /_g[0-9a-f]{8}$/;

export interface Share {
  /** The instance that the code belongs to, or all that share it. Empty where the output is not at hand to tell. */
  users: string[];
  bytes: number;
  functions: CodeSymbol[];
}

const withoutCopySuffix = (symbol: string): string => symbol.replace(/\..*/, '');
const plainName = (symbol: string): string => withoutCopySuffix(symbol).replace(SHARED_SUFFIX, '');
const largestFirst = (a: { bytes: number }, b: { bytes: number }): number => b.bytes - a.bytes;
export const totalBytes = (items: readonly { bytes: number }[]): number =>
  items.reduce((sum, { bytes }) => sum + bytes, 0);

/** The name cut at each underscore, longest first: `a_b_c`, `a_b`, `a`. */
function prefixesOf(name: string): string[] {
  const words = name.split('_');
  return words.map((_, dropped) => words.slice(0, words.length - dropped).join('_'));
}

/** Each built-in function's name, less its template's: `push`, `stable_sort`. */
function builtInFunctionNames(): Set<string> {
  const folder = join(packageRoot(), 'templates');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.h'));
  return new Set(
    files.flatMap((file) => {
      const text = readFileSync(join(folder, file), 'latin1');
      const template = /#pragma gengen template (\w+)/.exec(text)?.[1] ?? '';
      const prefix = `${template.replace(/\B[A-Z]/g, '_$&').toLowerCase()}_`;
      return [...text.matchAll(/^\w.*?(\w+)\(.*\{/gm)].map(([, name]) => name.replace(prefix, ''));
    }),
  );
}

/** A shared function is surely gengen's, even from a library whose output is not at hand. Its own name ends it. */
function inferInstances(functions: readonly CodeSymbol[], known: ReadonlySet<string>): string[] {
  const shared = functions.filter(({ name }) => SHARED_SUFFIX.test(withoutCopySuffix(name)));
  const strangers = shared
    .map(({ name }) => plainName(name))
    .filter((name) => !isInternal(name) && !ownerOf(name, known));
  const functionNames = strangers.length > 0 ? builtInFunctionNames() : new Set();
  return strangers.map((name) => {
    const prefixes = prefixesOf(name);
    return prefixes.findLast((prefix) => functionNames.has(name.slice(prefix.length + 1))) ?? prefixes[1] ?? name;
  });
}

function ownerOf(name: string, instances: ReadonlySet<string>): string | undefined {
  return prefixesOf(name).find((prefix) => instances.has(prefix));
}

/** Largest first. */
export function sharesOf(functions: readonly CodeSymbol[], includes: Includes): Share[] {
  const instances = new Set([...includes.keys(), ...inferInstances(functions, new Set(includes.keys()))]);
  const usersOf = usersOfInternals(includes);
  const groups = new Map<string, { users: string[]; sizes: Map<string, number> }>();
  for (const symbol of sortedBy(functions, ({ name }) => name)) {
    const name = plainName(symbol.name);
    const owner = ownerOf(name, instances);
    const users = isInternal(name) ? (usersOf.get(owner ?? '') ?? []) : owner && [owner];
    if (!users) continue;
    const { sizes } = getOrAdd(groups, users.join(), () => ({ users, sizes: new Map() }));
    sizes.set(name, (sizes.get(name) ?? 0) + symbol.bytes);
  }
  const shares = [...groups.values()].map(({ users, sizes }) => {
    const own = [...sizes].map(([name, bytes]) => ({ name, bytes })).sort(largestFirst);
    return { users, bytes: totalBytes(own), functions: own };
  });
  return shares.sort(largestFirst);
}
