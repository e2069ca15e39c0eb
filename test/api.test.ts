import { expect, test } from 'vitest';
import { scan } from '../src/index';
import { Project } from './support/project';

test('scan writes, checks and reports from another folder, as often as it is called', () => {
  using project = new Project({ 'src/main.c': 'Vector(int) numbers;\n' });
  const options = { cwd: project.folder, paths: ['src'] };
  const first = scan(options);
  expect(first.instances).toMatchObject([{ name: 'vector_int', uses: [{ file: 'src/main.c', line: 1, column: 1 }] }]);
  expect(first.written).toContain('gengen/vector_int.h');
  expect(scan(options)).toMatchObject({ ok: true, written: [], instances: first.instances });

  project.write({ 'src/main.c': 'List(int) numbers;\n' });
  expect(scan({ ...options, check: true })).toMatchObject({
    ok: false,
    outdated: expect.arrayContaining(['src/main.c']),
  });
  expect(scan(options).removed).toContain('gengen/vector_int.h');

  project.write({ 'src/main.c': '\nHashMap(int) numbers;\n' });
  expect(scan(options)).toMatchObject({ ok: false, written: [], diagnostics: [{ file: 'src/main.c', line: 2 }] });
});

test.each([
  [{ cwd: 'absent' }, /no file or folder 'absent'/],
  [{ paths: ['absent'] }, /no file or folder 'absent'/],
  [{ paths: 'src' }, /'paths' must be a list/],
  [{ out: '' }, /'out' must be a string/],
  [{ outDir: 'out' }, /no option 'outDir'/],
])('scan reports what is wrong with %j', (options, message) => {
  using project = new Project();
  const { ok, diagnostics } = scan({ cwd: project.folder, ...options });
  expect(ok).toBe(false);
  expect(diagnostics[0].message).toMatch(message);
});
