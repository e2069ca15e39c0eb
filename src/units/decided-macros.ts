// The macros of a unit whose compiler is known. A name has one definition at each place, but it is `fixed` only where a
// portable scan would find it so, since that decides what an instance is called.

import type { MacroChange, Preprocessed, Visit } from '../sources/preprocess';
import { getOrAdd, reachable } from '../support/collections';
import type { Conditions } from '../syntax/conditions';
import type { MacroMeaning } from '../syntax/expand';
import { lastAtOrBefore } from '../syntax/outline';
import type { MacroDefinition, Token } from '../syntax/tokens';
import type { Catalog } from '../templates/catalog';
import { MacroTable } from './macros';

export class DecidedMacros extends MacroTable {
  /** Has the directives in skipped arms too. */
  readonly portable = new MacroTable();
  /** A position in the unit and the preprocessor's clock from there on, in turn. */
  private readonly ticks: number[] = [];
  private readonly reached = new Map<MacroDefinition, Token[]>();

  constructor(
    private readonly preprocessed: Preprocessed,
    private readonly catalog: Catalog,
  ) {
    super();
  }

  tick(position: number, clock: number): void {
    if (this.ticks.at(-1) !== clock) this.ticks.push(position, clock);
  }

  /** As in a portable scan, so that both hash a value alike. */
  override isOpen(name: string): boolean {
    return this.portable.events.has(name) && this.portable.isOpen(name);
  }

  mayHave(name: string): boolean {
    return this.preprocessed.mayDefine(name);
  }

  /** Those of the command line and of forced includes whose expansion may hold a use. */
  givenWithUses(): string[] {
    const { view, forced } = this.preprocessed;
    const visits = reachable<Visit>(
      forced.map(({ visit }) => visit),
      ({ steps }) => [...steps.values()].flatMap(({ visit }) => (visit && !visit.isSystem ? [visit] : [])),
    );
    const lines = [...visits].flatMap((visit) => visit.lines.lines.filter(({ name }) => name === 'define'));
    return [...view.givenMacros, ...lines.map(({ word }) => word)].filter((name) => {
      const macro = this.preprocessed.macro(name, this.preprocessed.root.clockAt(-1));
      return macro !== undefined && this.leadsToUse(macro);
    });
  }

  /** `inHead`: no edit is made in the result, so a system header's macro may be expanded too. */
  override meaning(name: string, position: number, conditions: Conditions, inHead = false): MacroMeaning | undefined {
    const { ticks } = this;
    const clock = ticks[2 * lastAtOrBefore(ticks.length / 2, (index) => ticks[2 * index], position) + 1];
    const change = this.preprocessed.changeAt(name, clock);
    if (!change?.line) return undefined;
    const portable = this.portable.meaning(name, position, conditions);
    const own = this.events
      .get(name)
      ?.find(({ inclusion, directive }) => inclusion.visit === change.visit && directive.start === change.line?.start);
    const macro = (own ?? change.line).directive.macro;
    const fixed = own ? (portable?.fixed ?? false) : macro && this.isFixedOutside(macro, change, portable, inHead);
    return macro && fixed !== undefined ? { definitions: [macro], fixed } : undefined;
  }

  /** Undefined for a macro that stays a name, as in a portable scan. What it stands for is looked up when needed. */
  private isFixedOutside(
    macro: MacroDefinition,
    { visit }: MacroChange,
    portable: MacroMeaning | undefined,
    inHead: boolean,
  ): boolean | undefined {
    const isGiven = visit ? !visit.isSystem : this.preprocessed.view.givenMacros.has(macro.name);
    if (isGiven && (macro.parameters || this.leadsToUse(macro))) return true;
    if (portable) return macro.parameters !== undefined;
    if ((isGiven || inHead) && this.tokensOf(macro).some(({ text }) => text === ';' || text === '{')) return true;
    return isGiven && macro.body.length === 0 ? false : undefined;
  }

  private leadsToUse(macro: MacroDefinition): boolean {
    return this.tokensOf(macro).some(
      ({ kind, text }) => kind === 'name' && (text === 'foreach' || this.catalog.isCandidate(text)),
    );
  }

  /** Those of its body, and of the macros that it reaches. */
  private tokensOf(macro: MacroDefinition): Token[] {
    const inner = ({ body }: MacroDefinition): MacroDefinition[] =>
      body.flatMap(({ text }) => this.preprocessed.macro(text) ?? []);
    return getOrAdd(this.reached, macro, () => [...reachable([macro], inner)].flatMap(({ body }) => body));
  }
}
