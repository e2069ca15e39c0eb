// Holds gengen's reading of the directives to a real compiler's.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { shellWords } from '../../src/sources/compiler-flags';
import { Disk } from '../../src/sources/disk';
import { Project as Sources } from '../../src/sources/project';
import type { Project } from './project';

export const SYSTEM_HEADERS = `assert complex ctype errno fenv float inttypes limits locale math setjmp signal stdarg
  stdatomic stdbool stddef stdint stdio stdlib string time wchar unistd fcntl pthread regex sys/stat sys/socket`
  .split(/\s+/)
  .map((name) => `#if __has_include(<${name}.h>)\n#include <${name}.h>\n#endif\n`)
  .join('');

/** The same macros must be defined at the end of main.c, and no file may be missed. */
export async function expectSameMacros(project: Project, command: string) {
  const { folder } = project;
  const found = [{ path: 'main.c', realPath: project.path('main.c') }];
  const compiler = () => ({ command: shellWords(command), cwd: folder, mustAnswer: true });
  const sources = new Sources(new Disk(), folder, project.path('out'), [], found, { compiler });
  const ours = sources.compilation.preprocess(sources.scanned[0], []);
  const theirs = new Set();
  for (const [, undone, name] of (await project.run(`${command} -w -E -dM main.c`)).matchAll(
    /^#(?:(undef)|define) (\w+)/gm,
  ))
    undone ? theirs.delete(name) : theirs.add(name);
  const mentioned = ours.visits.flatMap(({ lines }) => lines.lines.filter(({ name }) => name === 'define'));
  const names = [...new Set([...theirs, ...mentioned.map(({ word }) => word)])];
  expect(names.filter((name) => (ours.changeAt(name)?.line !== undefined) !== theirs.has(name))).toEqual([]);
  const read = new Set(ours.visits.map(({ file }) => file.realPath));
  const marks = (await project.run(`${command} -w -E main.c`)).matchAll(/^# \d+ "(.*\.h)"/gm);
  const missed = Array.from(marks, ([, path]) => path).filter((path) => !read.has(realpathSync(resolve(folder, path))));
  expect(missed.filter((path) => !path.endsWith('stdc-predef.h'))).toEqual([]);
}
