// Decides which instances have their code in gengen.c, once, and which are compiled where they are used.
// An instance is shared only if that can be shown to be safe.

import * as reasons from '../diagnostics/messages/linkage';
import { closureOf, type Library, type Node } from '../summary/library';
import type { Demands, HeaderSummary, Influence } from '../summary/summary';
import { addTo, reachable } from '../support/collections';
import { Company } from './company';

class Sharing {
  private readonly company = new Company();
  private readonly certainFiles: Set<string>;
  private readonly certainNodes: Set<Node>;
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
    this.words = [...new Set(nodes.map(({ words }) => words))];
  }

  ownReason(node: Node): string | undefined {
    const { isPortable, homes } = node.head;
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
    if ('obstacle' in summary) return summary.obstacle;
    const facts = this.library.store.get(summary.facts);
    const macro = facts.macros.find((name) => this.words.some((words) => words.has(name)));
    return macro ? reasons.macroInTheWay(header, macro) : this.company.admit(header, facts);
  }
}

export interface Privacy {
  reason: string;
  /** Its variables still exist once: every file sees the same types, and defines them as weak symbols. */
  sharesState: boolean;
}

/** What needs a private instance is private too. */
function spread(found: Map<Node, Privacy>, nodes: readonly Node[]): Map<Node, Privacy> {
  const users = new Map<Node, Node[]>();
  for (const node of found.size > 0 ? nodes : []) for (const other of node.dependencies) addTo(users, other, node);
  for (const sharesState of [false, true]) {
    const starts = [...found].flatMap(([node, privacy]) => (privacy.sharesState === sharesState ? [node] : []));
    reachable(starts, (dependency) =>
      (users.get(dependency) ?? []).filter((user) => {
        const known = found.get(user);
        if (known && (sharesState || !known.sharesState)) return false;
        const { reason } = found.get(dependency) as Privacy;
        const own = dependency.isInternal ? reason : reasons.needsPrivate(dependency.body.description);
        found.set(user, { reason: own, sharesState });
        return true;
      }),
    );
  }
  return found;
}

function influencesIn(demands: readonly Demands[]): Map<string, Influence[]> {
  const influences = new Map<string, Influence[]>();
  for (const one of demands.flatMap((demand) => demand.influences)) addTo(influences, one.instance, one);
  return influences;
}

/** `nodes` is in a fixed order, which settles clashes between headers. */
export function privateInProgram(
  library: Library,
  nodes: readonly Node[],
  demands: readonly Demands[],
  headers: ReadonlyMap<string, HeaderSummary>,
): Map<Node, Privacy> {
  const sharing = new Sharing(library, nodes, demands, headers);
  const influences = influencesIn(demands);
  const found = new Map<Node, Privacy>();
  for (const node of nodes) {
    const own = influences.get(node.id) ?? [];
    const reason = node.head.obstacle ?? own.find(({ of }) => of === 'header')?.reason ?? sharing.ownReason(node);
    const doubt = node.head.doubt ?? own[0]?.reason;
    if (reason || doubt) found.set(node, { reason: reason || (doubt as string), sharesState: !reason });
  }
  return spread(found, nodes);
}

/** For a unit that is compiled by itself: the instances whose code no other object's may stand in for. */
export function privateInObject(
  nodes: readonly Node[],
  demands: readonly Demands[],
  mayMerge: boolean,
): Map<Node, Privacy> {
  const influences = influencesIn(demands);
  const isUnproven = ({ id, head }: Node): boolean =>
    !mayMerge || head.environment === undefined || (influences.get(id)?.some(({ of }) => of === 'template') ?? false);
  const privacy = { reason: reasons.standsAlone(), sharesState: true };
  return spread(new Map(nodes.filter(isUnproven).map((node) => [node, privacy])), nodes);
}
