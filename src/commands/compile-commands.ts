// The include folders of a build's own commands, for a scan that must not depend on their macros.
import { resolve } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { badCompileCommands } from '../diagnostics/messages/output';
import { commandsIn } from '../sources/compile-commands';
import type { CompilerCommand } from '../sources/compiler';
import { foldersOfCommand } from '../sources/compiler-view';
import { realPathToBe } from '../sources/disk';
import { placeOf } from '../sources/file-system';

export interface Folders {
  includeDirs: string[];
  quoteDirs: string[];
}

/** Builds name it now and then, and it is no part of them. */
const SYSTEM_FOLDER = '/usr/include';

/** In the compiler's order, after those that were `given`. */
export function foldersOf(commands: readonly CompilerCommand[], given: readonly string[] = []): Folders {
  const folders = commands.flatMap(foldersOfCommand).filter(({ path }) => path !== SYSTEM_FOLDER);
  const paths = (isQuote: boolean): string[] => [
    ...new Set(folders.filter(({ kind }) => (kind === 'quote') === isQuote).map(({ path }) => path)),
  ];
  return { includeDirs: [...given, ...paths(false)], quoteDirs: paths(true) };
}

/** Meson cannot hand a target's flags to a command, but it writes them to compile_commands.json. */
export function commandsFor(files: readonly string[], database: string): CompilerCommand[] {
  const all = commandsIn(database);
  const commands = files.flatMap((file) => all.get(realPathToBe(resolve(file))) ?? []);
  if (commands.length === 0) {
    throw new GengenError(badCompileCommands('it compiles none of the wrappers'), placeOf(database), 2);
  }
  return commands;
}
