import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from './root';
import { runScript, type ShellOptions, type ShellResult } from './shell';

export type Files = Record<string, string | Uint8Array>;

const STACK_FRAME = /^\s+at .*:\d+:\d+\)?$/m;

/** A temporary folder to run scripts in. Declare it with `using`, which removes it unless KEEP is set. */
export class Project {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'gengen-test-')));

  constructor(
    files: Files = {},
    private readonly options: ShellOptions = {},
  ) {
    this.write(files);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  /** Copies in a folder of the repository. */
  copy(from: string, to = '.'): void {
    cpSync(join(root, from), this.path(to), { recursive: true, verbatimSymlinks: true });
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  has(name: string): boolean {
    return existsSync(this.path(name));
  }

  /** Runs a script that may fail, though never with a stack trace. */
  async attempt(script: string, options: ShellOptions = {}): Promise<ShellResult> {
    const result = await runScript(script, this.folder, { ...this.options, ...options });
    if (STACK_FRAME.test(result.stderr)) throw new Error(`a stack trace from: ${script}\n${result.stderr}`);
    return result;
  }

  /** Runs a script that must succeed, and gives what it printed. */
  async run(script: string, options: ShellOptions = {}): Promise<string> {
    const { status, stdout, stderr } = await this.attempt(script, options);
    if (status !== 0) throw new Error(`exit status ${status} from: ${script}\n${stdout.slice(-2000)}\n${stderr}`);
    return stdout;
  }

  [Symbol.dispose](): void {
    if (process.env.KEEP) console.log(`kept ${this.folder}`);
    else rmSync(this.folder, { recursive: true, force: true });
  }
}
