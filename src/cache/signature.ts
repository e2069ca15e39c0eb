import type { Stats } from 'node:fs';

/** An edit can keep the size and set the modification time back, but not the change time. */
export function signatureOf({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${ctimeMs} ${mtimeMs} ${size} ${ino}`;
}
