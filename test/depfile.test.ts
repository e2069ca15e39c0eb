import { expect, test } from 'vitest';
import { Project } from './support/project';

test('the depfile names what was read and where a new file would matter, but no folder that a build writes to', async () => {
  using project = new Project({
    'src/main.c': '#include <deep/cell.h>\nVector(cell) cells;\n',
    'src/skipped.c': 'HashMap(int) broken;\n',
    'first/other.txt': '',
    'second/deep/cell.h': 'typedef int cell;\n',
    'own/none.txt': '',
    'build/CMakeCache.txt': '',
    'build/made/none.txt': '',
  });
  await project.run(
    'gengen scan src -x skipped.c -I. -Ibuild/made -Ifirst -Isecond -t own -o build/out --depfile build/scan.d',
  );
  const [target, ...inputs] = project
    .read('build/scan.d')
    .split('\n\n')[0]
    .split(/\s+\\\s+/);
  expect(target).toBe('build/out/sources.txt:');
  expect(inputs.filter((path) => !path.startsWith('/'))).toEqual([
    'second/deep/cell.h',
    'src/main.c',
    'first/',
    'own/',
    'second/deep/',
    'src/',
  ]);
  expect(inputs).toContainEqual(expect.stringMatching(/templates\/vector\.h$/));
});

test('a scan that has nothing to do writes the same depfile', async () => {
  using project = new Project({ 'src/main.c': '#include <stdio.h>\nVector(int) numbers;\n', 'include/none.txt': '' });
  const scan = 'gengen scan src -Iinclude --depfile scan.d';
  const cold = await project.run(`${scan}; cat scan.d; rm scan.d`);
  expect(await project.run(`${scan}; cat scan.d`)).toBe(cold);
  expect(await project.run(`echo 'int more;' >> src/main.c; rm scan.d; ${scan}; cat scan.d`)).toBe(cold);
});

test("a depfile replaces its earlier self, and no file of the user's", async () => {
  const files = { 'src/main.c': 'int x;\n', Makefile: 'all: \\\n  app\n\ttrue\n' };
  using project = new Project(files);
  for (const [name, text] of Object.entries(files)) {
    expect((await project.attempt(`gengen scan src --depfile ${name}`)).stderr).toMatch(/will not replace it/);
    expect(project.read(name)).toBe(text);
  }
  await project.run('gengen scan src --depfile inputs.mk; touch src/new.c; gengen scan src --depfile inputs.mk');
  expect(project.read('inputs.mk')).toContain('src/new.c');
});
