import { addTo, getOrAdd } from '../collections';
import type { Inclusion } from '../units/inclusion';
import type { Edit } from '../uses/rewriter';

export interface FileChanges {
  edits: Edit[];
  /** Whole lines, by the offset in front of which they go. */
  insertions: Map<number, string[]>;
}

/** What one translation unit changes in each of its files. */
export class Changes {
  readonly byInclusion = new Map<Inclusion, FileChanges>();

  edit(inclusion: Inclusion, edit: Edit): void {
    this.of(inclusion).edits.push(edit);
  }

  insert(inclusion: Inclusion, offset: number, lines: readonly string[]): void {
    for (const line of lines) addTo(this.of(inclusion).insertions, offset, line);
  }

  private of(inclusion: Inclusion): FileChanges {
    return getOrAdd(this.byInclusion, inclusion, () => ({ edits: [], insertions: new Map() }));
  }
}
