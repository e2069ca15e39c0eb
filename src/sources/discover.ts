// Finds the C files under the given paths.
import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { GengenError } from '../diagnostics/diagnostic';
import { noSuchPath, unreadable } from '../diagnostics/messages/files';
import { fromBytes } from '../support/bytes';
import { compareText, sortedBy } from '../support/collections';
import { DEFAULT_OUT, isOutputFolder, toPosix } from '../support/paths';
import { type Disk, Interest } from './disk';

export interface FoundFile {
  path: string;
  realPath: string;
}

interface IgnoreRules {
  folder: string;
  rules: Ignore;
}

export function isSourceName(name: string): boolean {
  return /^[^.].*\.[ch]$/s.test(name);
}

class Discovery {
  readonly found = new Map<string, string>();
  private readonly visited = new Set<string>();
  /** Followed last, so that a file which can be reached without a link is known by that path. */
  private readonly links: { path: string; rules: IgnoreRules[] }[] = [];

  constructor(
    private readonly disk: Disk,
    private readonly cwd: string,
    private readonly out: string,
    private readonly isExcluded: (path: string) => boolean,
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
    if (isFolder) this.addFolder(known, realPath, this.rulesAbove(known), true);
    else if (!this.isExcluded(known) && !this.found.has(realPath)) this.found.set(realPath, known);
  }

  followLinks(): void {
    for (const { path, rules } of this.links) {
      const file = this.disk.findFile(path);
      if (file && isSourceName(path.slice(path.lastIndexOf(sep) + 1)) && !this.found.has(file))
        this.found.set(file, path);
      const folder = this.disk.findFolder(path);
      if (folder) this.addFolder(path, folder, rules, false);
    }
  }

  private readRules(folder: string, file: string): IgnoreRules[] {
    const path = this.disk.findFile(join(folder, file));
    return path ? [{ folder, rules: ignore({ ignorecase: false }).add(fromBytes(this.disk.read(path))) }] : [];
  }

  /** A folder that was asked for by name is scanned even if git ignores it. */
  private rulesAbove(start: string): IgnoreRules[] {
    const above: string[] = [];
    let top = start;
    const isRepository = (folder: string): boolean =>
      Boolean(this.disk.findFile(join(folder, '.git', 'HEAD')) ?? this.disk.findFile(join(folder, '.git')));
    for (; !isRepository(top) && dirname(top) !== top; top = dirname(top)) above.unshift(dirname(top));
    const folders = isRepository(top) ? above : above.filter((folder) => !relative(this.cwd, folder).startsWith('..'));
    const all = [
      ...this.readRules(top, '.git/info/exclude'),
      ...folders.flatMap((folder) => this.readRules(folder, '.gitignore')),
    ];
    return all.filter((rules) => rules.folder === start || !isIgnored([rules], start, true));
  }

  private addFolder(folder: string, realFolder: string, outer: IgnoreRules[], named: boolean): void {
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
    const rules = names.includes('.gitignore') ? [...outer, ...this.readRules(folder, '.gitignore')] : outer;
    for (const entry of sortedBy(entries, ({ name }) => name)) {
      const isFile = entry.isFile();
      if (isFile ? !isSourceName(entry.name) : entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const path = folder + sep + entry.name;
      const realPath = realFolder + sep + entry.name;
      if (this.isExcluded(path) || isIgnored(rules, path, !isFile)) continue;
      if (entry.isDirectory()) this.addFolder(path, realPath, rules, false);
      else if (entry.isSymbolicLink()) this.links.push({ path, rules });
      else if (isFile && !this.found.has(realPath)) this.found.set(realPath, path);
    }
  }
}

/** A folder of sources that `-o` names by mistake is scanned, so that the writer knows to refuse it. */
function holdsUsersSources(out: string): boolean {
  const names = basename(out) === DEFAULT_OUT ? [] : readdirSync(out);
  return !isOutputFolder(names) && !names.includes('gengen.c') && names.some((name) => name.endsWith('.c'));
}

function isIgnored(all: readonly IgnoreRules[], path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of all.toReversed()) {
    const inside = toPosix(path.slice(folder.length).replace(/^[\\/]/, ''));
    const { ignored, unignored } = rules.test(isFolder ? `${inside}/` : inside);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** As in `.gitignore`, a pattern without a slash matches at any depth, and a folder takes its files with it. */
function excluder(patterns: readonly string[], cwd: string): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const globs = patterns.flatMap((given) => {
    const pattern = given.replace(/\/+$/, '');
    const glob = pattern.includes('/') ? toPosix(relative(cwd, resolve(cwd, pattern))) : `**/${pattern}`;
    return [glob, `${glob}/**`];
  });
  const matches = picomatch(globs, { dot: true });
  return (path) => {
    const fromHere = toPosix(relative(cwd, path));
    return matches(fromHere) || (fromHere.startsWith('../') && matches(fromHere.replace(/^(?:\.\.\/)+/, '')));
  };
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
