import crypto from 'node:crypto';

/** Hexadecimal digits that depend on the text alone. */
export function digest(text: string | Uint8Array, length = 8): string {
  // The faster call came with Node 20.12.
  return (crypto.hash?.('sha256', text) ?? crypto.createHash('sha256').update(text).digest('hex')).slice(0, length);
}
