// Most of a header reads the same in every unit that includes it, so its items are expanded and parsed only once.

import type { Declared } from '../syntax/declared';
import type { Definition } from '../syntax/definitions';
import type { MacroLookup, MacroMeaning, Reading } from '../syntax/expand';
import type { Item } from '../syntax/outline';
import type { MacroDefinition, Token } from '../syntax/tokens';

interface Known<Result> {
  asked: Token[];
  answers: (MacroMeaning | undefined)[];
  result: Result;
}

function isSame(a: MacroMeaning | undefined, b: MacroMeaning | undefined): boolean {
  if (!a || !b) return a === b;
  const { definitions } = b;
  return (
    a.fixed === b.fixed &&
    a.definitions.length === definitions.length &&
    a.definitions.every((macro, index) => macro === definitions[index])
  );
}

/** Keeps the latest result for each item, for as long as every name that it looked up means the same. */
export class MacroMemo<Result> {
  private readonly known = new WeakMap<Item, Known<Result>>();

  get(item: Item, lookUp: MacroLookup, work: (lookUp: MacroLookup) => Result): Result {
    const known = this.known.get(item);
    if (known?.asked.every((token, index) => isSame(lookUp(token), known.answers[index]))) return known.result;
    const asked: Token[] = [];
    const answers: Known<Result>['answers'] = [];
    const latest = new Map<string, number>();
    const result = work((token) => {
      // With no directive inside the item, a name means the same all through it.
      const index = latest.get(token.text);
      if (index !== undefined && (item.inner.length === 0 || asked[index].at === token.at)) return answers[index];
      latest.set(token.text, asked.push(token) - 1);
      answers.push(lookUp(token));
      return answers[answers.length - 1];
    });
    this.known.set(item, { asked, answers, result });
    return result;
  }
}

export interface ParsedHead {
  reading: Reading;
  definition: Definition;
  declared: Declared[];
}

/** What the body of a macro is written with. */
export interface MacroWords {
  names: string[];
  /** One of them is gengen's. */
  mentions: boolean;
  /** It pastes something to what may be the start of one of gengen's words. */
  pastes: boolean;
  /** What it pastes on. Undefined if that is an argument. */
  endings: string[] | undefined;
}

/** The macros of a unit that mention, and that paste, themselves or through others. */
export interface RelevantMacros {
  mentioning: Set<string>;
  pasting: Set<string>;
}

/** What follows from a parsed file and the catalogue alone. No value may lead back to a unit, which it would keep alive. */
export class Memos {
  readonly heads = new MacroMemo<ParsedHead[]>();
  readonly outsideHeads = new MacroMemo<ParsedHead[]>();
  readonly readings = new MacroMemo<Reading[] | undefined>();
  /** Whether an item has a word of gengen's. */
  readonly mayLeadToUse = new WeakMap<Item, boolean>();
  readonly macroWords = new WeakMap<MacroDefinition, MacroWords>();
  /** By the number of templates. */
  readonly completions = new Map<number, Map<string, string[]>>();
}
