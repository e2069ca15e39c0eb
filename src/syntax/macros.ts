import { type Conditions, covers, excludes } from './conditions';
import type { Directive } from './directives';
import type { MacroMeaning } from './expand';
import { type MacroDefinition, spell } from './tokens';
export function spellMacro({ name, parameters, body }: MacroDefinition): string {
  return `${name}${parameters ? `(${parameters})` : ''} ${spell(body)}`;
}

/** What a run of `#define` and `#undef`, latest first, leaves a name to mean where the conditions hold. */
export function macroMeaning(
  latestFirst: Iterable<[Directive, Conditions]>,
  conditions: Conditions,
): MacroMeaning | undefined {
  const definitions: MacroDefinition[] = [];
  const seen: Conditions[] = [];
  let mayBeUndefined = false;
  let certain = false;
  for (const [{ macro }, own] of latestFirst) {
    if (excludes(own, conditions)) continue;
    if (!macro) mayBeUndefined = true;
    else if (!definitions.includes(macro)) definitions.unshift(macro);
    seen.push(own);
    certain = covers(conditions, seen);
    if (certain) break;
  }
  if (definitions.length === 0) return undefined;
  const agree =
    definitions.length === 1 || definitions.every((other) => spellMacro(other) === spellMacro(definitions[0]));
  return { definitions, fixed: certain && agree && !mayBeUndefined };
}
