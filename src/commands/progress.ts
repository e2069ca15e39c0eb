import { isatty } from 'node:tty';
import type { Progress } from '../pipeline/compile';

const QUIET_FOR_MS = 500;
const REDRAW_EVERY_MS = 100;

/** A line on the terminal that appears only when a scan takes long. */
export function progressLine(): { update: Progress; clear(): void } | undefined {
  if (!isatty(2) || process.env.TERM === 'dumb') return undefined;
  let due = Date.now() + QUIET_FOR_MS;
  let isShown = false;
  return {
    update(stage, done, total) {
      if (Date.now() < due) return;
      due = Date.now() + REDRAW_EVERY_MS;
      isShown = true;
      process.stderr.write(`\r\x1b[Kgengen: ${stage} ${done} of ${total} files`);
    },
    clear() {
      if (isShown) process.stderr.write('\r\x1b[K');
    },
  };
}
