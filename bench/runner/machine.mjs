import { cpus, machine, totalmem, type } from 'node:os';
import { CC, execute } from './execute.mjs';

export const versionOf = (/** @type {string} */ compiler) => execute(compiler, ['--version']).split('\n')[0];

/** @returns {{ machine: string, compiler: string }} */
export function describeMachine() {
  const hardware = `${cpus()[0]?.model.trim()} (${machine()}), ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const version = versionOf(CC);
  return {
    machine: `${hardware}, ${type()}, Node ${process.versions.node}`,
    compiler: `${/clang/.test(version) ? 'clang' : 'gcc'} ${version.match(/\d+(?=\.\d+\.\d+)/)}`,
  };
}
