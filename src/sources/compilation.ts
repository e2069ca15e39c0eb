// The compiler of each source in a project, and what follows from all of them together.
import { resolve, sep } from 'node:path';
import { getOrAdd, uniqueBy } from '../support/collections';
import type { CompilerFor } from './compiler';
import { type CompilerView, CompilerViews, type Folder } from './compiler-view';
import type { Disk } from './disk';
import { type AddedInclude, type Files, Preprocessed } from './preprocess';
import type { SourceFile } from './source-file';

/** Whether two commands could make something different of the files that one of them reads. */
function disagree({ view, visits }: Preprocessed, rival: CompilerView): boolean {
  const textOf = ({ macros }: CompilerView, name: string): string | undefined => {
    const line = macros.get(name);
    return line?.source.slice(line.start, line.end);
  };
  const names = [...new Set([...view.macros.keys(), ...rival.macros.keys()])];
  const differing = names.filter((name) => textOf(view, name) !== textOf(rival, name));
  const mentions = ({ file: { text } }: { file: SourceFile }): boolean => differing.some((name) => text.includes(name));
  return (
    JSON.stringify([view.folders, view.forced]) !== JSON.stringify([rival.folders, rival.forced]) ||
    visits.some(mentions)
  );
}

export class Compilation {
  /** The files that may hold a use, once the survey has found them. */
  withUses: ReadonlySet<SourceFile> = new Set();
  private readonly views: CompilerViews;
  private readonly byFile = new Map<SourceFile, CompilerView[]>();
  private knownFolders: Folder[] | undefined;

  constructor(
    private readonly files: Files & { readonly scanned: readonly SourceFile[]; readonly disk: Disk },
    private readonly compiler: CompilerFor,
    moreFolders: readonly string[],
  ) {
    this.views = new CompilerViews(moreFolders);
  }

  /** The first is that of the source's own command, and the others those of its rivals. */
  viewsOf(root: SourceFile): CompilerView[] {
    this.files.disk.trace.note(`compiler ${root.path}`);
    return getOrAdd(this.byFile, root, () => {
      const command = this.compiler(root.realPath);
      return command ? [...new Set([command, ...(command.rivals ?? [])].map((one) => this.views.of(one)))] : [];
    });
  }

  /** Those of every source, in no order that means anything. */
  get folders(): readonly Folder[] {
    if (this.knownFolders) return this.knownFolders;
    const { scanned } = this.files;
    const roots = scanned.filter((file, index) => !file.isHeader || index === 0);
    const views = new Set(roots.flatMap((file) => this.viewsOf(file)));
    this.knownFolders = uniqueBy(
      [...views].flatMap(({ folders }) => folders),
      ({ path }) => path,
    );
    return this.knownFolders;
  }

  holdsUse(file: SourceFile): boolean {
    this.files.disk.trace.note(`uses ${file.path}`);
    return this.withUses.has(file);
  }

  /** Whether the source's command runs later than gengen, when more headers may exist. */
  compilesLater(root: SourceFile): boolean {
    return this.compiler(root.realPath)?.mustAnswer === true;
  }

  isSystemFile(file: SourceFile): boolean {
    if (this.files.isUnderPaths(file)) return false;
    const around = this.folders.filter(({ path }) => file.realPath.startsWith(path + sep));
    const [nearest] = around.sort((a, b) => b.path.length - a.path.length);
    return nearest?.kind === 'system';
  }

  /** The files that `-include` and `-imacros` may name. */
  forcedInto(root: SourceFile): SourceFile[] {
    return this.viewsOf(root).flatMap(({ forced, folders, cwd }) =>
      forced.flatMap(({ name }) =>
        [cwd, ...folders.map(({ path }) => path)]
          .flatMap((folder) => this.files.findHeader(resolve(folder, name)) ?? [])
          .slice(0, 1),
      ),
    );
  }

  /** Undefined where `#if` must stay undecided: the compiler did not answer, or one copy serves commands that disagree. */
  preprocess(root: SourceFile, additions: readonly AddedInclude[]): Preprocessed | undefined {
    const [view, ...rivals] = this.viewsOf(root);
    const result = view?.facts && new Preprocessed(this.files, view, view.facts, root, additions);
    return result && !rivals.some((rival) => disagree(result, rival)) ? result : undefined;
  }
}
