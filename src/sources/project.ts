// The scanned files, and how their includes resolve.
import { isAbsolute, posix, relative, resolve, sep } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { unreadable } from '../diagnostics/messages/files';
import { fromBytes } from '../support/bytes';
import { addTo } from '../support/collections';
import { digest } from '../support/digest';
import { endsInInclude, isHeaderPath, toPosix } from '../support/paths';
import { Compilation } from './compilation';
import type { CompilerView } from './compiler-view';
import type { FoundFile } from './discover';
import { type Disk, realPathToBe } from './disk';
import { placeOfDistinctLink } from './links';
import type { Settings } from './settings';
import { SourceFile } from './source-file';
import { TracedMap } from './trace';

/** A parsed file takes about thirty times its size in memory. */
const MOST_PARSED_BYTES = 1 << 20;

export interface Resolution {
  file: SourceFile;
  /** Found next to the includer, where the includer's copy will not find it. */
  beside: boolean;
}

export class Project {
  /** Set if any source has a known compiler. */
  readonly compilation: Compilation | undefined;
  private readonly found: SourceFile[];
  private readonly byRealPath = new Map<string, SourceFile>();
  private readonly resolutions: TracedMap<string, Resolution | undefined>;
  private readonly byPath = new Map<string, SourceFile>();
  private readonly underPaths: Set<SourceFile>;
  private byBaseName: Map<string, SourceFile[]> | undefined;

  constructor(
    readonly disk: Disk,
    readonly cwd: string,
    readonly out: string,
    private readonly includeFolders: readonly string[],
    found: readonly FoundFile[],
    readonly settings: Pick<Settings, 'compiler' | 'quoteDirs' | 'isApart' | 'copiesAll'> = {},
  ) {
    const { compiler } = settings;
    this.compilation = compiler && new Compilation(this, compiler, includeFolders);
    this.resolutions = new TracedMap(disk.trace);
    this.found = found.map(({ path, realPath }) => this.fileReached(resolve(cwd, path), realPath, path));
    this.underPaths = new Set(this.found);
  }

  /** The files under the scanned paths, in order. */
  get scanned(): SourceFile[] {
    this.disk.trace.note('scanned ');
    return this.found;
  }

  get hasIncludeFolders(): boolean {
    return this.includeFolders.length > 0 || this.compilation !== undefined;
  }

  viewOf(root: SourceFile): CompilerView | undefined {
    return this.compilation?.viewsOf(root)[0];
  }

  /** Between two units: each time that enough has been parsed, lets go of the files that nothing has needed meanwhile. */
  trim(): boolean {
    if (SourceFile.parsedBytes < MOST_PARSED_BYTES) return false;
    for (const file of this.byRealPath.values()) file.releaseIfIdle();
    SourceFile.parsedBytes = 0;
    return true;
  }

  /** Gives the files that may have been edited since they were read. Undefined if files have come or gone. */
  forgetEdited(): SourceFile[] | undefined {
    const edited = this.disk.forgetEdited()?.map((realPath) => this.byRealPath.get(realPath));
    if (!edited?.every((file) => file !== undefined)) return undefined;
    for (const file of edited) file.forget();
    return edited;
  }

  /** By the path that it is known by. */
  fileNamed(path: string): SourceFile {
    const known = this.byPath.get(path);
    if (known) return known;
    const written = resolve(this.cwd, path);
    return this.fileReached(written, realPathToBe(written), path);
  }

  isUnderPaths(file: SourceFile): boolean {
    return this.underPaths.has(file);
  }

  fileAt(realPath: string, given?: string): SourceFile {
    const known = this.byRealPath.get(realPath);
    if (known) return known;
    const path = given ?? toPosix(relative(this.cwd, realPath));
    const load = (): string => {
      try {
        return this.disk.read(realPath);
      } catch (error) {
        throw new GengenError(unreadable(error), { file: path });
      }
    };
    const file = new SourceFile(path, realPath, load, this.disk.trace);
    this.byRealPath.set(realPath, file);
    this.byPath.set(path, file);
    return file;
  }

  /** The file that a compiler means by a path, which may be a link. */
  private fileReached(written: string, realPath: string, path?: string): SourceFile {
    const place = isHeaderPath(written) ? placeOfDistinctLink(this.disk, written, realPath) : undefined;
    const file = this.fileAt(place ?? realPath, path);
    if (place) file.linkedTo = this.fileAt(realPath);
    return file;
  }

  /** Earlier output is never a header. */
  findHeader(path: string): SourceFile | undefined {
    const realPath = this.disk.findFile(path);
    const isOutput = realPath?.startsWith(this.out + sep) && !this.byRealPath.has(realPath);
    return realPath && !isOutput ? this.fileReached(path, realPath) : undefined;
  }

  /** Searches as the compiler does: beside the includer for a quoted name, then the `-I` folders, or the view's own. */
  resolveInclude(
    from: SourceFile,
    written: string,
    quoted: boolean,
    next = false,
    view?: CompilerView,
  ): Resolution | undefined {
    const folder = quoted || next ? posix.dirname(from.path) : '';
    return this.resolutions.get(`${view?.digest ?? ''}\0${next ? from.path : folder}\0${written}`, () => {
      const name = fromBytes(written).replaceAll('\\', '/');
      const own = resolve(this.cwd, folder);
      const first = (quoted || next) && this.settings.quoteDirs;
      const given = view?.plainFolders(quoted || next) ?? [...(first || []), ...this.includeFolders];
      const skipped = next ? given.findIndex((candidate) => from.realPath.startsWith(candidate + sep)) + 1 : 0;
      const folders = [...(quoted && !next ? [own] : []), ...given.slice(skipped)];
      for (const [index, candidate] of folders.entries()) {
        // Not normalized: `..` after a link leads to the parent of the link's target.
        const file = this.findHeader(isAbsolute(name) ? name : candidate + sep + name);
        if (file && !(next && file === from))
          return { file, beside: quoted && !next && index === 0 && !isAbsolute(name) };
      }
      return undefined;
    });
  }

  /** Every file that the include could mean for one of the compilers. */
  includedByAny(written: string, withSystem: boolean): SourceFile[] {
    const name = fromBytes(written).replaceAll('\\', '/');
    return (this.compilation?.folders ?? []).flatMap(({ path, kind }) =>
      withSystem || kind !== 'system' ? (this.findHeader(path + sep + name) ?? []) : [],
    );
  }

  /** The scanned files that an unresolved include could mean, given an `-I` that gengen was not told of. */
  endingIn(written: string): SourceFile[] {
    if (!this.byBaseName) {
      this.byBaseName = new Map();
      for (const file of this.found) addTo(this.byBaseName, posix.basename(file.path), file);
    }
    this.disk.trace.note(`scanned ${written}`);
    const isMeant = endsInInclude(written);
    return (this.byBaseName.get(posix.basename(fromBytes(written))) ?? []).filter(({ path }) => isMeant(path));
  }

  /** The answer to a question about `endingIn`, or without an ending, about `scanned`. */
  describeScanned(ending: string): string {
    return digest((ending ? this.endingIn(ending) : this.found).map(({ path }) => path).join('\n'), 12);
  }
}
