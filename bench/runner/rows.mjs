// What a suite measures, and the arithmetic on it.

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {number} ours
 * @property {number} peer
 * @property {string} peerName
 * @property {string} unit
 * @property {number} [target] the most that ours over the peer's should be
 * @property {number} [size] the number of elements, where the peer is a rival doing the same work and not a yardstick
 * @property {string} [work] the line of the manual's table that it counts towards, by default its name
 *
 * @typedef {object} Headline a line of the README's table
 * @property {string} work
 * @property {string} peer
 * @property {string} everyday a pattern for the names of the rows that make its mean
 * @property {string} [all] one for those that can be its worst row, by default all
 *
 * @typedef {object} Result
 * @property {string} name
 * @property {string} title
 * @property {string} method
 * @property {Headline[]} [headlines]
 * @property {string} machine
 * @property {string} compiler
 * @property {Row[]} rows
 */

/** To two places, as it is printed and judged. */
export const ratio = (/** @type {Row} */ row) => Math.round((100 * row.ours) / row.peer) / 100;

export const missesTarget = (/** @type {Row} */ row) => ratio(row) > (row.target ?? Number.POSITIVE_INFINITY);

export const peerWins = (/** @type {Row} */ row) => row.size !== undefined && ratio(row) > 1;

export function geometricMean(/** @type {Row[]} */ rows) {
  return Math.exp(rows.reduce((sum, row) => sum + Math.log(row.ours / row.peer), 0) / rows.length);
}

/**
 * @param {Row[]} rows
 * @param {(row: Row) => string} keyOf
 * @returns {[string, Row[]][]} in the order of first appearance
 */
export function groupBy(rows, keyOf) {
  return [...new Set(rows.map(keyOf))].map((key) => [key, rows.filter((row) => keyOf(row) === key)]);
}

export const isTime = (/** @type {Row} */ row) => row.size !== undefined && row.unit === 'ns';
