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
import { Commit } from './commit';
import { withLock } from './lock';
import { type Plan, planOutput } from './plan';
import { readRecord } from './record';

export interface WriteOptions {
  /** The absolute paths of the sources, which must never be written. */
  inputs: readonly string[];
  /** Only the given files have changed, and every other recorded file stays. */
  partial?: boolean;
  /** For a partial write: the stamp that the folder had when the changes were worked out. */
  basedOn?: string;
  /** Gives files named `.gengen-*` to write after the rest, knowing the folder's new stamp. */
  hidden?: (stamp: string) => ReadonlyMap<string, Uint8Array>;
}

export interface WriteResult {
  written: string[];
  removed: string[];
  /** A partial write was not made, because another scan changed the folder first. Write it in full. */
  superseded?: true;
}

/** The keys of `files` are paths under the folder, with forward slashes. */
export function writeOutput(
  folder: string,
  files: ReadonlyMap<string, Uint8Array>,
  options: WriteOptions,
): WriteResult {
  for (const path of files.keys()) {
    if (!isPlainPath(path)) throw new GengenError(pathLeavesOutput(path), placeOf(folder));
  }
  return writingTo(folder, () =>
    inFolder(resolve(folder), () => withLock(folder, (scratch) => update(resolve(folder), scratch, files, options))),
  );
}

/** The paths that `writeOutput` would write or remove. */
export function outdatedFiles(folder: string, files: ReadonlyMap<string, Uint8Array>): string[] {
  const { writes, removals } = writingTo(folder, () => planOutput(folder, files, readRecord(folder), false));
  return [...writes.map(({ path }) => path), ...removals].sort();
}

function update(
  folder: string,
  scratch: string,
  files: ReadonlyMap<string, Uint8Array>,
  { inputs, partial = false, basedOn, hidden }: WriteOptions,
): WriteResult {
  const record = readRecord(folder);
  if (partial && (!record?.stamp || record.stamp !== (basedOn ?? record.stamp))) {
    return { written: [], removed: [], superseded: true };
  }
  const plan = planOutput(folder, files, record, partial);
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
