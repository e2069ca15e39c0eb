// Decides which instances have their code in gengen.c, once, and which are compiled where they are used.
// An instance is shared only if that can be shown to be safe.

import * as reasons from '../diagnostics/messages/linkage';
import { closureOf, type Library, type Node } from '../summary/library';
import type { Demands, HeaderFacts, HeaderSummary, Influence } from '../summary/summary';
import { addTo, reachable } from '../support/collections';
import { digest } from '../support/digest';
import { Company } from './company';

export type Once = <Result>(key: string, work: () => Result) => Result;

/** For each header that gengen.c cannot include beside those before it, the reason. */
function refusedHeaders(
  { store }: Library,
  nodes: readonly Node[],
  headers: readonly [string, HeaderSummary][],
  once: Once,
): Map<string, string> {
  // Those of all the instances, since gengen.c includes every header before any of their code.
  const wordLists = [...new Set(nodes.map(({ head }) => head.words))].sort();
  const facts = headers.map(([path, summary]) => [path, 'obstacle' in summary ? summary.obstacle : summary.facts]);
  const refused = once(`company ${digest(JSON.stringify([wordLists, facts]), 16)}`, () => {
    const words = new Set(wordLists.flatMap((ref) => store.get(ref)));
    const company = new Company();
    const reasonFor = (path: string, own: HeaderFacts): string | undefined => {
      const macro = own.macros.find((name) => words.has(name));
      return macro ? reasons.macroInTheWay(path, macro) : company.admit(path, own);
    };
    return headers.flatMap(([path, summary]): [string, string][] => {
      const reason = 'obstacle' in summary ? summary.obstacle : reasonFor(path, store.get(summary.facts));
      return reason ? [[path, reason]] : [];
    });
  });
  return new Map(refused);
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
  once: Once,
): Map<Node, Privacy> {
  const certainFiles = new Set(demands.flatMap((one) => one.certainFiles));
  const certainNodes = closureOf([...new Set(demands.flatMap(({ certain }) => certain))].map(library.node));
  const influences = influencesIn(demands);
  const ownReason = (node: Node): string | undefined => {
    const { id, obstacle, isPortable, homes } = node.head;
    if (obstacle) return obstacle;
    if (!isPortable && !certainNodes.has(node)) return reasons.onlyUnderIf();
    const doubtful = homes.find((header) => !certainFiles.has(header));
    return doubtful ? reasons.includedUnderIf(doubtful) : influences.get(id)?.find(({ of }) => of === 'header')?.reason;
  };
  const own = nodes.map(ownReason);
  const wanted = new Set(nodes.flatMap(({ head }, at) => (own[at] ? [] : head.homes)));
  const refused = refusedHeaders(
    library,
    nodes,
    Array.from(wanted, (path) => [path, headers.get(path) as HeaderSummary]),
    once,
  );
  const found = new Map<Node, Privacy>();
  for (const [at, node] of nodes.entries()) {
    const reason = own[at] ?? node.head.homes.map((path) => refused.get(path)).find(Boolean);
    const doubt = node.head.doubt ?? influences.get(node.id)?.[0].reason;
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
