// A suite is a file in bench/suites that exports `title`, `method` (what is measured, in Markdown) and `run(context)`,
// which gives rows as in rows.mjs. It may also export `headlines`, for the README.
import { join, resolve } from 'node:path';
import { root } from '../../scripts/root.mjs';
import { compare } from './compare.mjs';
import { execute } from './execute.mjs';

/**
 * @typedef {object} Context
 * @property {boolean} quick whether to take seconds, at the cost of precision and of the large sizes
 * @property {string} work an empty folder, removed afterwards
 * @property {string} gengen the path of the command, which GENGEN_BIN overrides
 * @property {(folder: string, ...args: string[]) => string} scan runs `gengen scan` in a folder
 * @property {(comparison: import('./compare.mjs').Comparison) => import('./rows.mjs').Row[]} compare
 */

/** @returns {Context} */
export function createContext(/** @type {string} */ work, /** @type {boolean} */ quick) {
  const gengen = resolve(process.env.GENGEN_BIN ?? join(root, 'dist/cli.js'));
  const context = {
    quick,
    work,
    gengen,
    scan: (folder, ...args) => execute(gengen, ['scan', '--quiet', ...args], folder),
    compare: (comparison) => compare(context, comparison),
  };
  return context;
}
