// What a scan tells of its instances.

import type { Position } from '../diagnostics/diagnostic';
import type { Plan } from '../link/link';
import type { Node } from '../summary/library';
import type { Summary, Use } from '../summary/summary';
import { fromBytes } from '../support/bytes';
import { addTo, compareText, reachable, uniqueBy } from '../support/collections';
import type { InstanceReport } from './result';

export function comparePositions(a: Partial<Position>, b: Partial<Position>): number {
  return compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** The templates that the built-in ones are made of are left out, since users cannot name them. */
export function listedInstances({ nodes }: Plan): Node[] {
  return nodes.filter(({ isInternal }) => !isInternal);
}

export function reportInstances({ plan, summaries }: { plan: Plan; summaries: readonly Summary[] }): InstanceReport[] {
  const { names, privacies, library } = plan;
  const listed = listedInstances(plan);
  const requiredBy = new Map<Node, string[]>();
  for (const node of listed) {
    const reached = reachable(node.dependencies, (other) => (other.isInternal ? other.dependencies : []));
    for (const other of reached) if (other !== node) addTo(requiredBy, other, fromBytes(names.of(node)));
  }
  const uses = new Map<string, Use[]>();
  for (const summary of summaries) for (const use of library.store.get(summary.uses)) addTo(uses, use.instance, use);
  return listed.map((node) => {
    const all = uses.get(node.id) ?? [];
    const written = all.filter((use) => use.written);
    const places = uniqueBy(written.length > 0 ? written : all, ({ file, offset }) => `${offset} ${file}`);
    const reason = privacies.get(node)?.reason;
    return {
      name: fromBytes(names.of(node)),
      template: node.head.templateName,
      args: node.head.args.map(fromBytes),
      linkage: reason ? 'private' : 'shared',
      reason: reason && fromBytes(reason),
      uses: places.map(({ file, line, column }) => ({ file, line, column })).sort(comparePositions),
      requiredBy: requiredBy.get(node) ?? [],
    };
  });
}
