// Tells a build tool when to scan again. A tool can only watch what exists, so a folder stands for the files that may
// appear in it: a new source, a new template, or a header that would hide the one found further along the search path.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { notADepfile } from '../diagnostics/messages/output';
import { formatDepfile } from '../emit/path-lists';
import { placeOf, writeIfChanged, writingTo } from '../sources/file-system';

/** What a scan looked at, as absolute paths. */
export interface ScanInputs {
  /** Read. */
  files: readonly string[];
  /** Listed. */
  folders: readonly string[];
  /** Looked for, whether found or not. */
  probes: readonly string[];
}

const GIT_FILE = /[\\/]\.git(?:ignore$|[\\/]|$)/;
const BUILD_TREE_MARKS = ['CMakeCache.txt', 'meson-private'];

const isWithin = (folder: string, path: string): boolean => (path + sep).startsWith(join(folder, sep));

function nearest(path: string, isWanted: (folder: string) => boolean): string | undefined {
  if (isWanted(path)) return path;
  return dirname(path) === path ? undefined : nearest(dirname(path), isWanted);
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** Leaves out the folders that the build itself writes to, which would start a scan every time. */
function foldersToWatch({ folders, probes }: ScanInputs, cwd: string, out: string, depfile: string): string[] {
  const searched = new Set(probes.filter((path) => !GIT_FILE.test(path)).map((path) => dirname(path)));
  const existing = [...searched].flatMap((folder) => nearest(resolve(folder), isFolder) ?? []);
  const buildTree = nearest(out, (folder) => BUILD_TREE_MARKS.some((mark) => existsSync(join(folder, mark)))) ?? out;
  const written = [cwd, dirname(out), dirname(depfile)];
  return [...new Set([...folders, ...existing])].filter(
    (folder) => !written.includes(folder) && !isWithin(buildTree, folder),
  );
}

/** A slip on the command line must not cost a source or a Makefile. */
function isReplaceable(path: string): boolean {
  if (/\.(?:d|deps?)$/.test(path) || !statSync(path, { throwIfNoEntry: false })?.isFile()) return true;
  return /^$|^.*: \\\n {2}\S.*\n(?: {2}\S.*\n)*(?:\n.*:\n)+$/.test(readFileSync(path, 'utf8'));
}

/** `cwd` and `out` are real paths. The rule's target is the list of sources, unless another is given. */
export function writeDepfile(
  depfile: string,
  { cwd, out }: { cwd: string; out: string },
  inputs: ScanInputs,
  target?: string,
): void {
  const path = resolve(cwd, depfile);
  if (!writingTo(path, () => isReplaceable(path))) throw new GengenError(notADepfile(), placeOf(path), 2);
  // CMake names its outputs in full, and would take a relative path from another folder than the current one.
  const isRelative = !isAbsolute(target ?? '');
  const shown = (input: string): string =>
    (isRelative && isWithin(cwd, input) ? relative(cwd, input) : input).replaceAll(sep, '/');
  // The slash keeps Make from taking the folder `test` for the goal `test`.
  const folders = foldersToWatch(inputs, cwd, out, path).map((folder) => `${shown(folder)}/`);
  const prerequisites = [...inputs.files.map(shown).sort(), ...folders.sort()];
  writeIfChanged(path, formatDepfile(target ?? shown(join(out, 'sources.txt')), prerequisites));
}
