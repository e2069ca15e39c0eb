import { readFileSync } from 'node:fs';
import { decode } from '../../support/bytes';

/** One character for each byte, as sources are held. UTF-16 becomes UTF-8, and a byte-order mark is dropped. */
export function readText(path: string): string {
  return decode(readFileSync(path, 'latin1')).replace(/^\xef\xbb\xbf/, '');
}
