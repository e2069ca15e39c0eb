import { chmodSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { CompilerViews } from '../src/sources/compiler-view';
import { readCached, userCacheFolder, writeCached } from '../src/sources/user-cache';
import { Project } from './support/project';

afterEach(() => vi.unstubAllEnvs());

function filesUnder(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name)));
  return paths.filter((path) => statSync(path).isFile());
}

test('the cache stays bounded, and a damaged entry counts as none', () => {
  using project = new Project();
  vi.stubEnv('GENGEN_CACHE_DIR', project.folder);
  writeCached('first', 'key', 'value');
  expect(readCached('first', 'key')?.toString()).toBe('value');
  for (const path of filesUnder(project.folder)) writeFileSync(path, 'x', { flag: 'a' });
  expect(readCached('first', 'key')).toBeUndefined();
  for (let i = 0; i < 700; i++) writeCached('many', `${i}`, 'value');
  expect(filesUnder(project.path('many')).length).toBeLessThanOrEqual(512);
});

test('without a usable cache folder, a private one in the temporary folder serves', () => {
  using project = new Project({ file: '' });
  vi.stubEnv('GENGEN_CACHE_DIR', project.path('file/cache'));
  vi.stubEnv('TMPDIR', project.folder);
  const folder = project.path(`gengen-${process.getuid()}`);
  expect(userCacheFolder()).toBe(folder);
  chmodSync(folder, 0o777);
  expect(userCacheFolder()).toBeUndefined();
  const view = new CompilerViews([]).of({ command: ['cc'], cwd: project.folder, mustAnswer: true });
  expect(view.macros.has('__STDC__')).toBe(true);
});

test("a compiler's answers are kept for its flags, until a folder that it missed appears", () => {
  using project = new Project();
  vi.stubEnv('GENGEN_CACHE_DIR', project.path('cache'));
  const viewFor = (...flags: string[]) =>
    new CompilerViews([]).of({ command: ['cc', `--sysroot=${project.path('root')}`, ...flags], cwd: project.folder });
  const own = project.path('root/usr/include');
  expect(viewFor().folders.map(({ path }) => path)).not.toContain(own);
  expect(viewFor('-DA', '-Iinclude', '-Wall', '-g', '-c', 'a.c').macros.has('__OPTIMIZE__')).toBe(false);
  expect(filesUnder(project.path('cache'))).toHaveLength(1);
  expect(viewFor('-O2').macros.has('__OPTIMIZE__')).toBe(true);
  mkdirSync(own, { recursive: true });
  expect(viewFor().folders.map(({ path }) => path)).toContain(own);
});
