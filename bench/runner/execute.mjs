import { spawnSync } from 'node:child_process';

export const CC = process.env.CC ?? 'gcc';
export const CXX = process.env.CXX ?? 'g++';

/**
 * Runs a program that must succeed, and gives what it printed.
 * @param {string} program
 * @param {string[]} args
 * @param {string} [cwd]
 */
export function execute(program, args, cwd) {
  const { error, status, signal, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  if (error) throw new Error(`cannot run ${program}: ${error.message}`);
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} ended with ${signal ?? status}\n${stderr}`);
  return stdout;
}
