import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtIns } from './support/built-ins';
import { root } from './support/root';

const readPage = (name: string) => readFileSync(join(root, 'docs/containers', name), 'utf8');

function functionRows(page: string) {
  const section = page.split(/^## /m).find((text) => text.startsWith('Functions\n')) ?? '';
  return section
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) => line.split('|').slice(1, -1));
}

test.each(builtIns)('the page on $prefix has each function, with its cost', ({ prefix, functions }) => {
  const name = `${prefix.replaceAll('_', '-')}.md`;
  const rows = functionRows(readPage(name));
  const listed = rows.flatMap(([cell = '']) => [...cell.matchAll(/`([^`]+)`/g)].map((match) => match[1]));
  expect(functions).not.toEqual([]);
  expect(listed.sort()).toEqual(functions.map(({ prototype }) => prototype).sort());
  expect(rows.filter((cells) => cells.length !== 4 || !cells[2]?.trim())).toEqual([]);
  expect(readPage('README.md')).toContain(`](${name})`);
});
