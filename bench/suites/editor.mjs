import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { LanguageClient } from '../runner/language-client.mjs';

/** @typedef {import('../runner/context.mjs').Context} Context */

export const title = 'The editor';
export const method = [
  'The file has 2,000 lines, a third of them with a use, and five instances. A keystroke changes one line in its middle, in bursts of 15, and',
  'the time is the median wall time from there to the answer to a completion, or to a hover, for which clangd compiles the',
  "whole file. clangd alone gets the file as a scan translates it. Memory is gengen's resident size, the least of ten",
  'readings over a hundred edits, of which three in ten change a type.',
].join(' ');

const FUNCTIONS = 133;
const TYPED = 'total += 0;';
/** Each gives the line for the nth keystroke, as it is written and as it is translated. */
const KEYSTROKES = {
  'in plain code': (n) => [`total += ${n % 2 ? 'limit' : 'total'} + ${n};`],
  'that changes a call': (n) =>
    ['vector', 'vector_point'].map((prefix) => `total += ${prefix}_${n % 2 ? 'len' : 'is_empty'}(path) + ${n};`),
  'that changes a type': (n) =>
    (n % 2 ? ['Vector(int)', 'vector_int'] : ['Vector(point)', 'vector_point']).map(
      (type) => `total += sizeof(${type}) + ${n};`,
    ),
};
const MOST_ADDED_MS = 50;
const BURST = 15;
const PAUSE_MS = 1500;

const HEAD = `#include <stdio.h>
#include <stdlib.h>

typedef struct { int x, y; } point;
`;

const part = (/** @type {number} */ n) => `
int part${n}(Vector(point) *path, HashMap(int, Vector(point)) *by_id, int limit) {
    int total = ${n};
    ${['Vector(int)', 'Vector(long)', 'Vector(double)'][n % 3]} found = {0};
    foreach (p, path) {
        if (p->x > limit) continue;
        vector_push(&found, p->y);
    }
    for (int i = 0; i < limit; i++) total += i % 3;
    if (hash_map_contains(by_id, total)) printf("%d\\n", total);
    ${n === FUNCTIONS >> 1 ? TYPED : 'total += vector_is_empty(path) ? 1 : vector_len(path);'}
    if (total < 0) abort();
    free(found.data);
    return total;
}
`;

const median = (/** @type {number[]} */ times) => times.toSorted((a, b) => a - b)[times.length >> 1];

/** Opens the file, and gives a function that types in it and tells how long the answer to a request took. */
async function typist(/** @type {string[]} */ command, /** @type {string} */ folder, /** @type {string} */ name) {
  const client = new LanguageClient(command, folder, { XDG_CACHE_HOME: join(folder, '.cache') });
  const text = readFileSync(join(folder, name), 'utf8');
  await client.initialize();
  client.open(name, text);
  const [problem] = await client.diagnostics(name);
  if (problem) throw new Error(`${command.join(' ')}: ${problem.message}`);
  const line = text.split('\n').findIndex((one) => one.includes(TYPED));
  const range = { start: { line, character: 4 }, end: { line: line + 1, character: 0 } };
  const at = { textDocument: { uri: client.uri(name) }, position: { line, character: 8 } };

  const type = async (/** @type {string} */ typed, /** @type {string} */ request) => {
    const start = performance.now();
    client.change(name, [{ range, text: `${typed}\n` }]);
    const answer = await client.ask(`textDocument/${request}`, at);
    const time = performance.now() - start;
    if (!JSON.stringify(answer).includes('total')) throw new Error(`${request} has no answer`);
    return time;
  };
  return { client, type, settle: () => client.diagnostics(name) };
}

const residentMib = (/** @type {number} */ pid) =>
  Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;

export async function run(/** @type {Context} */ { work, gengen, quick, scan }) {
  mkdirSync(join(work, 'src'));
  writeFileSync(join(work, 'src/main.c'), HEAD + Array.from({ length: FUNCTIONS }, (_, n) => part(n)).join(''));
  scan(work, 'src');
  const ours = await typist([process.execPath, gengen, 'lsp'], work, 'src/main.c');
  const alone = await typist(['clangd'], work, 'gengen-out/src/main.c');
  try {
    const rows = [];
    const cases = Object.entries(KEYSTROKES).flatMap((entry) =>
      ['completion', 'hover'].map((request) => [...entry, request]),
    );
    for (const [where, lineFor, request] of cases) {
      const times = [[], []];
      for (let round = 0; round < (quick ? 1 : 3); round++)
        for (const [index, side] of [ours, alone].entries()) {
          for (let n = 0; n < BURST; n++)
            times[index].push(await side.type(lineFor(round * BURST + n).at(-index), request));
          // What a pause sets off must not slow the other side.
          await side.settle();
          await sleep(PAUSE_MS);
        }
      const [both, peer] = times.map(median);
      const target = Math.round((100 * (peer + MOST_ADDED_MS)) / peer) / 100;
      rows.push({
        name: `A keystroke ${where}, then a ${request}`,
        ours: both,
        peer,
        peerName: 'clangd alone',
        unit: 'ms',
        target,
      });
    }
    const edits = quick ? 30 : 1000;
    const sizes = [];
    for (let edit = 1; edit <= edits; edit++) {
      await ours.type(Object.values(KEYSTROKES)[edit % 10 < 2 ? 2 : 0](edit)[0], 'completion');
      if (edit % 10 === 0) sizes.push(residentMib(ours.client.server.pid));
    }
    const [peer, last] = [sizes.slice(0, 10), sizes.slice(-10)].map((some) => Math.min(...some));
    const name = `Memory after ${edits.toLocaleString('en')} more edits`;
    return [...rows, { name, ours: last, peer, peerName: 'the first hundred', unit: 'MiB', target: 1.1 }];
  } finally {
    await Promise.all([ours.client.stop(), alone.client.stop()]);
  }
}
