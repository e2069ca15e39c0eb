// Decides which instances have their code in gengen.c, once, and which are compiled where they are used.
// An instance is shared only if that can be shown to be safe.

import * as reasons from '../diagnostics/messages/linkage';
import { closureOf, type Library, type Node } from '../summary/library';
import type { Demands, HeaderSummary } from '../summary/summary';
import { addTo, reachable } from '../support/collections';
import { Company } from './company';

class Sharing {
  private readonly company = new Company();
  private readonly certainFiles: Set<string>;
  private readonly certainNodes: Set<Node>;
  private readonly influences: Map<string, string>;
  /** The words of all the instances, since gengen.c includes every header before any of their code. */
  private readonly words: ReadonlySet<string>[];

  constructor(
    private readonly library: Library,
    nodes: readonly Node[],
    demands: readonly Demands[],
    private readonly headers: ReadonlyMap<string, HeaderSummary>,
  ) {
    this.certainFiles = new Set(demands.flatMap(({ certainFiles }) => certainFiles));
    this.certainNodes = closureOf(demands.flatMap(({ certain }) => certain).map(library.node));
    this.influences = new Map(demands.flatMap(({ influences }) => influences).reverse());
    this.words = [...new Set(nodes.map(({ words }) => words))];
  }

  ownReason(node: Node): string | undefined {
    const { obstacle, isPortable, homes } = node.head;
    if (obstacle) return obstacle;
    if (!isPortable && !this.certainNodes.has(node)) return reasons.onlyUnderIf();
    const doubtful = homes.find((header) => !this.certainFiles.has(header));
    if (doubtful) return reasons.includedUnderIf(doubtful);
    for (const header of homes) {
      const reason = this.company.has(header) ? undefined : this.admit(header);
      if (reason) return reason;
    }
    return undefined;
  }

  private admit(header: string): string | undefined {
    const summary = this.headers.get(header) as HeaderSummary;
    if (this.influences.has(header)) return this.influences.get(header);
    if ('obstacle' in summary) return summary.obstacle;
    const facts = this.library.store.get(summary.facts);
    const macro = facts.macros.find((name) => this.words.some((words) => words.has(name)));
    return macro ? reasons.macroInTheWay(header, macro) : this.company.admit(header, facts);
  }
}

/** The reason for each instance that is private. `nodes` is in a fixed order, which settles clashes between headers. */
export function privateInstances(
  library: Library,
  nodes: readonly Node[],
  demands: readonly Demands[],
  headers: ReadonlyMap<string, HeaderSummary>,
): Map<Node, string> {
  const sharing = new Sharing(library, nodes, demands, headers);
  const found = new Map<Node, string>();
  for (const node of nodes) {
    const reason = sharing.ownReason(node);
    if (reason) found.set(node, reason);
  }
  const users = new Map<Node, Node[]>();
  for (const node of found.size > 0 ? nodes : []) for (const other of node.dependencies) addTo(users, other, node);
  reachable(found.keys(), (dependency) =>
    (users.get(dependency) ?? []).filter((user) => {
      if (found.has(user)) return false;
      const { isInternal } = dependency;
      found.set(
        user,
        isInternal ? (found.get(dependency) as string) : reasons.needsPrivate(dependency.body.description),
      );
      return true;
    }),
  );
  return found;
}
