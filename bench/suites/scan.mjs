import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeProject } from '../programs/project.mjs';
import { CC, execute } from '../runner/execute.mjs';

/** @typedef {import('../runner/context.mjs').Context} Context */

export const title = 'The scan';
export const method = [
  'The project is generated: 1,000 files of 200 lines, each with uses, and a struct in a `Vector` for every ten files.',
  'A time is the least wall time of the rounds, with the files in the page cache. Each edit appends one declaration.',
  'Node starts in the environment as it is. Here that set `NODE_EXTRA_CA_CERTS`, which more than doubles a start on both sides.',
  "Linux is Debian's `linux-source-6.1` without its top `.gitignore`, which ignores everything.",
].join(' ');

const LINUX_ARCHIVE = '/usr/src/linux-source-6.1.tar.xz';
const KIB_PER_MIB = 1024;
const MIB_PER_GIB = 1024;
const SETTLING_MS = 30;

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

/** Each changes the project in a way that it has not been changed before, given the number of the round. */
function editsOf(/** @type {string} */ folder) {
  const append = (path, line) => appendFileSync(join(folder, 'src', path), `${line}\n`);
  const push = (name) => `int ${name}(Vector(int) *v) { return vector_push(v, 1); }`;
  const call = (round) => `void call${round}(struct m${round}_store *s) { vector_reverse(&s->items); }`;
  return [
    ['Nothing changed', 2, () => {}],
    ['A source edited', 4, (round) => append('m0/part0.c', push(`added${round}`))],
    ['A header that ten files include', 6, (round) => append('m1/often.h', `int declared${round}(void);`)],
    ['A new instance', 6, (round) => append('m2/part1.c', `Vector(char *${'*'.repeat(round)}) made${round};`)],
    ["A function's first call", 6, (round) => append(`m${round}/part2.c`, call(round))],
    ['A new file', 6, (round) => append(`m3/new${round}.c`, push(`fresh${round}`))],
    ['A deleted file', 6, (round) => rmSync(join(folder, `src/m3/new${round}.c`))],
  ];
}

function warmScans(/** @type {Context} */ { gengen, quick }, /** @type {string} */ folder) {
  const scan = () => time(folder, [process.execPath, gengen, 'scan', 'src']);
  writeFileSync(join(folder, 'src/m1/often.h'), 'struct often { int n; };\nVector(struct often) often_all(void);\n');
  for (const source of ['m2/part0.c', ...Array.from({ length: 9 }, (_, number) => `m1/part${number}.c`)])
    appendFileSync(join(folder, 'src', source), '#include "../m1/often.h"\n');
  scan();
  const edits = editsOf(folder);
  const actions = edits.map(([, , edit]) => {
    let round = 0;
    return () => {
      edit(round++);
      // A file that changed a moment ago is not trusted, and would be read again by the next scan too.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SETTLING_MS);
      return scan();
    };
  });
  const [peer, ...times] = least(quick ? 2 : 10, () => time(folder, [process.execPath, '-e', '0']), ...actions);
  return edits.map(([name, target], at) => ({
    name,
    ours: times[at],
    peer,
    peerName: '`node -e 0`',
    unit: 'ms',
    target,
  }));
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
    { name: 'Cold', ours: small.ms, peer, peerName: '`gcc -fsyntax-only` over the output', unit: 'ms', target: 0.06 },
    { name: 'Ten times the files', ours: large.ms, peer: small.ms, peerName: 'cold', unit: 'ms', target: 11 },
    {
      name: 'Their memory',
      ours: large.memory / MIB_PER_GIB,
      peer: 0.7,
      peerName: 'the limit',
      unit: 'GiB',
      target: 1,
    },
    ...warm,
    ...(context.quick ? [] : linux(context)),
  ];
}
