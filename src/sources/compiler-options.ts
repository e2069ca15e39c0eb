// What `--cc` and `--compile-commands` say of each source.
import { join, relative, resolve } from 'node:path';
import { digest } from '../support/digest';
import { copyPathOf, toPosix } from '../support/paths';
import { commandsIn, nearestCommand } from './compile-commands';
import {
  type CompilerCommand,
  type CompilerFor,
  compilerEnvironment,
  partsOfCommand,
  programsOf,
  signatureOfFile,
} from './compiler';
import { expandResponseFiles, shellWords } from './compiler-flags';

interface Options {
  cwd: string;
  out: string;
  cc?: string;
  compileCommands?: string;
}

/** The database comes first. It may list a source itself, or its copy. */
export function compilerFor({ cwd, out, cc, compileCommands }: Options): CompilerFor | undefined {
  if (cc === undefined && compileCommands === undefined) return undefined;
  const general: CompilerCommand | undefined =
    cc === undefined ? undefined : { command: shellWords(cc), cwd, mustAnswer: true };
  if (compileCommands === undefined) return () => general;
  let commands: Map<string, CompilerCommand[]> | undefined;
  return (realPath) => {
    commands ??= commandsIn(resolve(cwd, compileCommands));
    const copy = join(out, copyPathOf(toPosix(relative(cwd, realPath))));
    const [own, ...rivals] = commands.get(copy) ?? commands.get(realPath) ?? [];
    if (own) return { ...own, rivals, mustAnswer: true };
    return general ?? (realPath.endsWith('.c') ? undefined : nearestCommand(commands, realPath));
  };
}

/** Changes whenever a compiler could see something else in the same files. It runs no compiler. */
export function compilerStamp({ cwd, cc, compileCommands }: Options): string | undefined {
  if (cc === undefined && compileCommands === undefined) return undefined;
  const database = compileCommands === undefined ? undefined : resolve(cwd, compileCommands);
  const listed = database && signatureOfFile(database) ? [...commandsIn(database).values()].flat() : [];
  const commands = [...(cc === undefined ? [] : [{ command: shellWords(cc), cwd }]), ...listed];
  const compilers = new Map<string, unknown>();
  const lines = commands.map(({ command, cwd: folder }) => {
    const { compiler, flags } = partsOfCommand(command);
    const key = compiler.join(' ');
    if (!compilers.has(key)) compilers.set(key, [...programsOf(compiler, folder)]);
    return [folder, key, expandResponseFiles(flags, folder)];
  });
  const { CPATH, C_INCLUDE_PATH } = process.env;
  return digest(JSON.stringify([lines, [...compilers], compilerEnvironment(), CPATH, C_INCLUDE_PATH]), 16);
}
