// Which files a walk passes over: those that git would ignore, and those that `--exclude` names.
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { fromBytes } from '../support/bytes';
import { toPosix } from '../support/paths';
import type { Disk } from './disk';

interface Rules {
  folder: string;
  patterns: Ignore;
}

const newPatterns = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });
const below = (folder: string, path: string): string => toPosix(path.slice(folder.length).replace(/^[\\/]/, ''));

function rulesIn(disk: Disk, folder: string, file: string): Rules[] {
  const path = disk.findFile(join(folder, file));
  return path ? [{ folder, patterns: newPatterns().add(fromBytes(disk.read(path))) }] : [];
}

/** The innermost file of rules that speaks of the path decides. */
function isListed(all: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of all.toReversed()) {
    const { ignored, unignored } = patterns.test(below(folder, path) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

class Repository {
  private tracked: Set<string> | undefined;

  private constructor(
    private readonly disk: Disk,
    private readonly top: string,
    private readonly gitFolder: string,
  ) {}

  /** In a submodule or a second worktree, `.git` is a file that names the folder. */
  static at(disk: Disk, top: string): Repository | undefined {
    if (disk.findFile(join(top, '.git', 'HEAD'))) return new Repository(disk, top, join(top, '.git'));
    const pointer = disk.findFile(join(top, '.git'));
    if (!pointer) return undefined;
    const named = /^gitdir: (.*)/.exec(fromBytes(disk.read(pointer)))?.[1];
    return new Repository(disk, top, resolve(top, named ?? '.git'));
  }

  /** Whether git tracks the file, or anything in the folder. */
  tracks(path: string): boolean {
    this.tracked ??= this.list();
    return this.tracked.has(below(this.top, path));
  }

  private list(): Set<string> {
    const tracked = new Set<string>();
    const index = this.disk.findFile(join(this.gitFolder, 'index'));
    if (!index) return tracked;
    // That makes it an input, so a `git add` is noticed.
    this.disk.read(index);
    // In a hook these name the hook's repository, which need not be this one.
    const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
    const options = { cwd: this.top, env, encoding: 'utf8', maxBuffer: Infinity, windowsHide: true } as const;
    // Most scans never get here, and this module is slow to load.
    const { spawnSync }: typeof import('node:child_process') = require('node:child_process');
    const { stdout } = spawnSync('git', ['-c', 'core.fsmonitor=', 'ls-files', '-z'], options);
    for (const file of stdout?.split('\0') ?? []) {
      for (let path = file; path && !tracked.has(path); path = path.slice(0, Math.max(0, path.lastIndexOf('/'))))
        tracked.add(path);
    }
    return tracked;
  }
}

/** What git makes of the entries of one folder. */
export class GitFilter {
  private constructor(
    private readonly disk: Disk,
    private readonly rules: readonly Rules[],
    private readonly repository: Repository | undefined,
    /** The folder is ignored, and is walked only for what git tracks in it. */
    private readonly isIgnored: boolean,
  ) {}

  /** For a folder that was asked for by name, which is scanned even if git ignores it. */
  static above(disk: Disk, start: string, cwd: string): GitFilter {
    const above: string[] = [];
    let top = start;
    for (; !Repository.at(disk, top) && dirname(top) !== top; top = dirname(top)) above.unshift(dirname(top));
    const repository = Repository.at(disk, top);
    const folders = repository ? above : above.filter((folder) => !relative(cwd, folder).startsWith('..'));
    const rules = [
      ...rulesIn(disk, top, '.git/info/exclude'),
      ...folders.flatMap((folder) => rulesIn(disk, folder, '.gitignore')),
    ].filter((one) => one.folder === start || !isListed([one], start, true));
    return new GitFilter(disk, rules, repository, false);
  }

  /** For a folder that this filter let through. `names` are its entries. */
  inside(folder: string, names: readonly string[], isNamed: boolean): GitFilter {
    const { disk } = this;
    const repository = (names.includes('.git') && Repository.at(disk, folder)) || this.repository;
    if (!isNamed && (this.isIgnored || isListed(this.rules, folder, true)))
      return new GitFilter(disk, [], repository, true);
    // An outer file that lists this folder, which an inner one took back in, would list all that it holds.
    const outer = this.rules.map((rules) => {
      if (isNamed || !isListed([rules], folder, true)) return rules;
      const takeBack = `!/${below(rules.folder, folder).replace(/[\\*?[\]]/g, '\\$&')}/`;
      return { ...rules, patterns: newPatterns().add(rules.patterns).add(takeBack) };
    });
    const own = names.includes('.gitignore') ? rulesIn(disk, folder, '.gitignore') : [];
    return new GitFilter(disk, [...outer, ...own], repository, false);
  }

  ignores(path: string, isFolder: boolean): boolean {
    return (this.isIgnored || isListed(this.rules, path, isFolder)) && !this.repository?.tracks(path);
  }
}

export type Excluder = (path: string, isFolder: boolean) => boolean;

/** Stands for `..`, which a pattern such as `.*` must not match. */
const UP = '\x01/';
const withoutDots = (path: string): string => toPosix(path).replace(/(?<=^|\/)\.\.(?:\/|$)/g, UP);

/** A command line also has paths such as `./a.c`, `../lib` and absolute ones, which a `.gitignore` has not. */
function linesFor(given: string, cwd: string): string[] {
  const [, sign, pattern] = /^(!?)(.*)$/s.exec(toPosix(given)) ?? [];
  const line = sign + pattern.replace(/^#/, '\\#');
  if (!isAbsolute(pattern) && !/(?:^|\/)\.\.?(?:\/|$)/.test(pattern)) return [line];
  const fromHere = withoutDots(relative(cwd, resolve(cwd, pattern))) || '*';
  return [line, `${sign}/${fromHere}${pattern.endsWith('/') && !fromHere.endsWith('/') ? '/' : ''}`];
}

/** The patterns are the lines of a `.gitignore` in the current folder. They may also have a shell's `{a,b}` and `@(a|b)`. */
export function excluder(patterns: readonly string[], cwd: string): Excluder {
  if (patterns.length === 0) return () => false;
  const lines = patterns.flatMap((given) => linesFor(given, cwd));
  const rules = newPatterns().add(lines);
  const globs = lines.flatMap((line) => {
    const pattern = line.replace(/\/+$/, '');
    const glob = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`;
    return /^(?!!(?!\()).*[{(]/.test(pattern) ? [glob, `${glob}/**`] : [];
  });
  const matchesGlob = picomatch(globs, { dot: true });
  return (path, isFolder) => {
    const fromHere = withoutDots(relative(cwd, path));
    for (const spelling of new Set([fromHere, fromHere.replaceAll(UP, '')])) {
      const { ignored, unignored } = spelling ? rules.test(isFolder ? `${spelling}/` : spelling) : {};
      if (ignored || unignored) return ignored === true;
      if (matchesGlob(spelling)) return true;
    }
    return false;
  };
}
