// The pipeline, from paths to a plan. Every command takes these steps.

import { type Diagnostic, warning } from '../diagnostics/diagnostic';
import { noSources } from '../diagnostics/messages/files';
import type { Texts } from '../emit/bundle';
import { InstanceTable } from '../instances/table';
import { demandsOf, instancesOf, type LinkOptions, link, type Plan } from '../link/link';
import { diagnose } from '../sources/diagnose';
import { discover, type FoundFile } from '../sources/discover';
import type { Disk } from '../sources/disk';
import { type Earlier, Memory } from '../sources/memory';
import { Project } from '../sources/project';
import { includeFoldersOf, type Settings } from '../sources/settings';
import { ShortPaths } from '../sources/short-paths';
import type { SourceFile } from '../sources/source-file';
import { Library } from '../summary/library';
import { type Lasting, ScanSession } from '../summary/session';
import { Summaries } from '../summary/summaries';
import type { Summary } from '../summary/summary';
import { uniqueBy } from '../support/collections';
import { Store } from '../support/store';
import { type Survey, survey } from '../survey/survey';
import { builtInFile, loadCatalog, templateFolders } from '../templates/load';
import { Memos } from '../units/memo';
import { comparePositions } from './report';

export type Progress = (stage: 'reading' | 'translating', done: number, total: number) => void;

export interface Loaded extends Lasting {
  diagnostics: Diagnostic[];
}

/** Finds the files, and the templates that are not in them. */
export function load(settings: Settings, disk: Disk, found: FoundFile[] = discover(disk, settings)): Loaded {
  const { cwd, out } = settings;
  const diagnostics: Diagnostic[] = [];
  const project = new Project(disk, cwd, out, includeFoldersOf(settings), found, settings);
  if (found.length === 0 && [...disk.files.keys()].some((path) => path.endsWith('.gitignore')))
    diagnostics.push(warning(noSources(settings.paths)));
  const catalog = loadCatalog(project, templateFolders(cwd, settings.templateDirs), diagnostics);
  return { project, catalog, memos: new Memos(), instances: new InstanceTable(), diagnostics };
}

export interface Carried {
  /** What an earlier run left, and whether this one is to leave anything for a later one. */
  earlier?: Earlier;
  isKept?: boolean;
  store?: Store;
  progress?: Progress;
}

export interface Compiled {
  plan: Plan;
  summaries: readonly Summary[];
  diagnostics: Diagnostic[];
}

export class Pipeline {
  readonly project: Project;
  readonly memory: Memory;
  readonly survey: Survey;
  readonly summaries: Summaries;
  readonly texts: Texts;
  readonly diagnostics: Diagnostic[];
  private readonly progress: Progress | undefined;

  constructor(
    readonly loaded: Loaded,
    { earlier, isKept = false, store = new Store(), progress }: Carried = {},
  ) {
    const { project, catalog } = loaded;
    this.project = project;
    this.progress = progress;
    this.diagnostics = [...loaded.diagnostics];
    this.memory = new Memory(project, new ShortPaths(project), earlier, isKept);
    this.survey = survey(project, catalog, this.memory, this.diagnostics, progress?.bind(null, 'reading'));
    this.summaries = new Summaries(new ScanSession(loaded, this.survey.index), this.memory, new Library(store));
    this.texts = {
      source: (path) => project.fileNamed(path).peek(String),
      builtIn: (name) => builtInFile(project.disk, name).text,
    };
  }

  summarise(root: SourceFile): Summary {
    const { promising, computing, seeds } = this.survey;
    const isSeed = (path: string): boolean => seeds.has(this.project.fileNamed(path));
    const mayHoldUse = computing.has(root) ? this.summaries.includedBy(root).some(isSeed) : promising.has(root);
    return this.summaries.ofUnit(root, mayHoldUse);
  }

  /** With `onlyUses`, sources that reach no use are left out, as a report needs none of them. */
  summariseAll(onlyUses: boolean): Summary[] {
    const { sources, promising } = this.survey;
    const { store } = this.summaries.library;
    const summaries: Summary[] = [];
    const seen = new Set<string>();
    const visit = (root: SourceFile): void => {
      const summary = this.summarise(root);
      const { files, instances } = store.get(summary.demands);
      for (const path of [root.path, ...files]) seen.add(path);
      const matters = instances.length > 0 || summary.diagnostics.length > 0;
      if (matters || !(root.isHeader || onlyUses)) summaries.push(summary);
    };
    const wanted = sources.filter((file) => !onlyUses || promising.has(file));
    for (const [index, root] of wanted.entries()) {
      this.progress?.('translating', index, wanted.length);
      visit(root);
    }
    // No source includes these, but their uses count, and every `.c` file has a copy.
    const isLeft = (file: SourceFile): boolean =>
      !seen.has(file.path) && (promising.has(file) || (!onlyUses && !file.isHeader));
    const left = this.project.scanned.filter(isLeft);
    const included = new Set(left.flatMap((file) => this.summaries.includedBy(file)));
    for (const file of [...left.filter(({ path }) => !included.has(path)), ...left]) if (isLeft(file)) visit(file);
    return this.withoutPasted(summaries);
  }

  /** A source that an instance includes is not compiled again by itself. */
  private withoutPasted(summaries: Summary[]): Summary[] {
    const { library } = this.summaries;
    if (!this.loaded.catalog.templates.some(({ pasting }) => pasting)) return summaries;
    const bodies = [...instancesOf(library, demandsOf(library, summaries))].filter(({ isPasted }) => isPasted);
    const pasted = new Set(bodies.flatMap(({ body }) => body.pasted?.files.flatMap(({ sources = [] }) => sources)));
    return summaries.map((one) =>
      pasted.has(one.root.path) ? this.summaries.ofPasted(this.project.fileNamed(one.root.path), one) : one,
    );
  }

  link(summaries: readonly Summary[], options: LinkOptions): Compiled {
    const { project } = this;
    const { library } = this.summaries;
    const nodes = options.headerOnly || options.object ? [] : [...instancesOf(library, demandsOf(library, summaries))];
    const homes = [...new Set(nodes.flatMap(({ head }) => (head.obstacle ? [] : head.homes)))].sort();
    const headers = new Map(homes.map((path) => [path, this.summaries.ofHeader(project.fileNamed(path))]));
    const plan = link(library, summaries, headers, { ...options, once: (key, work) => this.memory.step(key, work) });
    const diagnostics = orderDiagnostics([
      ...this.diagnostics,
      ...summaries.flatMap((summary) => summary.diagnostics),
      ...plan.problems.map(({ message, file, offset }) => diagnose(message, { file: project.fileNamed(file), offset })),
    ]);
    return { plan, summaries, diagnostics };
  }
}

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === 'error');

/** A header's error is found once for each source that includes it. */
export function orderDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return uniqueBy(diagnostics, ({ file, line, column, message }) => [file, line, column, message].join()).sort(
    comparePositions,
  );
}
