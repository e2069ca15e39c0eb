// One translation unit by itself, for the compiler wrapper and the editor. Nothing here writes.
import { relative, resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { Layout } from '../emit/output';
import { editsOfCopy } from '../emit/source';
import { link } from '../link/program';
import { discover } from '../sources/discover';
import { Disk, realPathToBe } from '../sources/disk';
import { Project } from '../sources/project';
import { includeFoldersOf, type ScanOptions, settle } from '../sources/settings';
import { Graph } from '../summary/graph';
import { Parts } from '../summary/parts';
import { ScanSession } from '../summary/session';
import { translate, translatePlain } from '../summary/translate';
import { type Edit, inOrder } from '../support/edits';
import { toPosix } from '../support/paths';
import { survey } from '../survey/survey';
import { loadCatalog, templateFolders } from '../templates/load';
import { orderDiagnostics } from './compile';

/** Without `paths`, only the unit's own files and the template folders are read. `out` need not exist. */
export interface WorkspaceOptions extends Omit<ScanOptions, 'dryRun' | 'check' | 'depfile'> {
  /** Unsaved texts by real path, one character for each byte. The map may change between translations. */
  buffers?: ReadonlyMap<string, string>;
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
}

export class Workspace {
  constructor(private readonly options: WorkspaceOptions) {}

  translate(path: string): Translated {
    const settings = settle(this.options);
    const { cwd, out } = settings;
    const disk = new Disk(this.options.buffers);
    const own = { path: toPosix(relative(cwd, resolve(cwd, path))), realPath: realPathToBe(resolve(cwd, path)) };
    const others = this.options.paths ? discover(disk, settings).filter((one) => one.realPath !== own.realPath) : [];
    const project = new Project(disk, cwd, out, includeFoldersOf(settings), [own, ...others]);
    const diagnostics: Diagnostic[] = [];
    const catalog = loadCatalog(project, templateFolders(cwd, settings.templateDirs), diagnostics);
    const { index, promising } = survey(project, catalog, diagnostics, () => {});
    const session = new ScanSession(project, catalog, index);
    const [root] = project.scanned;
    const parts = new Parts(new Graph());
    const translation = promising.has(root) ? translate(session, root, parts) : translatePlain(session, root);
    const program = link(session, parts, [translation], { headerOnly: true });
    const { files, paths } = new Layout(program).fill([]);
    const { names } = program;
    return {
      diagnostics: orderDiagnostics([...diagnostics, ...program.diagnostics]),
      hasUses: translation.copies[0].hasUses,
      root: root.outputPath,
      files: new Map(Array.from(files, ([name, bytes]) => [name, Buffer.from(bytes).toString('latin1')])),
      inputs: [...disk.files.keys()],
      copies: translation.copies.map((copy) => {
        const at = paths.of(copy);
        const edits = editsOfCopy(
          copy,
          ({ target }) => paths.from(at, target),
          (text) => names.resolve(text),
        );
        return { path: at, source: copy.file.realPath, edits: inOrder(edits, 0, Infinity) };
      }),
      instances: program.nodes.map((node) => {
        const { instance, pieces } = node;
        const { name, prefix, source, isBuiltIn, origin } = instance.template;
        const isInternal = origin === 'internal';
        return {
          name: names.of(node),
          description: instance.describe(),
          template: { name, prefix, realPath: source.file.realPath, offset: source.start, isBuiltIn, isInternal },
          members: pieces.flatMap(({ names: declared, offset }) =>
            declared.map((member) => ({ name: member, mangled: names.resolve(instance.nameOf(member)), offset })),
          ),
        };
      }),
    };
  }
}
