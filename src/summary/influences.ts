// What a unit does that would make an instance mean something else here than in gengen.c.
import * as reasons from '../diagnostics/messages/linkage';
import type { Store } from '../support/store';
import type { Inclusion } from '../units/inclusion';
import { isFeatureMacro } from '../units/standard';
import type { Unit } from '../units/unit';
import { closureOf, type Node } from './library';
import { packingAt } from './packing';
import type { Senses } from './record';
import type { Influence } from './summary';

function onHeader(unit: Unit, home: Inclusion, { declared, usesSystemTypes }: Senses): string | undefined {
  const { macros, root } = unit;
  const { file, position } = home;
  if (packingAt(unit, position).length > 0) return reasons.packedByIncluder(file.path, root.path);
  const comesFromIncluder = (name: string): boolean =>
    macros.events.get(name)?.some((event) => event.position < position && !home.reaches(event.inclusion.file)) ?? false;
  const macro = [...declared, ...(usesSystemTypes ? [...macros.events.keys()].filter(isFeatureMacro) : [])].find(
    comesFromIncluder,
  );
  return macro && reasons.dependsOnMacro(file.path, macro, root.path);
}

function influenceOn(unit: Unit, { id, head }: Node, senses: Senses): Influence | undefined {
  const { project } = unit.session;
  const homes = head.homes.flatMap((path) => unit.inclusionOf(project.fileNamed(path)) ?? []);
  const ofHeader = homes.map((home) => home.parent && onHeader(unit, home, senses)).find(Boolean);
  if (ofHeader) return { instance: id, reason: ofHeader, of: 'header' };
  for (const word of senses.written) {
    const event = unit.macros.events
      .get(word)
      ?.find(({ inclusion }) => !homes.some((home) => home.reaches(inclusion.file)));
    if (event) return { instance: id, reason: reasons.macroReaches(word, event.inclusion.file.path), of: 'template' };
  }
  const given = project.viewOf(unit.root)?.givenMacros;
  const flag = given && [...senses.declared, ...senses.written].find((word) => given.has(word));
  return flag ? { instance: id, reason: reasons.macroReaches(flag, 'a flag'), of: 'flag' } : undefined;
}

export function influencesOn(unit: Unit, nodes: readonly Node[], store: Store): Influence[] {
  return [...closureOf(nodes.filter(({ head }) => head.context))].flatMap(
    (node) => (node.head.senses && influenceOn(unit, node, store.get(node.head.senses))) || [],
  );
}
