import { expect, test } from 'vitest';
import { Project } from '../support/project';

const EDITS = `
  vector_push(v, item); vector_insert(v, n, item); vector_reserve(v, n); vector_remove(v, n); vector_append(v, &item, n);
  vector_resize(v, n); vector_reverse(v); vector_clone(v + 1, v); vector_shrink(v); vector_free(v);`;
const CALLS = {
  pushing: 'while (n--) vector_push(v, item); vector_free(v);',
  editing: EDITS,
  sorting: `vector_sort(v); ${EDITS}`,
};

/** The bytes of code in every object, inline functions and their callers included. */
async function codeSize(types: number, calls: string, level: string) {
  const indices = Array.from({ length: types }, (_, i) => i);
  const signature = (i: number) => `void use${i}(Vector(struct s${i} *) *v, struct s${i} *item, size_t n)`;
  using project = new Project({
    'src/uses.h': `#include <stddef.h>\n${indices.map((i) => `struct s${i};\n${signature(i)};\n`).join('')}`,
    'src/uses.c': `#include "uses.h"\n${indices.map((i) => `${signature(i)} { ${calls} }\n`).join('')}`,
  });
  const script = `gengen scan src; build ${level} -nostdlib -r; size -A app | awk '/^.text/ { n += $2 } END { print n }'`;
  return Number(await project.run(script));
}

test.concurrent.each([
  ['pushing', '-O2'],
  ['editing', '-O2'],
  ['editing', '-Os'],
  ['sorting', '-O0'],
] as const)('fifty vectors of pointers take at most 15 times the code of one: %s at %s', async (use, level) => {
  const [one, fifty] = await Promise.all([codeSize(1, CALLS[use], level), codeSize(50, CALLS[use], level)]);
  expect(fifty).toBeGreaterThan(one);
  expect(fifty).toBeLessThanOrEqual(15 * one);
});
