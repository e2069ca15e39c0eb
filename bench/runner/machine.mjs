import { cpus, machine, totalmem, type } from 'node:os';
import { CC, execute } from './execute.mjs';

export function describeMachine() {
  const hardware = `${cpus()[0]?.model.trim()} (${machine()}), ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const compiler = execute(CC, ['--version']).split('\n')[0];
  return `${hardware}, ${type()}, ${compiler}, Node ${process.versions.node}`;
}
