// Builds one workload with gengen and with its peers, and runs the programs in turns. Each is called as
// `PROGRAM ARGS... SIZE`, and reports through programs/bench.h.
import { cpSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { compileOnce } from './compile.mjs';
import { CC, CXX, execute } from './execute.mjs';

/**
 * @typedef {{ name: string, source: string, flags?: string[] }} Peer
 *
 * @typedef {object} Case
 * @property {string} name
 * @property {string[]} args
 * @property {number[]} sizes
 * @property {boolean} [pooled] the manual gives a line to each operation, over all such cases
 * @property {number | Record<string, number>} [target] for all operations, or for each by name
 *
 * @typedef {object} Comparison
 * @property {string} folder under bench/programs
 * @property {string} [source] the program that uses gengen, by default ours.c
 * @property {string} [include] a folder to search for headers
 * @property {Peer[]} peers
 * @property {Case[]} cases
 *
 * @typedef {{ name: string, path: string }} Program
 * @typedef {Map<string, { value: number, unit: string, checksum: string }>} Readings by operation
 */

const FLAGS = ['-O2', '-DNDEBUG'];
const LARGEST_QUICK_SIZE = 1e5;
const QUICK = { least: 1, most: 3, seconds: 0.5 };
const FULL = { least: 3, most: 15, seconds: 1.5 };

/** @returns {Program[]} ours first */
function build(/** @type {import('./context.mjs').Context} */ context, /** @type {Comparison} */ comparison) {
  const { folder, source = 'ours.c', include, peers } = comparison;
  const copy = mkdtempSync(join(context.work, 'programs-'));
  cpSync(new URL('../programs', import.meta.url), copy, { recursive: true });
  const includes = include ? ['-I', join(folder, include)] : [];
  context.scan(copy, join(folder, source), ...includes);

  const compile = (/** @type {string} */ compiler, /** @type {string[]} */ args, /** @type {string[]} */ ...read) =>
    compileOnce(compiler, [...FLAGS, ...includes, ...args], copy, ['bench.h', folder, ...read]);
  return [
    { name: 'gengen', path: compile(CC, ['@gengen-out/sources.txt'], 'gengen-out') },
    ...peers.map(({ name, source, flags = [] }) => ({
      name,
      path: compile(source.endsWith('.c') ? CC : CXX, [join(folder, source), ...flags]),
    })),
  ];
}

/** Other work on the machine can only add time, so the least reading is the truest. */
function keepLeast(/** @type {Readings} */ readings, /** @type {string} */ output) {
  for (const line of output.trim().split('\n')) {
    const [operation, text, unit, checksum] = line.split('\t');
    const value = Number(text);
    if (!(value > 0)) throw new Error(`not a measurement: "${line}"`);
    const before = readings.get(operation);
    if (before && before.checksum !== checksum) throw new Error(`the checksum of "${operation}" varies between runs`);
    if (!before || value < before.value) readings.set(operation, { value, unit, checksum });
  }
}

/** Every program gets as many rounds as the others: the least number, and all that start within the time. */
function measure(/** @type {Program[]} */ programs, /** @type {string[]} */ args, /** @type {typeof FULL} */ limits) {
  const readings = programs.map(() => /** @type {Readings} */ (new Map()));
  const start = performance.now();
  for (let round = 0; round < limits.most; round++) {
    if (round >= limits.least && performance.now() - start > limits.seconds * 1000) break;
    for (const [index, { path }] of programs.entries()) keepLeast(readings[index], execute(path, args));
  }
  return readings;
}

/** @returns {import('./rows.mjs').Row[]} */
function pairUp(
  /** @type {Case} */ { name, target, pooled },
  /** @type {number} */ size,
  /** @type {Readings} */ ours,
  /** @type {string} */ peerName,
  /** @type {Readings} */ theirs,
) {
  return [...ours].map(([operation, { value, unit, checksum }]) => {
    const peer = theirs.get(operation);
    if (peer?.checksum !== checksum) {
      throw new Error(
        `${name}, ${operation}, size ${size}: our checksum is ${checksum}, ${peerName}'s ${peer?.checksum}`,
      );
    }
    const limit = typeof target === 'object' ? target[operation] : target;
    const work = pooled ? operation : undefined;
    return { name: `${name}, ${operation}`, size, ours: value, peer: peer.value, peerName, unit, target: limit, work };
  });
}

/** The rows of one case at one size. The first program is ours. */
export function measureSize(
  /** @type {Program[]} */ programs,
  /** @type {Case} */ workload,
  /** @type {number} */ size,
  /** @type {boolean} */ quick,
) {
  const [ours, ...theirs] = measure(programs, [...workload.args, String(size)], quick ? QUICK : FULL);
  return theirs.flatMap((readings, index) => pairUp(workload, size, ours, programs[index + 1].name, readings));
}

export function compare(/** @type {import('./context.mjs').Context} */ context, /** @type {Comparison} */ comparison) {
  const programs = build(context, comparison);
  return comparison.cases.flatMap((workload) =>
    workload.sizes
      .filter((size) => !context.quick || size <= LARGEST_QUICK_SIZE)
      .flatMap((size) => measureSize(programs, workload, size, context.quick)),
  );
}
