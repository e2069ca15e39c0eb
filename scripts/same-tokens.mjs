// Holds the copies of a code base without uses to their originals: the compiler's -E must give the same tokens.
//   cd PROJECT && node PATH/scripts/same-tokens.mjs [-IFOLDER] [-DMACRO]...      CC names the compiler.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const flags = process.argv.slice(2);
const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const out = mkdtempSync(join(tmpdir(), 'gengen-same-tokens-'));

function tokensOf(source) {
  const args = ['-E', '-P', '-w', '-D__DATE__=""', '-D__TIME__=""', ...flags, source];
  const { status, stdout } = spawnSync(process.env.CC ?? 'cc', args, { encoding: 'latin1', maxBuffer: 1 << 30 });
  return status === 0 ? (stdout.match(/"(?:\\.|[^"\n])*"|'(?:\\.|[^'\n])*'|\w+|\S/g) ?? []) : undefined;
}

try {
  const folders = flags.filter((flag) => flag.startsWith('-I'));
  execFileSync(process.execPath, [cli, 'scan', '.', '-q', '-o', out, ...folders], { stdio: 'inherit' });
  const counts = { same: 0, different: 0, 'not for this compiler or these flags': 0 };
  for (const copy of readFileSync(join(out, 'sources.txt'), 'utf8').trim().split('\n').slice(0, -1)) {
    const source = relative(out, resolve(copy));
    const original = tokensOf(source);
    const copied = original && (tokensOf(copy) ?? []);
    const at = original && [...original, undefined].findIndex((token, index) => token !== copied[index]);
    counts[!original ? 'not for this compiler or these flags' : at < 0 ? 'same' : 'different']++;
    if (at >= 0)
      console.log(`${source}: ${original.slice(at, at + 6).join(' ')} became ${copied.slice(at, at + 6).join(' ')}`);
  }
  console.log(counts);
  process.exitCode = counts.different > 0 || counts.same === 0 ? 1 : 0;
} finally {
  rmSync(out, { recursive: true });
}
