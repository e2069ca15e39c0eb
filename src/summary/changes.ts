import { addTo, getOrAdd } from '../support/collections';
import type { Edit } from '../support/edits';
import type { Inclusion } from '../units/inclusion';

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
