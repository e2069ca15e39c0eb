// Only the command tunes V8. The API runs in somebody else's process.
const LEAST_FILES = 300;
const SHORT_RUN_MS = 1000;
/** A V8 that lacked the flag would complain on standard error. */
const NEWEST_KNOWN_V8 = 14;
const IS_NODE_20 = process.versions.v8.startsWith('11.3.');
/** A scan has a thousand warm functions and no hot one, and Node 20 spends a third of its time optimizing them. */
const CHEAPER_OPTIMIZER = [
  '--no-turbo-escape',
  '--no-turbo-loop-peeling',
  '--max-inlined-bytecode-size-cumulative=300',
];
/** Left alone, V8 lets the heap grow to several times what is alive in it. */
const SMALL_HEAP = '--heap-growing-percent=50';
/** How many bytes of its bytecode a function runs before Node 20 optimizes it. */
const Budget = { usual: 67_584, patient: 1_000_000 };

let isLong = false;

/** V8 refuses the saved bytecode of any file that is loaded after this. */
function setFlags(...flags: string[]): void {
  if (Number.parseInt(process.versions.v8, 10) > NEWEST_KNOWN_V8) return;
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  for (const flag of flags) setFlagsFromString(flag);
}

/** Most runs are over before optimizing has paid. */
export function expectShortRun(): void {
  if (IS_NODE_20 && !isLong) setFlags(`--interrupt-budget=${Budget.patient}`);
}

/**
 * The tokens of headers live long, from which V8 concludes that all tokens do, and makes them in the old generation.
 * There those of each finished source pile up.
 */
export function noticeLongRun(filesToRead: number): void {
  if (isLong || (filesToRead < LEAST_FILES && process.uptime() * 1000 < SHORT_RUN_MS)) return;
  isLong = true;
  setFlags('--no-allocation-site-pretenuring', SMALL_HEAP);
  if (IS_NODE_20) setFlags(`--interrupt-budget=${Budget.usual}`, ...CHEAPER_OPTIMIZER);
}

export function tuneForServer(): void {
  setFlags(SMALL_HEAP);
}
