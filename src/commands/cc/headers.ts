// Follows includes without a preprocessor: through every arm of an #if, and into every folder that has the name.
// So it finds all the files that the compiler will read, and some more.
import { readdirSync, type Stats, statSync } from 'node:fs';
import { delimiter, isAbsolute, normalize, resolve } from 'node:path';
import { getOrAdd } from '../../support/collections';
import { type Invocation, type Language, valuesOf } from './invocation';
import type { Toolchain } from './toolchain';

/** `system` is what a flag declares so, and `built-in` what the compiler finds by itself. */
export type Kind = 'user' | 'system' | 'built-in';

export interface Header {
  /** As the compiler would spell it. */
  name: string;
  kind: Kind;
  stats: Stats;
}

interface Folder {
  /** What goes before a name: nothing, or a path that ends in a slash. */
  prefix: string;
  kind: Kind;
}

function foldersIn(variable: string): string[] {
  const list = process.env[variable];
  return list ? list.split(delimiter).map((folder) => folder || '.') : [];
}

function statFile(path: string): Stats | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

export function headerAt(name: string, kind: Kind = 'user'): Header[] {
  const stats = statFile(name);
  return stats ? [{ name, kind, stats }] : [];
}

export class HeaderSearch {
  private readonly quoted: Folder[];
  private readonly angled: Folder[];
  private readonly listings = new Map<string, Set<string> | undefined>();
  private readonly searched = new Map<string, Header[]>();

  constructor(
    invocation: Invocation,
    language: Language,
    private readonly toolchain: Toolchain,
  ) {
    const as = (kind: Kind, folders: string[]): Folder[] =>
      folders.map((folder) => ({ prefix: folder.replace(/\/*$/, '/'), kind }));
    const own = foldersIn(language === 'c' ? 'C_INCLUDE_PATH' : 'CPLUS_INCLUDE_PATH');
    const builtIn = as('built-in', toolchain.folders);
    const without = (folders: Folder[], others: Folder[]): Folder[] => {
      const taken = new Set(others.map(({ prefix }) => resolve(prefix)));
      return folders.filter(({ prefix }) => !taken.has(resolve(prefix)));
    };
    const system = [
      ...as('system', [...valuesOf(invocation, '-isystem'), ...own]),
      ...builtIn,
      ...as('system', valuesOf(invocation, '-idirafter')),
    ];
    // A folder that is also a system one counts only as that.
    this.angled = [...without(as('user', [...valuesOf(invocation, '-I'), ...foldersIn('CPATH')]), system), ...system];
    this.quoted = [...as('user', valuesOf(invocation, '-iquote')), ...this.angled];
  }

  /** `include` is a name after its opening quote or bracket. With `>` in front, it is for `#include_next`. */
  find(include: string, from: Pick<Header, 'name' | 'kind'>): Header[] {
    const name = include.slice(1);
    if (isAbsolute(name)) return headerAt(name, from.kind);
    const folder =
      from.name.slice(0, from.name.lastIndexOf('/') + 1) || (this.toolchain.family === 'clang' ? './' : '');
    const beside = include[0] === '<' ? [] : headerAt(folder + name, from.kind);
    if (beside.length > 0 && include[0] === '"') return beside;
    const further = getOrAdd(this.searched, include, () =>
      (include[0] === '<' ? this.angled : this.quoted).flatMap(({ prefix, kind }) =>
        this.mayHold(prefix, name) ? headerAt(prefix + name, kind) : [],
      ),
    );
    return beside.length > 0 ? [...beside, ...further] : further;
  }

  /** Visits each file once, in the compiler's order. `visit` gives a file's includes. */
  walk(starts: readonly Header[], visit: (header: Header) => readonly string[]): void {
    const seen = new Set<string>();
    const pending = [...starts].reverse();
    for (let header = pending.pop(); header; header = pending.pop()) {
      const { name, stats } = header;
      const key = `${stats.ino} ${name.includes('./') ? normalize(name) : name}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const includes = visit(header);
      for (let at = includes.length; at-- > 0; ) pending.push(...this.find(includes[at], header).toReversed());
    }
  }

  /** One listing costs less than looking for a hundred names. Some file systems ignore case. */
  private mayHold(prefix: string, name: string): boolean {
    if (!this.listings.has(prefix)) {
      try {
        this.listings.set(prefix, new Set(readdirSync(prefix).join('/').toLowerCase().split('/')));
      } catch (error) {
        this.listings.set(prefix, (error as NodeJS.ErrnoException).code === 'ENOENT' ? new Set() : undefined);
      }
    }
    const [first] = name.toLowerCase().split('/');
    return first[0] === '.' || (this.listings.get(prefix)?.has(first) ?? true);
  }
}
