// A manifest's functions are called by their rendered names, which follow no rule. So an item needs the instance
// if it mentions any name that the instance's header declares.
import { getOrAdd } from '../collections';
import type { Instance } from '../instances/instance';
import { parseDefinitions } from '../syntax/definitions';
import { Outline } from '../syntax/outline';
import { declaredBy } from '../units/scope';
import type { UnitUses } from '../uses/collect';
import { Findings } from '../uses/findings';
import { closureOf, type Graph } from './graph';

const known = new WeakMap<Instance, string[]>();

function declaredNames(instance: Instance): string[] {
  const names =
    known.get(instance) ??
    instance.manifestText.files
      .filter(({ name }) => name.endsWith('.h'))
      .flatMap(({ text }) => {
        const { items, branches } = new Outline(text);
        const declared = items
          .flatMap((item) => parseDefinitions(item.headTokens(), () => false))
          .flatMap(({ declaration }) => declaredBy(declaration));
        return [
          ...declared.map(({ token }) => token.text),
          ...branches.directives.flatMap(({ macro }) => macro?.name ?? []),
        ];
      });
  known.set(instance, names);
  return names;
}

export function mentionManifests({ unit, items, includes }: UnitUses, graph: Graph): void {
  if (!unit.session.catalog.templates.some(({ manifest }) => manifest)) return;
  const used = [...includes, ...[...items.values()].flatMap(({ findings }) => findings.references)];
  const instances = [...closureOf(used.map(({ instance }) => graph.nodeOf(instance)))].map(({ instance }) => instance);
  const owners = new Map(
    instances
      .filter(({ template }) => template.manifest)
      .flatMap((instance) => declaredNames(instance).map((name) => [name, instance] as const)),
  );
  for (const entry of owners.size > 0 ? unit.entries : []) {
    const mayMention = entry.item.names().some((word) => owners.has(word) || unit.macros.events.has(word));
    for (const token of mayMention ? (unit.readings(entry) ?? []).flatMap(({ tokens }) => tokens) : []) {
      const instance = owners.get(token.text);
      if (!instance || unit.declares(token.text)) continue;
      const { findings } = getOrAdd(items, entry, () => ({ findings: new Findings(), expansions: [] }));
      Object.assign(findings, { token, conditions: entry.conditions(token) });
      findings.refer({ instance, name: instance.template.name }, false, true);
    }
  }
}
