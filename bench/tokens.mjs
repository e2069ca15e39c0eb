// node bench/tokens.mjs
// Counts the tokens of each example that has a C++ twin, as a compiler's first phase splits them. Comments are none.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from '../scripts/root.mjs';

const TOKEN = new RegExp(
  [
    /\/\*[\s\S]*?\*\/|\/\/.*/,
    /(?<=#\s*include\s*)<.*?>/,
    /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/,
    /\.?\d(?:[eEpP][+-]|[\w.])*|\w+/,
    /\.\.\.|<=>|<<=?|>>=?|->|::|##|\+\+|--|&&|\|\||[-+*/%&|^<>=!]=|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

export function countTokens(/** @type {string} */ text) {
  return (text.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token)).length;
}

export const twinned = readdirSync(join(root, 'examples')).filter((name) =>
  existsSync(join(root, 'examples', name, 'twin.cpp')),
);

function row(/** @type {string} */ name) {
  const [ours, twin] = ['main.c', 'twin.cpp'].map((file) => readFileSync(join(root, 'examples', name, file), 'utf8'));
  const frees = countTokens(ours.match(/\w+_free\(.*?\);/g)?.join(' ') ?? '');
  const bare = (/** @type {string} */ text) => countTokens(text.replace(/^#include.*|\bstd::/gm, ''));
  const [mine, theirs] = [ours, twin].map(countTokens);
  return `| [${name}](${name}) | ${mine} | ${frees} | ${theirs} | ${(mine / theirs).toFixed(2)} | ${(bare(ours) / bare(twin)).toFixed(2)} |`;
}

export function tokenTable() {
  const head = '| Program | gengen | Of those, to free | C++ | Ratio | Ratio without `#include` lines and `std::` |';
  return [head, '| --- | --- | --- | --- | --- | --- |', ...twinned.map(row)].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(tokenTable());
