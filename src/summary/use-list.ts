// The uses of one unit: where they are, and what they ask of the instances.
import type { Location } from '../sources/source-file';
import { getOrAdd, sortedBy } from '../support/collections';
import type { Member } from '../units/model';
import { addReached, type Library, type Node, type Reached } from './library';
import type { Demands, Use } from './summary';

export class UseList {
  readonly places: Use[] = [];
  /** The names that are used of each instance, and whether outside any `#if`. */
  private readonly seen = new Map<string, Map<string, boolean>>();

  private readonly inHeaders = new Set<string>();

  constructor(private readonly library: Library) {}

  /** A call that repeats another tells nothing new. */
  add({ instance, name }: Member, location: () => Location, written: boolean, isCertain: boolean): void {
    const seen = getOrAdd(this.seen, instance.id, () => new Map<string, boolean>());
    if (!written && (seen.get(name) === true || seen.get(name) === isCertain)) return;
    const { file, offset } = location();
    if (file.isHeader) this.inHeaders.add(instance.id);
    this.places.push({ instance: instance.id, ...file.positionAt(offset), offset, written });
    seen.set(name, isCertain || seen.get(name) === true);
  }

  nodes(): Node[] {
    return [...this.seen.keys()].map(this.library.node);
  }

  /** In a fixed order, so that units which ask for the same say it alike. */
  demands(): Pick<Demands, 'instances' | 'certain' | 'inHeaders' | 'reached'> {
    const { library, seen } = this;
    const reached: Reached = new Map();
    for (const [id, names] of seen)
      for (const name of names.keys()) addReached(reached, library.reachedFrom(library.node(id), name));
    const instances = [...seen.keys()].sort();
    return {
      instances,
      certain: instances.filter((id) => [...(seen.get(id)?.values() ?? [])].includes(true)),
      inHeaders: instances.filter((id) => this.inHeaders.has(id)),
      reached: sortedBy(reached, ([id]) => id).map(([id, places]) =>
        [id, ...[...places].sort((a, b) => a - b)].join(' '),
      ),
    };
  }
}
