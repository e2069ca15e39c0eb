// gengen where tree-sitter's native build is missing, or is for another system.
import { expect, test } from 'vitest';
import { Project } from './support/project';

const INSTALL = `
  dist=$(dirname "$(realpath "$(command -v gengen)")")
  mkdir -p package/node_modules/tree-sitter; cp -r "$dist" "$dist/../templates" package
  printf '%s' 'throw new Error("GLIBCXX_3.4.29 not found\\nand more")' > package/node_modules/tree-sitter/index.js`;

test.concurrent('the WebAssembly parser stands in, and gives the same output', async () => {
  using project = new Project();
  project.copy('examples/word-index');
  const api = `node -p 'require("./package/dist").scan({ paths: ["src"] }).instances.length > 0'`;
  const output = await project.run(`${INSTALL}
    gengen scan src; mv gengen-out native
    node package/dist/cli.js scan src; diff -r -x '.*' native gengen-out; ${api}`);
  expect(output).toBe('true\n');
});

test.concurrent('with neither parser, one line says why', async () => {
  using project = new Project({ 'a.c': 'Vector(int (*)(int)) v;\n' });
  const { status, stderr } = await project.attempt(
    `${INSTALL}; rm package/dist/wasm/*.wasm; node package/dist/cli.js scan a.c`,
  );
  expect(stderr).toMatch(/^.*natively \(GLIBCXX_3\.4\.29 not found\) nor as WebAssembly \(.*ENOENT.*\n$/);
  expect(status).toBe(1);
});
