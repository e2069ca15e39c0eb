// A quick look at every file, with regular expressions, to find the few that are worth parsing.

import { type Diagnostic, GengenError } from '../diagnostics/diagnostic';
import { tooLarge } from '../diagnostics/messages/files';
import type { Project } from '../sources/project';
import type { SourceFile } from '../sources/source-file';
import { detached } from '../support/bytes';
import { addTo, getOrAdd, reachable } from '../support/collections';
import { MOST_MEBIBYTES } from '../support/limits';
import type { Catalog } from '../templates/catalog';
import { addTemplatesOf } from '../templates/load';
import { WordIndex } from '../units/word-index';
import { Sieve } from './sieve';

const GAP = '(?:[ \\t]|/\\*.{0,200}?\\*/|\\\\\\r?\\n)*';
/** Tried where a search has found `clude`, which is faster than letting a regular expression search. */
const INCLUDE = new RegExp(`(?<=#${GAP}in)clude(_next)?\\b${GAP}(?:"([^"\\n]+)"|<([^>\\n]+)>|\\w)`, 'y');
const MACRO = new RegExp(`define${GAP}(\\w+)(?:\\(|${GAP}[A-Za-z_])`, 'g');
/** Beyond this, texts are read again when they are needed. */
const MOST_KEPT_BYTES = 32 << 20;

export interface Survey {
  /** The files that may hold a use, or include one that may. */
  promising: Set<SourceFile>;
  hasHeaderWithUses: boolean;
  /** The `.c` files that no other file includes. */
  sources: SourceFile[];
  /** The files that something may include. */
  included: Set<SourceFile>;
  withTemplates: SourceFile[];
  index: WordIndex;
}

/** Those in comments and dead code too. `isComputing`: a macro gives the name of one. */
export function includesIn(
  project: Project,
  file: SourceFile,
  text: string,
): { files: SourceFile[]; isComputing: boolean } {
  const files: SourceFile[] = [];
  let isComputing = false;
  for (let at = text.indexOf('clude'); at >= 0; at = text.indexOf('clude', at + 1)) {
    INCLUDE.lastIndex = at;
    const match = INCLUDE.exec(text);
    if (!match) continue;
    const [, next, quoted, angled] = match;
    const written = quoted ?? angled;
    isComputing ||= written === undefined;
    if (written === undefined || (angled && !project.hasIncludeFolders)) continue;
    const found = project.resolveInclude(file, detached(written), quoted !== undefined, next !== undefined);
    if (found) files.push(found.file);
  }
  return { files, isComputing };
}

/** Those with parameters, and those that are just another name. */
export function macrosIn(text: string): Set<string> {
  return new Set(Array.from(text.matchAll(MACRO), ([, name]) => detached(name)));
}

export function mayHoldTemplate({ text }: SourceFile): boolean {
  return text.includes('gengen') && /pragma[^\n]*(?:\\\r?\n\s*)?gengen/.test(text);
}

class Surveyor {
  readonly files: Set<SourceFile>;
  readonly includers = new Map<SourceFile, SourceFile[]>();
  readonly computing: SourceFile[] = [];
  private readonly includes = new Map<SourceFile, SourceFile[]>();
  private readonly macros = new Map<SourceFile, Set<string>>();
  private keptBytes = 0;

  constructor(
    private readonly project: Project,
    private readonly index: WordIndex,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.files = new Set(project.scanned);
  }

  /** Visits each readable C file, and those that it includes. */
  visit(action: (file: SourceFile) => void): void {
    this.keptBytes = 0;
    for (const file of this.files) {
      try {
        if (file.isBinary) this.files.delete(file);
        else action(file);
        this.keptBytes += file.text.length;
        if (this.keptBytes <= MOST_KEPT_BYTES) continue;
        this.index.readTypesNow(file);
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

  followIncludes(file: SourceFile): void {
    const { files, isComputing } = includesIn(this.project, file, file.text);
    if (isComputing) this.computing.push(file);
    this.includes.set(file, files);
    for (const target of files) {
      this.files.add(target);
      addTo(this.includers, target, file);
    }
  }

  readonly seesMacro = (file: SourceFile, name: string): boolean => {
    const roots = reachable([file], (one) => this.includers.get(one) ?? []);
    const macrosOf = (one: SourceFile): Set<string> => getOrAdd(this.macros, one, () => one.peek(macrosIn));
    return [...reachable(roots, (one) => this.includes.get(one) ?? [])].some((one) => macrosOf(one).has(name));
  };

  /** The regular expression also finds includes in comments and dead code. */
  isIncluded(file: SourceFile): boolean {
    const includes = (includer: SourceFile): boolean =>
      includer.outline.branches.directives.some(
        ({ include }) => include && this.project.resolveInclude(includer, include.path, include.quoted)?.file === file,
      );
    return this.includers.get(file)?.some((includer) => includer !== file && includes(includer)) ?? false;
  }
}

export function survey(
  project: Project,
  catalog: Catalog,
  diagnostics: Diagnostic[],
  progress: (done: number, total: number) => void,
): Survey {
  const index = new WordIndex(catalog);
  const surveyor = new Surveyor(project, index, diagnostics);
  const known = catalog.templates.length;
  let sieve = new Sieve(catalog, index);
  const withTemplates: SourceFile[] = [];
  let done = 0;
  surveyor.visit((file) => {
    progress(done++, surveyor.files.size);
    surveyor.followIncludes(file);
    if (mayHoldTemplate(file) && !catalog.hasFile(file)) {
      withTemplates.push(file);
      addTemplatesOf(file, 'scanned', catalog, diagnostics);
    }
    sieve.add(file);
    index.add(file);
  });
  if (catalog.templates.length > known) {
    sieve = new Sieve(catalog, index);
    surveyor.visit((file) => sieve.add(file));
  }
  const defining = catalog.templates.map(({ source }) => source.file).filter((file) => surveyor.files.has(file));
  const seeds = [...sieve.seeds(surveyor.seesMacro), ...defining].filter((file) => {
    if (file.size <= MOST_MEBIBYTES << 20) return true;
    diagnostics.push(new GengenError(tooLarge(), { file: file.path, line: 1, column: 1 }).diagnostic);
    file.standInAsEmpty();
    return false;
  });
  const hasHeaderWithUses = seeds.some(({ isHeader }) => isHeader);
  const computing = hasHeaderWithUses ? surveyor.computing : [];
  const promising = reachable([...seeds, ...computing], (file) => surveyor.includers.get(file) ?? []);
  const sources = project.scanned.filter(
    (file) => !file.isHeader && surveyor.files.has(file) && !surveyor.isIncluded(file),
  );
  return { promising, hasHeaderWithUses, sources, included: new Set(surveyor.includers.keys()), withTemplates, index };
}
