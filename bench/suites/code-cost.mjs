import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CC, CXX, execute } from '../runner/execute.mjs';

/** @typedef {import('../runner/context.mjs').Context} Context */

export const title = 'The cost of the code';
export const method = [
  'The small program counts, puts, gets, removes and iterates. Its time is the least CPU time of compiling it and its `gengen.c` with `-c`, without the scan.',
  'The two instances are a `HashMap(int, int)` and a `Vector(char *)`, with four calls and a loop. The forty are a vector and a map for each of twenty structs.',
  'Each of the fifty vectors has its own pointer type and a function that calls `push`, `insert`, `reserve`, `remove`, `sort`, `shrink` and `free`;',
  'the code is all of `.text` at `-O2`, those functions included.',
].join(' ');

const LIMIT = { peerName: 'the limit', target: 1 };

function folderWith(/** @type {Context} */ { work, scan }, /** @type {string} */ source) {
  const folder = mkdtempSync(join(work, 'cost-'));
  cpSync(new URL('../programs/code-cost', import.meta.url), folder, { recursive: true });
  scan(folder, source);
  return folder;
}

function compileTimes(/** @type {Context} */ context) {
  const folder = folderWith(context, 'ours.c');
  const time = (/** @type {string[]} */ ...command) => {
    const script = 'TIMEFORMAT="%3U %3S"; { time "$@" 2>&3; } 3>&2 2>&1';
    const [user, system] = execute('env', ['LC_ALL=C', 'bash', '-c', script, 'time', ...command], folder).split(' ');
    return 1000 * (Number(user) + Number(system));
  };
  return ['-O0', '-O2'].map((level) => {
    const rounds = Array.from({ length: context.quick ? 3 : 15 }, () => ({
      ours: time(CC, level, '-c', '@gengen-out/sources.txt'),
      peer: time(CXX, level, '-c', 'std.cpp'),
    }));
    execute(CC, ['ours.o', 'gengen.o', '-o', 'ours'], folder);
    execute(CXX, ['std.o', '-o', 'peer'], folder);
    if (execute('./ours', [], folder) !== execute('./peer', [], folder)) throw new Error('the two programs disagree');
    const [ours, peer] = ['ours', 'peer'].map((side) => Math.min(...rounds.map((round) => round[side])));
    const name = `Compiling a small HashMap program at \`${level}\``;
    return { name, ours, peer, peerName: 'the `std::unordered_map` twin', unit: 'ms', target: 0.4 };
  });
}

function outputOfTwo(/** @type {Context} */ context) {
  const folder = join(folderWith(context, 'two.c'), 'gengen-out/gengen');
  const texts = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'latin1'));
  return [
    { name: 'Files for two instances', ours: texts.length, peer: 8, unit: 'files', ...LIMIT },
    { name: 'Their lines', ours: texts.join('').split('\n').length - 1, peer: 1200, unit: 'lines', ...LIMIT },
  ];
}

function includerOfForty(/** @type {Context} */ { work, scan }) {
  const folder = join(work, 'forty');
  const types = Array.from({ length: 20 }, (_, index) => `s${index}`).map(
    (type) => `typedef struct { int id; double weight; } ${type};
typedef struct { Vector(${type}) all; HashMap(int, ${type}) by_id; } ${type}_store;\n`,
  );
  mkdirSync(folder);
  writeFileSync(join(folder, 'stores.h'), `#pragma once\n${types.join('')}`);
  writeFileSync(join(folder, 'main.c'), '#include "stores.h"\nint main(void) { return 0; }\n');
  scan(folder);
  execute(CC, ['-E', '-P', 'gengen-out/main.c', '-o', 'main.i'], folder);
  const ours = statSync(join(folder, 'main.i')).size / 1000;
  return { name: 'A file that includes forty instances, after `-E -P`', ours, peer: 300, unit: 'KB', ...LIMIT };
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
  return [...compileTimes(context), ...outputOfTwo(context), includerOfForty(context), vectors];
}
