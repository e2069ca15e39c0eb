// Reads the command line: which compiler, which sources, and what it is asked to make of them.
import { accessSync, constants, existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import {
  type Argument,
  expandResponseFiles,
  readArguments,
  shellWords,
  splitCommand,
} from '../../sources/compiler-flags';

export type Language = 'c' | 'c++';

export interface Source {
  argument: Argument;
  /** As it was given. */
  name: string;
  /** What the compiler takes it for. */
  language: Language;
  /** Written in C++, unlike a `.c` file that is only compiled as C++. */
  isForeign: boolean;
}

export interface Invocation {
  compiler: string[];
  /** The rest of the command line, as it was given. */
  words: string[];
  /** The same, with response files opened. */
  args: Argument[];
  /** Empty if gengen does not understand the command. */
  sources: Source[];
  /** Where the CMake helper describes the target. */
  targetFolder: string | undefined;
}

const TARGET_OPTION = '--gengen-target=';
const CPP_FILE = /^\.(?:cc|cp|cpp|cxx|c\+\+|C|CPP|hh|hp|hpp|hxx|h\+\+|H|tcc)$/;

export const isCppFile = (name: string): boolean => CPP_FILE.test(extname(name));
export const isStandardInput = (name: string): boolean => name === '-' || name === '/dev/stdin';

export function has({ args }: Pick<Invocation, 'args'>, ...flags: string[]): boolean {
  return args.some(({ flag }) => flags.includes(flag));
}

export function valuesOf({ args }: Pick<Invocation, 'args'>, ...flags: string[]): string[] {
  return args.filter(({ flag }) => flags.includes(flag)).map(({ value }) => value);
}

export const withEnding = (path: string, ending: string): string => path.replace(/(?:\.[^./]*)?$/, ending);

export function objectOf(invocation: Invocation, source: Source): string {
  return valuesOf(invocation, '-o').at(-1) ?? withEnding(basename(source.name), '.o');
}

function isDataFile(word: string): boolean {
  try {
    accessSync(word, constants.X_OK);
    return false;
  } catch {
    return word.includes('.') && existsSync(word);
  }
}

/** A launcher and `CC` may both name gengen. Once is enough. */
function withoutGengen(words: readonly string[]): string[] {
  const name = (at: number): string => basename(words[at] ?? '');
  return words.filter(
    (_, at) =>
      name(at) !== 'gengen-cc' &&
      !(name(at) === 'gengen' && words[at + 1] === 'cc') &&
      !(words[at] === 'cc' && name(at - 1) === 'gengen'),
  );
}

function languageOf(name: string, chosen: string, isCppDriver: boolean): Language | undefined {
  if (chosen !== 'none') return /^(c|c\+\+)(?:-header)?$/.exec(chosen)?.[1] as Language | undefined;
  // Standard input needs no -x where it is only preprocessed.
  if (/\.[ch]$/.test(name) || name === '-') return isCppDriver ? 'c++' : 'c';
  return isCppFile(name) ? 'c++' : undefined;
}

function sourcesOf(compiler: readonly string[], args: readonly Argument[]): Source[] {
  const isUnread = ({ role, value }: Argument): boolean => role === 'input' && value.startsWith('@');
  if (args.some((one) => one.role === 'opaque' || one.role === 'query' || isUnread(one))) return [];
  const isCppDriver = /\+\+[^/]*$/.test(compiler[compiler.length - 1]);
  const sources: Source[] = [];
  let chosen = 'none';
  let isRun = false;
  for (const argument of args) {
    const { role, flag, value: name, via } = argument;
    if (role === 'language' && !via) chosen = name;
    isRun ||= flag === '-run';
    if (role !== 'input') continue;
    const language = languageOf(name, chosen, isCppDriver);
    if (language) sources.push({ argument, name, language, isForeign: language === 'c++' && !/\.[ch]$/.test(name) });
    // What follows the source of `tcc -run` is for the program.
    if (isRun) break;
  }
  return sources;
}

export function readInvocation(argv: readonly string[]): Invocation {
  const targetFolder = argv[0]?.startsWith(TARGET_OPTION) ? argv[0].slice(TARGET_OPTION.length) : undefined;
  const all = argv.slice(targetFolder === undefined ? 0 : 1);
  const split = isDataFile(all[0] ?? '') ? { compiler: [], flags: all } : splitCommand(all);
  const usual = splitCommand(shellWords(process.env.GENGEN_CC ?? ''));
  const named = withoutGengen(split.compiler);
  const compiler = [named, withoutGengen(usual.compiler), ['cc']].find(({ length }) => length > 0) as string[];
  const words = named.length > 0 ? split.flags : [...usual.flags, ...split.flags];
  const args = readArguments(expandResponseFiles(words, '.'));
  return { compiler, words, args, sources: sourcesOf(compiler, args), targetFolder };
}
