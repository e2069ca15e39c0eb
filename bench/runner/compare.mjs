// Builds one workload with gengen and with its peers, and runs the programs in turns. Each is called as
// `PROGRAM ARGS... SIZE`, and reports through programs/bench.h.
import { cpSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { CC, CXX, execute } from './execute.mjs';

/**
 * @typedef {{ name: string, source: string, flags?: string[] }} Peer
 *
 * @typedef {object} Case
 * @property {string} name
 * @property {string[]} args
 * @property {number[]} sizes
 * @property {number | Record<string, number>} [target] for all operations, or for each by name
 *
 * @typedef {object} Comparison
 * @property {string} folder under bench/programs
 * @property {string} [source] the program that uses gengen, by default ours.c
 * @property {string} [include] a folder to search for headers
 * @property {Peer[]} peers
 * @property {Case[]} cases
 *
 * @typedef {Map<string, { value: number, unit: string, checksum: string }>} Readings by operation
 */

const FLAGS = ['-O2', '-DNDEBUG'];
const QUICK = { largest: 1e5, rounds: 3, seconds: 0.5 };
const FULL = { largest: Number.POSITIVE_INFINITY, rounds: 15, seconds: 2 };

/** Gives the programs' paths, ours first. */
function build(/** @type {import('./context.mjs').Context} */ context, /** @type {Comparison} */ comparison) {
  const { folder, source = 'ours.c', include, peers } = comparison;
  const copy = mkdtempSync(join(context.work, 'programs-'));
  cpSync(new URL('../programs', import.meta.url), copy, { recursive: true });
  const includes = include ? ['-I', join(folder, include)] : [];
  context.scan(copy, join(folder, source), ...includes);

  const commands = [
    [CC, '@gengen-out/sources.txt'],
    ...peers.map(({ source, flags = [] }) => [source.endsWith('.c') ? CC : CXX, join(folder, source), ...flags]),
  ];
  return commands.map(([compiler, ...args], index) => {
    const program = join(copy, `program-${index}`);
    execute(compiler, [...FLAGS, ...includes, ...args, '-o', program], copy);
    return program;
  });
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

/** Every program gets as many rounds as the others: all that start within the time, and two if they are not slow. */
function measure(/** @type {string[]} */ programs, /** @type {string[]} */ args, /** @type {typeof FULL} */ limits) {
  const readings = programs.map(() => /** @type {Readings} */ (new Map()));
  const start = performance.now();
  for (let round = 0; round < limits.rounds; round++) {
    if (performance.now() - start > limits.seconds * (round < 2 ? 4000 : 1000)) break;
    for (const [index, program] of programs.entries()) keepLeast(readings[index], execute(program, args));
  }
  return readings;
}

/** @returns {import('./rows.mjs').Row[]} */
function pairUp(
  /** @type {Case} */ { name, target },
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
    return { name: `${name}, ${operation}`, size, ours: value, peer: peer.value, peerName, unit, target: limit };
  });
}

export function compare(/** @type {import('./context.mjs').Context} */ context, /** @type {Comparison} */ comparison) {
  const programs = build(context, comparison);
  const limits = context.quick ? QUICK : FULL;
  return comparison.cases.flatMap((workload) =>
    workload.sizes
      .filter((size) => size <= limits.largest)
      .flatMap((size) => {
        const [ours, ...theirs] = measure(programs, [...workload.args, String(size)], limits);
        return comparison.peers.flatMap((peer, index) => pairUp(workload, size, ours, peer.name, theirs[index]));
      }),
  );
}
