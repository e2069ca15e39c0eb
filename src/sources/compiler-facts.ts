// What a compiler says of itself: its own macros and folders, and its answers to `__has_builtin` and the like.
// It is asked once for each set of flags, and the answers are kept in the user's cache.
import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { digest } from '../support/digest';
import { compilerEnvironment, programsOf } from './compiler';
import { readCached, writeCached } from './user-cache';

/** Operators that take a word, and that only the compiler can answer. */
export const QUESTIONS = [
  ...'attribute c_attribute cpp_attribute declspec_attribute builtin constexpr_builtin feature extension warning'
    .split(' ')
    .map((name) => `__has_${name}`),
  ...'identifier target_arch target_vendor target_os target_environment target_variant_os target_variant_environment'
    .split(' ')
    .map((name) => `__is_${name}`),
  '__building_module',
];
/** These count as macros where the compiler has them, but it does not list them with the others. */
const UNLISTED = [
  ...QUESTIONS,
  ...'__has_include __has_include_next __has_embed __FILE__ __LINE__ __COUNTER__ __INCLUDE_LEVEL__'.split(' '),
  ...'__DATE__ __TIME__ __TIMESTAMP__ __BASE_FILE__ __FILE_NAME__ _Pragma'.split(' '),
];
const FORMAT = 1;
const LONGEST_WAIT_MS = 60_000;

interface Stored {
  /** As `#define` lines. */
  macros: string;
  unlisted: string[];
  /** Those for quoted names only, and the others. Each in the order of the search. */
  quoteFolders: string[];
  folders: string[];
  /** The folders that it would search if they existed. */
  missing: string[];
  answers: Record<string, string>;
}

export class NoAnswer extends Error {}

/** A script may pick its compiler or its flags by anything at all. */
function isScript(path: string): boolean {
  const start = Buffer.alloc(2);
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    return false;
  }
  return start.toString() === '#!';
}

function listAfter(heading: RegExp, text: string): string[] | undefined {
  const lines = new RegExp(`^${heading.source}\\r?\\n((?: .*\\r?\\n)*)`, 'm').exec(text)?.[1].split(/\r?\n/);
  return lines?.map((line) => line.trim()).filter((line) => line && !line.endsWith('(framework directory)'));
}

export class CompilerFacts {
  /** The files of the compiler itself. */
  readonly programs: string[];
  /** Changes with the compiler, and with what it says. */
  readonly digest: string;
  private readonly key: string;
  private readonly isKept: boolean;
  private readonly stored: Stored;

  /** `flags` are those that only the compiler understands. Throws `NoAnswer`. */
  constructor(
    private readonly compiler: readonly string[],
    private readonly flags: readonly string[],
    private readonly cwd: string,
  ) {
    const programs = programsOf(compiler, cwd);
    this.programs = [...programs.keys()];
    const machine = flags.some((flag) => flag.endsWith('=native')) ? hostname() : '';
    const mayNamePaths = flags.some((flag) => !/^-(?:[fmO]|std=|-target=|pthread|ansi)[\w=+,.-]*$/.test(flag));
    const place = mayNamePaths ? cwd : '';
    this.key = JSON.stringify([FORMAT, compiler, flags, [...programs], compilerEnvironment(), machine, place]);
    this.isKept = !this.programs.some(isScript) && !flags.some((flag) => /^--?(?:specs|config|fplugin)/.test(flag));
    const recalled = this.recall();
    this.stored = recalled ?? this.askAll();
    if (!recalled) this.keep();
    this.digest = digest(this.key + JSON.stringify({ ...this.stored, answers: {} }), 16);
  }

  get macros(): string {
    return this.stored.macros;
  }

  get quoteFolders(): string[] {
    return this.stored.quoteFolders;
  }

  get folders(): string[] {
    return this.stored.folders;
  }

  hasUnlisted(name: string): boolean {
    return this.stored.unlisted.includes(name);
  }

  /** `likely` gives the questions that may follow, since one run of the compiler answers many as fast as one. */
  answer(question: string, likely: () => string[]): bigint {
    const { answers } = this.stored;
    if (!Object.hasOwn(answers, question)) {
      const open = [...new Set([question, ...likely()])].filter((one) => !Object.hasOwn(answers, one));
      // One bad question may spoil all. What the compiler refuses here, it will refuse in the source.
      if (!this.ask(open) && !this.ask([question])) return 0n;
      this.keep();
    }
    return BigInt(answers[question] ?? 0);
  }

  private recall(): Stored | undefined {
    const text = this.isKept ? readCached('compilers', this.key)?.toString() : undefined;
    const stored: Stored | undefined = text && JSON.parse(text);
    return stored?.missing.some((folder) => existsSync(resolve(this.cwd, folder))) ? undefined : stored;
  }

  private keep(): void {
    if (this.isKept) writeCached('compilers', this.key, JSON.stringify(this.stored));
  }

  private run(words: readonly string[], input: string): { out: string; err: string; failure?: string } {
    // Loading this takes milliseconds, and a run that finds the answers in the cache does without it.
    const { spawnSync }: typeof import('node:child_process') = require('node:child_process');
    const env: NodeJS.ProcessEnv = { ...process.env, LC_ALL: 'C' };
    for (const name of ['CPATH', 'C_INCLUDE_PATH', 'DEPENDENCIES_OUTPUT', 'SUNPRO_DEPENDENCIES']) delete env[name];
    const [program, ...rest] = [...this.compiler, ...words];
    const result = spawnSync(program, rest, { cwd: this.cwd, env, input, timeout: LONGEST_WAIT_MS });
    const [out, err] = [result.stdout?.toString('latin1') ?? '', result.stderr?.toString() ?? ''];
    if (result.status === 0) return { out, err };
    const isMissing = (result.error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';
    const complaint = /^.*error.*$/im.exec(err)?.[0] ?? err.trim().split('\n').at(-1);
    return { out, err, failure: isMissing ? 'it was not found' : complaint || result.error?.message || 'it failed' };
  }

  private preprocess(words: readonly string[], input: string): ReturnType<CompilerFacts['run']> {
    return this.run([...this.flags, '-w', '-E', ...words, '-x', 'c', '-'], input);
  }

  private askAll(): Stored {
    const input = UNLISTED.map((name) => `#ifdef ${name}\n#define gengen_has_${name}\n#endif\n`).join('');
    const { out, err, failure } = this.preprocess(['-dM', '-v'], input);
    if (failure) throw new NoAnswer(failure);
    const lines = out.match(/^#define .*/gm) ?? [];
    const isTcc = lines.some((line) => line.startsWith('#define __TINYC__ '));
    const folders = isTcc ? this.foldersOfTcc() : listAfter(/#include <\.\.\.> search starts here:/, err);
    if (!folders || lines.length === 0) throw new NoAnswer('it does not list its macros and folders as gcc does');
    return {
      macros: lines.filter((line) => !line.startsWith('#define gengen_has_')).join('\n'),
      unlisted: UNLISTED.filter((name) => lines.some((line) => line.trim() === `#define gengen_has_${name}`)),
      quoteFolders: listAfter(/#include "\.\.\." search starts here:/, err) ?? [],
      folders,
      missing: Array.from(err.matchAll(/^ignoring nonexistent directory "(.*)"/gm), ([, folder]) => folder),
      answers: {},
    };
  }

  private foldersOfTcc(): string[] | undefined {
    if (this.flags.includes('-nostdinc')) return [];
    return listAfter(
      /include:/,
      this.run([...this.flags.filter((flag) => flag.startsWith('-B')), '-print-search-dirs'], '').out,
    );
  }

  private ask(questions: readonly string[]): boolean {
    const input = questions.map((question, index) => `gengen_answer ${index} ${question}\n`).join('');
    const { out, failure } = this.preprocess(['-P'], input);
    if (failure) return false;
    for (const [, index, value] of out.matchAll(/gengen_answer (\d+)\s+(\d+)/g))
      this.stored.answers[questions[Number(index)]] = value;
    return Object.hasOwn(this.stored.answers, questions[0]);
  }
}
