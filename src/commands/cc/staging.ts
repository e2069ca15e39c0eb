// Puts a translated unit where the compiler can read it, under the names that the compiler would have used.
import { realpathSync } from 'node:fs';
import { basename, isAbsolute, join, posix, relative, resolve } from 'node:path';
import type { Translated } from '../../pipeline/workspace';
import { realPathToBe } from '../../sources/disk';
import { fromBytes, toBytes } from '../../support/bytes';
import { quotePath, toPosix } from '../../support/paths';
import { BYTE_ORDER_MARK } from '../../syntax/lexer';
import type { Suspect } from './detect';
import type { Header } from './headers';
import { isStandardInput, type Source } from './invocation';
import type { Store } from './store';

export type Original = Pick<Header, 'name' | 'kind'>;

export interface Staged {
  source: Source;
  /** The folder of the copies, and the file in it that is compiled. */
  folder: string;
  root: string;
  /** The text of that file, for a compiler that reads it from standard input. */
  asInput(): Buffer;
  /** By the path of each copy, and by the real path of each of the user's files. */
  originals: Map<string, Original>;
  /** What the unit depends on without including it. */
  templates: string[];
}

const INCLUDE = /^([ \t]*(?:#|%:)[ \t]*include[ \t]*")([^"\n]+)"/gm;
const LINE = /^(#line \d+ )(".*")(?=\r?$)/gm;

function targetsOf(path: string, text: string): string[] {
  return Array.from(text.matchAll(INCLUDE), ([, , link]) => posix.join(posix.dirname(path), fromBytes(link)));
}

/** Makes the includes that lead to one of `files` absolute. */
function linkedTo(folder: string, files: ReadonlyMap<string, string>, path: string, text: string): string {
  return text.replace(INCLUDE, (whole, start: string, link: string) => {
    const target = posix.join(posix.dirname(path), fromBytes(link));
    return files.has(target) ? `${start}${toBytes(toPosix(join(folder, target)))}"` : whole;
  });
}

export function prepended(lines: string, text: string): string {
  const top = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  return text.slice(0, top) + lines + text.slice(top);
}

/** Instances get a folder of their own, which outlives the edits of a source and does not depend on where it is. */
function takeInstances(files: Map<string, string>, { copies }: Translated, store: Store): Map<string, string> {
  const isInstance = (path: string): boolean =>
    path.startsWith('gengen/') && !copies.some((copy) => copy.path === path);
  const instances = new Map([...files].filter(([path]) => isInstance(path)));
  const isOutside = (path: string): boolean => files.has(path) && !instances.has(path);
  if (/["\n]/.test(store.folder) || [...instances].some(([path, text]) => targetsOf(path, text).some(isOutside)))
    return new Map();
  for (const path of instances.keys()) files.delete(path);
  return instances;
}

function templatesOf({ instances, inputs }: Translated): string[] {
  const paths = instances.filter(({ template }) => !template.isBuiltIn).map(({ template }) => template.realPath);
  const manifestFolders = paths.filter((path) => !/\.[ch]$/.test(path)).map((path) => join(path, '../'));
  const parts = inputs.filter((path) => manifestFolders.some((folder) => path.startsWith(folder)));
  return [...new Set([...paths, ...parts.filter((path) => !path.endsWith('.c'))])];
}

export interface Staging {
  store: Store;
  /** The real paths of the files that the copy is to include first, in place of the command line. */
  forced: readonly string[];
  /** Changes a name as the compiler's launcher would have. */
  rename(name: string): string;
  /** More files that every unit depends on. */
  inputs: readonly string[];
}

export function stage({ source, headers, toolchain }: Suspect, unit: Translated, staging: Staging): Staged {
  const { store, forced, rename } = staging;
  const cwd = realpathSync.native('.');
  const originals = new Map<string, Original>();
  for (const { name, kind } of headers.toReversed()) originals.set(realPathToBe(name), { name: rename(name), kind });
  const rootName = source.name === '-' ? '<stdin>' : rename(source.name);
  originals.set(unit.copies[0].source, { name: rootName, kind: 'user' });
  const originalOf = (path: string): Original => originals.get(path) ?? { name: relative(cwd, path), kind: 'user' };
  const names = new Map([...originals].map(([path, { name }]) => [quotePath(toPosix(relative(cwd, path))), name]));

  const files = new Map(unit.files);
  const instances = takeInstances(files, unit, store);
  const instanceFolder = instances.size > 0 ? store.put(instances) : '';
  const systemCopies = unit.copies.filter((copy) => originalOf(copy.source).kind !== 'user').map(({ path }) => path);
  for (const [path, text] of files) {
    const named = text.replace(LINE, (whole, start: string, quoted: string) => {
      const name = names.get(quoted);
      return name === undefined ? whole : start + quotePath(name);
    });
    const mark = systemCopies.includes(path) && toolchain.family !== 'tcc' ? '#pragma GCC system_header\n' : '';
    files.set(path, prepended(mark, linkedTo(instanceFolder, instances, path, named)));
  }

  // The compiler names its outputs after the file that it is given.
  const here = posix.dirname(unit.root);
  const root = isStandardInput(source.name) ? unit.root : posix.join(here, basename(source.name));
  const first = forced.map((path) => {
    const copy = unit.copies.find((one) => one.source === path);
    return `#include "${toBytes(copy ? posix.relative(`/${here}`, `/${copy.path}`) : toPosix(path))}"\n`;
  });
  const preamble = first.length > 0 ? `#line 1 "<command-line>"\n${first.join('')}` : '';
  files.set(root, prepended(preamble, files.get(unit.root) as string));

  const folder = store.put(files);
  for (const { path, source: real } of unit.copies) originals.set(join(folder, path), originalOf(real));
  originals.set(join(folder, root), { name: rootName, kind: 'user' });
  return {
    source,
    folder,
    root: join(folder, root),
    asInput: () => Buffer.from(linkedTo(folder, files, root, files.get(root) as string), 'latin1'),
    originals,
    templates: [...templatesOf(unit), ...staging.inputs].map((path) => {
      const near = relative(cwd, path);
      return originals.get(path)?.name ?? (near.startsWith('..') || isAbsolute(source.name) ? rename(path) : near);
    }),
  };
}

/** The user's file that a path from the compiler stands for: `null` for an instance, and nothing for any other file. */
export function originalAt(path: string, units: readonly Staged[], store: Store): Original | null | undefined {
  const full = resolve(path);
  if (!full.startsWith(store.folder) && !path.startsWith(store.folder)) return undefined;
  const original = units.find(({ originals }) => originals.has(full))?.originals.get(full);
  return original ?? (full.startsWith(store.folder) ? null : { name: full, kind: 'user' });
}
