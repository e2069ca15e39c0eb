// The built-ins on other compilers, standards and machines.
import { describe, expect, test } from 'vitest';
import { Project } from '../support/project';

const WARNINGS = '-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror';
const EVERY_FUNCTION = 'fixtures/library/every-function';
const MINGW = 'x86_64-w64-mingw32-gcc';

/** The fixture that calls every function, with only some of its element types if `keep` is given. */
async function everyFunction(keep = /./) {
  const project = new Project();
  project.copy(EVERY_FUNCTION);
  const lines = project.read('src/main.c').split('\n');
  const kept = lines.filter((line) => !line.includes('printf') || keep.test(line));
  project.write({ 'src/main.c': kept.join('\n') });
  await project.run('gengen scan src');
  return project;
}

describe.concurrent('every function compiles without a warning', () => {
  test.each(['gcc', 'clang'])('%s as C99, C11 and C2x', async (cc) => {
    using project = await everyFunction();
    const script = 'for std in c99 c11 c2x; do $CC $CFLAGS -std=$std -fsyntax-only @gengen-out/sources.txt; done 2>&1';
    expect(await project.run(script, { cc, cflags: WARNINGS })).toBe('');
  });

  // The optimiser has warnings of its own. It is slow, so the element types are shared out.
  test.each([
    ['gcc', '-O0', /aligned|_Bool/],
    ['gcc', '-Og', /OwnedString/],
    ['gcc', '-O2', /char|opaque|huge/],
    ['gcc', '-O3', /enum|OwnedString/],
    ['gcc', '-Os', /float|odd/],
    ['clang', '-O2', /int64_t|aligned/],
  ])('%s %s', async (cc, level, types) => {
    using project = await everyFunction(types);
    expect(await project.run('build; ./app', { cc, cflags: `${WARNINGS} -std=c99 -DNDEBUG ${level}` })).toMatch(
      /^0+\n?$/,
    );
  });

  test('tcc', async () => {
    using project = await everyFunction();
    expect(await project.run('build; ./app', { cc: 'tcc', cflags: '-Wall -Werror' })).toBe(project.read('stdout.txt'));
  });
});

describe.concurrent('32 bits', () => {
  const options = { cc: 'gcc -m32 -static', cflags: `${WARNINGS} -std=c11 -O1` };

  test('every function works', async () => {
    using project = await everyFunction(/int64_t|long double|opaque|OwnedString|aligned/);
    expect(await project.run('build; qemu-i386 ./app', options)).toBe('00000\n');
  });

  test.each(['sorts', 'sequence-limits', 'out-of-memory', 'ordered', 'self-reference'])('%s', async (name) => {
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
    using project = await everyFunction(/enum|int64_t|opaque|OwnedString|odd/);
    await project.run('build', options);
    expect(project.has('app.exe')).toBe(true);
  });

  test('two libraries that were scanned separately link, and share their functions', async () => {
    const use = '{ Vector(int) v = {0}; vector_push(&v, 1); vector_sort(&v); vector_free(&v); }';
    using project = new Project({
      'left/left.c': `void left(void) ${use}\n`,
      'right/main.c': `void left(void);\nstatic void right(void) ${use}\nint main(void) { left(); right(); }\n`,
    });
    const sorts = await project.run(
      `gengen scan left -o out-left; gengen scan right -o out-right
      $CC $CFLAGS -O2 @out-left/sources.txt @out-right/sources.txt -o app.exe
      x86_64-w64-mingw32-nm app.exe | grep -c ' T .*sort.*unstable'`,
      options,
    );
    expect(sorts).toBe('1\n');
  });
});
