// What an instance can see of the source that first asks for it.

import type { Node } from '../summary/graph';
import { addTo, reachable } from '../support/collections';
import { digest } from '../support/digest';
import { spell } from '../syntax/tokens';
import type { Entry } from '../units/inclusion';
import type { Unit } from '../units/unit';

/** A digest of the root's directives and types, and of the functions and variables that an instance could name. */
export function digestOfDeclarations(unit: Unit, nodes: readonly Node[]): string | undefined {
  if (!nodes.some(({ seesUsersNames }) => seesUsersNames)) return undefined;
  const { catalog } = unit.session;
  const { text, outline } = unit.root;
  const { directives } = outline.branches;
  const templates = catalog.templates.filter(({ isBuiltIn, pasting }) => !isBuiltIn && !pasting);
  const hookEndings = [...catalog.hookNames].map((hook) => `_${hook}`);
  const named = new Set([
    ...nodes.flatMap(({ allNeeds }) => allNeeds.map(({ name }) => name)),
    ...directives.flatMap(({ tokens }) => tokens.map((token) => token.text)),
  ]);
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
    ...Array.from(entries, ({ item }) => ({ start: item.start, line: spell(item.headTokens()) })),
  ];
  return digest(JSON.stringify(lines.sort((a, b) => a.start - b.start).map(({ line }) => line)), 16);
}
