import { InstanceTable } from '../instances/table';
import { instanceOfUse } from '../instances/use';
import type { Project } from '../sources/project';
import type { SourceFile } from '../sources/source-file';
import { getOrAdd } from '../support/collections';
import type { Catalog } from '../templates/catalog';
import { Memos } from '../units/memo';
import type { Generics, Session } from '../units/model';
import { Unit } from '../units/unit';
import type { WordIndex } from '../units/word-index';
import { resolveCallee } from '../uses/callee';
import { mangledType } from '../uses/mangled';

export class ScanSession implements Session {
  readonly memos = new Memos();
  private readonly instances = new InstanceTable();
  readonly generics: Generics = {
    instanceOfUse,
    mangledType,
    resolveCallee,
    instance: (...args) => this.instances.get(...args),
  };
  /** The files that were read on their own, to answer a question from another unit. */
  readonly consulted = new Map<SourceFile, Unit>();
  private readonly typeHeaders = new Map<string, SourceFile[]>();
  private readonly declaredInHeaders = new Map<string, boolean>();

  constructor(
    readonly project: Project,
    readonly catalog: Catalog,
    readonly index: WordIndex,
  ) {}

  alone(file: SourceFile): Unit {
    return getOrAdd(this.consulted, file, () => new Unit(this, file, true));
  }

  anyHeaderDeclares(word: string): boolean {
    const declares = (header: SourceFile): boolean => this.glanceAt(header, (unit) => unit.declares(word));
    return getOrAdd(this.declaredInHeaders, word, () => this.index.headersWithCandidate(word).some(declares));
  }

  headersWithType(word: string): SourceFile[] {
    const declares = ({ root, scope: { names, tags } }: Unit): boolean => {
      const typedefs = names.get(word)?.filter(({ kind }) => kind === 'typedef') ?? [];
      const types = [...typedefs, ...(tags.get(word)?.filter(({ specifier }) => specifier?.body) ?? [])];
      return types.some(({ origin }) => origin?.entry.inclusion.file === root) && !root.outline.isCPlusPlus;
    };
    return getOrAdd(this.typeHeaders, word, () =>
      this.index.headersWithType(word).filter((header) => this.glanceAt(header, declares)),
    );
  }

  /** The unit is not kept, since a large tree has more of them than memory could hold. */
  private glanceAt(header: SourceFile, look: (unit: Unit) => boolean): boolean {
    const unit = this.consulted.get(header) ?? new Unit(this, header, true);
    return look(unit);
  }
}
