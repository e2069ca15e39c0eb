// Keeps each suite's last published result in bench/results, and renders the manual's figures from them all.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/root.mjs';
import { renderChart } from './chart.mjs';
import { renderSuite } from './report.mjs';

/** @typedef {import('./rows.mjs').Result} Result */

const MARKER = '<!-- `npm run bench -- --publish` writes the rest of this page. -->';
const ORDER = ['hash-map', 'c-tables', 'tree-map', 'sort', 'heap', 'sequences', 'code-cost', 'scan'];

const rank = (/** @type {Result} */ { name }) => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);

/** A row to a line, so that a change reads well in a diff. */
function serialize(/** @type {Result} */ { rows, ...about }) {
  const lines = rows.map((row) => `    ${JSON.stringify(row)}`).join(',\n');
  return `${JSON.stringify(about, null, 2).slice(0, -2)},\n  "rows": [\n${lines}\n  ]\n}\n`;
}

function describeMachines(/** @type {Result[]} */ results) {
  const machines = [...new Set(results.map(({ machine }) => machine))];
  const titlesOn = (/** @type {string} */ machine) =>
    results.flatMap((result) => (result.machine === machine ? [result.title] : [])).join('; ');
  return machines.map((machine) => `Measured on ${machine}${machines.length > 1 ? `: ${titlesOn(machine)}` : ''}.\n`);
}

export function publish(/** @type {Result} */ result, repository = root) {
  const [folder, page] = [join(repository, 'bench/results'), join(repository, 'docs/performance.md')];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${result.name}.json`), serialize(result));
  const results = readdirSync(folder)
    .map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')))
    .sort((a, b) => rank(a) - rank(b));

  const [introduction] = (existsSync(page) ? readFileSync(page, 'utf8') : '').split(MARKER);
  const chart = "![gengen's time over each peer's](performance.svg)\n";
  const parts = [`${introduction}${MARKER}\n`, ...describeMachines(results), chart, ...results.map(renderSuite)];
  writeFileSync(page, parts.join('\n'));
  writeFileSync(join(repository, 'docs/performance.svg'), renderChart(results));
}
