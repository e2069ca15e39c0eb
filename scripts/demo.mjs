// npm run demo [FILE...]: scans, compiles and runs examples/word-index, on the manual unless files are given.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.mjs';

const example = join(root, 'examples/word-index');
const gengen = [process.execPath, join(root, 'dist/cli.js')];
const isInstalled = (program) => !spawnSync(program, ['--version']).error;
const cc = process.env.CC?.trim().split(/\s+/) ?? [['cc', 'gcc', 'clang'].find(isInstalled) ?? 'cc'];

function step(shownAs, command, args, cwd = example) {
  const shownArgs = args.length > 6 ? [...args.slice(0, 5), '...'] : args;
  console.log(`\n$ ${shownAs} ${shownArgs.join(' ')}`);
  const { status, error } = spawnSync(command[0], [...command.slice(1), ...args], { cwd, stdio: 'inherit' });
  if (error) console.error(`cannot run ${shownAs}: ${error.code === 'ENOENT' ? 'it is not installed' : error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function manualPages() {
  const pages = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  return pages.sort().map((name) => join('docs', name));
}

console.log('In examples/word-index:');
step('gengen', gengen, ['scan', 'src', '--dry-run']);
step('gengen', gengen, ['scan', 'src']);
step(cc.join(' '), cc, ['-O2', '@gengen-out/sources.txt', '-o', 'gengen-out/word-index']);

const given = process.argv.slice(2);
const program = [join(example, 'gengen-out/word-index')];
// npm runs scripts in the top folder, and keeps the one where the user typed the paths in INIT_CWD.
if (given.length > 0) step('word-index', program, given, process.env.INIT_CWD ?? '.');
else step('word-index', program, manualPages(), root);
