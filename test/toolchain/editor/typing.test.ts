// Mistakes, half-typed code, and edits that reach the user's files.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Editor, MAIN, RICH } from '../../support/editor';
import { PATHS, POINT, SHAPES } from './programs';

describe('while typing', () => {
  let editor: Editor;
  beforeAll(async () => {
    editor = await Editor.start(PATHS, { capabilities: RICH });
  });
  afterAll(() => editor[Symbol.asyncDispose]());

  /** Runs `look` with one piece of the text replaced. */
  async function having(old: string, typed: string, look) {
    const before = editor.text();
    try {
      await look(await editor.type(old, typed));
    } finally {
      await editor.type(editor.text(), before);
    }
  }

  test.each([
    ['p->x', 'p->z', /^7:42 .*'z'/],
    ['e->value', 'e->item', /^8:42 .*'item' in 'HashMapEntry\(int, Vector\(point\)\)'/],
    ['(point){1, 2}', '3', /^6:24 .*'int'.*'point'/],
    ['vector_free(&path)', 'int n = path', /^9:9 .*'Vector\(point\)'$/],
    ['vector_clear', 'vector_claer', /^8:25 .*vector_clear/s],
    ['Vector(point) path', 'Vector(piont) path', /^4:\d+ .*piont/],
    ['Vector(point) path', 'Vectr(point) path', /^4:5 .*did you mean Vector/],
    ['vector_free', 'vectr_free', /^9:5 .*did you mean '?vector_free/],
  ])('%s as %s is one problem', (old, typed, message) =>
    having(old, typed, (problems) => expect(problems).toEqual([expect.stringMatching(message)])),
  );

  test.each([
    ['vector_clear', 'vector_claer'],
    ['Vector(point) path', 'Vector(piont) path'],
    ['Vector(point) path', 'Vectr(point) path'],
    ['vector_free(&path);', 'vector_free(&path;'],
    ['vector_free(&path);', 'vector_free(&pathh);'],
  ])('a quick fix gives %s', (old, typed) =>
    having(old, typed, async () => {
      const fix = (await editor.actions(typed)).find(({ kind }) => kind === 'quickfix');
      expect(editor.edited(fix.edit)[MAIN]).toBe(PATHS[MAIN]);
    }),
  );

  test.each([
    'vector_pu',
    'vector_push(&path, ',
    'vector_push(&path, (point){1, ',
    'Vector(',
    'Vector(poi',
    'Vector(int)',
    'HashMap(int, Vector(',
    'HashMap(int) m = {0}; hash_map_put(&m, 1, 2);',
    'Vector(int) numbers = {1, ',
    'Vector(int);',
    'foreach (q, &path) {',
    'foreach (',
    'foreach (q, &pa',
    'foreach (q, &nothing) q->x++;',
    'path.',
    'if (vector_len(&path) > ',
  ])('%s costs its own line', (typed) =>
    having('    vector_push', `    ${typed}\n    vector_push`, async (problems) => {
      expect(new Set(problems.map((problem) => problem.split(':')[0])), problems.join('\n')).toEqual(new Set(['6']));
      expect(problems.join()).not.toMatch(/gengen_/);
      expect(await editor.complete('p->|x);')).toEqual(['x', 'y']);
    }),
  );

  test('a half-typed line gets help', async () => {
    const line = 'vector_free(&path);';
    await having(line, 'vector_pu', async () => expect(await editor.complete('vector_pu|\n')).toContain('vector_push'));
    await having(line, 'TreeM', async () =>
      expect(await editor.complete('TreeM|')).toEqual(['TreeMap', ...(await editor.complete('TreeM|')).slice(1)]),
    );
    await having(line, 'Deque(poi', async () => expect(await editor.complete('Deque(poi|')).toContain('point'));
    await having(line, 'foreach (q, &pa', async () => expect(await editor.complete('(q, &pa|')).toContain('path'));
    await having(line, 'vector_at(&path, 0)->', async () => expect(await editor.complete('0)->|')).toEqual(['x', 'y']));
    const signature = async (place) => (await editor.ask('signatureHelp', place)).signatures[0].label;
    await having(line, 'vector_at(&path, ', async () =>
      expect(await signature('at(&path, |')).toMatch(/^vector_at\(const Vector\(point\) \*v/),
    );
    await having(line, 'vector_at(', async () =>
      expect(await signature('vector_at(|')).toMatch(/^vector_at\(const Vector \*v/),
    );
  });

  test('no refactoring carries translated text', async () => {
    const line =
      'if (path.len) vector_free(&path); else foreach (q, &path) q->x = vector_at(&path, 0)->y + (1 + 2) * 3;';
    await having('vector_free(&path);', line, async () => {
      const commands = [];
      for (const selected of ['if', 'foreach (q, &path)', 'vector_at(&path, 0)', '(1 + 2)', line])
        commands.push(...(await editor.actions(selected)));
      for (const { command } of commands) await editor.client.ask('workspace/executeCommand', command).catch(() => {});
      const edits = editor.client.heard.filter(({ method }) => method === 'workspace/applyEdit');
      for (const { params } of edits)
        expect(editor.edited(params.edit)[MAIN]).not.toMatch(/gengen|vector_point|_Static_assert/i);
    });
  });
});

test('an edit of a header or a template refreshes the files that use it', async () => {
  await using editor = await Editor.start(SHAPES, { capabilities: RICH });
  for (const name of ['src/point.h', 'src/shape.h', 'src/box.h']) await editor.open(name);
  const changes = [
    ['src/shape.h', 'sides', 'edges', /^7:27 .*'sides'/],
    ['src/shape.h', 'Vector(point) corners', 'Vector(point, 3) corners', /^2:10 In shape.h:3: too many/],
    ['src/box.h', 'bool box_put', 'bool box_add', /^6:29 .*box_put/],
    ['src/box.h', 'last.x', 'last.z', /^5:5 In Box\(point.*'z'/],
  ];
  for (const [name, old, typed, message] of changes) {
    await editor.type(old, typed, name);
    expect(await editor.problems(MAIN, 1)).toEqual([expect.stringMatching(message)]);
    await editor.type(typed, old, name);
    await editor.problems(MAIN, 0);
  }
  expect(await editor.type('count < N', 'cuont < N', 'src/box.h')).toEqual([expect.stringMatching(/^11:12 .*'cuont'/)]);
  await editor.type('cuont', 'count', 'src/box.h');
  await editor.type('box.last.x', 'box.last.z');
  await editor.type('x, y', 'x, z', 'src/point.h');
  await editor.problems(MAIN, 0);
});

test('after a pause, a quick estimate gives way to the real translation', async () => {
  const main = `#pragma gengen template first(T)
T first(T *items) { return *items; }
#pragma gengen end
long take(void) {
    int numbers[1] = {0};
    return first(numbers);
}
`;
  await using editor = await Editor.start({ [MAIN]: main });
  await editor.type('int numbers', 'long numbers');
  await expect
    .poll(() => editor.hover('return fi|rst'), { timeout: 30_000, interval: 1000 })
    .toContain('long first(long *items)');
  await editor.problems(MAIN, 0);
});

test('a header that another program changes is noticed', async () => {
  await using editor = await Editor.start(PATHS);
  editor.project.write({ 'src/point.h': POINT.replace('x, y', 'column, y') });
  expect(await editor.problems(MAIN, 1)).toEqual([expect.stringMatching(/^7:42 /)]);
});

describe('a rename', () => {
  const files = {
    ...SHAPES,
    'src/walk.c':
      'int walk(void) {\n  struct step { int stride; };\n  Vector(struct step) v = vector_of({.stride = 1});\n  return v.data->stride;\n}\n',
    'src/plain.c': '#include "point.h"\npoint origin;\nstatic int sides;\nint plain(void) { return sides; }\n',
    'src/twice.c': '#include "shape.h"\n#define TWICE(n) ((n) + (n))\nint twice(shape s) { return TWICE(s.sides); }\n',
    'compile_flags.txt': '-std=c99\n',
    'src/local.c': `#include <assert.h>
long local(void) {
    enum { WIDTH = 2 };
    typedef struct { long at[WIDTH]; } step;
    Queue(step) q = {0};
    return queue_pop(&q).at[1];
}
`,
    'src/task.c': `#define RANK(t) ((t).rank)
typedef struct { int rank, cost; IntrusiveLink link; } task;
typedef struct { int id; } job;
static int task_cmp(task a, task b) { return a.cost - b.cost; }
static int by_id(job a, job b) { return a.id - b.id; }
int run(void) {
    typedef long count;
    enum { SIZE = 2 };
    Heap(task) tasks = {0};
    Heap(job, cmp = by_id) jobs = {0};
    vector_job done = {0};
    Array(count, SIZE) counts = {0};
    IntrusiveList(task, link) all = {0};
    return RANK(heap_pop(&tasks)) + heap_pop(&jobs).id + (int)(done.len + all.len + sizeof counts);
}
`,
  };
  let editor: Editor;
  beforeAll(async () => {
    editor = await Editor.start(files);
    expect([
      await editor.open('src/local.c'),
      await editor.open('src/task.c'),
      await editor.open('src/point.h'),
      await editor.open('src/box.h'),
    ]).toEqual([[], [], [], []]);
    expect(await editor.open('src/walk.c')).toEqual([]);
  });
  afterAll(() => editor[Symbol.asyncDispose]());

  test.each([
    [MAIN, 'foreach (|p', /\bp\b/g, ['main.c']],
    [MAIN, 's.si|des', /sides/g, ['main.c', 'shape.h', 'twice.c']],
    [MAIN, 'squ|are', /square/g, ['main.c', 'shape.h', 'shape.c']],
    [MAIN, 'Box(poi|nt)', /point(?!\.h)/g, ['main.c', 'shape.h', 'shape.c', 'point.h', 'plain.c']],
    ['src/point.h', '} poi|nt', /point(?!\.h)/g, ['main.c', 'shape.h', 'shape.c', 'point.h', 'plain.c']],
    ['src/local.c', 'Queue(st|ep', /step/g, ['local.c']],
    ['src/local.c', 'long a|t', /\bat\b/g, ['local.c']],
    ['src/task.c', 'int by_|id', /by_id/g, ['task.c']],
    ['src/task.c', 'long cou|nt', /\bcount\b/g, ['task.c']],
    ['src/task.c', '{ SI|ZE', /SIZE/g, ['task.c']],
    ['src/task.c', 'Link li|nk', /link/g, ['task.c']],
    ['src/walk.c', '->str|ide', /stride/g, ['walk.c']],
    ['src/box.h', 'size_t cou|nt', /count/g, ['box.h']],
  ])('in %s at %s reaches every place', async (name, place, pattern, changed) => {
    const texts = changed.map((one) => [`src/${one}`, files[`src/${one}`].replace(pattern, 'other')]);
    expect(await editor.rename(place, 'other', name)).toEqual(Object.fromEntries(texts));
  });

  test.each([
    [MAIN, 'box_p|ut', 'other', /a template declares it/],
    [MAIN, 'box.la|st', 'other', /a template declares it/],
    [MAIN, 'B|ox(', 'other', /a template declares it/],
    [MAIN, 'last.|x', 'other', /box.h:14/],
    [MAIN, 'shape |s', 'box', /conflict/],
    [MAIN, 'shape |s', 'while', /not a name/],
    [MAIN, 'shape |s', 'foreach', /mean something else/],
    ['src/task.c', '} ta|sk;', 'other', /the hook 'task_cmp'/],
    ['src/task.c', 'task_c|mp', 'other', /the hook 'task_cmp'/],
    ['src/task.c', '} jo|b;', 'other', /'vector_job' at task.c:11/],
    ['src/walk.c', 'struct st|ep {', 'other', /moves out of its function/],
    ['src/local.c', '{ WI|DTH', 'other', /local.c:4/],
    ['src/task.c', 'int ra|nk', 'other', /task.c:1/],
  ])('in %s at %s to %s is refused', async (name, place, newName, reason) => {
    await expect(editor.rename(place, newName, name)).rejects.toThrow(reason);
  });
});
