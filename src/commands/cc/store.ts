// Where translated files lie while the compiler reads them, and afterwards for ccache and the debugger.
// A folder is named for its content, so any number of commands may write it at once, and a damaged one is mended.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeIfChanged } from '../../sources/file-system';
import { userCacheFolder } from '../../sources/user-cache';
import { digest } from '../../support/digest';

/** Each of the sixteen shelves is trimmed by itself, so that no command has to look at the whole store. */
const MOST_KIB_ON_SHELF = 32 << 10;
const BLOCK_KIB = 4;
/** A compiler may still be reading a folder that was used this lately. */
const IN_USE_MS = 30 * 60_000;
/** ccache distrusts a file that is new, and clang a precompiled header whose source has another time. */
const FILE_TIME = new Date('2000-01-01T00:00:00Z');

const sizeIn = (name: string): number => Number(name.split('-')[1]) || 0;

export function trim(shelf: string): void {
  const names = readdirSync(shelf);
  let total = names.reduce((sum, name) => sum + sizeIn(name), 0);
  if (total <= MOST_KIB_ON_SHELF) return;
  const used = names.map((name) => ({
    name,
    at: statSync(join(shelf, name), { throwIfNoEntry: false })?.mtimeMs ?? 0,
  }));
  for (const { name, at } of used.sort((a, b) => a.at - b.at)) {
    if (total <= MOST_KIB_ON_SHELF * 0.75 || at > Date.now() - IN_USE_MS) return;
    rmSync(join(shelf, name), { recursive: true, force: true });
    total -= sizeIn(name);
  }
}

export class Store {
  readonly folder: string;
  private readonly isTemporary: boolean;

  constructor() {
    const cache = userCacheFolder();
    this.isTemporary = cache === undefined;
    this.folder = resolve(cache === undefined ? mkdtempSync('.gengen-') : join(cache, 'cc'));
  }

  /** As deep as the folders that `put` gives, so that a path from it to the user's tree holds for them too. */
  get placeholder(): string {
    return join(this.folder, '0', '0');
  }

  /** Takes texts by path, one character for each byte, and gives their folder. */
  put(files: ReadonlyMap<string, string>): string {
    const id = digest(JSON.stringify([...files]), 20);
    const size = [...files.values()].reduce((sum, { length }) => sum + (length >> 10) + BLOCK_KIB, BLOCK_KIB);
    const shelf = join(this.folder, id[0]);
    const folder = join(shelf, `${id.slice(1)}-${size}`);
    const isNew = mkdirSync(folder, { recursive: true }) !== undefined;
    utimesSync(folder, new Date(), new Date());
    for (const [path, text] of files) {
      const file = join(folder, path);
      if (writeIfChanged(file, Buffer.from(text, 'latin1'))) utimesSync(file, FILE_TIME, FILE_TIME);
    }
    if (isNew) trim(shelf);
    return folder;
  }

  close(): void {
    if (this.isTemporary) rmSync(this.folder, { recursive: true, force: true });
  }
}
