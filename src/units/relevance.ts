// Which macros and items can lead to a use. All others are never expanded or parsed.

import { addTo, getOrAdd, reachable } from '../support/collections';
import type { MacroLookup } from '../syntax/expand';
import type { MacroDefinition } from '../syntax/tokens';
import { type Catalog, stemOf } from '../templates/catalog';
import type { Template } from '../templates/template';
import { DecidedMacros } from './decided-macros';
import type { Unit } from './unit';

/** Whether its own body has a word of gengen's, or may paste one together. */
function leadsToUse({ body, parameters }: MacroDefinition, catalog: Catalog): boolean {
  const startsName = (text: string): boolean =>
    catalog.templates.some((template) => stemOf(template).startsWith(text) || template.name.startsWith(text));
  return body.some(
    ({ kind, text }, index) =>
      (kind === 'name' && (text === 'foreach' || catalog.isCandidate(text))) ||
      (body[index + 1]?.text === '##' && (parameters?.includes(text) || startsName(text))),
  );
}

/** The macros whose expansion may hold a use or a call, whatever their arguments are. */
export function relevantMacros(unit: Unit): Set<string> {
  unit.relevantMacros ??= findRelevantMacros(unit);
  return unit.relevantMacros;
}

function findRelevantMacros(unit: Unit): Set<string> {
  const { events } = unit.macros;
  const users = new Map<string, string[]>();
  const given = new Set(unit.macros instanceof DecidedMacros ? unit.macros.givenWithUses() : []);
  const direct = [...given];
  for (const [name, history] of events) {
    for (const {
      directive: { macro },
    } of history) {
      if (!macro) continue;
      if (getOrAdd(unit.session.memos.mayLeadToUse, macro, () => leadsToUse(macro, unit.session.catalog)))
        direct.push(name);
      for (const { kind, text } of macro.body)
        if (kind === 'name' && (events.has(text) || given.has(text))) addTo(users, text, name);
    }
  }
  return reachable(direct, (name) => users.get(name) ?? []);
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
