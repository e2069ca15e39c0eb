// Which command compiles a source. Nothing here runs it.
import { statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { shellWords, splitCommand } from './compiler-flags';
import { signatureOf } from './signature';

export interface CompilerCommand {
  /** The compiler and its flags. Inputs, outputs and all else that cannot change a source's meaning are ignored. */
  command: readonly string[];
  cwd: string;
  /** A compiler that does not answer is an error. Otherwise only the command's include folders then count. */
  mustAnswer?: boolean;
  /** Other commands that compile the same copy of the source. */
  rivals?: readonly CompilerCommand[];
}

export type CompilerFor = (sourceRealPath: string) => CompilerCommand | undefined;

/** Tells a command's compiler from its flags. If the command goes through `gengen cc`, that is left out. */
export function partsOfCommand(command: readonly string[]): { compiler: string[]; flags: string[] } {
  const { compiler, flags } = splitCommand(command);
  const names = compiler.map((word) => basename(word));
  const last = names.findLastIndex((name, at) => name === 'gengen-cc' || (name === 'cc' && names[at - 1] === 'gengen'));
  const rest = compiler.slice(last + 1);
  return { compiler: rest.length > 0 ? rest : shellWords(process.env.GENGEN_CC || 'cc'), flags };
}

/** Every file that a word of the compiler may run: ccache, under a compiler's name, goes on to the next on the PATH. */
export function programsOf(compiler: readonly string[], cwd: string): Map<string, string> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const endings = process.platform === 'win32' ? ['', '.exe'] : [''];
  const signatures = new Map<string, string>();
  for (const word of compiler.flatMap((one) => endings.map((ending) => one + ending))) {
    const paths = folders.map((folder) => resolve(cwd, folder, basename(word)));
    for (const path of basename(word) === word ? paths : [resolve(cwd, word), ...paths]) {
      const signature = signatureOfFile(path);
      if (signature) signatures.set(path, signature);
    }
  }
  return signatures;
}

export function signatureOfFile(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? signatureOf(stats) : undefined;
  } catch {
    return undefined;
  }
}

/** The variables that change what a compiler predefines, or where its own headers are. */
export function compilerEnvironment(): string[] {
  const matters =
    /^(?:GCC_EXEC_PREFIX|COMPILER_PATH|SDKROOT|DEVELOPER_DIR|CCC_OVERRIDE_OPTIONS|GENGEN_CC|CCACHE_(?:CC|COMPILER|PATH)|\w+_DEPLOYMENT_TARGET|(?:OMPI|MPICH)_\w+)$/;
  return Object.keys(process.env)
    .filter((name) => matters.test(name))
    .sort()
    .map((name) => `${name}=${process.env[name]}`);
}
