// A quick look at every file, with regular expressions, to find the few that are worth parsing.

import { type Diagnostic, GengenError } from '../diagnostics/diagnostic';
import { tooLarge } from '../diagnostics/messages/files';
import type { Memory } from '../sources/memory';
import type { Project } from '../sources/project';
import type { SourceFile } from '../sources/source-file';
import { detached } from '../support/bytes';
import { addTo, getOrAdd, reachable } from '../support/collections';
import { MOST_MEBIBYTES } from '../support/limits';
import type { Catalog } from '../templates/catalog';
import { addTemplatesOf } from '../templates/load';
import { isSystemHeader } from '../units/standard';
import type { WordIndex } from '../units/word-index';
import { computedIncludes, isGivenUse } from './given';
import { Sieve } from './sieve';
import { WordTables } from './word-tables';
import { mayDeclare } from './words';

const GAP = '(?:[ \\t]|/\\*.{0,200}?\\*/|\\\\\\r?\\n)*';
/** Tried where a search has found `clude`, which is faster than letting a regular expression search. */
const INCLUDE = new RegExp(`(?<=(?:#|%:|\\?\\?=)${GAP}in)clude(_next)?\\b${GAP}(?:"([^"\\n]+)"|<([^>\\n]+)>|\\w)`, 'y');
const MACRO = new RegExp(`define${GAP}(\\w+)(?:\\(|${GAP}[A-Za-z_])`, 'g');
/** Beyond this, texts are read again when they are needed. */
const MOST_KEPT_BYTES = 32 << 20;

export interface Survey {
  /** The files that may hold a use, or include one that may. */
  promising: Set<SourceFile>;
  /** Those that may hold one themselves. */
  seeds: Set<SourceFile>;
  /** The files that reach a seed only if a macro names it in an include. */
  computing: Set<SourceFile>;
  /** The `.c` files that no other file includes. */
  sources: SourceFile[];
  index: WordIndex;
}

/** What a file shows whatever the templates are. All but the includes is set only where it holds. */
interface Glance {
  /** Each starts with its `"` or `<`, or with `+` for `#include_next`. Those in comments and dead code too. */
  includes: string[];
  /** A macro gives the name of an include. */
  isComputing?: true;
  isBinary?: true;
  isTooLarge?: true;
  mayHoldTemplate?: true;
  declaresNothing?: true;
}

function glanceAt(file: SourceFile): Glance {
  if (file.isBinary) return { includes: [], isBinary: true };
  const { text } = file;
  const glance: Glance = { includes: [] };
  for (let at = text.indexOf('clude'); at >= 0; at = text.indexOf('clude', at + 1)) {
    INCLUDE.lastIndex = at;
    const match = INCLUDE.exec(text);
    if (!match) continue;
    const [, next, quoted, angled] = match;
    if ((quoted ?? angled) === undefined) glance.isComputing = true;
    else glance.includes.push(detached(next ? `+${quoted ?? angled}` : quoted ? `"${quoted}` : `<${angled}`));
  }
  if (file.size > MOST_MEBIBYTES << 20) glance.isTooLarge = true;
  if (mayHoldTemplate(text)) glance.mayHoldTemplate = true;
  if (!mayDeclare(text)) glance.declaresNothing = true;
  return glance;
}

/** Those with parameters, and those that are just another name. */
function macrosIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(MACRO), ([, name]) => detached(name)))];
}

function mayHoldTemplate(text: string): boolean {
  return text.includes('gengen') && /pragma[^\n]*(?:\\\r?\n\s*)?gengen/.test(text);
}

class Surveyor {
  readonly files: Set<SourceFile>;
  readonly includers = new Map<SourceFile, SourceFile[]>();
  readonly computing: SourceFile[] = [];
  readonly tooLarge = new Set<SourceFile>();
  private readonly includes = new Map<SourceFile, SourceFile[]>();
  private readonly macros = new Map<SourceFile, Set<string>>();

  constructor(
    private readonly project: Project,
    private readonly memory: Memory,
    private readonly tables: WordTables,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.files = new Set(project.scanned);
    // A compiler that does not answer is one error, and not one for each file.
    void project.compilation?.folders;
    memory.answer('macro', (subject) => {
      const space = subject.indexOf(' ');
      return String(this.seesMacro(project.fileNamed(subject.slice(space + 1)), subject.slice(0, space)));
    });
  }

  /** Visits each readable file, and those that join meanwhile. */
  visit(action: (file: SourceFile) => void, skipped = 0): void {
    let keptBytes = 0;
    let index = 0;
    for (const file of this.files) {
      if (index++ < skipped) continue;
      try {
        action(file);
        keptBytes += file.bytesHeld;
        if (keptBytes <= MOST_KEPT_BYTES || file.bytesHeld === 0) continue;
        this.tables.readTypesNow(file);
        file.release(false);
      } catch (error) {
        if (!(error instanceof GengenError)) throw error;
        // A header that the compiler cannot read either is its to report, if anything includes it.
        this.diagnostics.push(file.isHeader ? { ...error.diagnostic, severity: 'warning' } : error.diagnostic);
        file.standInAsEmpty();
        this.files.delete(file);
      }
    }
  }

  follow(file: SourceFile, { includes, isComputing, isTooLarge, declaresNothing }: Glance): void {
    const { project } = this;
    const { compilation } = project;
    this.includes.set(file, []);
    for (const include of includes) {
      if (include[0] === '<' && !project.hasIncludeFolders) continue;
      const written = include.slice(1);
      const target = project.resolveInclude(file, written, include[0] === '"', include[0] === '+')?.file;
      if (target) this.link(file, target);
      if (compilation)
        for (const other of project.includedByAny(written, !isSystemHeader(written))) this.link(file, other);
    }
    if (compilation && this.mayBeRoot(file)) for (const target of compilation.forcedInto(file)) this.link(file, target);
    if (isComputing) this.computing.push(file);
    if (isTooLarge) this.tooLarge.add(file);
    if (!declaresNothing && !compilation?.isSystemFile(file)) this.tables.add(file);
  }

  mayBeRoot(file: SourceFile): boolean {
    return (!file.isHeader && this.project.isUnderPaths(file)) || file === this.project.scanned[0];
  }

  withIncluders(files: Iterable<SourceFile>): Set<SourceFile> {
    return reachable(files, (file) => this.includers.get(file) ?? []);
  }

  /** A flag may name a header that nothing else leads to. */
  followComputed(): void {
    const { compilation } = this.project;
    for (const root of compilation ? this.withIncluders(this.computing) : []) {
      if (!this.mayBeRoot(root)) continue;
      const paths = this.memory.step(`computed in ${root.path}`, () =>
        computedIncludes(compilation?.preprocess(root, [])),
      );
      for (const path of paths) this.link(root, this.project.fileNamed(path));
    }
  }

  private link(file: SourceFile, target: SourceFile): void {
    this.includes.get(file)?.push(target);
    this.files.add(target);
    addTo(this.includers, target, file);
  }

  readonly seesMacro = (file: SourceFile, name: string): boolean => {
    const { trace } = this.project.disk;
    const macrosOf = (one: SourceFile): Set<string> =>
      getOrAdd(this.macros, one, () => new Set(this.memory.about(one, 'macros', () => one.peek(macrosIn))));
    const roots = this.withIncluders([file]);
    const related = [...reachable(roots, (one) => this.includes.get(one) ?? [])];
    trace.note(`macro ${name} ${file.path}`);
    return trace.into(undefined, () => related.some((one) => macrosOf(one).has(name)));
  };

  /** The regular expression also finds includes in comments and dead code. */
  isIncluded(file: SourceFile): boolean {
    const includedBy = (includer: SourceFile): string[] =>
      this.memory.step(`includes of ${includer.path}`, () =>
        includer.outline.branches.directives.flatMap(
          ({ include }) =>
            (include && this.project.resolveInclude(includer, include.path, include.quoted)?.file.path) ?? [],
        ),
      );
    return this.includers.get(file)?.some((one) => one !== file && includedBy(one).includes(file.path)) ?? false;
  }
}

export function survey(
  project: Project,
  catalog: Catalog,
  memory: Memory,
  diagnostics: Diagnostic[],
  progress?: (done: number, total: number) => void,
): Survey {
  const tables = new WordTables(catalog, memory, project.disk.trace);
  const surveyor = new Surveyor(project, memory, tables, diagnostics);
  const known = catalog.templates.length;
  let sieve = new Sieve(catalog, tables, memory);
  let done = 0;
  const meet = (file: SourceFile): void => {
    progress?.(done++, surveyor.files.size);
    const glance = memory.about(file, 'glance', () => glanceAt(file));
    if (glance.isBinary) return void surveyor.files.delete(file);
    surveyor.follow(file, glance);
    if (glance.mayHoldTemplate && !catalog.hasFile(file)) addTemplatesOf(file, 'scanned', catalog, diagnostics);
    sieve.add(file);
  };
  surveyor.visit(meet);
  const met = surveyor.files.size;
  surveyor.followComputed();
  if (surveyor.files.size > met) surveyor.visit(meet, met);
  if (catalog.templates.length > known) {
    sieve = new Sieve(catalog, tables, memory);
    surveyor.visit((file) => sieve.add(file));
  }
  memory.presume(catalog.digest);
  const defining = catalog.templates.map(({ source }) => source.file).filter((file) => surveyor.files.has(file));
  const seeds = [...sieve.seeds(surveyor.seesMacro), ...defining].filter((file) => {
    if (!surveyor.tooLarge.has(file)) return true;
    diagnostics.push(new GengenError(tooLarge(), { file: file.path, line: 1, column: 1 }).diagnostic);
    file.standInAsEmpty();
    return false;
  });
  const { compilation } = project;
  const given = compilation
    ? project.scanned.filter((file) => surveyor.mayBeRoot(file) && isGivenUse(compilation.viewsOf(file), catalog))
    : [];
  const holding = new Set([...seeds, ...given]);
  if (compilation) compilation.withUses = holding;
  memory.answer('uses', (path) => String(holding.has(project.fileNamed(path))));
  const promising = surveyor.withIncluders(holding);
  const computing = surveyor.withIncluders(seeds.some(({ isHeader }) => isHeader) ? surveyor.computing : []);
  for (const file of promising) computing.delete(file);
  for (const file of computing) promising.add(file);
  const sources = project.scanned.filter(
    (file) => !file.isHeader && surveyor.files.has(file) && !surveyor.isIncluded(file),
  );
  return { promising, seeds: holding, computing, sources, index: tables.index };
}
