import { createHash } from 'node:crypto';

/** Hexadecimal digits that depend on the text alone. */
export function digest(text: string | Uint8Array, length = 8): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}
