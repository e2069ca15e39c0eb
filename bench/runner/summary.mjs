// Many rows as few: a mean and the worst row, with a pair of columns for each compiler.
import { amount, count, markedRatio, table } from './report.mjs';
import { geometricMean, groupBy, isTime } from './rows.mjs';

/** @typedef {import('./rows.mjs').Row} Row */
/** @typedef {import('./rows.mjs').Result} Result */

const workOf = (/** @type {Row} */ row) => row.work ?? row.name;
const worstOf = (/** @type {Row[]} */ rows) => rows.reduce((a, b) => (b.ours / b.peer > a.ours / a.peer ? b : a));
const compilersOf = (/** @type {Result[]} */ results) => [...new Set(results.map(({ compiler }) => compiler))];
const headingsOf = (/** @type {string[]} */ compilers) => compilers.flatMap((name) => [name, 'Its worst row']);

/** The worst is one of `all`, and is named by what the line's own name leaves out. */
function cells(/** @type {Row[]} */ rows, /** @type {string} */ known, all = rows) {
  if (rows.length === 0) return ['', ''];
  const worst = worstOf(all);
  const words = worst.name.split(', ').filter((word) => !known.replaceAll('`', '').split(', ').includes(word));
  const mean = geometricMean(rows).toFixed(2);
  return [
    Number(mean) > 1 ? `**${mean}**` : mean,
    `${markedRatio(worst)} (${[...words, count(worst.size)].join(', ')})`,
  ];
}

function range(/** @type {Row[]} */ rows) {
  const values = rows.map(({ ours }) => ours);
  const [least, most] = [Math.min(...values), Math.max(...values)].map((value) => amount(value, 2));
  return `${least === most ? least : `${least} to ${most}`} ${rows[0].unit}`;
}

/** A line for each kind of work in one suite. `results` has one for each compiler. */
export function summaryTable(/** @type {Result[]} */ results) {
  const sized = results.map(({ rows }) => rows.filter((row) => row.size !== undefined));
  const hasPeers = groupBy(sized[0], (row) => row.peerName).length > 1;
  const keyOf = (/** @type {Row} */ row) => `${row.peerName}\n${workOf(row)}`;
  const lines = groupBy(sized[0], (row) => row.peerName)
    .flatMap(([, rows]) => groupBy(rows, keyOf))
    .map(([key, [first, ...others]]) => [
      workOf(first),
      hasPeers ? first.peerName : '',
      range([first, ...others]),
      ...sized.flatMap((rows) =>
        cells(
          rows.filter((row) => keyOf(row) === key),
          workOf(first),
        ),
      ),
    ]);
  return table([['Work', 'Peer', 'gengen takes', ...headingsOf(compilersOf(results))], ...lines]);
}

/** The mean is over everyday work alone. The worst row may be any of the container's. */
export function headlineTable(/** @type {Result[]} */ results) {
  const compilers = compilersOf(results);
  const suites = results.filter(({ compiler }) => compiler === compilers[0]);
  const lines = suites.flatMap(({ name, headlines = [] }) =>
    headlines.map(({ work, peer, everyday, all = '' }) => [
      work,
      peer,
      ...compilers.flatMap((compiler) => {
        const { rows = [] } = results.find((result) => result.name === name && result.compiler === compiler) ?? {};
        const own = rows.filter((row) => isTime(row) && new RegExp(all).test(row.name));
        const counted = own.filter((row) => new RegExp(everyday).test(row.name));
        return cells(counted, work.split(/[:,]/)[0], own);
      }),
    ]),
  );
  return table([['Work', 'Peer', ...headingsOf(compilers)], ...lines]);
}
