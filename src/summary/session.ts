import type { InstanceTable } from '../instances/table';
import { instanceOfUse } from '../instances/use';
import type { Project } from '../sources/project';
import type { SourceFile } from '../sources/source-file';
import { type Reads, TracedMap } from '../sources/trace';
import type { Catalog } from '../templates/catalog';
import type { Memos } from '../units/memo';
import type { Generics, Session } from '../units/model';
import { Unit } from '../units/unit';
import { WordIndex } from '../units/word-index';
import { resolveCallee } from '../uses/callee';
import { mangledType } from '../uses/mangled';

/** What outlasts an edit of a file that holds no template. */
export interface Lasting {
  project: Project;
  catalog: Catalog;
  memos: Memos;
  instances: InstanceTable;
}

export class ScanSession implements Session {
  readonly project: Project;
  readonly catalog: Catalog;
  readonly memos: Memos;
  readonly generics: Generics;
  /** The files that were read on their own, to answer a question from another unit. */
  private readonly consulted: TracedMap<SourceFile, Unit>;
  private readonly typeHeaders: TracedMap<string, SourceFile[]>;
  private readonly declaredInHeaders: TracedMap<string, boolean>;

  constructor(
    { project, catalog, memos, instances }: Lasting,
    readonly index: WordIndex,
  ) {
    this.project = project;
    this.catalog = catalog;
    this.memos = memos;
    this.generics = { instanceOfUse, mangledType, resolveCallee, instance: (...args) => instances.get(...args) };
    this.consulted = new TracedMap(project.disk.trace);
    this.typeHeaders = new TracedMap(project.disk.trace);
    this.declaredInHeaders = new TracedMap(project.disk.trace);
  }

  alone(file: SourceFile): Unit {
    return this.consulted.get(file, (reads) => new Unit(this.writingTo(reads), file, true));
  }

  forgetUnits(): void {
    this.consulted.clear();
  }

  /** The units for these two are not kept, since a large tree has more of them than memory could hold. */
  anyHeaderDeclares(word: string): boolean {
    const declares = (header: SourceFile): boolean => new Unit(this, header, true).declares(word);
    return this.declaredInHeaders.get(word, () => this.index.headersWithCandidate(word).some(declares));
  }

  headersWithType(word: string): SourceFile[] {
    const declares = ({ root, scope: { names, tags } }: Unit): boolean => {
      const typedefs = names.get(word)?.filter(({ kind }) => kind === 'typedef') ?? [];
      const types = [...typedefs, ...(tags.get(word)?.filter(({ specifier }) => specifier?.body) ?? [])];
      return types.some(({ origin }) => origin?.entry.inclusion.file === root) && !root.outline.isCPlusPlus;
    };
    return this.typeHeaders.get(word, () =>
      this.index.headersWithType(word).filter((header) => declares(new Unit(this, header, true))),
    );
  }

  /** A unit works out its types late, and keeps them. Whoever consults it depends on all that it has asked so far. */
  private writingTo(reads: Reads): Session {
    const { project, catalog, memos, generics } = this;
    const { trace } = project.disk;
    return {
      project,
      catalog,
      memos,
      generics,
      index: new WordIndex((topic, word) => trace.into(reads, () => this.index.ask(topic, word))),
      alone: (file) => trace.into(reads, () => this.alone(file)),
      anyHeaderDeclares: (word) => trace.into(reads, () => this.anyHeaderDeclares(word)),
      headersWithType: (word) => trace.into(reads, () => this.headersWithType(word)),
    };
  }
}
