// V8 compiles a function when it is first called, so the bytecode worth saving is that of a gengen which has run.
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './root.mjs';

const RUN_AND_SAVE = `
  const { renameSync, writeFileSync } = require('node:fs');
  const { load, scripts } = require(process.argv[1]);
  // Bytecode is tied to the flags at the time when it is saved.
  require('node:v8').setFlagsFromString = () => {};
  process.on('exit', () => {
    for (const [path, script] of scripts) {
      writeFileSync(path + process.pid, script.createCachedData());
      renameSync(path + process.pid, path);
    }
  });
  load('./main.js');
`;

/** Each run adds to the bytecode of the one before: a full scan, one after an edit, and `gengen cc`. */
export function saveBytecode(/** @type {string} */ dist) {
  const project = mkdtempSync(join(tmpdir(), 'gengen-build-'));
  const env = { ...process.env, GENGEN_CACHE_DIR: join(project, '.cache') };
  const run = (/** @type {string[]} */ ...command) => {
    const args = ['-e', RUN_AND_SAVE, join(dist, 'cli.js'), ...command];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: project, env, encoding: 'utf8' });
    const hasNoCompiler = status === 127;
    if (status !== 0 && !hasNoCompiler) console.warn(`gengen will start more slowly, since a trial failed:\n${stderr}`);
  };
  try {
    cpSync(join(root, 'examples/word-index'), project, { recursive: true });
    run('scan', 'src');
    appendFileSync(join(project, 'src/main.c'), '/* An edit. */\n');
    run('scan', 'src');
    for (const source of ['src/index.c', 'src/main.c', 'src/main.c']) {
      appendFileSync(join(project, source), '/* An edit. */\n');
      run('cc', '-MMD', '-fsyntax-only', source);
    }
  } finally {
    rmSync(project, { recursive: true, force: true });
  }
}
