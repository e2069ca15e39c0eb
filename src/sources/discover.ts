// Finds the C files under the given paths.
import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, relative, resolve, sep } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { noSuchPath, unreadable } from '../diagnostics/messages/files';
import { compareText, sortedBy } from '../support/collections';
import { DEFAULT_OUT, isOutputFolder, toPosix } from '../support/paths';
import { type Disk, Interest } from './disk';
import { type Excluder, excluder, GitFilter } from './ignored';

export interface FoundFile {
  path: string;
  realPath: string;
}

export function isSourceName(name: string): boolean {
  return /^[^.].*\.[ch]$/s.test(name);
}

class Discovery {
  readonly found = new Map<string, string>();
  private readonly visited = new Set<string>();
  /** Followed last, so that a file which can be reached without a link is known by that path. */
  private readonly links: { path: string; git: GitFilter }[] = [];

  constructor(
    private readonly disk: Disk,
    private readonly cwd: string,
    private readonly out: string,
    private readonly isExcluded: Excluder,
  ) {}

  addPath(given: string): void {
    const path = resolve(this.cwd, given);
    let isFolder: boolean;
    try {
      isFolder = statSync(path).isDirectory();
    } catch {
      throw new GengenError(noSuchPath(given), undefined, 2);
    }
    const realPath = realpathSync.native(path);
    const known =
      relative(this.cwd, path).startsWith('..') && !relative(this.cwd, realPath).startsWith('..') ? realPath : path;
    if (isFolder) this.addFolder(known, realPath, GitFilter.above(this.disk, known, this.cwd), true);
    else if (!this.isExcluded(known, false) && !this.found.has(realPath)) this.found.set(realPath, known);
  }

  followLinks(): void {
    for (const { path, git } of this.links) {
      const file = this.disk.findFile(path);
      if (file && isSourceName(path.slice(path.lastIndexOf(sep) + 1)) && !this.found.has(file))
        this.found.set(file, path);
      const folder = this.disk.findFolder(path);
      if (folder) this.addFolder(path, folder, git, false);
    }
  }

  private addFolder(folder: string, realFolder: string, outer: GitFilter, named: boolean): void {
    if (this.visited.has(realFolder) || (realFolder === this.out && !named && !holdsUsersSources(realFolder))) return;
    this.visited.add(realFolder);
    let entries: Dirent[];
    try {
      entries = this.disk.list(realFolder, Interest.tree);
    } catch (error) {
      throw new GengenError(unreadable(error), { file: toPosix(relative(this.cwd, folder)) });
    }
    const names = entries.map(({ name }) => name);
    // CMake's build folders hold the C files with which it probes the compiler.
    const isBuildFolder = names.includes('CMakeCache.txt') && !names.includes('CMakeLists.txt');
    if (!named && (isOutputFolder(names) || isBuildFolder)) return;
    const git = outer.inside(folder, names, named);
    for (const entry of sortedBy(entries, ({ name }) => name)) {
      const isFile = entry.isFile();
      if (isFile ? !isSourceName(entry.name) : entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const path = folder + sep + entry.name;
      const realPath = realFolder + sep + entry.name;
      if (this.isExcluded(path, !isFile) || git.ignores(path, !isFile)) continue;
      if (entry.isDirectory()) this.addFolder(path, realPath, git, false);
      else if (entry.isSymbolicLink()) this.links.push({ path, git });
      else if (isFile && !this.found.has(realPath)) this.found.set(realPath, path);
    }
  }
}

/** A folder of sources that `-o` names by mistake is scanned, so that the writer knows to refuse it. */
function holdsUsersSources(out: string): boolean {
  const names = basename(out) === DEFAULT_OUT ? [] : readdirSync(out);
  return !isOutputFolder(names) && !names.includes('gengen.c') && names.some((name) => name.endsWith('.c'));
}

export function discover(
  disk: Disk,
  options: { cwd: string; out: string; paths: readonly string[]; exclude: readonly string[] },
): FoundFile[] {
  const { cwd, out, paths, exclude } = options;
  const discovery = new Discovery(disk, cwd, out, excluder(exclude, cwd));
  for (const path of sortedBy(paths, (given) => resolve(cwd, given))) discovery.addPath(path);
  discovery.followLinks();
  const fromHere = (path: string): string =>
    toPosix(path.startsWith(cwd + sep) ? path.slice(cwd.length + 1) : relative(cwd, path));
  return [...discovery.found]
    .map(([realPath, path]) => ({ path: fromHere(path), realPath }))
    .sort((a, b) => compareText(a.path, b.path));
}
