// Meson cannot hand a target's include folders to a command, but it writes them to compile_commands.json.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { badCompileCommands } from '../diagnostics/messages/output';
import { placeOf, systemReason } from '../sources/file-system';

interface CompileCommand {
  directory: string;
  file: string;
  arguments?: string[];
  command?: string;
}

const SHELL_WORD = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\])+/gs;
const SHELL_QUOTING = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(\W)/gs;

function shellWords(command: string): string[] {
  const unquote = (_: string, single?: string, double?: string, escaped?: string): string =>
    single ?? escaped ?? double?.replace(/\\(["\\$`])/g, '$1') ?? '';
  return (command.match(SHELL_WORD) ?? []).map((word) => word.replace(SHELL_QUOTING, unquote));
}

function isCompileCommand(entry: Partial<CompileCommand> | null): entry is CompileCommand {
  const hasWords = typeof entry?.command === 'string' || Array.isArray(entry?.arguments);
  return hasWords && typeof entry?.directory === 'string' && typeof entry.file === 'string';
}

function readCommands(database: string): CompileCommand[] {
  const refuse = (reason: string): never => {
    throw new GengenError(badCompileCommands(reason), placeOf(database), 2);
  };
  let entries: unknown;
  try {
    entries = JSON.parse(readFileSync(database, 'utf8'));
  } catch (error) {
    refuse(error instanceof SyntaxError ? 'it is not JSON' : systemReason(error));
  }
  return Array.isArray(entries) && entries.every(isCompileCommand) ? entries : refuse('it is not a list of commands');
}

function includeFoldersOf(command: CompileCommand): string[] {
  const words = command.arguments ?? shellWords(command.command ?? '');
  return words.flatMap((word, index) => {
    const attached = /^-(?:I|iquote)(.*)/s.exec(word)?.[1];
    return attached === undefined ? [] : [resolve(command.directory, attached || (words[index + 1] ?? '.'))];
  });
}

/** The include folders with which `files` are compiled, in order. */
export function includeFoldersFor(files: readonly string[], database: string): string[] {
  const wanted = new Set(files.map((file) => resolve(file)));
  const commands = readCommands(database).filter(({ directory, file }) => wanted.has(resolve(directory, file)));
  if (commands.length === 0) {
    throw new GengenError(badCompileCommands('it compiles none of the wrappers'), placeOf(database), 2);
  }
  return [...new Set(commands.flatMap(includeFoldersOf))];
}
