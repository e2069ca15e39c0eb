import { expect, test } from 'vitest';
import { Project } from './support/project';

const DOUBLER = `#pragma gengen template Doubler(T)
typedef T Doubler;
T doubler_make(T x) { return x * 2; }
`;
const MAIN = `int main(int argc, char **argv) {
    Vector(int) numbers = {0};
    Vector(int *) pointers = {0};
    List(char *) words = {0};
    vector_push(&numbers, argc);
    vector_stable_sort(&numbers);
    vector_push(&pointers, &argc);
    list_push_back(&words, argv[0]);
    list_sort(&words);
    Doubler(long) twice = doubler_make(long)(argc);
    return (int)twice;
}
`;

async function builtProject() {
  const project = new Project({ 'src/main.c': `#include "doubler.h"\n${MAIN}`, 'src/doubler.h': DOUBLER });
  await project.run('gengen scan src; build -O0');
  return project;
}

test('each function goes to its own instance, with the size that nm gives, largest first', async () => {
  using project = await builtProject();
  const { instances, shared, codeBytes } = JSON.parse(await project.run('gengen size app --json'));
  const symbols = [...(await project.run('nm -S app')).matchAll(/^\w+ (\w+) [TtWw] (\S+)$/gm)];
  const bytesOf = (pattern) =>
    symbols.filter(([, , name]) => pattern.test(name)).reduce((sum, [, size]) => sum + Number.parseInt(size, 16), 0);
  const bytes = Object.fromEntries(instances.map(({ name, bytes }) => [name, bytes]));
  const functionsOf = (name) => instances.find((one) => one.name === name).functions.map((one) => one.name);
  const total = [...instances, ...shared].reduce((sum, one) => sum + one.bytes, 0);

  expect(Object.keys(bytes).sort()).toEqual(['doubler_long', 'list_char_ptr', 'vector_int', 'vector_int_ptr']);
  expect(bytes.doubler_long).toBe(bytesOf(/^doubler_long_/));
  expect(total).toBe(bytesOf(/^(doubler|list|vector|gengen)_/));
  expect(functionsOf('vector_int').join()).toMatch(/vector_int_sort_/);
  expect(functionsOf('vector_int').join()).not.toMatch(/vector_int_ptr/);
  expect(shared.map(({ users }) => users)).toContainEqual(expect.arrayContaining(['vector_int', 'vector_int_ptr']));
  expect(codeBytes).toBe(bytesOf(/./));
  expect(Object.values(bytes)).toEqual(Object.values(bytes).sort((a, b) => b - a));
  expect(await project.run('gengen size app')).toMatch(new RegExp(`^ *${bytes.vector_int}  vector_int$`, 'm'));
});

test('without the output folder, the instances are inferred', async () => {
  using project = await builtProject();
  const known = await project.run('mv gengen-out moved; gengen size app -o moved');
  const { stdout, stderr } = await project.attempt('gengen size app');
  expect(stderr).toMatch(/inferred/);
  expect(stdout).toContain(known.match(/\d+ {2}doubler_long\n/)[0]);
  expect(stdout).not.toMatch(/vector_int_stable/);
});

test('the output that CMake leaves beside a program is found', async () => {
  using project = await builtProject();
  const known = await project.run('gengen size app');
  const moved = 'mkdir -p b/app.gengen; mv gengen-out b/app.gengen/out; mv app b';
  expect(await project.run(`${moved}; gengen size b/app 2>&1`)).toBe(known);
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
