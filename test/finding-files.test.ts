// Which sources a scan finds. git itself is the judge of `.gitignore` and of `-x`.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { discover } from '../src/sources/discover';
import { Disk } from '../src/sources/disk';
import { Project } from './support/project';

const FOLDERS = ['', 'src/', 'src/gen/', 'src/gen/old/', 'gen/', 'a [b]/'];
const FILES = FOLDERS.flatMap((folder) => ['a.c', 'keep.c', 'core.h'].map((name) => folder + name));
const EMPTY_FILES = Object.fromEntries(FILES.map((name) => [name, '']));
const PATTERNS = ['*', '*/', '*.c', 'core*', 'keep.c', 'gen', 'gen/', '/gen', 'src/gen', 'src/*', 'src/**', '**/old'];
const lines = fc.array(
  fc.constantFrom(...[...PATTERNS, 'a*', '/a.c', 'a.c/', '[!a]*.c'].flatMap((pattern) => [pattern, `!${pattern}`])),
  { maxLength: 4 },
);

function found(project, exclude = [], paths = ['.'], cwd = project.folder) {
  return discover(new Disk(), { cwd, out: project.path('out'), paths, exclude }).map(({ path }) => path);
}

function git(project, ...args) {
  const { stdout } = spawnSync('git', args, { cwd: project.folder, encoding: 'utf8' });
  return stdout.split('\n').filter((name) => /\.[ch]$/.test(name));
}

describe.skipIf(spawnSync('git', ['--version']).error)('beside git', () => {
  test('a scan finds the files that git tracks or does not ignore', () => {
    using project = new Project(EMPTY_FILES);
    git(project, 'init', '-q');
    const agrees = (outer, inner, tracked) => {
      project.write({ '.gitignore': outer.join('\n'), 'src/.gitignore': inner.join('\n') });
      git(project, 'read-tree', '--empty');
      git(project, '--literal-pathspecs', 'add', '-f', '--', ...tracked);
      expect(found(project).sort()).toEqual(
        git(project, 'ls-files', '-co', '--exclude-per-directory=.gitignore').sort(),
      );
    };
    agrees(['gen/'], ['!gen/'], []);
    fc.assert(fc.property(lines, lines, fc.subarray(FILES, { maxLength: 3 }), agrees), { seed: 1, numRuns: 60 });
  });

  test('-x skips what the same lines in a .gitignore would', () => {
    using project = new Project(EMPTY_FILES);
    git(project, 'init', '-q');
    const agrees = (patterns) => {
      const kept = git(project, 'ls-files', '-o', ...patterns.map((pattern) => `--exclude=${pattern}`));
      expect(found(project, patterns).sort()).toEqual(kept.sort());
    };
    fc.assert(fc.property(lines, agrees), { seed: 1, numRuns: 150 });
  });

  test('a repository inside another tracks its own files', async () => {
    using project = new Project({ '.gitignore': 'core*', 'lib/core.c': '', 'lib/core2.c': '', 'core.c': '' });
    await project.run('git init -q; git init -q --separate-git-dir .git/lib lib; git -C lib add core.c');
    expect(found(project)).toEqual(['lib/core.c']);
  });

  test('the next scan notices a git add', async () => {
    using project = new Project({ '.gitignore': 'core*', 'src/main.c': '', 'src/core.c': '' });
    const listed = 'gengen scan src; grep -c core gengen-out/sources.txt || true';
    const script = `git init -q; git add src; sleep 0.05; ${listed}; git add -f src; ${listed}`;
    expect(await project.run(script)).toBe('0\n1\n');
  });
});

test.each([
  ['./gen/old/a.c', 'src/gen/old/a.c'],
  ['../gen', 'gen/a.c gen/core.h gen/keep.c'],
  ['$PWD/gen/old/', 'src/gen/old/a.c src/gen/old/core.h src/gen/old/keep.c'],
  ['gen/old/{a,keep}.c', 'src/gen/old/a.c src/gen/old/keep.c'],
  ['.*', ''],
])('-x also takes %s', (pattern, skipped) => {
  using project = new Project(EMPTY_FILES);
  const cwd = project.path('src');
  const kept = found(project, [pattern.replace('$PWD', cwd)], ['..'], cwd);
  const missing = found(project, [], ['..'], cwd).filter((path) => !kept.includes(path));
  expect(missing.map((path) => (path.startsWith('../') ? path.slice(3) : `src/${path}`)).join(' ')).toBe(skipped);
});
