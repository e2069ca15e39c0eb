// Meson cannot hand a target's include folders to a command, but it writes them to compile_commands.json.
import { resolve } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { badCompileCommands } from '../diagnostics/messages/output';
import { commandsIn } from '../sources/compile-commands';
import { foldersOfCommand } from '../sources/compiler-view';
import { realPathToBe } from '../sources/disk';
import { placeOf } from '../sources/file-system';

/** The include folders with which `files` are compiled, in the compiler's order. */
export function includeFoldersFor(files: readonly string[], database: string): string[] {
  const all = commandsIn(database);
  const commands = files.flatMap((file) => all.get(realPathToBe(resolve(file))) ?? []);
  if (commands.length === 0) {
    throw new GengenError(badCompileCommands('it compiles none of the wrappers'), placeOf(database), 2);
  }
  return [...new Set(commands.flatMap(foldersOfCommand).map(({ path }) => path))];
}
