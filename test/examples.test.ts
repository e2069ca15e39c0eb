import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { countTokens, tokenTable, twinned } from '../bench/tokens.mjs';
import { Project } from './support/project';
import { root } from './support/root';

test.concurrent.each(twinned)('%s prints its output.txt', async (name) => {
  using project = new Project();
  project.copy(`examples/${name}`);
  expect(await project.run('gengen scan; build; ./app < input.txt')).toBe(project.read('output.txt'));
});

test('tokens are counted as a compiler splits them', () => {
  expect(countTokens('#include <a/b.h>\n/* x */ a->b<<=1.5e-3; // y\nstd::f("/* \\" ", \'"\') <=> c')).toBe(3 + 6 + 10);
});

test('the page on the examples has their counts', () => {
  expect(readFileSync(join(root, 'examples/README.md'), 'utf8')).toContain(tokenTable());
});
