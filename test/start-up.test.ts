// V8 drops saved bytecode without a word, as it does after a change of its flags.
import { expect, test } from 'vitest';
import { Project } from './support/project';

const TELL_OF_BYTECODE = `
  const { load, scripts } = require(require('node:fs').realpathSync(process.argv[2]));
  process.argv.splice(2, 1);
  process.on('exit', () => {
    const saved = [...scripts.values()].filter((script) => script.cachedDataRejected !== undefined);
    console.log(saved.length > 5, saved.filter((script) => script.cachedDataRejected).length);
  });
  load('./main.js');`;

test.concurrent.each(['scan a.c', 'cc -c a.c'])('gengen %s runs from the bytecode of the build', async (command) => {
  using project = new Project({ 'a.c': 'Vector(int) v;\n', 'tell.cjs': TELL_OF_BYTECODE });
  expect(await project.run(`node tell.cjs "$(command -v gengen)" ${command}`)).toBe('true 0\n');
});
