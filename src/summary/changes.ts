import { addTo, getOrAdd } from '../support/collections';
import type { Edit } from '../support/edits';
import type { Inclusion } from '../units/inclusion';
import type { Unit } from '../units/unit';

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

/** See `Demands.supportNames`. */
export function supportNamesIn({ inclusions }: Unit, { byInclusion }: Changes): string[] {
  const texts = [
    ...inclusions.map(({ file }) => file.text),
    ...[...byInclusion.values()].flatMap(({ edits, insertions }) => [
      ...edits.map(({ text }) => text),
      ...[...insertions.values()].flat(),
    ]),
  ];
  const names = texts.flatMap((text) => text.match(/\b(?:gengen_(?!foreach)|GENGEN_)\w+/g) ?? []);
  return [...new Set(names)].sort();
}
