// The project's C files on the disk, for what one translation unit cannot tell.
import { type Dirent, readFileSync } from 'node:fs';
import { discover } from '../../../sources/discover';
import { Disk } from '../../../sources/disk';
import { settle } from '../../../sources/settings';
import { decode } from '../../../support/bytes';
import { BYTE_ORDER_MARK } from '../../../syntax/lexer';

const MOST_ENTRIES = 20_000;
const FRESH_FOR_MS = 5000;

/** An editor's root may be a home folder, or hold one that cannot be read. */
class BoundedDisk extends Disk {
  private entries = 0;

  override list(folder: string, interest: number): Dirent[] {
    try {
      const found = this.entries < MOST_ENTRIES ? super.list(folder, interest) : [];
      this.entries += found.length;
      return found;
    } catch {
      return [];
    }
  }
}

/** As an editor would show it, one character for each byte. */
export function readSource(path: string): string | undefined {
  try {
    const bytes = decode(readFileSync(path, 'latin1'));
    return bytes.startsWith(BYTE_ORDER_MARK) ? bytes.slice(BYTE_ORDER_MARK.length) : bytes;
  } catch {
    return undefined;
  }
}

export class Tree {
  private listing: { paths: string[]; time: number } | undefined;
  private knownTemplates: { name: string; path: string }[] | undefined;

  constructor(readonly root: string) {}

  /** Real paths. */
  get files(): string[] {
    if (!this.listing || Date.now() - this.listing.time > FRESH_FOR_MS)
      this.listing = { paths: this.list(), time: Date.now() };
    return this.listing.paths;
  }

  get templates(): { name: string; path: string }[] {
    this.knownTemplates ??= this.headers().flatMap((path) =>
      Array.from(
        (readSource(path) ?? '').matchAll(/^[ \t]*#[ \t]*pragma[ \t]+gengen[ \t]+template[ \t]+(\w+)/gm),
        ([, name]) => ({ name: Buffer.from(name).toString(), path }),
      ),
    );
    return this.knownTemplates;
  }

  /** The headers that seem to declare a type of this name. */
  declaring(name: string): string[] {
    const declaration = new RegExp(
      `(?:\\btypedef\\b[^;{}]*\\W|\\}\\s*)${name}\\s*;|\\b(?:struct|union|enum)\\s+${name}\\s*\\{`,
    );
    return this.headers().filter((path) => {
      const text = readSource(path);
      return text?.includes(name) && declaration.test(text);
    });
  }

  forget(): void {
    this.listing = undefined;
    this.knownTemplates = undefined;
  }

  private headers(): string[] {
    return this.files.filter((path) => path.endsWith('.h'));
  }

  private list(): string[] {
    try {
      return discover(new BoundedDisk(), settle({ cwd: this.root })).map(({ realPath }) => realPath);
    } catch {
      return [];
    }
  }
}
