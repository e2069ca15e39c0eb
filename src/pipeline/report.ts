// What a scan tells of its instances.

import type { Position } from '../diagnostics/diagnostic';
import type { Program } from '../link/program';
import type { Node } from '../summary/graph';
import type { Use } from '../summary/translate';
import { fromBytes } from '../support/bytes';
import { addTo, compareText, reachable, uniqueBy } from '../support/collections';
import type { Instance } from '../units/model';
import type { InstanceReport } from './result';

export function comparePositions(a: Partial<Position>, b: Partial<Position>): number {
  return compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** The templates that the built-in ones are made of are left out, since users cannot name them. */
export function reportInstances({ nodes, names, translations, privateBecause }: Program): InstanceReport[] {
  const isListed = ({ instance }: Node): boolean => instance.template.origin !== 'internal';
  const listed = uniqueBy(nodes.filter(isListed), (node) => names.of(node));
  const requiredBy = new Map<Node, string[]>();
  for (const node of listed) {
    const reached = reachable(node.dependencies, (other) => (isListed(other) ? [] : other.dependencies));
    for (const other of reached) if (other !== node) addTo(requiredBy, other, fromBytes(names.of(node)));
  }
  const uses = new Map<Instance, Use[]>();
  for (const translation of translations) for (const use of translation.uses) addTo(uses, use.instance, use);
  return listed.map((node) => {
    const { instance } = node;
    const all = uses.get(instance) ?? [];
    const written = all.filter((use) => use.written);
    const places = uniqueBy(
      written.length > 0 ? written : all,
      ({ location }) => `${location.offset} ${location.file.path}`,
    );
    const reason = privateBecause.get(node);
    return {
      name: fromBytes(names.of(node)),
      template: instance.template.name,
      args: instance.describeArguments().map(fromBytes),
      linkage: reason ? 'private' : 'shared',
      reason: reason && fromBytes(reason),
      uses: places.map(({ location }) => location.file.positionAt(location.offset)).sort(comparePositions),
      requiredBy: requiredBy.get(node) ?? [],
    };
  });
}
