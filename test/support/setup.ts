// Runs once before the tests: builds gengen, and makes the folder that puts it on the PATH of every script.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { root } from './root';

export default function setup() {
  const prebuilt = process.env.GENGEN_BIN;
  if (!prebuilt) execFileSync(process.execPath, ['scripts/build.mjs', '--no-types'], { cwd: root, stdio: 'inherit' });
  const folder = mkdtempSync(join(tmpdir(), 'gengen-bin-'));
  const cli = resolve(prebuilt ?? join(root, 'dist/cli.js'));
  symlinkSync(cli, join(folder, 'gengen'));
  symlinkSync(join(cli, '../gengen-cc.js'), join(folder, 'gengen-cc'));
  process.env.XDG_CACHE_HOME = join(folder, 'cache');
  process.env.PATH = folder + delimiter + process.env.PATH;
  return () => rmSync(folder, { recursive: true });
}
