// The benchmark's runner. Its programs here report fixed figures, so nothing depends on time.
import { expect, test } from 'vitest';
import { measureSize } from '../bench/runner/compare.mjs';
import { publish } from '../bench/runner/publish.mjs';
import { Project } from './support/project';

const row = { name: 'int, hit', size: 1000, ours: 3, peer: 2, peerName: 'rival', unit: 'ns', target: 1.15 };
const result = { name: 'heap', title: 'Heap', method: 'How.', machine: 'an abacus', compiler: 'gcc 12', rows: [row] };
const place = (name) => `<!-- bench: ${name} -->\n<!-- /bench -->\n`;

test('publishing one suite keeps the text around it, the other suites and the other compiler', () => {
  using project = new Project({
    'docs/performance.md': `# Performance\n${place('machine')}\n## Order\n${place('sort')}A remark.\n`,
  });
  const sort = (ours, compiler) => ({ ...result, name: 'sort', compiler, rows: [{ ...row, ours }] });
  for (const one of [result, sort(8, 'gcc 12'), sort(4, 'clang 14'), sort(1, 'gcc 12')]) publish(one, project.folder);
  const [introduction, order, heap, ...rest] = project.read('docs/performance.md').replace(/ +/g, ' ').split('\n## ');
  expect(introduction).toContain('Measured on an abacus.');
  expect(order).toContain('| int, hit | 1 ns | 0.50 | 0.50 (1K) | **2.00** | **2.00** (1K) |');
  expect(order).toMatch(/A remark.\n$/);
  expect(heap).toContain('| int, hit | 3 ns | **1.50** | **1.50** (1K) |');
  expect(rest).toEqual([]);
});

test('a headline averages the everyday rows, and takes its worst from all', () => {
  using project = new Project({ 'docs/performance.md': '', 'README.md': place('headlines') });
  const rows = Object.entries({ hit: 0.5, miss: 2, walk: 0.01, odd: 3 }).map(([name, ours]) => ({
    ...row,
    name,
    ours,
  }));
  publish({ ...result, rows, headlines: [{ work: 'Heap', peer: 'rival', everyday: 'hit|miss' }] }, project.folder);
  expect(project.read('README.md').replace(/ +/g, ' ')).toContain('| Heap | rival | 0.50 | **1.50** (odd, 1K) |');
});

async function compareOutputs(ours: string, peer: string) {
  using project = new Project({ ours: `#!/bin/sh\nprintf '${ours}'`, peer: `#!/bin/sh\nprintf '${peer}'` });
  await project.run('chmod +x ours peer');
  const programs = ['ours', 'peer'].map((name) => ({ name, path: project.path(name) }));
  return measureSize(programs, { name: 'int', args: [], target: { hit: 1.15 } }, 1000, true);
}

test('the least reading counts', async () => {
  const rows = await compareOutputs('hit\t5\tns\t7\nhit\t3\tns\t7\nhit\t4\tns\t7\n', 'hit\t2\tns\t7\n');
  expect(rows).toEqual([{ ...row, peerName: 'peer' }]);
});

test('programs that disagree give no figures', async () => {
  await expect(compareOutputs('hit\t3\tns\t7\n', 'hit\t2\tns\t8\n')).rejects.toThrow(/checksum is 7, peer's 8/);
  await expect(compareOutputs('hit\t3\tns\t7\n', 'miss\t2\tns\t7\n')).rejects.toThrow(/checksum/);
  await expect(compareOutputs('hit\t3\tns\t7\n', 'oops\n')).rejects.toThrow(/not a measurement/);
});
