// A compilation database: compile_commands.json.
import { readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { badCompileCommands } from '../diagnostics/messages/output';
import { addTo } from '../support/collections';
import type { CompilerCommand } from './compiler';
import { shellWords } from './compiler-flags';
import { realPathToBe } from './disk';
import { placeOf, systemReason } from './file-system';

interface Entry {
  directory: string;
  file: string;
  arguments?: string[];
  command?: string;
}

function isEntry(entry: Partial<Entry> | null): entry is Entry {
  const hasWords = Array.isArray(entry?.arguments)
    ? entry.arguments.every((word) => typeof word === 'string')
    : typeof entry?.command === 'string' && entry.arguments === undefined;
  return hasWords && typeof entry?.directory === 'string' && typeof entry.file === 'string';
}

function readEntries(database: string): Entry[] {
  const refuse = (reason: string): never => {
    throw new GengenError(badCompileCommands(reason), placeOf(database), 2);
  };
  let entries: unknown;
  try {
    entries = JSON.parse(readFileSync(database, 'utf8'));
  } catch (error) {
    refuse(error instanceof SyntaxError ? 'it is not JSON' : systemReason(error));
  }
  return Array.isArray(entries) && entries.every(isEntry) ? entries : refuse('it is not a list of commands');
}

/** The commands that compile each file, by its real path. */
export function commandsIn(database: string): Map<string, CompilerCommand[]> {
  const commands = new Map<string, CompilerCommand[]>();
  for (const { directory, file, arguments: words, command = '' } of readEntries(database)) {
    const cwd = resolve(database, '..', directory);
    addTo(commands, realPathToBe(resolve(cwd, file)), { command: words ?? shellWords(command), cwd });
  }
  return commands;
}

/** For a header: the command of the file whose path starts most like its own. */
export function nearestCommand(
  commands: ReadonlyMap<string, readonly CompilerCommand[]>,
  realPath: string,
): CompilerCommand | undefined {
  let nearest: CompilerCommand | undefined;
  let best = -1;
  for (const [path, [command]] of commands) {
    let same = 0;
    while (same < path.length && path[same] === realPath[same]) same++;
    const score = path.lastIndexOf(sep, same - 1) * 4096 + same;
    if (score > best && path.endsWith('.c')) [nearest, best] = [command, score];
  }
  return nearest;
}
