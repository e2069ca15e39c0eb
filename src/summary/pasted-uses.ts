// A manifest's functions are called by their rendered names, which follow no rule. So an item needs the instance
// if it mentions any name that the instance's header declares.

import type { Diagnostic } from '../diagnostics/diagnostic';
import { manifestInstancesClash } from '../diagnostics/messages/manifests';
import { diagnose } from '../sources/diagnose';
import { getOrAdd, sortedBy } from '../support/collections';
import type { PastedText } from '../units/model';
import type { UnitUses } from '../uses/collect';
import { Findings } from '../uses/findings';
import { closureOf, type Graph, type Node } from './graph';
import type { Use } from './translate';

export function mentionManifests({ unit, items, includes }: UnitUses, graph: Graph): void {
  if (!unit.session.catalog.templates.some(({ pasting }) => pasting)) return;
  const used = [...includes, ...[...items.values()].flatMap(({ findings }) => findings.references)];
  const instances = [...closureOf(used.map(({ instance }) => graph.nodeOf(instance)))].map(({ instance }) => instance);
  const owners = new Map(
    instances
      .filter(({ template }) => template.pasting)
      .flatMap((instance) =>
        [...(instance.pasted as PastedText).declared.keys()].map(
          (name) => [name.replace(/^\w+ /, ''), instance] as const,
        ),
      ),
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

/** A manifest chooses its own names, so two instances may get the same. Each group is what one C file compiles. */
export function checkManifestNames(
  groups: readonly Iterable<Node>[],
  uses: readonly Use[],
  graph: Graph,
): Diagnostic[] {
  return groups.flatMap((group) => {
    const byName = new Map<string, Node>();
    const manifests = [...group].filter(({ instance }) => instance.template.pasting);
    for (const node of sortedBy(manifests, ({ instance }) => instance.describe() + instance.id)) {
      const { name } = node.instance.pasted as PastedText;
      const first = getOrAdd(byName, name, () => node);
      const use =
        first === node ? undefined : uses.find(({ instance }) => closureOf([graph.nodeOf(instance)]).has(node));
      if (use)
        return diagnose(
          manifestInstancesClash(name, first.instance.describe(), node.instance.describe()),
          use.location,
        );
    }
    return [];
  });
}
