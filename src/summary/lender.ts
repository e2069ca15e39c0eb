// An instance is analysed once for the program, by the first unit that asks for it. That unit lends it its declarations.
// A record from an earlier run serves again where the lender's headers, and what the instance can see of its root, are
// as they were. One that sees none of the user's names serves any unit.
import type { Memory } from '../sources/memory';
import { addTo, reachable } from '../support/collections';
import { digest } from '../support/digest';
import { spell } from '../syntax/tokens';
import { findPart } from '../types/type';
import type { Entry } from '../units/inclusion';
import type { Instance } from '../units/model';
import type { Unit } from '../units/unit';
import { admit, type Host } from './admission';
import type { Draft } from './draft';
import type { Library, Node } from './library';
import type { Head } from './record';

/** A digest of the root's directives and types, and of the functions and variables that an instance could name. */
function digestOfDeclarations(unit: Unit): string {
  const { catalog } = unit.session;
  const { text, outline } = unit.root;
  const { directives } = outline.branches;
  const templates = catalog.templates.filter(({ isBuiltIn, pasting }) => !isBuiltIn && !pasting);
  const hookEndings = [...catalog.hookNames, ...catalog.optionHookNames].map((hook) => `_${hook}`);
  const named = new Set(directives.flatMap(({ tokens }) => tokens.map((token) => token.text)));
  const mayBeNamed = (word: string): boolean =>
    named.has(word) ||
    hookEndings.some((ending) => word.endsWith(ending)) ||
    templates.some((template) => template.text.words.has(word));

  const declaring = new Map<string, Entry[]>();
  const visible: Entry[] = [];
  for (const { kind, token, origin } of unit.ownNames) {
    if (!origin) continue;
    addTo(declaring, token.text, origin.entry);
    if ((kind !== 'function' && kind !== 'object') || mayBeNamed(token.text)) visible.push(origin.entry);
  }
  const entries = reachable(visible, ({ item }) =>
    item.headTokens().flatMap((token) => declaring.get(token.text) ?? []),
  );
  const lines = [
    ...directives.map(({ start, end }) => ({ start, line: text.slice(start, end) })),
    ...Array.from(entries, ({ item }) => ({ start: item.start, line: spell(item.tokens()) })),
  ].sort((a, b) => a.start - b.start);
  return digest(JSON.stringify([lines.map(({ line }) => line), unit.inclusions.map(({ file }) => file.path)]), 12);
}

export class Lender implements Host {
  /** The records that see the user's names, and that came into the library through this unit. */
  readonly lent: Head[] = [];
  /** The digest of each instance that was asked for. */
  readonly basis: Record<string, string> = {};
  /** One of those that were offered has served again. */
  tookOffer = false;
  private readonly offered: Map<string, Head>;
  private unit: Unit | undefined;
  private declarations: string | undefined;

  /** `offered` is what the unit lent in an earlier run. Nothing but its root may have changed since. */
  constructor(
    readonly library: Library,
    private readonly memory: Memory,
    offered: readonly Head[] = [],
  ) {
    this.offered = new Map(offered.map((head) => [head.id, head]));
  }

  /** Until this is called, the root is taken to be unchanged too. */
  lendFrom(unit: Unit): void {
    this.unit = unit;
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
    const unit = this.unit as Unit;
    const readsRoot = ({ instance: { template, typeArguments }, homes, needs }: Draft): boolean =>
      template.source.file === unit.root ||
      homes.includes(unit.root) ||
      needs.some(({ name }) => unit.ownNames.some(({ token }) => token.text === name)) ||
      typeArguments.some((type) => findPart(type, (part) => 'local' in part && part.local === true));
    return cycle.some(readsRoot) ? unit.root.digest : this.visibleDeclarations(unit);
  }

  private visibleDeclarations(unit: Unit): string {
    this.declarations ??= digestOfDeclarations(unit);
    return this.declarations;
  }

  private earlier(id: string): Head | undefined {
    const { unit } = this;
    const head = this.offered.get(id);
    if (!head) return this.memory.recall<Head>(`instance ${id}`)?.result;
    return !unit || head.context === unit.root.digest || head.context === this.visibleDeclarations(unit)
      ? head
      : undefined;
  }

  private note(head: Head): void {
    if (head.context) this.lent.push(head);
    else this.memory.remember(`instance ${head.id}`, head);
  }
}
