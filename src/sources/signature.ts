import { type Stats, statSync } from 'node:fs';

/** What no file's signature equals. */
export const UNTRUSTED = '';
const CLOCK_TICK_MS = 20;
/** For file systems that keep whole seconds, or only even ones. */
const COARSE_CLOCK_TICK_MS = 2000;

/** An edit can keep the size and set the modification time back, but not the change time. */
export function signatureOf({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${ctimeMs} ${mtimeMs} ${size} ${ino}`;
}

/** For what is read after the time `start`. Two edits in one tick of the clock would leave one signature. */
export function signatureSince(start: number, stats: Stats): string {
  const tick = stats.ctimeMs % 1000 === 0 ? COARSE_CLOCK_TICK_MS : CLOCK_TICK_MS;
  return stats.ctimeMs + tick < start ? signatureOf(stats) : UNTRUSTED;
}

export function currentSignature(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && signatureOf(stats);
  } catch {
    return undefined;
  }
}
