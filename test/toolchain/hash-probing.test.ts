// Hash tables probe with SSE2, with NEON or in plain C. The fixtures cover this machine's way, and these the others.
import { describe, expect, test } from 'vitest';
import { Project } from '../support/project';
import { SANITIZE, STRICT } from '../support/shell';

const ARM = { cflags: `${STRICT} -static`, env: { EMULATOR: 'qemu-aarch64' } };

const BUILDS = [
  { name: 'SSE2', way: 'SSE2', cc: 'gcc', cflags: STRICT, env: {} },
  { name: 'NEON with gcc', way: 'NEON', cc: 'aarch64-linux-gnu-gcc', ...ARM },
  { name: 'NEON with clang', way: 'NEON', cc: 'clang --target=aarch64-linux-gnu', ...ARM },
  { name: 'GENGEN_NO_SIMD', way: 'plain', cc: 'gcc', cflags: `${STRICT} ${SANITIZE} -DGENGEN_NO_SIMD`, env: {} },
  { name: '32 bits', way: 'plain', cc: 'gcc -m32', cflags: `${STRICT} -static`, env: { EMULATOR: 'qemu-i386' } },
  { name: 'tcc', way: 'plain', cc: 'tcc', cflags: '-Wall -Werror', env: {} },
];

/** Prints the way of probing, and the order of two tables, which follows from every hash and every tag. */
const ORDER = `#include <stdio.h>
int main(void) {
    HashSet(int) numbers = {0};
    HashSet(OwnedString) texts = {0};
    char text[64];
    unsigned order = 0;
    for (int i = 0; i < 3000; i++) {
        sprintf(text, "%0*d", i % 50, i);
        hash_set_add(&numbers, i * i);
        hash_set_add(&texts, text);
    }
    foreach (number, &numbers) order = order * 31 + (unsigned)*number;
    foreach (each, &texts) for (const char *c = *each; *c; c++) order = order * 31 + (unsigned)*c;
    printf("%s %u\\n", GENGEN_SSE2 ? "SSE2" : GENGEN_NEON ? "NEON" : "plain", order);
    hash_set_free(&numbers);
    hash_set_free(&texts);
}
`;

describe.concurrent.each(BUILDS)('$name', ({ way, cc, cflags, env }) => {
  test('agrees with the model', async () => {
    using project = new Project({}, { cc, cflags, env: { ...env, ELEMENTS: 'number', LEVEL: '-O2' } });
    project.copy('fixtures/library/map-models');
    expect(await project.run(project.read('run.sh'))).toBe('number\n');
  });

  test('probes as it should, and puts each key where this machine does', async () => {
    using project = new Project({ 'src/main.c': ORDER });
    const native = await project.run('gengen scan src; build; ./app');
    expect(await project.run('build; $EMULATOR ./app', { cc, cflags, env })).toBe(native.replace(/^\w+/, way));
  });
});
