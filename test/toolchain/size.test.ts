import { expect, test } from 'vitest';
import { Project } from '../support/project';

test.each([
  ['arm-none-eabi-gcc -mcpu=cortex-m4 -mbig-endian -r -nostdlib -ffreestanding', 'app', 'arm-none-eabi-nm'],
  ['aarch64-linux-gnu-gcc', 'app', 'aarch64-linux-gnu-nm'],
  ['x86_64-w64-mingw32-gcc', 'app.exe', 'x86_64-w64-mingw32-nm'],
])('size reads what %s builds', async (cc, program, nm) => {
  const main = 'int main(void) { static Array(int, 99) a; array_sort(&a); return (int)array_len(&a); }\n';
  using project = new Project({ 'src/main.c': main }, { cc, env: { NM: nm } });
  const { instances } = JSON.parse(await project.run(`gengen scan src; build -O0; gengen size ${program} --json`));
  const { functions } = instances.find(({ name }) => name === 'array_int_99');
  expect(functions.map(({ name }) => name)).toEqual(expect.arrayContaining(['array_int_99_len', 'array_int_99_sort']));
  expect(instances[0].bytes).toBeGreaterThan(100);
});
