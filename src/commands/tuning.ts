// Only the command tunes V8. The API runs in somebody else's process.
const LEAST_FILES = 300;
/** A V8 that lacked the flag would complain on standard error. */
const NEWEST_KNOWN_V8 = 14;
/** A scan has a thousand warm functions and no hot one, and Node 20 spends a third of its time optimizing them. */
const CHEAPER_OPTIMIZER = [
  '--no-turbo-escape',
  '--no-turbo-loop-peeling',
  '--max-inlined-bytecode-size-cumulative=300',
];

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
  if (process.versions.v8.startsWith('11.')) for (const flag of CHEAPER_OPTIMIZER) setFlagsFromString(flag);
}

/** Left alone, V8 lets a server's heap grow to several times what is alive in it. */
export function tuneForServer(): void {
  if (Number.parseInt(process.versions.v8, 10) > NEWEST_KNOWN_V8) return;
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  setFlagsFromString('--heap-growing-percent=50');
}
