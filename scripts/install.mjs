// Installs the locked packages if any is missing, so that any npm script can be the first command in a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.mjs';

const { optionalDependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const isInstalled = (name) => existsSync(join(root, 'node_modules', name, 'package.json'));

if (!Object.keys({ ...optionalDependencies, ...devDependencies }).every(isInstalled)) {
  // An outer `npm install --global` or `npm pack --dry-run` passes its settings down. The native packages come prebuilt.
  const command =
    'npm ci --include=dev --include=optional --ignore-scripts --no-global --location=project --no-dry-run --prefix .';
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}
