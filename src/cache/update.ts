// Translates edited sources by themselves. That is right only if the rest of the output stays as it is, so each step
// checks that it does, and leaves anything else to a full scan.

import { type Diagnostic, GengenError } from '../diagnostics/diagnostic';
import { CopyPaths } from '../emit/copy-paths';
import { renderCopy } from '../emit/source';
import { writeOutput } from '../output/folder';
import { Disk } from '../sources/disk';
import { Project } from '../sources/project';
import { includeFoldersOf, type Settings } from '../sources/settings';
import type { SourceFile } from '../sources/source-file';
import { Graph } from '../summary/graph';
import { Parts } from '../summary/parts';
import { ScanSession } from '../summary/session';
import { type Translation, translate, translatePlain } from '../summary/translate';
import { reachable } from '../support/collections';
import { MOST_MEBIBYTES } from '../support/limits';
import { resolveNames } from '../support/marks';
import { Sieve } from '../survey/sieve';
import { includesIn, macrosIn, mayHoldTemplate } from '../survey/survey';
import { addTemplatesOf, loadCatalog, templateFolders } from '../templates/load';
import { NewQuestion, RecalledIndex } from '../units/word-index';
import { factsOf } from './facts';
import { type Inputs, inputsAfterEdit, ShortPaths } from './inputs';
import { consultedFiles, formatMemory, type Memory, parseMemory } from './memory';
import { AnalysisNeeded, RecalledGraph } from './recalled-graph';
import { type Cache, cacheFiles } from './store';

class FullScanNeeded extends Error {}

function ensure(condition: unknown): asserts condition {
  if (!condition) throw new FullScanNeeded();
}

class Update {
  readonly disk = new Disk();
  readonly files = new Map<string, Uint8Array>();
  hasNewFacts = false;
  private readonly byPath = new Map<string, SourceFile>();
  private readonly factIndexes: Map<string, number>;
  private readonly index: RecalledIndex;
  private readonly session: ScanSession;
  private parts: Parts;

  constructor(
    settings: Settings,
    private readonly memory: Memory,
  ) {
    const { cwd, out } = settings;
    const paths = new ShortPaths(settings);
    const found = memory.files.map(([path, real = `./${path}`]) => ({ path, realPath: paths.expand(real) }));
    const project = new Project(this.disk, cwd, out, includeFoldersOf(settings), found.slice(0, memory.scannedCount));
    for (const { path, realPath } of found) this.byPath.set(path, project.fileAt(realPath, path));
    const diagnostics: Diagnostic[] = [];
    const catalog = loadCatalog(project, templateFolders(cwd, settings.templateDirs), diagnostics);
    for (const path of memory.withTemplates) addTemplatesOf(this.fileAt(path), 'scanned', catalog, diagnostics);
    this.index = new RecalledIndex(catalog, new Map(memory.answers), this.fileAt);
    this.session = new ScanSession(project, catalog, this.index);
    this.factIndexes = new Map(memory.facts.map((fact, index) => [fact, index]));
    const recalled = new RecalledGraph(memory.graph, this.fileAt, ({ instance, name }) =>
      this.factIndexes.has(`use ${instance.id} ${name}`),
    );
    // A manifest is known by the names that it declares, and by those of its dependencies.
    this.parts = new Parts(catalog.templates.some(({ pasting }) => pasting) ? new Graph() : recalled);
  }

  run(edited: readonly string[]): void {
    const { memory, session } = this;
    const roots = edited.map((realPath) => session.project.fileAt(realPath));
    ensure(roots.every((root) => Object.hasOwn(memory.sources, root.path) && this.isOrdinary(root)));
    for (const root of roots) this.replace(this.translate(root));
    ensure(memory.tellers.every((count) => count > 0));
    const consulted = consultedFiles(session);
    ensure(!consulted.some(({ path }) => Object.hasOwn(memory.sources, path)));
  }

  private readonly fileAt = (path: string): SourceFile => {
    const file = this.byPath.get(path);
    ensure(file);
    return file;
  };

  private isOrdinary(root: SourceFile): boolean {
    return !root.isBinary && root.size <= MOST_MEBIBYTES << 20 && !mayHoldTemplate(root) && this.index.stillHolds(root);
  }

  /** As the survey would say. */
  private isPromising(root: SourceFile): boolean {
    const { memory, session } = this;
    const { files, isComputing } = includesIn(session.project, root, root.text);
    if (files.some(({ path }) => memory.promisingHeaders.includes(path))) return true;
    if (isComputing && memory.hasHeaderWithUses) return true;
    const sieve = new Sieve(session.catalog, this.index);
    sieve.add(root);
    const included = reachable([root], (file) => includesIn(session.project, file, file.text).files);
    return sieve.seeds((_, name) => [...included].some(({ text }) => macrosIn(text).has(name))).length > 0;
  }

  private translate(root: SourceFile): Translation {
    if (!this.isPromising(root)) return translatePlain(this.session, root);
    try {
      return translate(this.session, root, this.parts);
    } catch (error) {
      if (!(error instanceof AnalysisNeeded)) throw error;
      this.parts = new Parts(new Graph());
      return translate(this.session, root, this.parts);
    }
  }

  private replace(translation: Translation): void {
    const { memory, session } = this;
    const { root, copies, diagnostics } = translation;
    ensure(diagnostics.length === 0);
    const told = Array.from(factsOf(translation, session.project), (fact) => {
      const index = this.factIndexes.get(fact);
      ensure(index !== undefined);
      return index;
    });
    for (const index of memory.sources[root.path].match(/\d+/g) ?? []) memory.tellers[Number(index)]--;
    for (const index of told) memory.tellers[index]++;
    this.hasNewFacts ||= memory.sources[root.path] !== told.join(' ');
    memory.sources[root.path] = told.join(' ');
    const paths = new CopyPaths(session.project, new Map(memory.variants));
    const text = renderCopy(
      copies[0],
      (link) => paths.from(root.outputPath, link.target),
      (marked) => resolveNames(marked, (id) => memory.names[id]),
    );
    this.files.set(root.outputPath, Buffer.from(text, 'latin1'));
  }
}

/** Gives the files that it wrote, or undefined if it takes a full scan. `edited` are real paths. */
export function update(
  settings: Settings,
  cache: Cache,
  edited: readonly string[],
): { written: string[]; inputs: Inputs } | undefined {
  const memory =
    cache.diagnostics.length === 0 && edited.every((path) => path.endsWith('.c')) && parseMemory(cache.memory);
  if (!memory) return undefined;
  let done: Update;
  try {
    done = new Update(settings, memory);
    done.run(edited);
  } catch (error) {
    if (error instanceof FullScanNeeded || error instanceof NewQuestion || error instanceof GengenError)
      return undefined;
    throw error;
  }
  const inputs = inputsAfterEdit(cache.inputs, edited, done.disk, settings);
  const { written, superseded } = writeOutput(settings.out, done.files, {
    inputs: edited,
    partial: true,
    basedOn: cache.stamp,
    hidden: (stamp) =>
      cacheFiles(settings, { ...cache, stamp, inputs, memory: done.hasNewFacts ? formatMemory(memory) : cache.memory }),
  });
  return superseded ? undefined : { written, inputs };
}
