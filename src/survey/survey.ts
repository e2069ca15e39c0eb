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
import type { WordIndex } from '../units/word-index';
import { Sieve } from './sieve';
import { WordTables } from './word-tables';
import { mayDeclare } from './words';

const GAP = '(?:[ \\t]|/\\*.{0,200}?\\*/|\\\\\\r?\\n)*';
/** Tried where a search has found `clude`, which is faster than letting a regular expression search. */
const INCLUDE = new RegExp(`(?<=#${GAP}in)clude(_next)?\\b${GAP}(?:"([^"\\n]+)"|<([^>\\n]+)>|\\w)`, 'y');
const MACRO = new RegExp(`define${GAP}(\\w+)(?:\\(|${GAP}[A-Za-z_])`, 'g');
/** Beyond this, texts are read again when they are needed. */
const MOST_KEPT_BYTES = 32 << 20;

export interface Survey {
  /** The files that may hold a use, or include one that may. */
  promising: Set<SourceFile>;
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
    memory.answer('macro', (subject) => {
      const space = subject.indexOf(' ');
      return String(this.seesMacro(project.fileNamed(subject.slice(space + 1)), subject.slice(0, space)));
    });
  }

  /** Visits each readable file, and those that join meanwhile. */
  visit(action: (file: SourceFile) => void): void {
    let keptBytes = 0;
    for (const file of this.files) {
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
    const targets: SourceFile[] = [];
    for (const include of includes) {
      if (include[0] === '<' && !project.hasIncludeFolders) continue;
      const target = project.resolveInclude(file, include.slice(1), include[0] === '"', include[0] === '+')?.file;
      if (!target) continue;
      targets.push(target);
      this.files.add(target);
      addTo(this.includers, target, file);
    }
    this.includes.set(file, targets);
    if (isComputing) this.computing.push(file);
    if (isTooLarge) this.tooLarge.add(file);
    if (!declaresNothing) this.tables.add(file);
  }

  readonly seesMacro = (file: SourceFile, name: string): boolean => {
    const { trace } = this.project.disk;
    const macrosOf = (one: SourceFile): Set<string> =>
      getOrAdd(this.macros, one, () => new Set(this.memory.about(one, 'macros', () => one.peek(macrosIn))));
    const roots = reachable([file], (one) => this.includers.get(one) ?? []);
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
  surveyor.visit((file) => {
    progress?.(done++, surveyor.files.size);
    const glance = memory.about(file, 'glance', () => glanceAt(file));
    if (glance.isBinary) return void surveyor.files.delete(file);
    surveyor.follow(file, glance);
    if (glance.mayHoldTemplate && !catalog.hasFile(file)) addTemplatesOf(file, 'scanned', catalog, diagnostics);
    sieve.add(file);
  });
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
  const computing = seeds.some(({ isHeader }) => isHeader) ? surveyor.computing : [];
  const promising = reachable([...seeds, ...computing], (file) => surveyor.includers.get(file) ?? []);
  const sources = project.scanned.filter(
    (file) => !file.isHeader && surveyor.files.has(file) && !surveyor.isIncluded(file),
  );
  return { promising, sources, index: tables.index };
}
