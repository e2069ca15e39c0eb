// The last stage: a map from path to bytes becomes the output folder. It locks the folder (lock.ts), compares it with
// the map and with the record of what gengen wrote before (plan.ts, record.ts), and changes what differs (commit.ts).
import { mkdirSync, realpathSync, rmdirSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import {
  foreignFileInOutput,
  outputHoldsSource,
  outputIsNotAFolder,
  pathLeavesOutput,
} from '../diagnostics/messages/output';
import { errorCode, placeOf, writingTo } from '../sources/file-system';
import { isPlainPath } from '../support/paths';
import { Commit, type HiddenFiles } from './commit';
import { withLock } from './lock';
import { type OutputFiles, type Plan, planOutput } from './plan';
import { readRecord } from './record';

export interface WriteOptions {
  /** The absolute paths of the sources, which must never be written. */
  inputs: readonly string[];
  /** If some files are to stay: the stamp that the folder had when that was worked out. */
  basedOn?: string;
  /** Gives files named `.gengen-*` to write after the rest, knowing the folder's new stamp. */
  hidden?: HiddenFiles;
}

export interface WriteResult {
  written: string[];
  removed: string[];
  /** Nothing was written, because the folder no longer has the stamp of `basedOn`. Write it in full. */
  superseded?: true;
}

export function writeOutput(folder: string, files: OutputFiles, options: WriteOptions): WriteResult {
  for (const [path, bytes] of files) {
    if (bytes && !isPlainPath(path)) throw new GengenError(pathLeavesOutput(path), placeOf(folder));
  }
  return writingTo(folder, () =>
    inFolder(resolve(folder), () => withLock(folder, (scratch) => update(resolve(folder), scratch, files, options))),
  );
}

/** The paths that `writeOutput` would write or remove. */
export function outdatedFiles(folder: string, files: OutputFiles): string[] {
  const { writes, removals } = writingTo(folder, () => planOutput(folder, files, readRecord(folder)));
  return [...writes.map(({ path }) => path), ...removals].sort();
}

function update(
  folder: string,
  scratch: string,
  files: OutputFiles,
  { inputs, basedOn, hidden }: WriteOptions,
): WriteResult {
  const record = readRecord(folder);
  if (basedOn !== undefined && record?.stamp !== basedOn) return { written: [], removed: [], superseded: true };
  const plan = planOutput(folder, files, record);
  const source = endangeredSource(folder, plan, inputs);
  if (source) throw new GengenError(outputHoldsSource(), placeOf(source));
  if (plan.conflicts.length > 0) {
    throw new GengenError(foreignFileInOutput(plan.conflicts.length - 1), placeOf(join(folder, plan.conflicts[0])));
  }
  const commit = new Commit(folder, scratch, plan);
  commit.changeFiles(record);
  commit.finish(hidden);
  return { written: plan.writes.map(({ path }) => path).sort(), removed: plan.removals.sort() };
}

function endangeredSource(folder: string, plan: Plan, inputs: readonly string[]): string | undefined {
  const changing = new Set([...plan.writes.map(({ path }) => path), ...plan.removals]);
  for (const prefix of new Set([join(folder, sep), join(realpathSync(folder), sep)])) {
    // Later scans skip an output folder, so it may hold a generated header that is included, but nothing to compile.
    const isEndangered = (path: string): boolean => path.endsWith('.c') || changing.has(path.replaceAll(sep, '/'));
    const source = inputs.find((input) => input.startsWith(prefix) && isEndangered(input.slice(prefix.length)));
    if (source) return source;
  }
  if (plan.presumed.length === 0) return undefined;
  const identities = new Set(plan.presumed.map(({ dev, ino }) => `${dev}:${ino}`));
  return inputs.find((input) => {
    const stats = statSync(input, { throwIfNoEntry: false });
    return identities.has(`${stats?.dev}:${stats?.ino}`);
  });
}

/** Makes the folder for `work`, and takes it away again if that fails. */
function inFolder<Result>(folder: string, work: () => Result): Result {
  let outermostMade: string | undefined;
  try {
    outermostMade = mkdirSync(folder, { recursive: true });
  } catch (error) {
    if (errorCode(error) !== 'EEXIST' && errorCode(error) !== 'ENOTDIR') throw error;
    throw new GengenError(outputIsNotAFolder(), placeOf(folder));
  }
  try {
    return work();
  } catch (error) {
    try {
      for (let path = folder; outermostMade && path.startsWith(outermostMade); path = dirname(path)) rmdirSync(path);
    } catch {
      // Another scan is using it.
    }
    throw error;
  }
}
