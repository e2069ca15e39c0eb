import { expect, test } from 'vitest';
import { twinned } from '../../bench/tokens.mjs';
import { Project } from '../support/project';
import { SANITIZE } from '../support/shell';

test.concurrent.each(twinned)('%s frees all that it holds, and its C++ twin prints the same', async (name) => {
  using project = new Project();
  project.copy(`examples/${name}`);
  const output = await project.run(`
    gengen cc $CC ${SANITIZE} main.c -o app; ./app < input.txt
    g++ -std=c++20 twin.cpp -o twin; ./twin < input.txt`);
  expect(output).toBe(project.read('output.txt').repeat(2));
});
