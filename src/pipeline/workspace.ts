// One translation unit by itself, for the compiler wrapper and the editor. Nothing here writes to the tree.
import { relative, resolve } from 'node:path';
import { type Leftovers, readLeftovers, writeLeftovers } from '../cache/unit';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { assemble } from '../emit/assemble';
import { bundlesOf, editsOfCopy } from '../emit/output';
import type { LinkOptions, Plan } from '../link/link';
import { discover } from '../sources/discover';
import { Disk, realPathToBe } from '../sources/disk';
import type { Remembered } from '../sources/memory';
import type { Project } from '../sources/project';
import { type ScanOptions, type Settings, settle } from '../sources/settings';
import type { SourceFile } from '../sources/source-file';
import type { Node } from '../summary/library';
import { type Edit, inOrder } from '../support/edits';
import { toPosix } from '../support/paths';
import { Store } from '../support/store';
import type { Catalog } from '../templates/catalog';
import type { Template } from '../templates/template';
import { type Loaded, load, Pipeline } from './compile';

/** Without `paths`, only the unit's own files and the template folders are read. `out` need not exist. */
export interface WorkspaceOptions
  extends Omit<ScanOptions, 'dryRun' | 'check' | 'depfile'>,
    Pick<Settings, 'compiler' | 'isApart'> {
  /** Unsaved texts by real path, one character for each byte. The map may change between translations. */
  buffers?: ReadonlyMap<string, string>;
  /** Stands for these options in the user's cache, where a translation looks for what an earlier command left. */
  cacheKey?: string;
}

export interface TranslatedCopy {
  /** Under the output folder. */
  path: string;
  /** The original's real path. */
  source: string;
  /** All that turns the original into the copy, in order and without overlap. Offsets count bytes. */
  edits: Edit[];
}

export interface TranslatedInstance {
  /** As `vector_int`, and as `Vector(int)`. */
  name: string;
  description: string;
  template: { name: string; prefix: string; realPath: string; offset: number; isBuiltIn: boolean; isInternal: boolean };
  /** What the template calls each, what the output does, and where its declaration starts in the template's file. */
  members: { name: string; mangled: string; offset: number }[];
}

export interface Translated {
  diagnostics: Diagnostic[];
  /** If not, the compiler can be given the original. */
  hasUses: boolean;
  /** The path of the unit's copy under the output folder. Compiled alone, it gives an object that stands alone. */
  root: string;
  /** By path under the output folder, one character for each byte. They are made even if there are errors. */
  files: Map<string, string>;
  /** The real paths of the user's files and templates that were read. */
  inputs: string[];
  copies: TranslatedCopy[];
  instances: TranslatedInstance[];
  templates: readonly Template[];
  /** With `cacheKey`: leaves what was worked out for the next command. */
  save(): void;
}

function describeInstance(node: Node, { names }: Plan, catalog: Catalog): TranslatedInstance {
  const { name, prefix, source, isBuiltIn } = catalog.templates[node.head.template];
  const { isInternal } = node;
  return {
    name: names.of(node),
    description: node.body.description,
    template: { name, prefix, realPath: source.file.realPath, offset: source.start, isBuiltIn, isInternal },
    members: node.pieces.flatMap(({ names: declared, symbols, offset }) =>
      declared.map((member, index) => ({ name: member, mangled: names.resolve(symbols[index]), offset })),
    ),
  };
}

/** A header may be precompiled, and must then serve any call. Windows cannot merge weak code. */
function linkOptions(project: Project, root: SourceFile, { headerOnly }: Settings): LinkOptions {
  const view = project.viewOf(root);
  const isWindows = view?.macros.has('_WIN32') || view?.macros.has('__CYGWIN__');
  const compiler = view?.facts && !isWindows ? `${view.facts.digest} ${view.macros.has('NDEBUG')}` : undefined;
  const everything = headerOnly || /\.h\w*$/i.test(root.path);
  return { headerOnly: everything, everything, object: { compiler } };
}

/** What one translation of a file leaves for the next. */
interface Open extends Omit<Leftovers, 'remembered'> {
  loaded: Loaded;
  remembered?: Remembered;
  /** What the file itself has given the catalogue. */
  pragmas?: string;
}

/** Each template with its offset, which its instances hold, and gengen's other pragmas. */
function pragmasOf(text: string): string {
  const found = text.matchAll(/gengen\s+(?:template\b.*?(?:gengen\s+end\b|$)|derive\b[^)]*)/gs);
  return Array.from(found, ({ 0: pragma, index }) =>
    /^gengen\s+derive/.test(pragma) ? pragma : index + pragma,
  ).join();
}

export class Workspace {
  private readonly settings: Settings;
  private readonly open = new Map<string, Open>();

  /** With `buffers`, it keeps what it has worked out for each file until that is closed. */
  constructor(private readonly options: WorkspaceOptions) {
    this.settings = settle(options);
  }

  translate(path: string): Translated {
    const { loaded, store, remembered, rendered, untouched = new Map() } = this.reopen(path);
    const { project, catalog } = loaded;
    const { buffers, cacheKey } = this.options;
    const isKept = buffers !== undefined || cacheKey !== undefined;
    const earlier = remembered && { remembered, untouched };
    const pipeline = new Pipeline(loaded, { earlier, store, isKept });
    const [root] = project.scanned;
    const summary = pipeline.summarise(root);
    const { plan, diagnostics } = pipeline.link([summary], linkOptions(project, root, this.settings));
    const next = new Map<string, [string, string][]>();
    const bundles = bundlesOf(plan, pipeline.texts).map((bundle) => {
      const files = rendered.get(bundle.key ?? '') ?? [...bundle.render()];
      if (bundle.key) next.set(bundle.key, files);
      return { ...bundle, render: () => files };
    });
    const translated = {
      diagnostics,
      hasUses: summary.root.hasUses,
      root: root.outputPath,
      files: assemble(bundles, String).files as Map<string, string>,
      inputs: [...project.disk.files.keys()],
      copies: plan.paths.copies.map((copy) => {
        const at = plan.paths.of(copy.path, copy.id);
        const edits = inOrder(editsOfCopy(plan, copy, at), 0, Infinity);
        return { path: at, source: project.fileNamed(copy.path).realPath, edits };
      }),
      instances: plan.nodes.map((node) => describeInstance(node, plan, catalog)),
      templates: catalog.templates,
      save: (): void => {
        if (cacheKey === undefined) return;
        const leftovers = { remembered: pipeline.memory.remembered(), store, rendered: next };
        writeLeftovers(cacheKey + path, leftovers, project.disk.files);
      },
    };
    if (buffers) {
      const kept = pipeline.memory.remembered();
      store.keepOnly(() => JSON.stringify(kept));
      // The catalogue keeps its templates, so their errors are not found again.
      const ofTemplates = pipeline.diagnostics.filter(({ file }) => file && catalog.hasFile(project.fileNamed(file)));
      const lasting = { ...loaded, diagnostics: [...new Set([...loaded.diagnostics, ...ofTemplates])] };
      this.open.set(path, { loaded: lasting, store, remembered: kept, rendered: next, pragmas: root.peek(pragmasOf) });
    }
    return translated;
  }

  close(path: string): void {
    this.open.delete(path);
  }

  /** The parsed files stay, unless files have come or gone or a template may have changed. */
  private reopen(path: string): Open & { untouched?: ReadonlyMap<string, string> } {
    const known = this.open.get(path);
    this.open.delete(path);
    const edited = known?.loaded.project.forgetEdited();
    // Before an edited file is read again.
    const untouched = new Map(known?.loaded.project.disk.files);
    const mayHoldTemplate = (file: SourceFile): boolean =>
      file === known?.loaded.project.scanned[0]
        ? file.peek(pragmasOf) !== known.pragmas
        : known?.loaded.catalog.hasFile(file) || file.peek(pragmasOf) !== '';
    if (known && edited && !edited.some(mayHoldTemplate)) return { ...known, untouched };
    const { settings, options } = this;
    const disk = new Disk(options.buffers);
    const given = resolve(settings.cwd, path);
    const own = { path: toPosix(relative(settings.cwd, given)), realPath: realPathToBe(given) };
    const others = options.paths ? discover(disk, settings).filter(({ realPath }) => realPath !== own.realPath) : [];
    const left = options.cacheKey === undefined ? undefined : readLeftovers(options.cacheKey + path);
    return { loaded: load(settings, disk, [own, ...others]), store: new Store(), rendered: new Map(), ...left };
  }
}
