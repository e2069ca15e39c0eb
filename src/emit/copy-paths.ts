// Where each copy goes. A file's first copy has the file's own path, and any other lies beside it.
import { posix } from 'node:path';
import type { Program } from '../link/program';
import type { Project } from '../sources/project';
import type { SourceFile } from '../sources/source-file';
import type { Copy, Link } from '../summary/copies';
import { addTo, sortedBy, uniqueBy } from '../support/collections';

export function copyKey({ file, id }: Copy): string {
  return `${file.path} ${id}`;
}

export class CopyPaths {
  constructor(
    private readonly project: Project,
    /** The paths of those that are not the first, by key. */
    readonly variants: ReadonlyMap<string, string>,
  ) {}

  of(copy: Copy): string {
    return this.variants.get(copyKey(copy)) ?? copy.file.outputPath;
  }

  /** How the file at `path` in the output folder reaches the target. */
  from(path: string, target: Link['target']): string {
    if (!('links' in target)) return this.project.pathFromOutput(path, target);
    return posix.relative(`/${posix.dirname(path)}`, `/${this.of(target)}`);
  }
}

/** The distinct copies, each file's first before its others. */
export function arrangeCopies({ session, translations, sharedSource }: Program): { copies: Copy[]; paths: CopyPaths } {
  const roots = new Set(translations.map(({ copies }) => copies[0]));
  const byFile = new Map<SourceFile, Copy[]>();
  for (const copy of [...translations.flatMap(({ copies }) => copies), ...sharedSource.copies.slice(1)])
    addTo(byFile, copy.file, copy);
  const copies: Copy[] = [];
  const variants = new Map<string, string>();
  for (const [file, all] of byFile) {
    const distinct = uniqueBy(
      sortedBy(all, (copy) => `${roots.has(copy) ? 0 : 1}${copy.id}`),
      ({ id }) => id,
    );
    const { dir, name, ext } = posix.parse(file.outputPath);
    for (const copy of distinct.slice(1)) variants.set(copyKey(copy), posix.join(dir, `${name}.${copy.id}${ext}`));
    copies.push(...distinct);
  }
  return { copies, paths: new CopyPaths(session.project, variants) };
}
