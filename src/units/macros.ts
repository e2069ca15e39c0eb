import { addTo } from '../support/collections';
import type { Conditions } from '../syntax/conditions';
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

/** The history of each macro in a translation unit. */
export class MacroTable {
  readonly events = new Map<string, MacroEvent[]>();
  private readonly byDefinition = new Map<MacroDefinition, MacroEvent>();

  record(event: MacroEvent): void {
    const { macro, tokens } = event.directive;
    if (tokens.length > 0) addTo(this.events, tokens[0].text, event);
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
    const [only] = events?.length === 1 ? events : [];
    if (
      only?.directive.macro &&
      only.position < position &&
      only.inclusion.conditionsAt(only.directive.start).length === 0
    )
      return { definitions: [only.directive.macro], fixed: true };
    return events && macroMeaning(before(events, position), conditions);
  }
}

function* before(events: readonly MacroEvent[], position: number): Iterable<[Directive, Conditions]> {
  for (let i = events.length - 1; i >= 0; i--) {
    const { directive, inclusion, position: own } = events[i];
    if (own < position) yield [directive, inclusion.conditionsAt(directive.start)];
  }
}
