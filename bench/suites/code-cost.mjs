import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CC, CXX, execute } from '../runner/execute.mjs';

/** @typedef {import('../runner/context.mjs').Context} Context */

export const title = 'The cost of the code';
export const method = [
  'The small program counts, puts, gets, removes and iterates. Its time is the CPU time of one command that compiles and links it,',
  '`gengen.c` included and the scan not. Each vector has its own pointer type and a function that calls `push`, `insert`,',
  '`reserve`, `remove`, `sort`, `shrink` and `free`; the code is all of `.text` at `-O2`, those functions included.',
].join(' ');

function compileTimes(/** @type {Context} */ { work, quick, scan }) {
  const folder = join(work, 'small');
  cpSync(new URL('../programs/code-cost', import.meta.url), folder, { recursive: true });
  scan(folder, 'ours.c');
  const time = (/** @type {string[]} */ ...command) => {
    const script = 'TIMEFORMAT="%3U %3S"; { time "$@" 2>&3; } 3>&2 2>&1';
    const [user, system] = execute('env', ['LC_ALL=C', 'bash', '-c', script, 'time', ...command], folder).split(' ');
    return 1000 * (Number(user) + Number(system));
  };
  writeFileSync(join(folder, 'main.c'), 'int main(void) { return 0; }\n');
  writeFileSync(join(folder, 'other.c'), 'int other;\n');
  return ['-O0', '-O2'].flatMap((level) => {
    const rounds = Array.from({ length: quick ? 3 : 15 }, () => ({
      ours: time(CC, level, '@gengen-out/sources.txt', '-o', 'ours'),
      empty: time(CC, level, 'main.c', 'other.c', '-o', 'empty'),
      peer: time(CXX, level, 'std.cpp', '-o', 'peer'),
    }));
    if (execute('./ours', [], folder) !== execute('./peer', [], folder)) throw new Error('the two programs disagree');
    const [ours, empty, peer] = ['ours', 'empty', 'peer'].map((side) =>
      Math.min(...rounds.map((round) => round[side])),
    );
    const against = { peer, peerName: 'the `std::unordered_map` twin', unit: 'ms' };
    return [
      { name: `Compiling a small HashMap program at \`${level}\``, ours, ...against, target: 0.35 },
      { name: `For scale, two empty C files at \`${level}\``, ours: empty, ...against },
    ];
  });
}

const CALLS = `{
    vector_push(v, item); vector_insert(v, 0, item); vector_reserve(v, 100); vector_remove(v, 1);
    vector_sort(v); vector_shrink(v); vector_free(v);
}`;

function vectorCode(/** @type {Context} */ { work, scan }, /** @type {number} */ count) {
  const folder = join(work, `vectors-${count}`);
  const tags = Array.from({ length: count }, (_, index) => `s${index}`);
  const uses = tags.map((tag) => `void use_${tag}(Vector(struct ${tag} *) *v, struct ${tag} *item) ${CALLS}\n`);
  mkdirSync(folder);
  writeFileSync(join(folder, 'types.h'), tags.map((tag) => `struct ${tag};\n`).join(''));
  writeFileSync(join(folder, 'uses.c'), `#include "types.h"\n${uses.join('')}`);
  scan(folder);
  execute(CC, ['-O2', '@gengen-out/sources.txt', '-nostdlib', '-r', '-o', 'all.o'], folder);
  const sections = execute('size', ['-A', 'all.o'], folder).matchAll(/^\.text\S*\s+(\d+)/gm);
  return [...sections].reduce((sum, [, bytes]) => sum + Number(bytes), 0);
}

export function run(/** @type {Context} */ context) {
  const [ours, peer] = [vectorCode(context, 50), vectorCode(context, 1)];
  const vectors = { name: 'Code of fifty vectors of pointers', ours, peer, peerName: 'one', unit: 'bytes', target: 15 };
  return [...compileTimes(context), vectors];
}
