// Runs bash scripts as a user would, with `gengen` on the PATH and a strict C compiler.
import { spawn, spawnSync } from 'node:child_process';
import { root } from './root';

export const STRICT = '-std=c11 -g -O1 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror';
export const SANITIZE = '-fsanitize=address,undefined -fno-sanitize-recover=all';

const DEFAULT_CC = process.env.CC ?? (spawnSync('gcc', ['--version']).error ? 'cc' : 'gcc');
const HANG_MS = 300_000;
const HELPERS = `
build() { $CC $CFLAGS @gengen-out/sources.txt "$@" -o app; }
instances() {
  gengen scan --dry-run --json "$@" |
    node -e 'for (const i of JSON.parse(fs.readFileSync(0)).instances) console.log(i.name)'
}
fails() { if "$@"; then echo "should have failed: $*" >&2; exit 9; fi; }
`;

export interface ShellOptions {
  /** $CC. The default is gcc, or cc where there is none. */
  cc?: string;
  /** $CFLAGS. The default is STRICT. */
  cflags?: string;
  env?: Record<string, string>;
}

export interface ShellResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** The user's own settings, and those of the npm or make that runs the tests, must not reach a script. */
function neutralEnvironment() {
  const leaks = /^(GEN_TEMPLATE_PATH|GENGEN_.*|MAKEFLAGS|MAKELEVEL|FORCE_COLOR|NO_COLOR|NODE_ENV|VITEST.*|npm_.*)$/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !leaks.test(name)));
}

export function runScript(script: string, cwd: string, options: ShellOptions = {}): Promise<ShellResult> {
  const { cc = DEFAULT_CC, cflags = STRICT } = options;
  const env = { ...neutralEnvironment(), CC: cc, CFLAGS: cflags, ROOT: root, ...options.env };
  const child = spawn('bash', ['-eo', 'pipefail', '-c', HELPERS + script], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  const watchdog = setTimeout(() => {
    output.stderr += '\nthe script hung, and was killed';
    if (child.pid) process.kill(-child.pid, 'SIGKILL');
  }, HANG_MS);
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      clearTimeout(watchdog);
      resolve({ ...output, status });
    });
  });
}
