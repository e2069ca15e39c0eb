// Every row of a result, as Markdown.
import { groupBy, missesTarget, peerWins, ratio } from './rows.mjs';

/** @typedef {import('./rows.mjs').Row} Row */
/** @typedef {import('./rows.mjs').Result} Result */

export const amount = (/** @type {number} */ value, digits = 3) =>
  value.toLocaleString('en', { maximumSignificantDigits: digits });
export const count = (/** @type {number} */ size) => size.toLocaleString('en', { notation: 'compact' });
const limit = (/** @type {number | undefined} */ target) => (target === undefined ? '' : `≤ ${target}`);

export function markedRatio(/** @type {Row} */ row) {
  const text = ratio(row).toFixed(2);
  return peerWins(row) ? `**${text}**` : text;
}

const judgedRatio = (/** @type {Row} */ row) => `${markedRatio(row)}${missesTarget(row) ? ' ✗' : ''}`;

/** The first line is the heading. Columns are padded for the terminal, and left out if they are empty. */
export function table(/** @type {string[][]} */ lines) {
  const columns = lines[0].map((_, index) => lines.map((cells) => cells[index]));
  const padded = columns
    .filter((cells) => lines.length === 1 || cells.slice(1).some(Boolean))
    .map(([heading, ...cells]) => {
      const width = Math.max(heading.length, ...cells.map((cell) => cell.length));
      return [heading, '-'.repeat(width), ...cells].map((cell) => cell.padEnd(width));
    });
  return padded[0].map((_, line) => `| ${padded.map((cells) => cells[line]).join(' | ')} |`).join('\n');
}

export function yardstickTable(/** @type {Row[]} */ rows) {
  const line = (/** @type {Row} */ row) => [
    row.name,
    `${amount(row.ours)} ${row.unit}`,
    row.peerName,
    `${amount(row.peer)} ${row.unit}`,
    judgedRatio(row),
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
    const texts = cells.map((row) => (row ? `${judgedRatio(row)} (${amount(row.ours)} ${row.unit})` : ''));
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

export function renderSuite(/** @type {Result} */ result) {
  const sized = result.rows.filter((row) => row.size !== undefined);
  const others = result.rows.filter((row) => row.size === undefined);
  const notes = peerVictories(sized)
    .map((note) => `- ${note}`)
    .join('\n');
  const tables = [sized.length > 0 && sizeTable(sized), others.length > 0 && yardstickTable(others)];
  return `${[`## ${result.title}`, result.method, ...tables, notes].filter(Boolean).join('\n\n')}\n`;
}
