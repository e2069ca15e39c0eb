// Which macros and items can lead to a use. All others are never expanded or parsed.
import { Attachment } from '../attachment';
import { addTo, reachable } from '../collections';
import type { MacroDefinition } from '../syntax/directives';
import type { MacroLookup } from '../syntax/expand';
import { type Catalog, stemOf } from '../templates/catalog';
import type { Template } from '../templates/template';
import type { Unit } from '../units/unit';

const known = new Attachment<Unit, Set<string>>();

const knownLeads = new Attachment<MacroDefinition, boolean>();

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
  return known.getOrAdd(unit, () => findRelevantMacros(unit));
}

function findRelevantMacros(unit: Unit): Set<string> {
  const { events } = unit.macros;
  const users = new Map<string, string[]>();
  const direct: string[] = [];
  for (const [name, history] of events) {
    for (const {
      directive: { macro },
    } of history) {
      if (!macro) continue;
      if (knownLeads.getOrAdd(macro, () => leadsToUse(macro, unit.session.catalog))) direct.push(name);
      for (const { kind, text } of macro.body) if (kind === 'name' && events.has(text)) addTo(users, text, name);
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
