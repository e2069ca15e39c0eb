// Tells which instance a function belongs to. Its symbol is `<instance>_<function>`, then a hash if it is shared, then
// whatever the compiler adds to a copy that it specialised or split (`.isra.0`, `.cold`).
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecord } from '../output/record';
import { packageRoot } from '../package-root';
import type { CodeSymbol } from './elf';

const SHARED_SUFFIX = /_g[0-9a-f]{8}$/;

export interface InstanceSize {
  name: string;
  bytes: number;
  functions: CodeSymbol[];
}

const withoutCopySuffix = (symbol: string): string => symbol.replace(/\..*/, '');
const plainName = (symbol: string): string => withoutCopySuffix(symbol).replace(SHARED_SUFFIX, '');
const largestFirst = (a: CodeSymbol, b: CodeSymbol): number => b.bytes - a.bytes || (a.name < b.name ? -1 : 1);
export const totalBytes = (items: readonly CodeSymbol[]): number => items.reduce((sum, { bytes }) => sum + bytes, 0);

/** The name cut at each underscore, longest first: `a_b_c`, `a_b`, `a`. */
function prefixesOf(name: string): string[] {
  const words = name.split('_');
  return words.map((_, dropped) => words.slice(0, words.length - dropped).join('_'));
}

export function instancesInOutput(folder: string): string[] | undefined {
  const names = readRecord(folder)?.files.flatMap(({ path }) => /^gengen\/([^/]+)\.h$/.exec(path)?.[1] ?? []);
  return names?.filter((name) => name !== 'gengen');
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
  const strangers = shared.map(({ name }) => plainName(name)).filter((name) => !ownerOf(name, known));
  const functionNames = strangers.length > 0 ? builtInFunctionNames() : new Set();
  return strangers.map((name) => {
    const prefixes = prefixesOf(name);
    return prefixes.findLast((prefix) => functionNames.has(name.slice(prefix.length + 1))) ?? prefixes[1] ?? name;
  });
}

function ownerOf(name: string, instances: ReadonlySet<string>): string | undefined {
  return prefixesOf(name).find((prefix) => instances.has(prefix));
}

export function sizesByInstance(functions: readonly CodeSymbol[], known: readonly string[]): InstanceSize[] {
  const instances = new Set([...known, ...inferInstances(functions, new Set(known))]);
  const groups = new Map<string, Map<string, number>>();
  for (const symbol of functions) {
    const name = plainName(symbol.name);
    const instance = ownerOf(name, instances);
    if (instance === undefined) continue;
    const group = groups.get(instance) ?? new Map<string, number>();
    groups.set(instance, group.set(name, (group.get(name) ?? 0) + symbol.bytes));
  }
  const sizes = [...groups].map(([instance, group]) => {
    const own = [...group].map(([name, bytes]) => ({ name, bytes })).sort(largestFirst);
    return { name: instance, bytes: totalBytes(own), functions: own };
  });
  return sizes.sort(largestFirst);
}
