import { getOrAdd } from './collections';
import { InstanceTable } from './instances/table';
import type { Project } from './sources/project';
import type { SourceFile } from './sources/source-file';
import type { WordIndex } from './sources/word-index';
import type { Catalog } from './templates/catalog';
import { Unit } from './units/unit';

/** What all the translation units of one scan share. */
export class Session {
  readonly instances = new InstanceTable();
  /** The files that were read on their own, to answer a question from another unit. */
  readonly consulted = new Map<SourceFile, Unit>();
  private readonly declaredInHeaders = new Map<string, boolean>();

  constructor(
    readonly project: Project,
    readonly catalog: Catalog,
    readonly index: WordIndex,
  ) {}

  /** The file as it reads when nothing comes before it. */
  alone(file: SourceFile): Unit {
    return getOrAdd(this.consulted, file, () => new Unit(this, file, true));
  }

  /** For a word that looks like gengen's. */
  anyHeaderDeclares(word: string): boolean {
    const declares = (header: SourceFile): boolean => new Unit(this, header, true).declares(word);
    return getOrAdd(this.declaredInHeaders, word, () => this.index.headersWithCandidate(word).some(declares));
  }

  /** The scanned headers that themselves declare a typedef or define a tag of this name. */
  headersWithType(word: string): SourceFile[] {
    return this.index.headersWithType(word).filter((header) => {
      if (header.outline.isCPlusPlus) return false;
      const { names, tags } = this.alone(header).scope;
      const types = [
        ...(names.get(word) ?? []).filter(({ kind }) => kind === 'typedef'),
        ...(tags.get(word) ?? []).filter(({ specifier }) => specifier?.body),
      ];
      return types.some(({ origin }) => origin?.entry.inclusion.file === header);
    });
  }
}
