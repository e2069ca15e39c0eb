// Runs every complete example in the manual: a C block with a main, whose output is the text block after it (shell
// blocks may stand between). Earlier blocks that open with a comment such as /* ring.h */ are files beside it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from './support/project';
import { root } from './support/root';

const BLOCK = /^```(\w*)\n(.*?)^```$/gms;
const FILE_NAME = /^(?:\/\*|\/\/|#) ([\w./-]+\.\w+)(?: \*\/)?\n/;
const MAIN = /\bmain\s*\(.*\)\s*\{/;

function examplesOf(page) {
  const text = readFileSync(join(root, page), 'utf8');
  const blocks = [...text.matchAll(BLOCK)].filter(([, language]) => language !== 'sh');
  const files = {};
  const examples = [];
  for (const [index, block] of blocks.entries()) {
    const [, language, code] = block;
    const name = code.match(FILE_NAME)?.[1].replace(/^src\//, '');
    const [, nextLanguage, output] = blocks[index + 1] ?? [];
    if (language !== 'c' || !MAIN.test(code)) {
      if (name) files[`src/${name}`] = code;
    } else if (nextLanguage === 'text') {
      const line = text.slice(0, block.index).split('\n').length;
      examples.push({ title: `${page}:${line}`, files: { ...files, [`src/${name ?? 'main.c'}`]: code }, output });
    }
  }
  return examples;
}

const pages = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const examples = [...readdirSync(root).filter((name) => name.endsWith('.md')), ...pages.map((name) => `docs/${name}`)]
  .sort()
  .flatMap(examplesOf);

test('the README has a complete example', () => {
  expect(examples.map(({ title }) => title)).toContainEqual(expect.stringMatching(/^README/));
});

for (const { title, files, output } of examples) {
  test.concurrent(title, async () => {
    using project = new Project(files);
    expect(await project.run('gengen scan src -t src; build -lm; ./app')).toBe(output);
  });
}
