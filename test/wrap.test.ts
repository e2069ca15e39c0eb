import { expect, test } from 'vitest';
import { Project } from './support/project';

const MAIN = '#include <cell.h>\nint main(void) { grid g; return (int)sizeof *g.data; }\n';
const CELL = 'typedef Vector(short) grid;\n';

test.each([
  ['too few wrappers', 'a.c -- w.c', /2 wrappers are needed/],
  ['a source as a wrapper', 'a.c -- w.c b.c', /b\.c.*did not write/],
  ['one wrapper twice', 'a.c -- w.c ./w.c', /w\.c.*two files/],
  ['a missing file of arguments', '@none.txt', /none\.txt.*no such file/],
  ['missing compile commands', 'a.c --compile-commands none.json -- v.c w.c', /none\.json.*no such file/],
  ['compile commands that are not JSON', 'a.c --compile-commands b.c -- v.c w.c', /b\.c.*not JSON/],
  ["another build's compile commands", 'a.c --compile-commands empty.json -- v.c w.c', /none of the wrappers/],
])('%s: the command line is refused, and nothing is written', async (_, args, message) => {
  using project = new Project({ 'a.c': 'int a;\n', 'b.c': 'int b;\n', 'empty.json': '[]' });
  const { status, stderr } = await project.attempt(`gengen wrap ${args}`);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
  expect(await project.run('ls -A; cat b.c')).toBe('a.c\nb.c\nempty.json\nint b;\n');
});

test('an excluded source is compiled as it is', async () => {
  using project = new Project({ 'a.c': 'int main(void) { return 7; }\n' });
  expect(await project.run('gengen wrap a.c -x a.c -- w/a.c w/g.c; $CC w/*.c; ./a.out || echo $?')).toBe('7\n');
});

test.each([
  [{ command: `cc '-Imy "headers"' -c w.c` }],
  [{ command: String.raw`cc -I "my \"headers\"" -c w.c` }],
  [{ command: String.raw`cc -isystem my\ \"headers\" -c w.c` }],
  [{ arguments: ['cc', '-I', 'my "headers"', '-c', 'w.c'] }],
])('include folders are read from %j', async (words) => {
  using project = new Project({ 'main.c': MAIN, 'my "headers"/cell.h': CELL });
  project.write({ 'commands.json': JSON.stringify([{ directory: project.folder, file: 'w.c', ...words }]) });
  await project.run('gengen wrap main.c --compile-commands commands.json -- w.c g.c');
  expect(project.has('gengen-out/gengen/vector_short.h')).toBe(true);
});
