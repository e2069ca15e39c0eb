import { isKnownJob, jobWithoutFunction, sameJob } from './synonyms';

/** The edits that turn one word into the other, where swapping two neighbours is one. */
function distance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (__, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swap,
      );
    }
  }
  return rows[a.length][b.length];
}

/** One that the word starts, or that starts the word, counts as near: `list_push` for `list_push_back`. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const cost = (other: string): number =>
    Math.min(distance(word.slice(0, 100), other), other.startsWith(word) || word.startsWith(other) ? 1.5 : Infinity);
  return candidates.toSorted((a, b) => cost(a) - cost(b))[0];
}

/** A candidate of which the word could be a slip of the finger. */
export function misspelled(word: string, candidates: readonly string[]): string | undefined {
  const most = word.length < 3 ? 0 : word.length < 8 ? 1 : 2;
  const near = candidates.filter((other) => Math.abs(other.length - word.length) <= most && word.length <= 100);
  const costs = near.map((other) => distance(word.toLowerCase(), other.toLowerCase()));
  const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
  return least <= most ? near[costs.indexOf(least)] : undefined;
}

/** What to do in place of a function that is not among the `known`. Nothing is better than one for another job. */
export function adviceForFunction(name: string, known: readonly string[]): string | undefined {
  let prefix = name;
  do prefix = prefix.slice(0, prefix.slice(0, -1).lastIndexOf('_') + 1);
  while (prefix && !known.every((other) => other.startsWith(prefix) || `${other}_` === prefix));
  const verb = name.slice(prefix.length);
  const verbs = known.map((other) => other.slice(prefix.length));
  const meant =
    sameJob(verb, (ours) => verbs.includes(ours)) ??
    (jobWithoutFunction(verb) || isKnownJob(verb) ? undefined : misspelled(verb, verbs)) ??
    verbs.find((other) => other.startsWith(`${verb}_`));
  return meant ? `did you mean ${prefix}${meant}?` : jobWithoutFunction(verb)?.concat(';');
}
