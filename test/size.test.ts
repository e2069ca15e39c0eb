import { expect, test } from 'vitest';
import { Project } from './support/project';

const MAIN = `int main(int argc, char **argv) {
    Vector(int) numbers = {0};
    Vector(int *) pointers = {0};
    List(char *) words = {0};
    vector_push(&numbers, argc);
    vector_stable_sort(&numbers);
    vector_push(&pointers, &argc);
    list_push_back(&words, argv[0]);
    list_sort(&words);
}
`;

async function builtProject() {
  const project = new Project({ 'src/main.c': MAIN });
  await project.run('gengen scan src; build -O0');
  return project;
}

test('each function goes to its own instance, with the size that nm gives, largest first', async () => {
  using project = await builtProject();
  const { instances, codeBytes } = JSON.parse(await project.run('gengen size app --json'));
  const symbols = [...(await project.run('nm -S app')).matchAll(/^\w+ (\w+) [TtWw] (\S+)$/gm)];
  const bytesOf = (pattern) =>
    symbols.filter(([, , name]) => pattern.test(name)).reduce((sum, [, size]) => sum + Number.parseInt(size, 16), 0);
  const bytes = Object.fromEntries(instances.map(({ name, bytes }) => [name, bytes]));

  expect(bytes.vector_int).toBe(bytesOf(/^vector_int_(?!ptr_)/));
  expect(bytes.vector_int_ptr).toBe(bytesOf(/^vector_int_ptr_/));
  expect(codeBytes).toBe(bytesOf(/./));
  expect(Object.values(bytes)).toEqual(Object.values(bytes).sort((a, b) => b - a));
  expect(await project.run('gengen size app')).toMatch(new RegExp(`^ *${bytes.vector_int}  vector_int$`, 'm'));
});

test('without the output folder, the instances are inferred', async () => {
  using project = await builtProject();
  const known = await project.run('mv gengen-out moved; gengen size app -o moved');
  const { stdout, stderr } = await project.attempt('gengen size app');
  expect(stderr).toMatch(/inferred/);
  expect(stdout).toContain(known.match(/\d+ {2}list_\w+\n/)[0]);
  expect(stdout).not.toMatch(/vector_int_stable/);
});

test('what cannot be measured gets a reason', async () => {
  using project = await builtProject();
  await project.run('build -s; mv app stripped; head -c 3000 stripped > cut');
  const reasons = { stripped: /no symbol table/, cut: /damaged/, src: /not a program/, 'src/main.c': /not a program/ };
  for (const [file, reason] of Object.entries({ ...reasons, absent: /no such file/ })) {
    const { status, stderr } = await project.attempt(`gengen size ${file}`);
    expect(stderr).toMatch(reason);
    expect(status).toBe(file === 'absent' ? 2 : 1);
  }
});
