// An instance is analysed once for the program, by the first unit that asks for it. That unit lends it its declarations.
// A record from an earlier run serves again where what it can see of the lender is as it was. One that sees none of the
// user's names serves any unit.
import type { Memory } from '../sources/memory';
import type { Question } from '../sources/trace';
import type { Instance } from '../units/model';
import type { Unit } from '../units/unit';
import { admit, type Host } from './admission';
import { Contexts } from './context';
import type { Draft } from './draft';
import type { Library, Node } from './library';
import type { Head } from './record';

export class Lender implements Host {
  /** The records that see the user's names, and that came into the library through this unit. */
  readonly lent: Head[] = [];
  /** The digest of each instance that was asked for. */
  readonly basis: Record<string, string> = {};
  /** One of those that were offered has served again. */
  tookOffer = false;
  /** The questions about the unit's own files, in whose place the records have their contexts. */
  covered = new Set<Question>();
  private readonly offered: Map<string, Head>;
  private contexts: Contexts | undefined;

  /** `offered` is what the unit lent in an earlier run. Nothing but its own files may have changed since. */
  constructor(
    readonly library: Library,
    private readonly memory: Memory,
    offered: readonly Head[] = [],
  ) {
    this.offered = new Map(offered.map((head) => [head.id, head]));
  }

  /** Until this is called, its files are taken to be unchanged too. */
  lendFrom(unit: Unit): void {
    this.contexts = new Contexts(unit);
    this.covered = new Set(unit.inclusions.map(({ file }) => file.question));
  }

  nodeOf(instance: Instance): Node {
    const { id } = instance;
    if (!this.finds(id)) for (const head of admit(instance, this)) this.note(head);
    const node = this.library.node(id);
    this.basis[id] = node.head.digest;
    return node;
  }

  finds(id: string): boolean {
    return this.library.has(id) || this.restores([[id, undefined]]);
  }

  /** Whether the library has these instances with these digests, or can get all of them from the earlier run. */
  restores(wanted: Iterable<[id: string, digest: string | undefined]>): boolean {
    const found = new Map<string, Head>();
    const pending = [...wanted];
    for (const [id, expected] of pending) {
      const known = this.library.has(id) ? this.library.node(id).head : found.get(id);
      const head = known ?? this.earlier(id);
      if (!head || head.digest !== (expected ?? head.digest)) return false;
      if (known) continue;
      found.set(id, head);
      pending.push(...Object.entries(head.basis));
    }
    for (const head of found.values()) {
      this.library.add(head);
      this.note(head);
      this.tookOffer ||= head.context !== '';
    }
    return true;
  }

  contextOf(cycle: readonly Draft[]): string {
    return (this.contexts as Contexts).of(cycle);
  }

  private earlier(id: string): Head | undefined {
    const head = this.offered.get(id);
    if (!head) return this.memory.recall<Head>(`instance ${id}`)?.result;
    return !this.contexts || this.contexts.holds(head.context) ? head : undefined;
  }

  private note(head: Head): void {
    if (head.context) this.lent.push(head);
    else this.memory.remember(`instance ${head.id}`, head);
  }
}
