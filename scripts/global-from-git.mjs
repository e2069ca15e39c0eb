// To install a git URL globally, npm prepares a temporary clone with an inner install that is global too. Unless it is
// told to copy, that links the package's place to the clone, and the package is deleted with it.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.mjs';

const prefix = process.env.npm_config_global_prefix ?? '';
const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'gengen');
const isTemporaryClone = /[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(root);

if (isTemporaryClone && existsSync(place) && realpathSync(place) === realpathSync(root)) {
  console.error('gengen: npm can install a git URL globally only with --install-links. Add that flag.');
  process.exit(1);
}
