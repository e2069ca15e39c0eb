// The chart of the manual: a line for each rival, with a dot for each measured time, on a logarithmic scale.
import { contests, geometricMean, peerWins } from './rows.mjs';

const [WIDTH, LEFT, RIGHT, TOP, LINE] = [820, 250, 790, 64, 44];
const TICKS = [0.05, 0.1, 0.2, 0.5, 1, 2];
const [FASTER, SLOWER, INK, FAINT] = ['#1f6feb', '#d1420f', '#1f2328', '#656d76'];

function xOf(/** @type {number} */ ratio) {
  const share = Math.log(ratio / TICKS[0]) / Math.log(TICKS.at(-1) / TICKS[0]);
  return Math.round(LEFT + (RIGHT - LEFT) * Math.min(1, Math.max(0, share)));
}

function text(/** @type {number} */ x, /** @type {number} */ y, /** @type {string} */ content, attributes = '') {
  return `<text x="${x}" y="${y}" ${attributes}>${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;
}

function gridLine(/** @type {number} */ tick, /** @type {number} */ bottom) {
  const label = tick === TICKS[0] ? `≤ ${tick}` : tick === TICKS.at(-1) ? `≥ ${tick}` : String(tick);
  return [
    `<path d="M${xOf(tick)} ${TOP}V${bottom}" stroke="${tick === 1 ? INK : '#d0d7de'}"/>`,
    text(xOf(tick), bottom + 18, label, `text-anchor="middle" fill="${FAINT}"`),
  ];
}

function contestLine(/** @type {ReturnType<typeof contests>[number]} */ contest, /** @type {number} */ index) {
  const y = TOP + LINE * index + LINE / 2;
  // Spread over the line's height, so that equal ratios do not hide each other.
  const dots = contest.rows.map((row, i) => {
    const place = `cx="${xOf(row.ours / row.peer)}" cy="${y - 10 + ((i * 8) % 21)}"`;
    return `<circle ${place} r="3" fill="${peerWins(row) ? SLOWER : FASTER}" opacity=".55"/>`;
  });
  return [
    text(16, y - 2, contest.title, 'font-weight="bold"'),
    text(16, y + 14, `against ${contest.peerName}`, `fill="${FAINT}"`),
    dots.join(''),
    `<path d="M${xOf(geometricMean(contest.rows))} ${y - 16}v32" stroke="${INK}" stroke-width="3"/>`,
  ];
}

export function renderChart(/** @type {import('./rows.mjs').Result[]} */ results) {
  const lines = results.flatMap(contests);
  const bottom = TOP + LINE * lines.length;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 32}" font-family="sans-serif" font-size="12" fill="${INK}">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 26, "gengen's time over the peer's", 'font-size="16" font-weight="bold"'),
    text(
      16,
      46,
      'Left is faster. A dot is one operation at one size, and a bar is their geometric mean.',
      `fill="${FAINT}"`,
    ),
    ...TICKS.flatMap((tick) => gridLine(tick, bottom)),
    ...lines.flatMap(contestLine),
    '</svg>\n',
  ].join('\n');
}
