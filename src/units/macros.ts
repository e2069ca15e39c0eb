import { addTo } from '../support/collections';
import { both, type Conditions, covers, excludes, implies } from '../syntax/conditions';
import type { Directive } from '../syntax/directives';
import type { MacroMeaning } from '../syntax/expand';
import { macroMeaning } from '../syntax/macros';
import type { MacroDefinition } from '../syntax/tokens';
import type { Inclusion } from './inclusion';

/** A `#define`, or an `#undef` if the directive has no macro. */
export interface MacroEvent {
  directive: Directive;
  inclusion: Inclusion;
  position: number;
}

/** A `#pragma pop_macro`, which brings back what the name meant at `pushedAt`. */
interface Pop {
  position: number;
  pushedAt: number;
  conditions: Conditions;
}

const UNDEF: Directive = { name: 'undef', tokens: [], start: 0, end: 0 };

/** The history of each macro in a translation unit. */
export class MacroTable {
  readonly events = new Map<string, MacroEvent[]>();
  private readonly byDefinition = new Map<MacroDefinition, MacroEvent>();
  /** What names mean after their last event, outside any `#if`. Each prototype of a header may ask for `API`. */
  private readonly settled = new Map<string, MacroMeaning | undefined>();
  private readonly pushes = new Map<string, { position: number; conditions: Conditions }[]>();
  private readonly pops = new Map<string, Pop[]>();

  /** Follows the text of a pragma, if it is `push_macro` or `pop_macro`. */
  recordPragma(text: string, position: number, conditions: Conditions): void {
    const [, action, name] = /^\W*(push|pop)_macro\W+(\w+)/.exec(text) ?? [];
    if (action === 'push') addTo(this.pushes, name, { position, conditions });
    const pushes = action === 'pop' ? (this.pushes.get(name) ?? []) : [];
    const index = pushes.findLastIndex((push) => push.position < position && !excludes(push.conditions, conditions));
    if (index < 0) return;
    const push = pushes[index];
    addTo(this.pops, name, { position, pushedAt: push.position, conditions: both(conditions, push.conditions) });
    // The other arm of an `#if` may pop it too.
    const popped = this.pops.get(name)?.filter(({ pushedAt }) => pushedAt === push.position) ?? [];
    if (
      covers(
        push.conditions,
        popped.map((pop) => pop.conditions),
      )
    )
      pushes.splice(index, 1);
  }

  /** Whether a flag or an unread header can give the name a meaning that no scanned file shows. */
  isOpen(name: string): boolean {
    const defined = this.definitionsOf(name).map(({ inclusion, directive }) => inclusion.conditionsAt(directive.start));
    return this.pops.has(name) || !covers([], defined);
  }

  record(event: MacroEvent): void {
    const { macro, tokens } = event.directive;
    if (tokens.length > 0) addTo(this.events, tokens[0].text, event);
    this.settled.delete(tokens[0]?.text);
    if (macro) this.byDefinition.set(macro, event);
  }

  eventOf(macro: MacroDefinition): MacroEvent | undefined {
    return this.byDefinition.get(macro);
  }

  /** Every definition of the name, wherever it stands. */
  definitionsOf(name: string): MacroEvent[] {
    return this.events.get(name)?.filter(({ directive }) => directive.macro) ?? [];
  }

  meaning(name: string, position: number, conditions: Conditions): MacroMeaning | undefined {
    const events = this.events.get(name);
    const pops = this.pops.get(name);
    if (events && pops)
      return macroMeaning(beforeWithPops(events, pops, position, conditions, [], new Set()), conditions);
    const [only] = events?.length === 1 ? events : [];
    if (
      only?.directive.macro &&
      only.position < position &&
      only.inclusion.conditionsAt(only.directive.start).length === 0
    )
      return { definitions: [only.directive.macro], fixed: true };
    if (!events) return undefined;
    const isSettled = conditions.length === 0 && events[events.length - 1].position < position;
    if (isSettled && this.settled.has(name)) return this.settled.get(name);
    const meaning = macroMeaning(before(events, position), conditions);
    // The conditions of a file can still weaken, when it is included again.
    if (isSettled && events.every(({ inclusion }) => inclusion.conditions.length === 0))
      this.settled.set(name, meaning);
    return meaning;
  }
}

function* before(events: readonly MacroEvent[], position: number): Iterable<[Directive, Conditions]> {
  for (let i = events.length - 1; i >= 0; i--) {
    const { directive, inclusion, position: own } = events[i];
    if (own < position) yield [directive, inclusion.conditionsAt(directive.start)];
  }
}

/** As `before`, but a pop skips back to its push. `within` must hold for the compiler to come this way. */
function* beforeWithPops(
  events: readonly MacroEvent[],
  pops: readonly Pop[],
  position: number,
  given: Conditions,
  within: Conditions,
  seen: Set<number>,
): Iterable<[Directive, Conditions]> {
  if (seen.has(position)) return;
  seen.add(position);
  const pop = pops.findLast((one) => one.position < position && !excludes(one.conditions, given));
  const since = events.filter((event) => event.position > (pop?.position ?? -1));
  for (const [directive, conditions] of before(since, position)) yield [directive, both(conditions, within)];
  if (!pop) return;
  const popped = both(within, pop.conditions);
  yield* beforeWithPops(events, pops, pop.pushedAt, given, popped, seen);
  yield [UNDEF, popped];
  if (!implies(given, pop.conditions)) yield* beforeWithPops(events, pops, pop.position, given, within, seen);
}
