// The benchmark's runner. Its programs here report fixed figures, so nothing depends on time.
import { expect, test } from 'vitest';
import { measureSize } from '../bench/runner/compare.mjs';
import { publish } from '../bench/runner/publish.mjs';
import { Project } from './support/project';

const row = { name: 'int, hit', size: 1000, ours: 3, peer: 2, peerName: 'rival', unit: 'ns', target: 1.15 };
const result = { name: 'heap', title: 'Heap', method: 'How.', machine: 'an abacus', rows: [row] };

test('publishing one suite keeps the introduction and the other suites', () => {
  using project = new Project({ 'docs/performance.md': '# Performance\n\n' });
  publish(result, project.folder);
  publish({ ...result, name: 'sort', title: 'Sorting', rows: [{ ...row, ours: 8 }] }, project.folder);
  publish({ ...result, name: 'sort', title: 'Sorting', rows: [{ ...row, ours: 1 }] }, project.folder);
  const [introduction, sort, heap, ...rest] = project.read('docs/performance.md').split('\n## ');
  expect(introduction).toMatch(/^# Performance\n[\s\S]*Measured on an abacus/);
  expect(sort).toContain('| int, hit | 0.50 (1 ns) | ≤ 1.15 |');
  expect(sort).not.toContain('wins');
  expect(heap).toContain('**1.50** ✗ (3 ns)');
  expect(heap).toContain('rival wins at: int, hit (1K).');
  expect(rest).toEqual([]);
  expect(project.read('docs/performance.svg').match(/<circle/g)).toHaveLength(2);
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
