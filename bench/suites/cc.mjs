import { appendFileSync, cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CC, CXX, execute } from '../runner/execute.mjs';

/** @typedef {import('../runner/context.mjs').Context} Context */

export const title = 'gengen cc';
export const method = [
  'A time is the least wall time of the rounds, for `-O2 -c -MMD`. What gengen adds is its time less that of the compiler alone.',
  'The small file includes nothing, and the other fifteen system headers and twenty of its own, with names such as `list_add`.',
  'The small program of "The cost of the code" is edited before each round. Node starts without `NODE_EXTRA_CA_CERTS` and `NODE_OPTIONS`.',
].join(' ');

const SYSTEM_HEADERS =
  'assert ctype errno fcntl limits math pthread signal stdint stdio stdlib string sys/stat time unistd'.split(' ');

function writePlainFiles(/** @type {string} */ folder) {
  const own = Array.from({ length: 20 }, (_, index) => {
    const declare = (_, n) => `/* Gives the next. */\nint part${index}_step${n}(struct part${index} *part, int n);\n`;
    writeFileSync(
      join(folder, `part${index}.h`),
      `struct part${index};\n${Array.from({ length: 50 }, declare).join('')}`,
    );
    return `#include "part${index}.h"\n`;
  });
  const code =
    'int list_add(int *head, int n);\nint f(int *head, int array_size) { return list_add(head, array_size); }\n';
  const system = SYSTEM_HEADERS.map((name) => `#include <${name}.h>\n`);
  writeFileSync(join(folder, 'usual.c'), [...system, ...own, code].join(''));
  writeFileSync(join(folder, 'small.c'), 'int f(void) { return 0; }\n');
}

export function run(/** @type {Context} */ { work, quick, gengen }) {
  cpSync(new URL('../programs/code-cost', import.meta.url), work, { recursive: true });
  writePlainFiles(work);
  const settings = ['-u', 'NODE_EXTRA_CA_CERTS', '-u', 'NODE_OPTIONS', `GENGEN_CACHE_DIR=${join(work, 'cache')}`];
  const time = (/** @type {string[]} */ ...command) => {
    const start = performance.now();
    execute('env', [...settings, ...command], work);
    return performance.now() - start;
  };
  const compile = (/** @type {string[]} */ ...command) => time(...command, '-O2', '-c', '-MMD');
  const through = (/** @type {string} */ file) => compile(process.execPath, gengen, 'cc', CC, file);
  const rounds = Array.from({ length: quick ? 5 : 30 }, (_, round) => {
    appendFileSync(join(work, 'ours.c'), `/* Edit ${round}. */\n`);
    return {
      node: time(process.execPath, '-e', '0'),
      small: through('small.c'),
      smallAlone: compile(CC, 'small.c'),
      usual: through('usual.c'),
      usualAlone: compile(CC, 'usual.c'),
      ours: through('ours.c'),
      twin: compile(CXX, 'std.cpp'),
    };
  });
  const least = (/** @type {string} */ side) => Math.min(...rounds.map((round) => round[side]));
  const start = { peer: least('node'), peerName: '`node -e 0`', unit: 'ms', target: 1.5 };
  const twin = { peer: least('twin'), peerName: 'the `std::unordered_map` twin', unit: 'ms', target: 1 };
  return [
    { name: 'Added to a small file with no use', ours: least('small') - least('smallAlone'), ...start },
    { name: 'Added to a file with 35 includes and no use', ours: least('usual') - least('usualAlone'), ...start },
    { name: 'A freshly edited small HashMap program', ours: least('ours'), ...twin },
  ];
}
