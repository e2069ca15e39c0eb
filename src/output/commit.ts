// Carries out a plan. All that needs disk space is written to a scratch folder first, so a failure leaves the old
// output whole. The record then names both the old and the new content of each file before any is moved, so after a
// kill at any point the next run still knows every file as its own.
import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { posix } from 'node:path';
import { lstatIfPresent, sleep, systemReason } from '../sources/file-system';
import { RECORD_NAME } from '../support/paths';
import { digestOf, type Plan } from './plan';
import { formatRecord, type OutputRecord, type RecordedFile, signatureOf } from './record';

const LONGEST_CLOCK_TICK_MS = 20;
const PIECES_AT_ONCE = 256;

/** Gives each file's name and pieces. One is in place before the next is asked for. */
export type HiddenFiles = (stamp: string) => Iterable<[name: string, pieces: Iterable<Uint8Array>]>;

export class Commit {
  private readonly home: number;
  private readonly staged: string;

  constructor(
    private readonly folder: string,
    private readonly scratch: string,
    private readonly plan: Plan,
  ) {
    this.home = lstatSync(`${folder}/.`).ino;
    this.staged = `${scratch}/files`;
  }

  changeFiles(previous: OutputRecord | undefined): void {
    const { writes, removals } = this.plan;
    if (writes.length + removals.length === 0) return;
    const units = new Set(writes.map(({ unit }) => unit));
    for (const parent of parentsOf([...units, ...removals])) accessSync(`${this.folder}/${parent}`, constants.W_OK);
    for (const parent of parentsOf(writes.map(({ path }) => path))) {
      mkdirSync(`${this.staged}/${parent}`, { recursive: true });
    }
    for (const { path, bytes } of writes) writeFileSync(`${this.staged}/${path}`, bytes);
    this.put(RECORD_NAME, [formatRecord(this.interimRecord(previous))]);

    for (const path of removals) unlinkSync(`${this.folder}/${path}`);
    for (const unit of units) {
      const target = `${this.folder}/${unit}`;
      if (lstatIfPresent(target)?.isDirectory()) rmSync(target, { recursive: true });
      renameSync(`${this.staged}/${unit}`, target);
    }
    for (const parent of parentsOf(removals)) this.pruneEmptyFolders(parent);
  }

  /** The output is complete by now, and what follows only speeds up the next run. So it may fail, as on a full disk. */
  finish(hidden: HiddenFiles | undefined): void {
    const written = this.plan.writes.map(({ path, digest }): RecordedFile => {
      return { path, digests: [digest], signature: signatureOf(lstatSync(`${this.folder}/${path}`)) };
    });
    const files = [...this.plan.kept, ...written].sort((a, b) => (a.path < b.path ? -1 : 1));
    const stamp = digestOf(files.map(({ path, digests }) => `${path}\0${digests[0]}\0`).join(''));
    try {
      this.distrustRecentSignatures(files);
      this.put(RECORD_NAME, [formatRecord({ home: this.home, stamp, files })]);
      for (const [name, pieces] of hidden?.(stamp) ?? []) this.put(name, pieces);
    } catch (error) {
      systemReason(error);
    }
  }

  private interimRecord(previous: OutputRecord | undefined): OutputRecord {
    const earlier = new Map(previous?.files.map(({ path, digests }) => [path, digests]));
    const either = (path: string, ...digests: string[]): RecordedFile => {
      return { path, digests: [...digests, ...(earlier.get(path) ?? [])] };
    };
    const { kept, writes, removals } = this.plan;
    const changing = [
      ...writes.map(({ path, digest }) => either(path, digest)),
      ...removals.map((path) => either(path)),
    ];
    return { home: this.home, files: [...kept, ...changing] };
  }

  /** An edit in the same tick of the file system's clock leaves a signature as it was. Waits the tick out if short. */
  private distrustRecentSignatures(files: RecordedFile[]): void {
    const changeTime = (file: RecordedFile): number => file.signature?.[2] ?? 0;
    let recent = files;
    for (let waited = 0; recent.length > 0 && waited <= LONGEST_CLOCK_TICK_MS; waited++) {
      if (waited > 0) sleep(1);
      writeFileSync(`${this.scratch}/clock${waited}`, '');
      const now = lstatSync(`${this.scratch}/clock${waited}`).ctimeMs;
      recent = recent.filter((file) => changeTime(file) >= now);
    }
    for (const file of recent) file.signature = undefined;
  }

  private pruneEmptyFolders(innermost: string): void {
    try {
      for (let path = innermost; path !== '.'; path = posix.dirname(path)) rmdirSync(`${this.folder}/${path}`);
    } catch {
      // It still holds something.
    }
  }

  private put(name: string, pieces: Iterable<Uint8Array>): void {
    const batch: Uint8Array[] = [];
    const flush = (): void => writeFileSync(`${this.scratch}/${name}`, Buffer.concat(batch.splice(0)), { flag: 'a' });
    for (const piece of pieces) if (batch.push(piece) === PIECES_AT_ONCE) flush();
    flush();
    renameSync(`${this.scratch}/${name}`, `${this.folder}/${name}`);
  }
}

function parentsOf(paths: string[]): Set<string> {
  return new Set(paths.map((path) => posix.dirname(path)));
}
