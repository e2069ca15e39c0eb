// Which macros and items can lead to a use. All others are never expanded or parsed.
import { addTo, reachable } from '../collections';
import type { MacroDefinition } from '../syntax/directives';
import type { MacroLookup } from '../syntax/expand';
import { stemOf } from '../templates/catalog';
import type { Template } from '../templates/template';
import type { Unit } from '../units/unit';

const known = new WeakMap<Unit, Set<string>>();

/** The macros whose expansion may hold a use or a call, whatever their arguments are. */
export function relevantMacros(unit: Unit): Set<string> {
  const cached = known.get(unit);
  if (cached) return cached;
  const { catalog } = unit.session;
  const stems = catalog.templates.flatMap((template) => [stemOf(template), template.name]);
  const mayPaste = ({ body, parameters }: MacroDefinition): boolean =>
    body.some(
      ({ text }, index) =>
        body[index + 1]?.text === '##' && (parameters?.includes(text) || stems.some((stem) => stem.startsWith(text))),
    );
  const users = new Map<string, string[]>();
  const direct: string[] = [];
  for (const [name, events] of unit.macros.events) {
    for (const macro of events.flatMap(({ directive }) => directive.macro ?? [])) {
      const words = macro.body.filter(({ kind }) => kind === 'name').map(({ text }) => text);
      if (mayPaste(macro) || words.some((word) => word === 'foreach' || catalog.isCandidate(word))) direct.push(name);
      for (const word of words) if (unit.macros.events.has(word)) addTo(users, word, name);
    }
  }
  const relevant = reachable(direct, (name) => users.get(name) ?? []);
  known.set(unit, relevant);
  return relevant;
}

/** The user's macros that a template calls and that hold uses, or undefined if there are none. */
export function outerMacros(template: Template, unit: Unit): MacroLookup | undefined {
  if (template.isBuiltIn) return undefined;
  const used = new Set([...relevantMacros(unit)].filter((name) => template.text.words.has(name)));
  if (used.size === 0) return undefined;
  return ({ text, expansion }) => {
    const meaning =
      used.has(text) || (expansion && relevantMacros(unit).has(text))
        ? unit.macros.meaning(text, Infinity, [])
        : undefined;
    return meaning?.fixed ? meaning : undefined;
  };
}
