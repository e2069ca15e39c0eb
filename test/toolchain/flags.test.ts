// What docs/compilers.md promises, for a program that calls every function of every built-in template.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project } from '../support/project';
import { root } from '../support/root';

const manual = readFileSync(join(root, 'docs/compilers.md'), 'utf8');
const LEFT_OUT = new Set(
  [...manual.matchAll(/^\| (.*?) \|/gm)].flatMap(([, cell = '']) => cell.match(/-W[\w-]+/g) ?? []),
);

/** They are no warnings, or gcc complains of the flag itself. */
const NOT_WARNINGS = /^-W(?:abi|chkp|strict-flex-arrays|fatal-errors|error.*|no-.*)$/;
const EVERYTHING = '-Weverything -Wno-unknown-warning-option -Wno-nrvo -Wno-unsafe-buffer-usage';
const HIGHEST_LEVELS = '-Wcast-align=strict -Wformat=2 -Wshift-overflow=2 -Warray-bounds=2 -Wimplicit-fallthrough=5';

const CALLS = {
  text: 'use_all(OwnedString)("ant", "bee")',
  plain: 'use_all(odd)(ant, bee)',
  real: 'use_all(double)(1, 2)',
  small: "use_all(char)('a', 'b')",
  pointer: 'use_all(int *)(&places[0], &places[1])',
};

async function everyFunction(calls: string[]) {
  const project = new Project();
  project.copy('fixtures/library/every-function');
  project.write({
    'src/main.c': `#include "all.h"
      int main(void) {
          static int places[2];
          odd ant = {1, "ant"}, bee = {1, "bee"};
          (void)places; (void)ant; (void)bee;
          return ${calls.join(' || ')};
      }\n`,
  });
  await project.run('gengen scan src');
  return project;
}

async function gccWarnings(project: Project) {
  const listed = await project.run('gcc -Q --help=warnings,c; gcc -Q --help=warnings,common');
  const flags = [...new Set(listed.match(/(?<=^ +)-W[\w+-]*[\w+](?=\s)/gm))];
  expect(flags.length).toBeGreaterThan(150);
  return `${flags.filter((flag) => !LEFT_OUT.has(flag) && !NOT_WARNINGS.test(flag)).join(' ')} ${HIGHEST_LEVELS}`;
}

/** The warnings of a build, but for the padding in the program's own structs. */
async function warningsOf(project: Project, command: string) {
  const lines = (await project.run(`${command} @gengen-out/sources.txt 2>&1`)).split('\n');
  return lines.filter((line) => line.includes('warning:') && !/src\/\w+\.h:.*\[-Wpadded\]/.test(line));
}

describe.concurrent('every function', () => {
  test('is quiet under the full lists of warnings', async () => {
    using project = await everyFunction(Object.values(CALLS));
    expect(await warningsOf(project, `gcc -std=c99 -fsyntax-only ${await gccWarnings(project)}`)).toEqual([]);
    expect(await warningsOf(project, `clang -std=c99 -fsyntax-only ${EVERYTHING}`)).toEqual([]);
  });

  test("is quiet under the warnings of gcc's optimiser", async () => {
    using project = await everyFunction([CALLS.text]);
    expect(await warningsOf(project, `gcc -std=c99 -O2 ${await gccWarnings(project)}`)).toEqual([]);
  });

  test('runs under -fsanitize=integer', async () => {
    using project = await everyFunction(Object.values(CALLS));
    await project.run('build; ./app', { cc: 'clang', cflags: '-fsanitize=integer -fno-sanitize-recover=all' });
  });

  // The program itself is written as C, so its own `{0}` is excused.
  test.each(['g++ -std=c++11', 'clang++ -std=c++20'])('works as C++ with %s', async (cc) => {
    using project = await everyFunction([CALLS.text, CALLS.real, CALLS.pointer]);
    const cflags = '-x c++ -Wall -Wextra -Wconversion -Werror -Wno-missing-field-initializers -Wno-missing-braces';
    await project.run('build; ./app', { cc, cflags });
  });
});

test.concurrent('what `gen` writes for each template is quiet too', async () => {
  const ofOne = 'Vector Deque List Stack Queue Heap HashSet TreeSet Span Optional Shared'.split(' ');
  const ofTwo = ['HashMap', 'TreeMap', 'Pair', 'Result'];
  const uses = [...ofOne.map((name) => `${name}(float)`), ...ofTwo.map((name) => `${name}(int, double)`)];
  using project = new Project();
  await project.run(`gengen gen -o out StringBuilder BitSet 'Array(int, 4)' '${uses.join("' '")}'`);
  for (const command of [`gcc ${await gccWarnings(project)}`, `clang ${EVERYTHING}`])
    expect(await project.run(`${command} -std=c99 -fsyntax-only out/*.c 2>&1`)).toBe('');
});

test.concurrent("loops, lists, adapters, derived hooks and moved types are quiet in the user's code, and are C++", async () => {
  using project = new Project();
  project.copy('fixtures/language/quiet');
  await project.run('gengen scan src');
  for (const compiler of [`gcc ${await gccWarnings(project)}`, `clang ${EVERYTHING}`])
    expect(await warningsOf(project, `${compiler} -Wno-padded -std=c99 -fsyntax-only`)).toEqual([]);
  for (const cc of ['g++', 'clang++']) {
    const cflags = '-x c++ -std=c++11 -Wall -Wextra -Wconversion -Wshadow -Werror';
    expect(await project.run('build; ./app', { cc, cflags })).toBe(project.read('stdout.txt'));
  }
});

test.concurrent("a warning in the user's own template is still given", async () => {
  using project = new Project({
    'src/main.c': `#pragma gengen template same(T)
      int same(T a, T b) { Vector(T) v = {0}; vector_free(&v); return a == b; }
      #pragma gengen end
      int main(void) { return same(1.0, 2.0); }\n`,
  });
  await project.run('gengen scan src');
  expect(await warningsOf(project, 'gcc -fsyntax-only -Wfloat-equal')).toEqual([
    expect.stringMatching(/^src\/main.c:2:/),
  ]);
});

test.concurrent.each(['avr', 'msp430'])('the containers compile for %s without a C library', async (target) => {
  const uses = ['Vector', 'Deque', 'List', 'Heap', 'HashSet', 'TreeSet'].map((name, index) => {
    const prefix = name.replace(/(?<=.)[A-Z]/, '_$&').toLowerCase();
    const memory = index % 2 ? 'allocator = pool' : 'malloc = take, free = give';
    const more = { Vector: 'vector_sort(&c); n += (int)vector_lower_bound(&c, 1);', Heap: 'n += heap_pop(&c);' }[name];
    return `{ ${name}(int, ${memory}) c = ${prefix}_of(n, 2); ${more ?? ''} foreach (x, &c) n += *x; ${prefix}_free(&c); }`;
  });
  using project = new Project({
    'src/main.c': `#include <stddef.h>
      typedef struct pool pool;
      void *pool_allocate(pool *, size_t, size_t), *take(size_t);
      void pool_release(pool *, void *, size_t), give(void *);
      int run(int n) { ${uses.join('\n')} return n; }\n`,
  });
  await project.run(
    `gengen scan src
    clang --target=${target} -ffreestanding -nostdlibinc -O1 -Wall -Wextra -Werror -Wno-avr-rtlib-linking-quirks -S @gengen-out/sources.txt`,
  );
  expect(await project.run('cat ./*.s')).not.toMatch(/\b(?:malloc|realloc|free)\b/);
});
