// Finds each file's flags where clangd would, and keeps clangd's index out of the user's tree.
import { copyFileSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { commandsIn, nearestCommand } from '../../../sources/compile-commands';
import { type CompilerCommand, partsOfCommand, programsOf, signatureOfFile } from '../../../sources/compiler';
import { expandResponseFiles, readArguments } from '../../../sources/compiler-flags';
import { userCacheFolder } from '../../../sources/user-cache';
import { digest } from '../../../support/digest';

const COMMANDS = 'compile_commands.json';
const FLAGS = 'compile_flags.txt';
const HARMLESS_ROLES = new Set(['define', 'undefine', 'include', 'macros', 'folder']);
const HARMLESS_FLAGS =
  /^-(?:std=|ansi$|O|pthread$|nostdinc$|m(?:16|32|64)$|-sysroot|isysroot|f(?:no-)?(?:short-enums|short-wchar|(?:un)?signed-char|freestanding|hosted|pack-struct))/;

type Lookup = (path: string) => CompilerCommand | undefined;

function textOf(path: string): string {
  return signatureOfFile(path) ? readFileSync(path, 'utf8') : '';
}

function databaseIn(folder: string): string | undefined {
  return [COMMANDS, join('build', COMMANDS), FLAGS]
    .map((name) => join(folder, name))
    .find((path) => signatureOfFile(path));
}

function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

function readDatabase(database: string): Lookup {
  try {
    if (basename(database) === COMMANDS) {
      const commands = commandsIn(database);
      return (path) => commands.get(path)?.[0] ?? nearestCommand(commands, path);
    }
    const flags = textOf(database)
      .split('\n')
      .map((line) => line.trim());
    return (path) => ({ command: ['clang', ...flags.filter(Boolean), path], cwd: dirname(database) });
  } catch {
    // A build tool may be writing it, and clangd reports one that stays broken.
    return () => undefined;
  }
}

export class Flags {
  /** The database that clangd reads by itself. It is told the commands of all others. */
  private primary: string | undefined;
  /** The folder in which clangd is to look for it, and beside which it keeps its index. */
  mirror: string | undefined;
  private readonly databases = new Map<string, { signature: string | undefined; lookUp: Lookup }>();
  private readonly compiler = programsOf(['clang'], '.').size > 0 ? 'clang' : 'cc';

  constructor(
    private readonly givenFolder: string | undefined,
    private readonly fallbackFlags: readonly string[],
    private readonly scratchFolder: string,
  ) {}

  /** Gives whether clangd must be started again to learn of the folder's database. */
  adopt(folder: string): boolean {
    const database = this.databaseFor(folder);
    const isCommands = database !== undefined && basename(database) === COMMANDS;
    if (!database || this.primary || (this.mirror && !isCommands)) return false;
    this.mirror = join(userCacheFolder() ?? this.scratchFolder, 'clangd', digest(database, 16));
    mkdirSync(this.mirror, { recursive: true });
    if (!isCommands) return true;
    this.primary = database;
    const link = join(this.mirror, COMMANDS);
    rmSync(link, { force: true });
    try {
      symlinkSync(database, link);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') copyFileSync(database, link);
    }
    return true;
  }

  /** What clangd cannot find out by itself. Left alone, it would read a header as C++. */
  forClangd(path: string, isCHeader: boolean): CompilerCommand | undefined {
    const database = this.databaseFor(dirname(path));
    if (database ? database === this.primary : !isCHeader) return undefined;
    const { command, cwd } = this.commandOf(path);
    const { compiler, flags } = partsOfCommand(command);
    return { command: [...compiler, ...(isCHeader ? ['-xc-header'] : []), ...flags], cwd };
  }

  /** Opening a file must not run what its project names: neither the database's compiler nor a flag that loads code. */
  forGengen(path: string): CompilerCommand {
    const { command, cwd } = this.commandOf(path);
    const flags = readArguments(expandResponseFiles(partsOfCommand(command).flags, cwd)).filter(
      ({ role, words, via }) => HARMLESS_ROLES.has(role) || (!via && HARMLESS_FLAGS.test(words[0])),
    );
    return { command: [this.compiler, ...flags.flatMap(({ words }) => words)], cwd };
  }

  private commandOf(path: string): CompilerCommand {
    const database = this.databaseFor(dirname(path));
    const fallback = { command: ['clang', ...this.fallbackFlags, path], cwd: dirname(path) };
    if (!database) return fallback;
    const signature = signatureOfFile(database);
    let known = this.databases.get(database);
    if (!known || known.signature !== signature) known = { signature, lookUp: readDatabase(database) };
    this.databases.set(database, known);
    return known.lookUp(path) ?? fallback;
  }

  private databaseFor(folder: string): string | undefined {
    if (this.givenFolder) return databaseIn(this.givenFolder);
    const folders = ancestorsOf(folder);
    for (const one of folders) {
      const [, named] =
        /\bCompilationDatabase:[ \t]*["']?([^"'#\r\n}]*[^"'#\s}])/.exec(textOf(join(one, '.clangd'))) ?? [];
      if (named === 'Ancestors') break;
      if (named) return named === 'None' ? undefined : databaseIn(resolve(one, named));
    }
    for (const one of folders) {
      const database = databaseIn(one);
      if (database) return database;
    }
    return undefined;
  }
}
