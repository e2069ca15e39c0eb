// The user's own cache, outside any project. Nothing depends on it: it may be missing, full, or deleted at any time.
import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { digest } from '../support/digest';

/** Each kind has sixteen shelves, so that a write looks at few files to keep the bound. */
const MOST_FILES_ON_A_SHELF = 32;
const MOST_BYTES_ON_A_SHELF = 4 << 20;

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function isUsable(folder: string, mustBePrivate: boolean): boolean {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  accessSync(folder, constants.W_OK);
  if (!mustBePrivate || !process.getuid) return true;
  // Anyone can make a folder of this name first.
  const stats = lstatSync(folder);
  return stats.isDirectory() && stats.uid === process.getuid() && (stats.mode & 0o022) === 0;
}

export function userCacheFolder(): string | undefined {
  const { GENGEN_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const home = HOME && attempt(() => lstatSync(join(HOME, '/'))) ? join(HOME, '.cache') : undefined;
  const base = [XDG_CACHE_HOME, LOCALAPPDATA, home].find((folder) => folder && isAbsolute(folder));
  const own = GENGEN_CACHE_DIR ? resolve(GENGEN_CACHE_DIR) : base && join(base, 'gengen');
  if (own && attempt(() => isUsable(own, false))) return own;
  const temporary = join(tmpdir(), `gengen-${process.getuid?.() ?? 'cache'}`);
  return attempt(() => isUsable(temporary, true)) ? temporary : undefined;
}

function pathOf(kind: string, key: string): string | undefined {
  const folder = userCacheFolder();
  const name = digest(key, 32);
  return folder && join(folder, kind, name[0], name.slice(1));
}

const CHECK_LENGTH = 16;

/** Undefined also for an entry that was damaged. */
export function readCached(kind: string, key: string): Buffer | undefined {
  const path = pathOf(kind, key);
  const stored = path ? attempt(() => readFileSync(path)) : undefined;
  const data = stored?.subarray(CHECK_LENGTH);
  return data && stored?.toString('latin1', 0, CHECK_LENGTH) === digest(data, CHECK_LENGTH) ? data : undefined;
}

function dropOldest(shelf: string): void {
  const files = readdirSync(shelf).map((name) => ({ name, stats: lstatSync(join(shelf, name)) }));
  let bytes = 0;
  for (const [index, { name, stats }] of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs).entries()) {
    bytes += stats.size;
    if (index >= MOST_FILES_ON_A_SHELF || bytes > MOST_BYTES_ON_A_SHELF) rmSync(join(shelf, name), { force: true });
  }
}

export function writeCached(kind: string, key: string, content: Uint8Array | string): void {
  const path = pathOf(kind, key);
  if (!path) return;
  const data = Buffer.from(content);
  attempt(() => {
    const temporary = `${path}.${process.pid}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, Buffer.concat([Buffer.from(digest(data, CHECK_LENGTH)), data]));
    renameSync(temporary, path);
    dropOldest(dirname(path));
  });
}
