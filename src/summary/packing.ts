// The packing that may be in force at a place, whether a directive set it or an operator.
import { addTo, getOrAdd, reachable } from '../support/collections';
import { skip, spell } from '../syntax/tokens';
import { packLinesAt } from '../units/pack-lines';
import type { Unit } from '../units/unit';

const OPERATOR = /^(?:_Pragma|__pragma)$/;

interface Operator {
  position: number;
  text: string;
}

const known = new WeakMap<Unit, Operator[]>();

function packOperators(unit: Unit): Operator[] {
  if (!unit.inclusions.some(({ file: { text } }) => text.includes('_Pragma') || text.includes('__pragma'))) return [];
  const users = new Map<string, string[]>();
  for (const [name, events] of unit.macros.events)
    for (const { text } of events.flatMap(({ directive }) => directive.macro?.body ?? [])) addTo(users, text, name);
  const leadToOne = reachable(['_Pragma', '__pragma'], (word) => users.get(word) ?? []);
  return unit.entries.flatMap((entry) => {
    if (!entry.item.names().some((word) => leadToOne.has(word))) return [];
    const readings = (unit.readings(entry) ?? []).map(({ tokens }) =>
      tokens.flatMap(({ text: word, at }, index): Operator[] => {
        const isCalled = OPERATOR.test(word) && tokens[index + 1]?.text === '(';
        const text = isCalled ? spell(tokens.slice(index + 1, skip(tokens, index + 1))) : '';
        return /\bpack\b/.test(text) ? [{ position: entry.base + at, text }] : [];
      }),
    );
    return readings.find((operators) => operators.length > 0) ?? [];
  });
}

export function packingAt(unit: Unit, position: number): string[] {
  let open: string[] = [];
  for (const { position: own, text } of getOrAdd(known, unit, () => packOperators(unit))) {
    if (own >= position) break;
    const pushed = open.findLastIndex((one) => one.includes('push'));
    if (text.includes('pop')) open = open.slice(0, Math.max(0, pushed));
    else open = /pack\s*\(\s*\)/.test(text) ? open.slice(0, pushed + 1) : [...open, text];
  }
  return [...packLinesAt(unit, position).map(({ include, tokens }) => include?.path ?? spell(tokens)), ...open];
}
