// An instance's record outlasts the edits that it cannot see, and no others.
import { rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { scan } from '../src/index';
import { analyse } from '../src/uses/analysis';
import { letTheClockTick, outputOf } from './support/incremental';
import { Project } from './support/project';

vi.mock('../src/uses/analysis', { spy: true });

const FILES = {
  'src/rank.h': `#pragma once
#define CALL(name) name##_of
int unrelated(void);
static inline int rank_of(int n) { return n; }
static inline int weigh(int n) { return n + 1; }
static inline int heavier(int a, int b) { return weigh(b) - weigh(a); }
static inline int unused(int n) { return 2 * n; }
`,
  'src/job.h': `#pragma once
#include "rank.h"
struct job { int size; };
static inline int job_cmp(struct job a, struct job b) { return CALL(rank)(a.size) - b.size; }
`,
  'src/main.c': `#include <time.h>
#include "job.h"
struct own { char kind; };
int run(Heap(struct job) *jobs, Heap(int, cmp = heavier) *numbers, Heap(struct own) *mine, Heap(long, cmp = later) *ages) {
    return heap_pop(jobs).size + heap_pop(numbers) + heap_pop(mine).kind + (int)heap_pop(ages);
}
`,
};

type Edit = [file: keyof typeof FILES, before: string, after: string];

async function edited([file, before, after]: Edit) {
  using project = new Project();
  const outcome = () => ({ ...scan({ cwd: project.folder, paths: ['src'] }), written: [], removed: [] });
  project.write(FILES);
  await letTheClockTick();
  expect(outcome().ok).toBe(true);
  expect(FILES[file]).toContain(before);
  project.write({ [file]: FILES[file].replace(before, after) });
  vi.mocked(analyse).mockClear();
  const incremental = [outcome(), outputOf(project)];
  const analysed = vi.mocked(analyse).mock.calls.map(([instance]) => instance.describe());
  rmSync(project.path('gengen-out'), { recursive: true });
  expect(incremental).toEqual([outcome(), outputOf(project)]);
  return analysed;
}

test.each<[string, ...Edit]>([
  ['a comment', 'src/job.h', 'struct job {', '/* Work\n   to do. */\nstruct job {'],
  ['a new prototype', 'src/rank.h', 'int unrelated(void);', 'int unrelated(void);\nint another(void);'],
  ['a function that no hook calls', 'src/rank.h', '2 * n', '3 * n'],
  ['a function beside a type of the source', 'src/main.c', 'return heap_pop', 'return 1 + heap_pop'],
])('no instance is analysed after %s', async (_, ...edit) => {
  expect(await edited(edit)).toEqual([]);
});

test.each<[string, string, ...Edit]>([
  ['a member', 'Heap(struct own)', 'src/main.c', 'char kind;', 'char kind; long more;'],
  [
    'a function whose name a hook pastes',
    'Heap(struct job)',
    'src/rank.h',
    'return n;',
    'static int k; return k += n;',
  ],
  [
    'a function that an option calls',
    'Heap(int, cmp = heavier)',
    'src/rank.h',
    'return n + 1;',
    'static int k; return k++;',
  ],
  [
    'the first declaration of an option',
    'Heap(long, cmp = later)',
    'src/rank.h',
    'int unrelated(void);',
    'int later(const long *, const long *);',
  ],
  [
    'a packing in front of a prototype',
    'Heap(struct job)',
    'src/rank.h',
    'int unrelated',
    '_Pragma("pack(1)") int unrelated',
  ],
  [
    'a new hook',
    'Heap(struct own)',
    'src/main.c',
    'int run',
    'static void own_drop(struct own *o) { o->kind = 0; }\nint run',
  ],
])('after %s, %s is analysed again', async (_, instance, ...edit) => {
  expect(await edited(edit)).toContain(instance);
});
