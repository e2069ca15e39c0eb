// Keeps each suite's last published result in bench/results, and renders the manual's figures from them all.
// A page marks their place with `<!-- bench: NAME -->` and `<!-- /bench -->`.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/root.mjs';
import { yardstickTable } from './report.mjs';
import { headlineTable, summaryTable } from './summary.mjs';

/** @typedef {import('./rows.mjs').Result} Result */

const BLOCK = /<!-- bench: ([\w-]+) -->\n.*?<!-- \/bench -->/gs;

const block = (/** @type {string} */ name, content = '') => `<!-- bench: ${name} -->\n\n${content}\n\n<!-- /bench -->`;
const isClang = (/** @type {Result} */ { compiler }) => compiler.startsWith('clang');

/** A row to a line, so that a change reads well in a diff. */
function serialize(/** @type {Result} */ { rows, ...about }) {
  const lines = rows.map((row) => `    ${JSON.stringify(row)}`).join(',\n');
  return `${JSON.stringify(about, null, 2).slice(0, -2)},\n  "rows": [\n${lines}\n  ]\n}\n`;
}

function describeMachines(/** @type {Result[]} */ results) {
  const machines = [...new Set(results.map(({ machine }) => machine))];
  const titlesOn = (/** @type {string} */ machine) =>
    [...new Set(results.flatMap((result) => (result.machine === machine ? [result.title] : [])))].join('; ');
  return machines.map((one) => `Measured on ${one}${machines.length > 1 ? `: ${titlesOn(one)}` : ''}.`).join('\n');
}

/** `results` has one for each compiler. */
function describeSuite(/** @type {Result[]} */ results) {
  const [{ method, rows }] = results;
  const others = rows.filter((row) => row.size === undefined);
  const tables = [others.length < rows.length && summaryTable(results), others.length > 0 && yardstickTable(others)];
  return [method, ...tables].filter(Boolean).join('\n\n');
}

export function publish(/** @type {Result} */ result, repository = root) {
  const [folder, manual] = [join(repository, 'bench/results'), join(repository, 'docs/performance.md')];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${result.name}${isClang(result) ? '.clang' : ''}.json`), serialize(result));

  const before = readFileSync(manual, 'utf8');
  const order = [...before.matchAll(BLOCK)].map(([, name]) => name);
  if (!order.includes(result.name)) writeFileSync(manual, `${before}\n## ${result.title}\n\n${block(result.name)}\n`);

  /** @type {Result[]} */
  const results = readdirSync(folder)
    .map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')))
    .sort((a, b) => isClang(a) - isClang(b) || order.indexOf(a.name) - order.indexOf(b.name));
  const rewrite = (/** @type {string} */ old, /** @type {string} */ name) => {
    if (name === 'machine') return block(name, describeMachines(results));
    if (name === 'headlines') return block(name, headlineTable(results));
    const own = results.filter((one) => one.name === name);
    return own.length > 0 ? block(name, describeSuite(own)) : old;
  };
  for (const page of [manual, join(repository, 'README.md')].filter(existsSync))
    writeFileSync(page, readFileSync(page, 'utf8').replace(BLOCK, rewrite));
}
