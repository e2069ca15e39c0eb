// Puts each part of an instance before the first top-level item that needs it, and after all that it needs.

import type { Message } from '../diagnostics/diagnostic';
import { declaredTooLate, neverComplete } from '../diagnostics/messages/uses';
import type { Reference } from '../instances/requirements';
import { addTo, getOrAdd } from '../support/collections';
import { FOLDER_MARK } from '../support/marks';
import { beyond, type Conditions, covers, excludes } from '../syntax/conditions';
import type { Entry, Inclusion } from '../units/inclusion';
import type { Unit } from '../units/unit';
import type { Hoisted } from '../uses/findings';
import type { Changes } from './changes';
import { closureOf, type Node } from './library';
import { type Part, type Parts, partFile, partGuard } from './parts';
import type { Need } from './record';
import { shielded, underConditions } from './shields';

/** `likely` is enough for what the code cannot do without. What is only placed to be at hand must be `sure`. */
const Readiness = { no: 0, likely: 1, sure: 2 } as const;

/** Where lines can be inserted. */
interface Spot {
  inclusion: Inclusion;
  offset: number;
  position: number;
  conditions: Conditions;
}

/** A part that was not ready where its instance was first needed. */
interface Pending {
  part: Part;
  from: Entry;
  conditions: Conditions;
  /** The guard of a part that was placed, so that this one follows only where that did. */
  after: Part;
}

export class Placement {
  /** The parts that are included by themselves. */
  readonly separate = new Set<Part>();
  private readonly placed = new Map<Inclusion, Map<unknown, Conditions[]>>();
  private pending: Pending[] = [];
  /** The types that leave a function, and whether each stands above it yet. */
  private readonly locals = new Map<string, boolean>();

  constructor(
    private readonly unit: Unit,
    private readonly parts: Parts,
    private readonly changes: Changes,
  ) {}

  /** Gives a message if the reference cannot be served. */
  serve(entry: Entry, reference: Reference): Message | undefined {
    const { parts } = this;
    const node = parts.library.node(reference.instance.id);
    const whole = parts.of(node, 'whole');
    const spot = this.spotBefore(entry, reference.conditions);
    if (this.isPlaced(whole, spot) || this.tryPlace(whole, spot, reference.isType ? Readiness.sure : Readiness.likely))
      return undefined;
    const named = { instance: node.id, name: reference.name, complete: reference.complete };
    const required = parts.before(named);
    const wanted = reference.isType
      ? parts.before({ ...named, complete: true })
      : [...closureOf([node])].flatMap((one) => parts.typesOf(one)).filter(({ what }) => what !== 'whole');
    for (const part of required) {
      if (this.tryPlace(part, spot, Readiness.likely)) continue;
      const need = parts.needsOf(part).find((one) => this.readiness(one, spot) === Readiness.no) as Need;
      return this.explain(need, reference);
    }
    const [after] = required;
    for (const part of [...wanted.filter((one) => !this.tryPlace(one, spot, Readiness.sure)), whole]) {
      if (!this.pending.some((other) => other.part === part && other.after === after))
        this.pending.push({ part, from: entry, conditions: reference.conditions, after });
    }
    if (reference.isType) return undefined;
    const lacking = node.body.allNeeds.find(
      (need) => this.readiness(need, { ...this.end(), conditions: reference.conditions }) === Readiness.no,
    );
    return lacking && this.explain(lacking, reference);
  }

  hasWhole(entry: Entry, conditions: Conditions, node: Node): boolean {
    return this.isPlaced(this.parts.of(node, 'whole'), this.spotBefore(entry, conditions));
  }

  /** For macros, which need nothing before them. */
  define(entry: Entry, lines: readonly string[]): void {
    const spot = this.spotBefore(entry, []);
    const key = lines.join('\n');
    if (!this.isPlaced(key, spot)) this.insert(key, spot, lines);
  }

  /** Until a type is hoisted, whatever needs it has to wait. */
  expect(hoisted: readonly Hoisted[]): void {
    for (const name of hoisted.flatMap(({ declares }) => declares))
      this.locals.set(name, this.locals.get(name) ?? false);
  }

  hoist(entry: Entry, { lines, declares }: Hoisted): void {
    this.define(entry, lines);
    for (const name of declares) this.locals.set(name, true);
  }

  /** Places what has become ready. Other headers are left alone, unless they may need it. */
  catchUp(entry: Entry): void {
    this.pending = this.pending.filter(({ part, from, conditions, after }) => {
      const { inclusion, item } = entry;
      const isNear = inclusion === from.inclusion || !inclusion.parent;
      const spot = this.spotBefore(entry, conditions);
      if (this.readinessOf(part, spot) !== Readiness.sure || excludes(conditions, inclusion.conditionsAt(spot.offset)))
        return true;
      const declared = new Set(
        from.item
          .headTokens()
          .map(({ text }) => text)
          .filter((word) => this.unit.scope.names.has(word) || this.unit.scope.tags.has(word)),
      );
      if (!isNear && !item.names().some((word) => declared.has(word))) return true;
      this.placeAfter(after, part, spot);
      return !covers(conditions, [inclusion.conditionsAt(spot.offset)]);
    });
  }

  /** Inline functions that were only declared must be defined by the end. */
  finish(): void {
    for (const { part, conditions, after } of this.pending) {
      const spot = { ...this.end(), conditions };
      const least = after.what === 'prototypes' ? Readiness.likely : Readiness.sure;
      if (part.what === 'whole' && this.readinessOf(part, spot) >= least) this.placeAfter(after, part, spot);
    }
  }

  private end(): Spot {
    const [inclusion] = this.unit.inclusions;
    return { inclusion, offset: inclusion.file.text.length, position: Infinity, conditions: [] };
  }

  private spotBefore({ inclusion, item, base }: Entry, conditions: Conditions): Spot {
    return {
      inclusion,
      offset: item.anchor,
      position: base + item.anchor,
      conditions: [...inclusion.conditionsAt(item.anchor), ...beyond(conditions, inclusion.conditionsAt(item.anchor))],
    };
  }

  private explain({ name, files }: Need, { instance }: Reference): Message {
    if (this.locals.has(name)) return declaredTooLate(instance.describe(), name.replace(/gengen_(\w+)_\w+$/, '$1'));
    const isHere = this.unit.inclusions.some(({ file }) => files.includes(file.path));
    return isHere ? declaredTooLate(instance.describe(), name) : neverComplete(instance.describe(), name, files[0]);
  }

  /** Where each declaration of a needed name ends, and under which conditions. */
  private declarationsOf({ kind, name }: Need): { position: number; conditions: Conditions }[] {
    const { scope, macros } = this.unit;
    if (this.locals.has(name)) return [{ position: this.locals.get(name) ? 0 : Number.MAX_VALUE, conditions: [] }];
    if (kind === 'macro')
      return macros.definitionsOf(name).map(({ position, inclusion, directive }) => ({
        position,
        conditions: inclusion.conditionsAt(directive.start),
      }));
    const names =
      kind === 'tag'
        ? scope.tags.get(name.slice(name.indexOf(' ') + 1))?.filter(({ specifier }) => specifier?.body)
        : scope.names.get(name);
    return (names ?? []).map(({ origin, conditions }) => ({
      position: origin ? origin.entry.base + origin.entry.item.end : 0,
      conditions,
    }));
  }

  private readiness(need: Need, { position, conditions }: Spot): number {
    const all = this.declarationsOf(need).filter((declared) => !excludes(declared.conditions, conditions));
    const earlier = all.filter((declared) => declared.position <= position);
    if (need.optional) return earlier.length > 0 || all.length === 0 ? Readiness.sure : Readiness.no;
    if (all.length === 0) {
      // From a system header. A typedef is there where it is written, but a struct may be only declared so far.
      if (!need.isScanned) return need.kind === 'typedef' || need.kind === 'macro' ? Readiness.sure : Readiness.likely;
      return this.unit.hasUnseenHeaders ? Readiness.likely : Readiness.no;
    }
    if (earlier.length === 0) return Readiness.no;
    return need.kind === 'macro' ||
      this.unit.sight ||
      covers(
        conditions,
        earlier.map((declared) => declared.conditions),
      )
      ? Readiness.sure
      : Readiness.likely;
  }

  private readinessOf(part: Part, spot: Spot): number {
    return Math.min(Readiness.sure, ...this.parts.needsOf(part).map((need) => this.readiness(need, spot)));
  }

  private isPlaced(key: unknown, { inclusion, conditions }: Spot): boolean {
    const before = this.placed.get(inclusion)?.get(key);
    return before !== undefined && covers(conditions, before);
  }

  private insert(key: unknown, { inclusion, offset, conditions }: Spot, lines: readonly string[]): void {
    // A header is rendered the same whatever the conditions under which a unit includes it.
    const own = beyond(conditions, inclusion.conditions);
    addTo(
      getOrAdd(this.placed, inclusion, () => new Map()),
      key,
      own,
    );
    this.changes.insert(
      inclusion,
      offset,
      underConditions(beyond(own, inclusion.file.outline.conditionsAt(offset)), lines),
    );
  }

  private includeLines(part: Part, { position }: Spot): string[] {
    if (part.what !== 'whole') this.separate.add(part);
    return shielded(this.unit, part.node, position, `#include "${FOLDER_MARK}${partFile(part)}"`);
  }

  private tryPlace(part: Part, spot: Spot, least: number): boolean {
    if (this.isPlaced(part, spot)) return true;
    if (this.readinessOf(part, spot) < least) return false;
    this.insert(part, spot, this.includeLines(part, spot));
    return true;
  }

  private placeAfter(after: Part, part: Part, spot: Spot): void {
    if (this.isPlaced(part, spot)) return;
    const lines = this.includeLines(part, spot);
    const isCertain = beyond(spot.conditions, spot.inclusion.conditionsAt(spot.offset)).length === 0;
    if (isCertain) this.insert(part, spot, lines);
    else this.changes.insert(spot.inclusion, spot.offset, [`#ifdef ${partGuard(after)}`, ...lines, '#endif']);
  }
}
