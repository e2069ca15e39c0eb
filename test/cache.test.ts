import { cpSync, rmSync, statSync, utimesSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scan } from '../src/index';
import { letTheClockTick, outputOf } from './support/incremental';
import { Project } from './support/project';
import { root } from './support/root';

describe('after random edits, the output is that of a cold scan', () => {
  /** Each line of a file is one of its choices, and the first choice is where the file starts. */
  const source = (name: string) => [
    ['', '/* A comment\n   of two lines. */', '#define WIDE 1', '#pragma pack(1)', '#define len 3', '#define NDEBUG'],
    [
      '#include "point.h"',
      '#include "point.h"\n#include "tree.h"',
      '#include <point.h>',
      '/* #include "tree.h" */\n#include "point.h"',
    ],
    ['#include <limit.h>', '', '#include "../src/limit.h"', '#include "stack_long.h"'],
    ['struct own { int a; };', 'struct own { char a; long b; };', 'typedef struct own { int a; } mine;'],
    [
      '',
      'static int own_cmp(const struct own *a, const struct own *b) { return a->a - b->a; }',
      'int point_cmp(struct point a, struct point b);',
      'struct hidden { int h; };',
      '#pragma gengen derive(struct own)',
    ],
    [
      '',
      `int ${name}_count;`,
      'static int vector_int;',
      'static int twice(int x) { return x + x; }',
      'int vector_int_contains(int);',
      'int main(void) { return 0; }',
    ],
    [
      `int ${name}_a(Vector(int) *v) { return vector_push(v, 1); }`,
      `int ${name}_a(Vector(int) *v) {\n  return vector_push(v, 2) + 1;\n}`,
      '',
      `int ${name}_a(Vector(int) *v) { return vector_pop(v); }`,
      `int ${name}_a(Stack(long) *s) { return stack_push(s, 1); }`,
      `void ${name}_a(Vector(int) *v, Deque(int) *d) { foreach (x, vector_reversed(v)) vector_sort(v); deque_sort(d); }`,
    ],
    [
      '',
      `int ${name}_b(Stack(struct own) *s) { return !stack_len(s); }`,
      `void ${name}_b(Heap(struct own) *h) { heap_pop(h); }`,
      `void ${name}_b(Stack(struct hidden *) *s) { stack_pop(s); }`,
      `void ${name}_b(void) { struct in { int a; }; Optional(struct in) o = optional_some({1}); }`,
      `void ${name}_b(void) { struct in { char a[2]; }; Optional(struct in) o = optional_none(); }`,
    ],
    [
      `int ${name}_c(struct path *p) { int n = 0; foreach (x, &p->points) n += x->x; return n; }`,
      '',
      `\n\nint ${name}_c(struct path *p) { foreach (y, &p->points) y->x = 0; return 0; }`,
      `void ${name}_c(struct path *p) { vector_sort(&p->points); }`,
    ],
    [
      '',
      `int ${name}_d(Box(int) *b) { return box_get(b); }`,
      `#ifdef X\nOptional(char) ${name}_d;\n#endif`,
      `void ${name}_d(Vector(int) *v) { vector_psuh(v, 1); }`,
    ],
  ];
  const LINES: Record<string, string[][]> = {
    'src/a.c': source('a'),
    'src/b.c': source('b'),
    'src/sub/c.c': source('c'),
    // With these uses elsewhere, most edits change nothing outside their own file.
    'src/z.c': [
      ['#include "point.h"\n#include "tree.h"\n#include <limit.h>\n#include "limit.h"\n#include "stack_long.h"'],
      ['int z_a(Vector(int) *v, Stack(long) *s) { return vector_push(v, vector_pop(v)) + stack_push(s, 1); }'],
      ['void z_c(struct path *p) { foreach (x, &p->points) vector_sort(&p->points); }', ''],
      ['void z_b(Heap(int, cmp = by_rank) *h) { heap_pop(h); }', ''],
      ['int z_d(Box(int) *b, Optional(char) c) { return box_get(b); }', ''],
    ],
    'include/point.h': [
      ['#pragma once\n#include "helper.h"'],
      [
        'struct point { int x, y; };',
        'struct point { long x, y; };',
        '#ifdef WIDE\nstruct point { long x; };\n#else\nstruct point { int x; };\n#endif',
      ],
      [
        '',
        'static inline int point_cmp(struct point a, struct point b) { return a.x < b.x ? -1 : a.x > b.x; }',
        'static inline int point_cmp(struct point a, struct point b) { static int calls; return calls++, a.x - b.x; }',
        '#pragma gengen derive(struct point)',
        'static inline int point_cmp(struct point a, struct point b) { return helper(a.x) - helper(b.x); }',
        'int point_count(void);',
      ],
      ['struct path { Vector(struct point) points; };', '/* Moved. */\nstruct path { Vector(struct point) points; };'],
      ['#pragma gengen template Box(T)\ntypedef struct Box { T value; } Box;'],
      [
        'T box_get(Box *b) { return b->value; }',
        'T box_get(Box *b) { return twice(b->value); }',
        'T box_get(Box *b) {\n#ifdef WIDE\nb++;\n#endif\nreturn b->value; }',
      ],
      ['#pragma gengen end'],
    ],
    'include/helper.h': [
      ['#pragma once\n#define CALL(name) name##_of'],
      ['', '/* A comment. */', 'int unrelated(void);', '_Pragma("pack(2)") int packing(void);'],
      [
        'static inline int rank_of(int n) { return n; }',
        'static inline int rank_of(int n) { static int calls; return n + calls++; }',
      ],
      ['static inline int helper(int n) { return CALL(rank)(n); }', 'int helper(int n);'],
      [
        'static inline int by_rank(int a, int b) { return helper(a) - helper(b); }',
        'static inline int by_rank(const int *a, const int *b) { return *b - *a; }',
        '',
      ],
    ],
    'include/tree.h': [['#pragma once'], ['struct tree { Vector(struct tree) children; };', 'struct tree;']],
    'include/limit.h': [['#define LIMIT 4', 'Optional(short) limit(void);']],
    'src/limit.h': [['#define LIMIT 8']],
    'src/point.h': [['struct point { char x; };\nstruct path { Vector(struct point) points; };']],
  };
  const files = Object.keys(LINES);
  const edit = fc.record({
    file: fc.oneof(
      { weight: 3, arbitrary: fc.constantFrom(...files.slice(0, 3)) },
      { weight: 2, arbitrary: fc.constantFrom('include/point.h', 'include/helper.h') },
      { weight: 2, arbitrary: fc.constantFrom(...files) },
    ),
    line: fc.nat(9),
    choice: fc.nat(59),
    lasts: fc.boolean(),
    togglesFile: fc.nat(6).map((roll) => roll === 5),
  });
  const options = { paths: ['src'], includeDirs: ['include'] };

  test.each(process.env.SEEDS?.split(' ').map(Number) ?? [2, 3, 7])('seed %i', async (seed) => {
    using project = new Project();
    using twin = new Project();
    const choices = Object.fromEntries(files.map((file) => [file, LINES[file].map(() => 0)]));
    const present = new Set(files.filter((file) => file !== 'src/point.h'));
    const save = (file: string) => {
      const text = LINES[file].map((line, index) => `${line[choices[file][index] % line.length]}\n`).join('');
      if (present.has(file)) project.write({ [file]: text });
      else rmSync(project.path(file), { force: true });
    };
    files.forEach(save);
    let successes = 0;
    const rescan = async () => {
      await letTheClockTick();
      const { ok, diagnostics, instances } = scan({ ...options, cwd: project.folder });
      for (const name of ['src', 'include', 'gengen-out']) rmSync(twin.path(name), { recursive: true, force: true });
      for (const name of ['src', 'include']) cpSync(project.path(name), twin.path(name), { recursive: true });
      expect(scan({ ...options, cwd: twin.folder })).toMatchObject({ ok, diagnostics, instances });
      if (ok) expect(outputOf(project)).toEqual(outputOf(twin));
      successes += Number(ok);
      return ok;
    };
    for (const { file, line, choice, lasts, togglesFile } of fc.sample(edit, { seed, numRuns: 30, unbiased: true })) {
      const before = choices[file];
      const change = (next: number[]) => {
        choices[file] = next;
        if (togglesFile && !present.delete(file)) present.add(file);
        save(file);
      };
      change(before.with(line % before.length, choice));
      if ((await rescan()) && lasts) continue;
      change(before);
      await rescan();
    }
    expect(successes).toBeGreaterThan(15);
  });
});

describe('the cache notices', () => {
  const MAIN = '#include "item.h"\nint size(void) { Optional(item) o = {0}; return sizeof o; }\n';
  const FILES = {
    'src/main.c': MAIN,
    'include/item.h': 'typedef char item;\n',
    'other/item.h': 'typedef long item;\n',
  };
  const SCAN = 'gengen scan src -I include';
  const instanceIn = (project: Project) => /optional_(\w+) o/.exec(project.read('gengen-out/src/main.c'))?.[1];
  async function scanned(files = {}, script = SCAN) {
    const project = new Project({ ...FILES, ...files });
    await project.run(script);
    expect(instanceIn(project)).toBe('char');
    return project;
  }

  test.concurrent('an edit that keeps the size and the modification time', async () => {
    using project = await scanned({}, `touch -d 2020-01-01 include/item.h; ${SCAN}`);
    const { atime, mtime } = statSync(project.path('include/item.h'));
    project.write({ 'include/item.h': 'typedef long item;\n' });
    utimesSync(project.path('include/item.h'), atime, mtime);
    await project.run(SCAN);
    expect(instanceIn(project)).toBe('long');
  });

  test.concurrent.each([
    ['a new header beside the source', `cp other/item.h src; ${SCAN}`],
    ['other include folders', 'gengen scan src -I other'],
    ['an include folder that has become a link', `rm -r include; ln -s other include; ${SCAN}`],
  ])('%s', async (_, script) => {
    using project = await scanned();
    await project.run(script);
    expect(instanceIn(project)).toBe('long');
  });

  test.concurrent('a new header in an include folder that did not exist', async () => {
    using project = await scanned({}, 'gengen scan src -I early -I include');
    await project.run('mv other early; gengen scan src -I early -I include');
    expect(instanceIn(project)).toBe('long');
  });

  test.concurrent('a source that is new, ignored or excluded', async () => {
    using project = await scanned();
    const isListed = async (script: string) =>
      (await project.run(`${script}; cat gengen-out/sources.txt`)).includes('more.c');
    expect(await isListed(`mkdir src/sub; ${SCAN}; echo 'int x;' > src/sub/more.c; ${SCAN}`)).toBe(true);
    expect(await isListed(`${SCAN} -x more.c`)).toBe(false);
    expect(await isListed(SCAN)).toBe(true);
    expect(await isListed(`echo sub > src/.gitignore; ${SCAN}`)).toBe(false);
  });

  test.concurrent('an edit inside a hook that a header declares and a source defines', async () => {
    const source = (less: number) => `#include "pair.h"
int pair_cmp(const pair *a, const pair *b) {
    if (a->x < b->x) return ${less};
    if (a->x > b->x) return ${-less};
    return 0;
}
int main(void) { Vector(pair) v = vector_of({2}, {1}, {3}); vector_sort(&v); return v.data[0].x; }
`;
    using project = new Project({
      'src/pair.h': 'typedef struct { int x; } pair;\nint pair_cmp(const pair *a, const pair *b);\n',
      'src/main.c': source(-1),
    });
    const first = 'sleep 0.1; gengen scan src; build; ./app || echo $?';
    expect(await project.run(first)).toBe('1\n');
    project.write({ 'src/main.c': source(1) });
    expect(await project.run(first)).toBe('3\n');
  });

  test.concurrent('a template that hides a built-in one', async () => {
    using project = await scanned({
      'own/optional.h': '#pragma gengen template Optional(T)\ntypedef struct { T mine; } Optional;\n',
    });
    await project.run(`GEN_TEMPLATE_PATH=own ${SCAN}`);
    expect(project.read('gengen-out/gengen/optional_char.h')).toContain('char mine');
  });

  test.concurrent('output that was deleted or edited, and its own damage', async () => {
    using project = await scanned();
    const good = outputOf(project);
    for (const damage of [
      'rm gengen-out/gengen/optional_char.h',
      'echo junk >> gengen-out/src/main.c',
      'truncate -s 300 gengen-out/.gengen-cache',
      'rm gengen-out/.gengen-cache-data; echo >> src/main.c; gengen scan src -I include; sed -i \\$d src/main.c',
      "sed -i 's/optional_char/optional_evil/; s/has_value/had_value/g' gengen-out/.gengen-cache-data; rm gengen-out/gengen/*",
      "sed -i '2s/optional_char/optional_evil/' gengen-out/.gengen-cache; touch src/main.c",
    ]) {
      await project.run(`${damage}; ${SCAN}`);
      expect(outputOf(project)).toEqual(good);
    }
  });

  test.concurrent('a new gengen', async () => {
    using project = new Project(FILES);
    const dist = await project.run('dirname "$(realpath "$(command -v gengen)")" | tr -d "\\n"');
    await project.run(`mkdir tool; cp -r "${dist}" "${root}/templates" tool; ln -s "${root}/node_modules" tool`);
    const own = 'tool/dist/cli.js scan src -I include';
    await project.run(
      `${own}; sed -i 's/^#pragma gengen template.*/&\\ntypedef int newer;/' tool/templates/optional.h; ${own}`,
    );
    expect(project.read('gengen-out/gengen/optional_char.h')).toContain('optional_char_newer');
    const id = /"key":"\[\\"(\w+)/.exec(project.read('gengen-out/.gengen-cache'))?.[1];
    await project.run(`sed -i 's/${id}/0123456789abcdef/; s/Generated by gengen: /&newer /' tool/dist/*.js; ${own}`);
    expect(project.read('gengen-out/gengen/optional_char.h')).toContain('gengen: newer Optional');
  });
});

test('a scan with nothing to do writes a lost depfile again', async () => {
  using project = new Project({ 'src/main.c': 'Optional(int) o;\n' });
  const depfile = await project.run('gengen scan src --depfile scan.d; cat scan.d');
  expect(await project.run('rm scan.d; gengen scan src --depfile scan.d; cat scan.d')).toBe(depfile);
});
