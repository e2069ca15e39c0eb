// Keeps compiled programs in bench/built, so that a second run only measures. The folder is safe to delete.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/root.mjs';
import { execute } from './execute.mjs';
import { versionOf } from './machine.mjs';

const BUILT = join(root, 'bench/built');

/** @returns {string[]} */
function textsIn(/** @type {string} */ path) {
  if (!statSync(path).isDirectory()) return [readFileSync(path, 'latin1')];
  const names = readdirSync(path).filter((name) => !name.startsWith('.'));
  return names.sort().flatMap((name) => [name, ...textsIn(join(path, name))]);
}

/**
 * Gives the path of the program.
 * @param {string} compiler
 * @param {string[]} args
 * @param {string} cwd
 * @param {string[]} read the files and folders that the compiler reads, apart from the system's
 */
export function compileOnce(compiler, args, cwd, read) {
  const inputs = [versionOf(compiler), args, read.map((path) => textsIn(join(cwd, path)))];
  const path = join(BUILT, createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 20));
  if (!existsSync(path)) {
    mkdirSync(BUILT, { recursive: true });
    execute(compiler, [...args, '-o', `${path}.${process.pid}`], cwd);
    renameSync(`${path}.${process.pid}`, path);
  }
  return path;
}
