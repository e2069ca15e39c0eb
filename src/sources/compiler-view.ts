// What one command lets the compiler see: its include folders in order, its macros, and its forced includes.
import { basename, delimiter, resolve } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { compilerSilent } from '../diagnostics/messages/command';
import { toBytes } from '../support/bytes';
import { getOrAdd, uniqueBy } from '../support/collections';
import { digest } from '../support/digest';
import { DirectiveLines, type Line } from '../syntax/lines';
import { type CompilerCommand, partsOfCommand } from './compiler';
import { CompilerFacts, NoAnswer } from './compiler-facts';
import { type Argument, expandResponseFiles, readArguments } from './compiler-flags';
import { realPathToBe } from './disk';

export interface Folder {
  path: string;
  /** A system folder's headers are only looked into, unless they hold a use. */
  kind: 'quote' | 'user' | 'system';
}

/** They change neither a macro nor a folder, and would only make the compiler be asked more often. */
const IDLE =
  /^-(?:W|w$|g(?!cc-toolchain)|pedantic|-coverage|f(?:no-)?(?:diagnostics|color|message-length|max-errors|error-limit|random-seed|test-coverage|profile-(?:use|dir|note)|debug-compilation-dir|caret|show-))/;
const OTHER_LANGUAGE = /\.(?:[CHmM]|cc|cp|cpp|cxx|c\+\+|hh|hpp|hxx|mm)$/;

/** `-DX=1` and `-UX` as the lines that they stand for. */
function lineFor({ role, value }: Argument): string {
  const [text] = toBytes(value).split(/[\r\n]/);
  if (role === 'undefine') return `#undef ${text}`;
  return `#define ${text.includes('=') ? text.replace('=', ' ') : `${text} 1`} `;
}

function foldersInVariable(name: string): string[] {
  return process.env[name] ? process.env[name].split(delimiter) : [];
}

/** The flags that bear on a source's meaning. Those inside `-Wp,` come after the driver's own. */
function flagsThatShape(all: readonly Argument[]): Argument[] {
  const shapes = ({ role, flag }: Argument): boolean =>
    /^(?:define|undefine|include|macros|folder|search)$/.test(role) || (role === 'other' && !IDLE.test(flag));
  return [...all.filter(({ via }) => !via), ...all.filter(({ via }) => via)].filter(shapes);
}

export class CompilerView {
  /** Equal for two commands under which every source means the same. */
  readonly digest: string;
  readonly folders: readonly Folder[];
  /** What `-imacros` and `-include` name, in the order in which they are read. */
  readonly forced: readonly { name: string; isMacrosOnly: boolean }[];
  private readonly commandLine: string;
  private knownMacros: Map<string, Line> | undefined;
  private knownGiven: Set<string> | undefined;

  /** Without `facts`, only the folders are known, and no `#if` is decided. */
  constructor(
    flags: readonly Argument[],
    readonly cwd: string,
    readonly facts: CompilerFacts | undefined,
  ) {
    const valuesOf = (wanted: string): string[] =>
      flags.filter(({ flag }) => flag === wanted).map(({ value }) => value);
    const foldersOf = (kind: Folder['kind'], ...lists: string[][]): Folder[] =>
      uniqueBy(
        lists.flat().map((path) => ({ kind, path: realPathToBe(resolve(cwd, path)) })),
        ({ path }) => path,
      );
    const user = foldersOf('user', valuesOf('-I'), foldersInVariable('CPATH'));
    const given = foldersOf('system', valuesOf('-isystem'), foldersInVariable('C_INCLUDE_PATH'));
    const own = foldersOf('system', facts?.folders ?? []);
    const isUsers = (folder: Folder): boolean => user.some(({ path }) => path === folder.path);
    const rest =
      facts && needsCompilerToSearch(flags)
        ? [
            ...foldersOf('quote', facts.quoteFolders),
            ...own.map((folder): Folder => (isUsers(folder) ? { ...folder, kind: 'user' } : folder)),
            ...user,
            ...given,
          ]
        : undefined;
    const system = [...given, ...own, ...foldersOf('system', valuesOf('-idirafter'))];
    // A system folder keeps its place, even if `-I` names it too.
    const isPlain = (folder: Folder): boolean => !system.some(({ path }) => path === folder.path);
    this.folders = uniqueBy(
      rest ?? [...foldersOf('quote', valuesOf('-iquote')).filter(isPlain), ...user.filter(isPlain), ...system],
      ({ kind, path }) => `${kind === 'quote'} ${path}`,
    );
    this.forced = ['-imacros', '-include'].flatMap((flag) =>
      valuesOf(flag).map((name) => ({ name, isMacrosOnly: flag === '-imacros' })),
    );
    this.commandLine = flags
      .filter(({ role }) => role === 'define' || role === 'undefine')
      .map(lineFor)
      .join('\n');
    const place = this.forced.length > 0 ? cwd : '';
    this.digest = digest(JSON.stringify([facts?.digest, this.folders, this.forced, this.commandLine, place]), 16);
  }

  /** The folders that are not the system's, for one kind of include. Without facts, those of `-isystem` count too. */
  plainFolders(quoted: boolean): string[] {
    return this.folders
      .filter(({ kind }) => (kind === 'system' ? !this.facts : quoted || kind === 'user'))
      .map(({ path }) => path);
  }

  /** The macros that are defined before the first file is read. */
  get macros(): ReadonlyMap<string, Line> {
    if (this.knownMacros) return this.knownMacros;
    this.knownMacros = new Map();
    for (const line of new DirectiveLines(`${this.facts?.macros ?? ''}\n${this.commandLine}`).lines) {
      if (line.name === 'define') this.knownMacros.set(line.word, line);
      else this.knownMacros.delete(line.word);
    }
    return this.knownMacros;
  }

  /** Those of them that `-D` gives. */
  get givenMacros(): ReadonlySet<string> {
    this.knownGiven ??= new Set(
      new DirectiveLines(this.commandLine).lines.map(({ word }) => word).filter((word) => this.macros.has(word)),
    );
    return this.knownGiven;
  }
}

function needsCompilerToSearch(flags: readonly Argument[]): boolean {
  return flags.some(({ role, value }) => role === 'search' || (role === 'folder' && /^(?:=|\$SYSROOT)/.test(value)));
}

/** Those that the command itself names. The compiler is not asked. */
export function foldersOfCommand({ command, cwd }: CompilerCommand): readonly Folder[] {
  const flags = readArguments(expandResponseFiles(partsOfCommand(command).flags, cwd));
  return new CompilerView(flagsThatShape(flags), cwd, undefined).folders;
}

/** Makes one view for all the commands that differ only in their files. */
export class CompilerViews {
  private readonly views = new Map<string, CompilerView>();
  private readonly facts = new Map<string, CompilerFacts | NoAnswer>();

  /** `moreFolders` are searched after those of the command's own `-I`. */
  constructor(private readonly moreFolders: readonly string[]) {}

  of({ command, cwd, mustAnswer }: CompilerCommand): CompilerView {
    const { compiler, flags: words } = partsOfCommand(command);
    const all = readArguments([...expandResponseFiles(words, cwd), ...this.moreFolders.map((path) => `-I${path}`)]);
    const flags = flagsThatShape(all);
    const language = all.findLast(({ role, value }) => role === 'language' && value !== 'none')?.value;
    const isC = language
      ? /^c(?:-header)?$/.test(language)
      : !/\+\+(?:-[\d.]+|\.exe)?$/.test(basename(compiler.at(-1) ?? '')) &&
        !all.some(({ role, value }) => role === 'input' && OTHER_LANGUAGE.test(value));
    return getOrAdd(this.views, JSON.stringify([compiler, flags.map((flag) => flag.words), cwd, isC]), () => {
      const facts = isC ? this.factsOf(compiler, flags, cwd) : undefined;
      if (!(facts instanceof NoAnswer)) return new CompilerView(flags, cwd, facts);
      if (mustAnswer) throw new GengenError(compilerSilent(compiler.join(' '), facts.message), undefined, 2);
      return new CompilerView(flags, cwd, undefined);
    });
  }

  private factsOf(compiler: readonly string[], flags: readonly Argument[], cwd: string): CompilerFacts | NoAnswer {
    const isAsked = needsCompilerToSearch(flags) ? /^(?:other|folder|search)$/ : /^other$/;
    const words = flags.filter(({ role }) => isAsked.test(role)).flatMap((flag) => flag.words);
    return getOrAdd(this.facts, JSON.stringify([compiler, words, cwd]), () => {
      try {
        return new CompilerFacts(compiler, words, cwd);
      } catch (error) {
        if (error instanceof NoAnswer) return error;
        throw error;
      }
    });
  }
}
