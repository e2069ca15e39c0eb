import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root';

/** The code block of a manual page that starts with `start`. */
export function blockOf(page: string, start: string): string {
  const blocks = readFileSync(join(root, 'docs', page), 'utf8').matchAll(/^```\w*\n(.*?)^```$/gms);
  const block = [...blocks].map(([, code]) => code).find((code) => code.startsWith(start));
  if (block === undefined) throw new Error(`${page} has no block that starts with ${start}`);
  return block;
}
