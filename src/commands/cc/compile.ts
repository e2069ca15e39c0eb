// The way of a command that may have uses: translate its sources, and give the compiler the copies in their place.
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type Translated, Workspace } from '../../pipeline/workspace';
import { type Argument, flagsForProbe, readArguments } from '../../sources/compiler-flags';
import { realPathToBe } from '../../sources/disk';
import { writeIfChanged } from '../../sources/file-system';
import { toBytes } from '../../support/bytes';
import { toPosix } from '../../support/paths';
import { printDiagnostics } from '../print';
import { expectShortRun } from '../tuning';
import { Dependencies } from './depfile';
import { forcedIncludes, type Suspect } from './detect';
import { has, type Invocation, isStandardInput, objectOf, valuesOf } from './invocation';
import { launcherRenaming, prefixMaps, withOriginalMarkers, withoutFolders } from './names';
import { type Ending, runCompiler, type Streams } from './run';
import { prepended, type Staged, stage } from './staging';
import { Store } from './store';
import type { Target } from './target';
import type { Toolchain } from './toolchain';

interface Unit {
  suspect: Suspect;
  translated: Translated;
}

const STANDARD_INPUT = '<stdin>.c';
const STANDARD_OUTPUT = /^\/dev\/stdout$/;
/** A longer one goes into a response file. */
const LONGEST_COMMAND = 30_000;
const MOST_BYTES_OF_SHORT_RUN = 1 << 20;

const wordsOf = (args: readonly Argument[]): string[] => args.flatMap(({ words }) => words);
const isForcing = ({ flag }: Argument): boolean => flag === '-include' || flag === '-include-pch';

export class Compilation {
  private readonly store = new Store();

  constructor(
    private readonly invocation: Invocation,
    private readonly target: Target | undefined,
    private readonly input: Buffer | undefined,
  ) {}

  /** Gives nothing if the sources turn out to need no translation. */
  async run(all: readonly Suspect[]): Promise<Ending | undefined> {
    const headers = all.flatMap((suspect) => suspect.headers);
    if (headers.reduce((sum, { stats }) => sum + stats.size, 0) < MOST_BYTES_OF_SHORT_RUN) expectShortRun();
    try {
      const units = all.filter(({ mayHaveUses }) => mayHaveUses).map((suspect) => this.translate(suspect));
      if (!this.report(units)) return has(this.invocation, '-E', '-M', '-MM') ? undefined : 1;
      const wanted = units.filter(
        (unit) => (unit.translated.hasUses || copiesForced(unit)) && !hasErrors(unit.translated),
      );
      return wanted.length > 0 ? await this.compile(wanted, all) : undefined;
    } finally {
      this.store.close();
    }
  }

  private translate(suspect: Suspect): Unit {
    const { invocation, target, input } = this;
    const { source } = suspect;
    const isPiped = isStandardInput(source.name);
    // The translator reads headers as text, so a precompiled one is of no use to it.
    const flags = wordsOf(invocation.args.filter((one) => !isForcing(one) && !/^(?:input|language)$/.test(one.role)));
    const forced = forcedIncludes(invocation).flatMap((name) => ['-include', name]);
    const command = [...invocation.compiler, ...flags, ...forced, '-x', source.language, source.name];
    const meaning = [invocation.compiler, flagsForProbe(invocation.args), source.language];
    const path = isPiped ? STANDARD_INPUT : source.name;
    let text = isPiped ? input?.toString('latin1') : undefined;
    if (spellsOutForced(suspect)) {
      const lines = suspect.forced.map(({ name }) => `#include "${toBytes(toPosix(resolve(name)))}"\n`);
      text = prepended(`${lines.join('')}#line 1\n`, text ?? readFileSync(path, 'latin1'));
    }
    const workspace = new Workspace({
      out: this.store.placeholder,
      paths: target?.paths.length ? target.paths : undefined,
      templateDirs: target?.templateDirs,
      exclude: target?.exclude,
      headerOnly: target?.headerOnly,
      buffers: text === undefined ? undefined : new Map([[realPathToBe(path), text]]),
      compiler: () => ({ command, cwd: process.cwd() }),
      isApart: true,
      cacheKey: text !== undefined ? undefined : JSON.stringify([process.cwd(), this.store.folder, meaning, target]),
    });
    return { suspect, translated: workspace.translate(path) };
  }

  /** Gives whether the compiler can go on. gengen reads C, so what it cannot make sense of in C++ is no error. */
  private report(units: readonly Unit[]): boolean {
    const own = units.filter(({ suspect }) => !suspect.source.isForeign).map(({ translated }) => translated);
    const isQuiet = has(this.invocation, '-w');
    const all = own.flatMap(({ diagnostics }) => diagnostics);
    if (!has(this.invocation, '-M', '-MM')) printDiagnostics(all.filter((one) => one.severity === 'error' || !isQuiet));
    return !own.some(hasErrors);
  }

  private async compile(wanted: readonly Unit[], all: readonly Suspect[]): Promise<Ending> {
    const { invocation, store, target } = this;
    const { toolchain } = wanted[0].suspect;
    const forced = wanted[0].suspect.forced.map(({ name }) => realPathToBe(name));
    // Where a header of the command line has a copy, no source may be given the original.
    const movesForced = wanted.some(copiesForced);
    const units = movesForced
      ? all.map((suspect) => wanted.find((one) => one.suspect === suspect) ?? this.translate(suspect))
      : wanted;
    const staging = {
      store,
      rename: launcherRenaming(invocation),
      inputs: target?.inputs ?? [],
    };
    const staged = units.map(({ suspect, translated }) =>
      stage(suspect, translated, { ...staging, forced: movesForced && !spellsOutForced(suspect) ? forced : [] }),
    );
    if (target) for (const { translated } of units) show(translated, target.out);

    // tcc puts a file's folder in front of each `#line`, and standard input has none.
    const isTccFile = toolchain.family === 'tcc' && !this.input && !has(invocation, '-run');
    const piped = staged.find(({ source }) => isStandardInput(source.name) || (isTccFile && all.length === 1));
    const args = invocation.args.flatMap((argument) => {
      const unit = staged.find(({ source }) => source.argument === argument);
      if (movesForced && isForcing(argument)) return [];
      return [unit ? { ...argument, words: [unit === piped ? '-' : unit.root] } : argument];
    });
    const isUnnamed = piped && isTccFile && has(invocation, '-c') && !has(invocation, '-o');
    const output = isUnnamed ? ['-o', objectOf(invocation, piped.source)] : [];
    const added = readArguments([...output, ...prefixMaps(invocation, toolchain, staged, store)]);
    const ending = this.runOn(staged, [...args, ...added], toolchain, piped?.asInput() ?? this.input);
    // While the compiler runs.
    for (const { translated } of units) translated.save();
    return ending;
  }

  /** Runs the compiler, and puts the user's names back into the lists and texts that it writes. */
  private async runOn(
    staged: readonly Staged[],
    args: Argument[],
    toolchain: Toolchain,
    input?: Buffer,
  ): Promise<Ending> {
    const { invocation, store } = this;
    const dependencies = new Dependencies(invocation, toolchain, staged, store);
    const diversion = dependencies.divert(args);
    const filters = new Map((diversion ? [] : dependencies.places).map((place) => [place, dependencies.rewrite]));
    const output = valuesOf(invocation, '-o').at(-1)?.replace(STANDARD_OUTPUT, '-') ?? '-';
    if (has(invocation, '-M', '-MM')) filters.set(output, dependencies.rewrite);
    else if (has(invocation, '-E')) filters.set(output, (text) => withOriginalMarkers(text, staged, store));
    const streams: Streams = {
      input,
      filterErrors: toolchain.family === 'tcc' ? (text) => withoutFolders(text, staged) : undefined,
      filterOutput: filters.get('-'),
    };

    let words = wordsOf(
      (diversion?.args ?? args).filter(({ role }) => role !== 'output' || !streams.filterOutput || output !== '-'),
    );
    const responseFile = join(staged[0].folder, `.${process.pid}.txt`);
    if (words.join(' ').length > LONGEST_COMMAND) {
      writeFileSync(responseFile, words.map((word) => `"${word.replace(/["\\]/g, '\\$&')}"\n`).join(''));
      words = [`@${responseFile}`];
    }
    const ending = await runCompiler([...invocation.compiler, ...words], streams);
    rmSync(responseFile, { force: true });
    diversion?.finish();
    for (const [path, filter] of filters) if (!/^(?:-$|\/dev\/)/.test(path)) rewriteFile(path, filter);
    return ending;
  }
}

/** The translator does not follow the command line of a C++ compiler, so it is told of `-include` in the source. */
function spellsOutForced({ source, forced }: Suspect): boolean {
  return source.language === 'c++' && forced.length > 0;
}

function copiesForced({ suspect, translated }: Unit): boolean {
  if (spellsOutForced(suspect)) return translated.hasUses;
  return suspect.forced.some(({ name }) => translated.copies.some(({ source }) => source === realPathToBe(name)));
}

function hasErrors({ diagnostics }: Translated): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

function rewriteFile(path: string, filter: (text: string) => string): void {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
  const text = readFileSync(path, 'latin1');
  const filtered = filter(text);
  if (filtered !== text) writeFileSync(path, filtered, 'latin1');
}

function show({ files }: Translated, out: string): void {
  for (const [path, text] of files)
    if (path.startsWith('gengen/')) writeIfChanged(join(out, 'gengen', basename(path)), Buffer.from(text, 'latin1'));
}
