// Results as Markdown, for the terminal and for the manual.
import { contests, geometricMean, groupBy, missesTarget, peerWins, ratio } from './rows.mjs';

/** @typedef {import('./rows.mjs').Row} Row */
/** @typedef {import('./rows.mjs').Result} Result */

const amount = (/** @type {number} */ value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
const count = (/** @type {number} */ size) => size.toLocaleString('en', { notation: 'compact' });
const limit = (/** @type {number | undefined} */ target) => (target === undefined ? '' : `≤ ${target}`);

function markedRatio(/** @type {Row} */ row) {
  const text = ratio(row).toFixed(2);
  return `${peerWins(row) ? `**${text}**` : text}${missesTarget(row) ? ' ✗' : ''}`;
}

/** The first line is the heading. Columns are padded for the terminal, and left out if they are empty. */
function table(/** @type {string[][]} */ lines) {
  const columns = lines[0].map((_, index) => lines.map((cells) => cells[index]));
  const padded = columns
    .filter((cells) => cells.slice(1).some(Boolean))
    .map(([heading, ...cells]) => {
      const width = Math.max(heading.length, ...cells.map((cell) => cell.length));
      return [heading, '-'.repeat(width), ...cells].map((cell) => cell.padEnd(width));
    });
  return padded[0].map((_, line) => `| ${padded.map((cells) => cells[line]).join(' | ')} |`).join('\n');
}

function yardstickTable(/** @type {Row[]} */ rows) {
  const line = (/** @type {Row} */ row) => [
    row.name,
    `${amount(row.ours)} ${row.unit}`,
    row.peerName,
    `${amount(row.peer)} ${row.unit}`,
    markedRatio(row),
    limit(row.target),
  ];
  return table([['Work', 'gengen', 'Against', 'Which takes', 'Ratio', 'Target'], ...rows.map(line)]);
}

/** A column for each size, and for each peer if there are several. */
function sizeTable(/** @type {Row[]} */ rows) {
  const peers = groupBy(rows, (row) => row.peerName);
  const heading = (/** @type {Row} */ row) => (peers.length > 1 ? `${row.peerName}, ` : '') + count(row.size);
  const headings = [...new Set(peers.flatMap(([, own]) => own.toSorted((a, b) => a.size - b.size).map(heading)))];
  const lines = groupBy(rows, (row) => row.name).map(([name, own]) => {
    const cells = headings.map((column) => own.find((row) => heading(row) === column));
    const texts = cells.map((row) => (row ? `${markedRatio(row)} (${amount(row.ours)} ${row.unit})` : ''));
    return [name, ...texts, limit(own[0].target)];
  });
  return table([['Work', ...headings, 'Target'], ...lines]);
}

function peerVictories(/** @type {Row[]} */ rows) {
  return groupBy(rows.filter(peerWins), (row) => row.peerName).map(([peerName, won]) => {
    const cases = groupBy(won, (row) => row.name).map(
      ([name, own]) => `${name} (${own.map((row) => count(row.size)).join(', ')})`,
    );
    return `${peerName} wins at: ${cases.join('; ')}.`;
  });
}

function means(/** @type {Result} */ result) {
  return contests(result).map(({ peerName, rows, meanTarget }) => {
    const mean = geometricMean(rows).toFixed(2);
    const verdict = meanTarget ? `${Number(mean) > meanTarget ? ' ✗' : ''} (target ${limit(meanTarget)})` : '';
    return `Geometric mean of the times over those of ${peerName}: ${mean}${verdict}.`;
  });
}

export function renderSuite(/** @type {Result} */ result) {
  const sized = result.rows.filter((row) => row.size !== undefined);
  const others = result.rows.filter((row) => row.size === undefined);
  const notes = [...means(result), ...peerVictories(sized)].map((note) => `- ${note}`).join('\n');
  const tables = [sized.length > 0 && sizeTable(sized), others.length > 0 && yardstickTable(others)];
  return `${[`## ${result.title}`, result.method, ...tables, notes].filter(Boolean).join('\n\n')}\n`;
}
