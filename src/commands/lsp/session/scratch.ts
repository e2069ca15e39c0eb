// The temporary folder in which clangd finds the generated files.
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';

const PREFIX = 'gengen-lsp-';

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // It is another user's.
  }
}

export class Scratch {
  readonly root: string;
  private folders = 0;
  private seconds = Math.floor(Date.now() / 1000);

  constructor() {
    // Those of servers that were killed.
    for (const name of readdirSync(tmpdir())) {
      const [, pid] = new RegExp(`^${PREFIX}(\\d+)-\\w{6}$`).exec(name) ?? [];
      if (pid && !isRunning(Number(pid))) remove(join(tmpdir(), name));
    }
    this.root = realpathSync.native(mkdtempSync(join(tmpdir(), `${PREFIX}${process.pid}-`)));
  }

  /** All lie at one depth, so a relative path that leads out of one serves for any. */
  newFolder(): string {
    return join(this.root, String(++this.folders));
  }

  holds(path: string): boolean {
    return path.startsWith(this.root + sep);
  }

  /** Gives whether anything has changed. What is no longer wanted stays, since clangd may still be reading it. */
  update(folder: string, before: ReadonlyMap<string, string>, after: ReadonlyMap<string, string>): boolean {
    const changed = [...after].filter(([name, text]) => before.get(name) !== text);
    // clangd takes a file of the same size and the same second for the same.
    if (changed.length > 0) this.seconds++;
    for (const [name, text] of changed) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, 'latin1');
      utimesSync(path, this.seconds, this.seconds);
    }
    return changed.length > 0;
  }

  remove(folder = this.root): void {
    remove(folder);
  }
}
