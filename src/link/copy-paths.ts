// Where each copy goes. A file's first copy has the file's own path, and any other lies beside it.
import { isAbsolute, posix } from 'node:path';
import type { CopyHead, Target } from '../summary/summary';
import { addTo, sortedBy, uniqueBy } from '../support/collections';
import { digest } from '../support/digest';
import { copyPathOf } from '../support/paths';

/** Where things go under the output folder. */
export interface Layout {
  /** For the first copy of the file that has this path. */
  copyOf(path: string): string;
  /** With a slash at its end. */
  instances: string;
}

export class CopyPaths {
  /** The distinct copies, each file's first before its others. */
  readonly copies: CopyHead[] = [];
  /** Of all that differs from the files' own paths. */
  readonly digest: string;
  private readonly byFile = new Map<string, CopyHead[]>();
  private readonly variants = new Map<string, string>();

  constructor(
    roots: readonly CopyHead[],
    included: readonly CopyHead[],
    readonly layout: Layout = { copyOf: copyPathOf, instances: 'gengen/' },
  ) {
    for (const copy of [...roots, ...sortedBy(included, ({ id }) => id)]) addTo(this.byFile, copy.path, copy);
    for (const [path, all] of this.byFile) {
      const distinct = all.length > 1 ? uniqueBy(all, ({ id }) => id) : all;
      for (const { id } of distinct.slice(1)) {
        const { dir, name, ext } = posix.parse(layout.copyOf(path));
        this.variants.set(`${path} ${id}`, posix.join(dir, `${name}.${id}${ext}`));
      }
      this.copies.push(...distinct);
    }
    this.digest = digest([...this.variants.keys()].sort().join());
  }

  hasCopy(path: string): boolean {
    return this.byFile.has(path);
  }

  of(path: string, id: string): string {
    return (this.variants.size > 0 && this.variants.get(`${path} ${id}`)) || this.layout.copyOf(path);
  }

  /** How the file at `from` reaches the folder of the instances. */
  toInstances(from: string): string {
    return `${posix.relative(`/${posix.dirname(from)}`, `/${this.layout.instances}`) || '.'}/`;
  }

  /** How the file at `from` in the output folder reaches the target. */
  lead(from: string, { path, copy, fromOutput }: Target): string {
    if (copy !== undefined) return posix.relative(`/${posix.dirname(from)}`, `/${this.of(path, copy)}`);
    return isAbsolute(fromOutput) ? fromOutput : '../'.repeat(from.split('/').length - 1) + fromOutput;
  }
}
