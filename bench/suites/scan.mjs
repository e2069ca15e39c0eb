import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeProject } from '../programs/project.mjs';
import { CC, execute } from '../runner/execute.mjs';

/** @typedef {import('../runner/context.mjs').Context} Context */

export const title = 'The scan';
export const method = [
  'The project is generated: 1,000 files of 200 lines, each with uses, and a struct in a `Vector` for every ten files.',
  'A time is the least wall time of the rounds, with the files in the page cache. The edit appends a function with a use to',
  "a `.c` file; an edit of a header costs a cold scan. Linux is Debian's `linux-source-6.1` without its top `.gitignore`,",
  'which ignores everything.',
].join(' ');

const LINUX_ARCHIVE = '/usr/src/linux-source-6.1.tar.xz';
const KIB_PER_MIB = 1024;
const MIB_PER_GIB = 1024;

/** In milliseconds. */
function time(/** @type {string} */ folder, /** @type {string[]} */ [program, ...args]) {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd: folder, maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed\n${stderr}`);
  return performance.now() - start;
}

/** Runs the actions in turns, and gives the least time of each. */
function least(/** @type {number} */ rounds, /** @type {(() => number)[]} */ ...actions) {
  const times = Array.from({ length: rounds }, () => actions.map((action) => action()));
  return actions.map((_, index) => Math.min(...times.map((round) => round[index])));
}

/** A scan that also tells its peak memory, in MiB. */
function measuredScan(
  /** @type {Context} */ { work, gengen },
  /** @type {string} */ folder,
  /** @type {string[]} */ args,
) {
  const [probe, report] = [join(work, 'probe.cjs'), join(work, 'memory.txt')];
  const save = `require('fs').writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on('exit', () => ${save});`);
  rmSync(join(folder, 'gengen-out'), { recursive: true, force: true });
  const ms = time(folder, [process.execPath, '--require', probe, gengen, 'scan', ...args]);
  return { ms, memory: Number(readFileSync(report, 'utf8')) / KIB_PER_MIB };
}

function coldScan(/** @type {Context} */ context, /** @type {number} */ files, /** @type {number} */ rounds) {
  const folder = join(context.work, `project-${files}`);
  writeProject(folder, files);
  const runs = Array.from({ length: rounds }, () => measuredScan(context, folder, ['src']));
  return { folder, ms: Math.min(...runs.map(({ ms }) => ms)), memory: Math.min(...runs.map(({ memory }) => memory)) };
}

function warmScans(/** @type {Context} */ { gengen, quick }, /** @type {string} */ folder) {
  const scan = () => time(folder, [process.execPath, gengen, 'scan', 'src']);
  let edits = 0;
  const editAndScan = () => {
    const added = `int added${edits++}(Vector(int) *v) { return vector_push(v, ${edits}); }\n`;
    appendFileSync(join(folder, 'src/m0/part0.c'), added);
    return scan();
  };
  const [peer, idle, edited] = least(
    quick ? 5 : 30,
    () => time(folder, [process.execPath, '-e', '0']),
    scan,
    editAndScan,
  );
  return [
    { name: 'Nothing changed', ours: idle, peer, peerName: '`node -e 0`', unit: 'ms', target: 2 },
    { name: 'One file edited', ours: edited, peer, peerName: '`node -e 0`', unit: 'ms', target: 4 },
  ];
}

function linux(/** @type {Context} */ context) {
  if (!existsSync(LINUX_ARCHIVE)) throw new Error('this suite needs the package linux-source-6.1');
  const folder = join(context.work, 'linux');
  mkdirSync(folder);
  execute('tar', ['xf', LINUX_ARCHIVE, '--strip-components=1'], folder);
  rmSync(join(folder, '.gitignore'));
  let memory = 0;
  const scan = () => {
    const run = measuredScan(context, folder, ['--dry-run']);
    memory = Math.max(memory, run.memory);
    return run.ms;
  };
  const [peer, ours] = least(3, () => time(folder, ['grep', '-rc', 'vector_', '.']), scan);
  return [
    { name: 'Dry run over Linux', ours, peer, peerName: '`grep -rc`', unit: 'ms', target: 20 },
    { name: 'Its memory', ours: memory / MIB_PER_GIB, peer: 1, peerName: 'the limit', unit: 'GiB', target: 1 },
  ];
}

export function run(/** @type {Context} */ context) {
  const files = context.quick ? 100 : 1000;
  const small = coldScan(context, files, 3);
  const peer = time(small.folder, [CC, '-fsyntax-only', '@gengen-out/sources.txt']);
  const warm = warmScans(context, small.folder);
  const large = coldScan(context, 10 * files, 1);
  return [
    { name: 'Cold', ours: small.ms, peer, peerName: '`gcc -fsyntax-only` over the output', unit: 'ms', target: 0.15 },
    { name: 'Ten times the files', ours: large.ms, peer: small.ms, peerName: 'cold', unit: 'ms', target: 11 },
    { name: 'Their memory', ours: large.memory, peer: small.memory, peerName: 'cold', unit: 'MiB', target: 11 },
    ...warm,
    ...(context.quick ? [] : linux(context)),
  ];
}
