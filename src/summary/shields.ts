// Keeps an instance and the user's code around its `#include` from changing each other.
import type { Conditions } from '../syntax/conditions';
import { spellConditions } from '../syntax/conditions';
import { isFeatureMacro, namesIn } from '../units/standard';
import type { Unit } from '../units/unit';
import type { Node } from './library';
import { packingAt } from './packing';

export function underConditions(conditions: Conditions, lines: readonly string[]): string[] {
  return conditions.length > 0 ? [`#if ${spellConditions(conditions)}`, ...lines, '#endif'] : [...lines];
}

/** They choose what the system's headers declare, so they must come before the instance's first include of one. */
function laterFeatureMacros(unit: Unit, position: number): string[] {
  if (position > unit.firstSystemInclude) return [];
  return [...unit.macros.events].flatMap(([name, events]) =>
    events.flatMap(({ directive, inclusion, position: own }) => {
      if (!directive.macro || !isFeatureMacro(name) || own < position || own > unit.firstSystemInclude) return [];
      return underConditions(inclusion.conditionsAt(directive.start), [
        inclusion.file.text.slice(directive.start, directive.end),
      ]);
    }),
  );
}

/** The names of the C library that the user's code has taken for itself, in headers that it does not include. */
function takenLibraryNames(unit: Unit, node: Node): string[] {
  const names = node.body.allHeaders
    .filter((header) => !unit.systemHeaders.has(header) && /^(?:stdlib|stdio|string)\.h$/.test(header))
    .flatMap(namesIn);
  const isOwn = (name: string): boolean =>
    unit.macros.events.has(name) ||
    (unit.scope.names.get(name)?.some(({ kind, origin }) => kind !== 'function' || origin?.definition.body) ?? false);
  const template = unit.session.catalog.templates[node.head.template];
  return names.filter((name) => isOwn(name) && !node.words.has(name) && !template.text.words.has(name));
}

export function shielded(unit: Unit, node: Node, position: number, line: string): string[] {
  const isDefined = (name: string): boolean =>
    unit.macros.definitionsOf(name).some((event) => event.position < position);
  const isNeeded = (name: string): boolean => node.body.allNeeds.some((need) => need.name === name);
  const words =
    unit.macros.events.size < node.words.size
      ? [...unit.macros.events.keys()].filter((name) => node.words.has(name))
      : [...node.words];
  const macros = words.filter((name) => isDefined(name) && !isNeeded(name)).sort();
  const taken = takenLibraryNames(unit, node).filter((name) => !isNeeded(name));
  const isPacked = packingAt(unit, position).length > 0;
  return [
    ...laterFeatureMacros(unit, position),
    ...[...macros, ...taken].flatMap((name) => [`#pragma push_macro("${name}")`, `#undef ${name}`]),
    ...taken.map((name) => `#define ${name} gengen_hidden_${name}`),
    ...(isPacked ? ['#pragma pack(push, 1)', '#pragma pack()'] : []),
    line,
    ...(isPacked ? ['#pragma pack(pop)'] : []),
    ...taken.map((name) => `#undef ${name}`),
    ...[...macros, ...taken].map((name) => `#pragma pop_macro("${name}")`),
  ];
}
