import { test } from 'vitest';
import { expectSameMacros, SYSTEM_HEADERS } from '../support/preprocessing';
import { Project } from '../support/project';

const plain = (names: string) => names.replace(/(\S+) ?/g, '#include <$1.h>\n');

test.each([
  ['clang -D_GNU_SOURCE -O2', SYSTEM_HEADERS + plain('tgmath')],
  ['tcc', plain('stdio stdlib string stdint stddef time math unistd sys/stat')],
  ['aarch64-linux-gnu-gcc', SYSTEM_HEADERS],
  ['arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -ffreestanding', plain('stdint stddef stdbool float limits')],
  ['x86_64-w64-mingw32-gcc', plain('stdio stdlib time math')],
])('system headers read as for %s', async (command, text) => {
  using project = new Project({ 'main.c': text });
  await expectSameMacros(project, command);
});
