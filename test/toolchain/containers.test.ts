// The built-ins on other compilers, standards and machines.
import { describe, expect, test } from 'vitest';
import { Project } from '../support/project';

const WARNINGS = '-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror';
const EVERY_FUNCTION = 'fixtures/library/every-function';
const MINGW = 'x86_64-w64-mingw32-gcc';

/** Two values of each element type, in order. */
const ELEMENTS = {
  char: "'a', 'b'",
  _Bool: '0, 1',
  'enum colour': 'RED, GREEN',
  int64_t: 'INT64_MIN, INT64_MAX',
  float: '-0.5f, 0.25f',
  'long double': '-1, 1',
  'int (*)(int)': 'NULL, twice',
  'const struct opaque *': '(const void *)&places[0], (const void *)&places[1]',
  OwnedString: '"ant", "bee"',
  odd: '(odd){1, "ant"}, (odd){1, "bee"}',
  huge: '(huge){1, ""}, (huge){2, ""}',
  aligned: '(aligned){1}, (aligned){2}',
};
type Element = keyof typeof ELEMENTS;

/** A program that calls every function for each of the types, and fails if a result is wrong. */
async function everyFunction(types: readonly Element[]) {
  const project = new Project();
  project.copy(EVERY_FUNCTION);
  project.write({
    'src/main.c': `
      #include <stdint.h>
      #include "all.h"
      int places[2];
      int twice(int x) { return 2 * x; }
      int main(void) { return ${types.map((type) => `use_all(${type})(${ELEMENTS[type]})`).join(' || ')}; }\n`,
  });
  await project.run('gengen scan src');
  return project;
}

describe.concurrent('every function works and compiles without a warning', () => {
  test('for every element type, with tcc, and as C99 and C2x with gcc and clang', async () => {
    using project = await everyFunction(Object.keys(ELEMENTS) as Element[]);
    await project.run('build; ./app', { cc: 'tcc', cflags: '-Wall -Werror' });
    const script = 'for std in c99 c2x; do $CC $CFLAGS -std=$std -fsyntax-only @gengen-out/sources.txt; done';
    for (const cc of ['gcc', 'clang']) await project.run(script, { cc, cflags: WARNINGS });
  });

  // The optimiser has warnings of its own. It is slow, so the element types are shared out.
  test.each([
    ['gcc', '-O0', ['_Bool', 'huge']],
    ['gcc', '-O2', ['char', 'const struct opaque *']],
    ['gcc', '-O3', ['enum colour']],
    ['gcc', '-Os', ['float']],
    ['clang', '-O2', ['int (*)(int)']],
  ] as const)('%s %s', async (cc, level, types) => {
    using project = await everyFunction(types);
    await project.run('build; ./app', { cc, cflags: `${WARNINGS} -std=c99 -DNDEBUG ${level}` });
  });
});

test.concurrent('a count that is known to overflow is refused without a warning', async () => {
  using project = new Project({
    'src/main.c': `
      #include <stdint.h>
      int main(void) {
          Vector(int) v = {0};
          int one = 1, wrong = !vector_append(&v, &one, 1);
          wrong += vector_append(&v, &one, SIZE_MAX) + vector_append(&v, &one, SIZE_MAX / 4);
          wrong += vector_reserve(&v, SIZE_MAX / 2) + vector_resize(&v, SIZE_MAX);
          vector_free(&v);
          return wrong;
      }\n`,
  });
  await project.run('gengen scan src --header-only; build; ./app', { cc: 'gcc', cflags: `${WARNINGS} -O2` });
});

describe.concurrent('32 bits', () => {
  const options = { cc: 'gcc -m32 -static', cflags: `${WARNINGS} -std=c11 -O1` };

  test('every function works', async () => {
    using project = await everyFunction(['int64_t', 'long double', 'const struct opaque *', 'aligned']);
    await project.run('build -O0; qemu-i386 ./app', options);
  });

  test.each(['sorts', 'sequence-limits', 'out-of-memory', 'ordered'])('%s', async (name) => {
    using project = new Project();
    project.copy(`fixtures/library/${name}`);
    expect(await project.run('gengen scan src; build; qemu-i386 ./app', options)).toBe(project.read('stdout.txt'));
  });
});

test.concurrent('the heap-free containers build for Cortex-M without a C library', async () => {
  using project = new Project();
  project.copy(EVERY_FUNCTION);
  project.write({
    'src/main.c': `
      #include "elements.h"
      #include "heap_free.h"
      int start(void) {
          return use_heap_free(int)(1, 2) + use_heap_free(double)(1, 2) + use_heap_free(const char *)("a", "b")
              + use_heap_free(odd)((odd){1, "a"}, (odd){1, "b"});
      }`,
  });
  const needed = await project.run(
    `gengen scan src
    build -nostdinc -isystem "$($CC -print-file-name=include)" -nostdlib -r -lgcc
    arm-none-eabi-nm -u -j app`,
    { cc: 'arm-none-eabi-gcc', cflags: `${WARNINGS} -std=c99 -Os -mcpu=cortex-m0 -mthumb -ffreestanding` },
  );
  // gcc requires these of every freestanding program, and emits them for plain assignments too.
  expect(needed.split('\n').filter((name) => name && !/^mem(cpy|move|set|cmp)$/.test(name))).toEqual([]);
});

describe.concurrent('Windows', () => {
  const options = { cc: MINGW, cflags: `${WARNINGS} -std=c11` };

  test('every function compiles and links', async () => {
    using project = await everyFunction(['enum colour', 'const struct opaque *', 'OwnedString']);
    await project.run('build', options);
    expect(project.has('app.exe')).toBe(true);
  });

  // Windows has no weak definitions, so the linker must be told to keep the first.
  test('two libraries that were scanned separately link with one flag', async () => {
    const use = '{ Vector(int) v = {0}; vector_push(&v, 1); vector_sort(&v); vector_free(&v); }';
    using project = new Project({
      'left/left.c': `void left(void) ${use}\n`,
      'right/main.c': `void left(void);\nstatic void right(void) ${use}\nint main(void) { left(); right(); }\n`,
    });
    await project.run(
      `gengen scan left -o out-left; gengen scan right -o out-right
      $CC $CFLAGS -O2 @out-left/sources.txt @out-right/sources.txt -Wl,--allow-multiple-definition -o app.exe`,
      options,
    );
    expect(project.has('app.exe')).toBe(true);
  });
});
