// A program that writes one version of an output folder, for the tests that kill it and race it.
//   node writer.js FOLDER VERSION [STEP FAULT]
// With a step, the process is killed (FAULT is SIGKILL) or the disk is full (ENOSPC) from its STEPth change on.
import fs from 'node:fs';
import { constants } from 'node:os';
import { writeOutput } from '../../src/output/folder';
import { outputVersion } from './output-versions';

const [folder, version, step, fault] = process.argv.slice(2);
const needSpace = ['writeFileSync', 'mkdirSync'];
let steps = 0;

for (const name of fault === 'ENOSPC' ? needSpace : [...needSpace, 'renameSync', 'unlinkSync', 'rmdirSync', 'rmSync']) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (++steps >= Number(step)) {
      if (fault === 'SIGKILL') process.kill(process.pid, 'SIGKILL');
      console.log('faulted');
      throw Object.assign(new Error(fault), { code: fault, errno: -constants.errno[fault], syscall: name });
    }
    return original(...args);
  };
}

try {
  writeOutput(folder, outputVersion(Number(version)), { inputs: [] });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
