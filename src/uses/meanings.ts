// A call that is written once can be read more than once: under each of two heads that `#if` chooses between, with
// each definition of a macro, or wherever a macro repeats its argument. Where the readings disagree on the instance,
// no one edit is right, and the call is left to `_Generic`.
import { getOrAdd } from '../support/collections';
import { writtenAs } from '../syntax/expand';
import type { Token } from '../syntax/tokens';
import type { Entry } from '../units/inclusion';
import type { Member } from '../units/model';

interface Meaning {
  members: Member[];
  /** In some reading it is on no instance that gengen can see. */
  isPartial: boolean;
  /** The items that hold the call, in order. */
  entries: Set<Entry>;
}

function placeOf(token: Token, entry: Entry): string {
  const { expansion, spliced, start } = writtenAs(token);
  return expansion
    ? `${placeOf(expansion.call[0], entry)} ${expansion.macro.nameEnd}:${start}`
    : `${spliced?.inclusion ?? entry.inclusion.id}:${start}`;
}

function isUndecided({ members, isPartial }: Meaning): boolean {
  return members.length > (isPartial ? 0 : 1);
}

/** The functions that each call of a unit was found to mean. */
export class Meanings {
  private readonly byPlace = new Map<string, Meaning>();

  /** Gives the members to choose from, if there is a choice. Of the items that share a call, the last one serves it. */
  note(token: Token, entry: Entry, members: readonly Member[]): Member[] | undefined {
    const meaning = getOrAdd<string, Meaning>(this.byPlace, placeOf(token, entry), () => ({
      members: [],
      isPartial: false,
      entries: new Set<Entry>(),
    }));
    for (const member of members)
      if (!meaning.members.some(({ instance }) => instance === member.instance))
        meaning.members = [...meaning.members, member];
    meaning.isPartial ||= members.length === 0;
    meaning.entries.add(entry);
    if (!isUndecided(meaning)) return undefined;
    return [...meaning.entries].at(-1) === entry ? meaning.members : [];
  }

  /** The items to walk again, now that all the readings are known. */
  undecided(): Set<Entry> {
    const open = [...this.byPlace.values()].filter(isUndecided);
    return new Set(open.flatMap(({ entries }) => [...entries]));
  }
}
