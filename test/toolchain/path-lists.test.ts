import { expect, test } from 'vitest';
import { formatDepfile, formatResponseFile } from '../../src/emit/path-lists';
import { Project } from '../support/project';

test.each(['gcc', 'clang', 'tcc'])('%s reads a response file with odd paths', async (cc) => {
  const names = ['a b.c', "it's.c", 'say "hi".c', 'back\\slash.c', '-dash.c', '@at.c', 'größe $#.c'];
  using project = new Project(Object.fromEntries(names.map((name, i) => [name, `int v${i} = ${2 ** i};\n`])));
  const variables = names.map((_, i) => `v${i}`);
  project.write({
    'main.c': `extern int ${variables};\nint main(void) { return ${variables.join(' + ')}; }\n`,
    'list.txt': formatResponseFile([...names, 'main.c']),
  });
  expect(await project.run('$CC @list.txt -o app; ./app || echo $?', { cc })).toBe('127\n');
});

test.each([
  ['make', 'Makefile', 'out:\n\ttouch out; echo >> runs\n-include out.d\n'],
  ['ninja', 'build.ninja', 'rule r\n  command = touch out; echo >> runs\n  depfile = out.d\nbuild out: r\n'],
])('%s reads a depfile with odd paths', async (tool, file, rules) => {
  const names = ['a b.h', 'cost$.h', 'no#1.h', 'c:d.h', 'größe.h'];
  using project = new Project({ [file]: rules, 'out.d': formatDepfile('out', names) });
  for (const name of names) project.write({ [name]: '' });
  await project.run(`${tool}; ${tool}`);
  for (const name of names) await project.run(`sleep 0.05; touch '${name}'; ${tool}; ${tool}`);
  expect(project.read('runs')).toHaveLength(1 + names.length);
  await project.run(`rm 'a b.h'; ${tool}`);
});
