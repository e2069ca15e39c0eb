// The built-in names that the first release had. See late-names.ts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../support/package-root';

let firstNames: Set<string> | undefined;

export function isFirstName(name: string): boolean {
  firstNames ??= new Set(
    readFileSync(join(packageRoot(), 'templates', 'first-names.txt'), 'utf8')
      .replace(/^#.*/gm, '')
      .split(/\s+/),
  );
  return firstNames.has(name);
}
