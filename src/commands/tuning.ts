// Only the command tunes V8. The API runs in somebody else's process.
const LEAST_FILES = 300;
/** A V8 that lacked the flag would complain on standard error. */
const NEWEST_KNOWN_V8 = 14;

let isTuned = false;

/**
 * The tokens of headers live long, from which V8 concludes that all tokens do, and makes them in the old generation.
 * There those of each finished source pile up. Loading `node:v8` costs more than a small scan would gain.
 */
export function tuneFor(fileCount: number): void {
  if (isTuned || fileCount < LEAST_FILES || Number.parseInt(process.versions.v8, 10) > NEWEST_KNOWN_V8) return;
  isTuned = true;
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  setFlagsFromString('--no-allocation-site-pretenuring');
}
