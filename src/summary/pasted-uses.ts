// The functions of a pasted text are called by its own names, which follow no rule. So an item needs the instance
// if it mentions any name that the instance's header declares.

import { getOrAdd, reachable } from '../support/collections';
import type { Instance } from '../units/model';
import { analyse } from '../uses/analysis';
import type { UnitUses } from '../uses/collect';
import { Findings } from '../uses/findings';
import type { Lender } from './lender';
import { closureOf } from './library';

export function mentionPasted({ unit, items, includes }: UnitUses, lender: Lender): void {
  if (!unit.session.catalog.templates.some(({ pasting }) => pasting)) return;
  const used = [...includes, ...[...items.values()].flatMap(({ findings }) => findings.references)];
  const leadsToPasted = (instance: Instance): boolean =>
    [...closureOf([lender.nodeOf(instance)])].some(({ isPasted }) => isPasted);
  const dependenciesOf = (instance: Instance): Instance[] => {
    const references = analyse(instance).pieces.flatMap(({ requirements }) => requirements.references);
    const { dependencies } = lender.nodeOf(instance).head;
    return [...new Set(references.map((reference) => reference.instance))].filter(
      (other) => dependencies.includes(other.id) && leadsToPasted(other),
    );
  };
  const instances = reachable([...new Set(used.map(({ instance }) => instance))].filter(leadsToPasted), dependenciesOf);
  const owners = new Map<string, Instance>();
  for (const instance of instances)
    for (const name of instance.pasted?.declared.keys() ?? []) owners.set(name.replace(/^\w+ /, ''), instance);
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
