// gengen does not know the compiler's flags, so it never picks an arm of an `#if`. It keeps, for each place, the
// tests that must hold there, and reasons about which places can be compiled together.

export interface Condition {
  /** The expression, as it is written after `#if`. */
  test: string;
  holds: boolean;
  /** Two conditions with one id have one value throughout a compilation. */
  id: string;
}

export type Conditions = readonly Condition[];

function has(conditions: Conditions, id: string, holds: boolean): boolean {
  return conditions.some((other) => other.id === id && other.holds === holds);
}

export function excludes(a: Conditions, b: Conditions): boolean {
  return a.some(({ id, holds }) => has(b, id, !holds));
}

/** Those of `conditions` that `given` does not already ensure. */
export function beyond(conditions: Conditions, given: Conditions): Conditions {
  return conditions.filter(({ id, holds }) => !has(given, id, holds));
}

export function implies(given: Conditions, conditions: Conditions): boolean {
  return conditions.every(({ id, holds }) => has(given, id, holds));
}

export function common(a: Conditions, b: Conditions): Conditions {
  return a.filter(({ id, holds }) => has(b, id, holds));
}

export function both(a: Conditions, b: Conditions): Conditions {
  if (a.length === 0) return b;
  return b.length === 0 ? a : [...a, ...beyond(b, a)];
}

const MOST_CASE_SPLITS = 12;

/** Whether one of the alternatives holds in every compilation in which `given` does. */
export function covers(given: Conditions, alternatives: readonly Conditions[], splits = 0): boolean {
  if (alternatives.some((conditions) => implies(given, conditions))) return true;
  const open = alternatives.filter((conditions) => !excludes(conditions, given));
  if (open.length < 2 || splits > MOST_CASE_SPLITS) return false;
  const [split] = beyond(open[0], given);
  return [true, false].every((holds) => covers([...given, { ...split, holds }], open, splits + 1));
}

export function spellConditions(conditions: Conditions): string {
  const parts = conditions.map(({ test, holds }) => {
    const bare = /^defined\(\w+\)$|^\w+$/.test(test) || (holds && conditions.length === 1);
    return (holds ? '' : '!') + (bare ? test : `(${test})`);
  });
  return parts.join(' && ');
}
