// Joins the summaries: which instances there are, what they are called, and which code is needed.

import * as reasons from '../diagnostics/messages/linkage';
import { addReached, closureOf, type Library, type Node, type Reached } from '../summary/library';
import { type Part, Parts } from '../summary/parts';
import { isInHeader } from '../summary/record';
import type { CopyHead, Demands, HeaderSummary, Summary } from '../summary/summary';
import { sortedBy } from '../support/collections';
import { Checks, type Problem } from './checks';
import { CopyPaths } from './copy-paths';
import { Names } from './names';
import { privateInstances } from './sharing';

export interface LinkOptions {
  headerOnly: boolean;
  /** For files that stand by themselves: all their code is wanted, and there is no gengen.c. */
  everything?: boolean;
}

/** All that the output follows from, besides the texts of the user's files. */
export interface Plan {
  library: Library;
  parts: Parts;
  /** In order of name. */
  nodes: Node[];
  names: Names;
  /** Why each private instance is private. */
  privateBecause: Map<Node, string>;
  reached: Reached;
  separate: Set<Part>;
  paths: CopyPaths;
  /** The shared instances that have code for gengen.c, and the start of that file: an include for each header. */
  sharedCode: Node[];
  sharedHeaders: [header: string, include: CopyHead][];
  problems: Problem[];
}

export function demandsOf({ store }: Library, summaries: readonly Summary[]): Demands[] {
  return Array.from(new Set(summaries.map(({ demands }) => demands)), (ref) => store.get(ref));
}

export function instancesOf(library: Library, demands: readonly Demands[]): Set<Node> {
  return closureOf([...new Set(demands.flatMap(({ instances }) => instances))].map(library.node));
}

function reachedBy(nodes: readonly Node[], demands: readonly Demands[], everything = false): Reached {
  const reached: Reached = new Map();
  for (const one of demands) addReached(reached, one.reached);
  for (const { id, pieces } of everything ? nodes : []) {
    const places = pieces.flatMap((piece, place) => (isInHeader(piece) ? [] : [place]));
    if (places.length > 0) addReached(reached, [[id, places]]);
  }
  return reached;
}

/** Without those that another of them includes. */
function headersFor(
  { store }: Library,
  sharedCode: readonly Node[],
  headers: ReadonlyMap<string, HeaderSummary>,
): [string, Summary][] {
  const paths = [...new Set([...closureOf(sharedCode)].flatMap(({ head }) => head.homes))].sort();
  const wanted = new Map(paths.map((path) => [path, headers.get(path) as Summary]));
  const filesOf = (path: string): string[] => store.get((wanted.get(path) as Summary).demands).files;
  const isIncluded = new Set(
    paths.flatMap((outer) => filesOf(outer).filter((inner) => wanted.has(inner) && !filesOf(inner).includes(outer))),
  );
  return [...wanted].filter(([path]) => !isIncluded.has(path));
}

/** `headers` has a summary for each home of an instance that has no obstacle, unless all are private. */
export function link(
  library: Library,
  summaries: readonly Summary[],
  headers: ReadonlyMap<string, HeaderSummary>,
  { headerOnly, everything }: LinkOptions,
): Plan {
  const demands = demandsOf(library, summaries);
  const used = sortedBy(instancesOf(library, demands), ({ head }) => `${head.plainName} ${head.id}`);
  const privateBecause = headerOnly
    ? new Map(used.map((node) => [node, reasons.headerOnly()]))
    : privateInstances(library, used, demands, headers);
  const reached = reachedBy(used, demands, everything);
  const sharedCode = used.filter((node) => !privateBecause.has(node) && reached.has(node.id));
  const sharedHeaders = headersFor(library, everything ? [] : sharedCode, headers);
  const ofHeaders = demandsOf(
    library,
    sharedHeaders.map(([, summary]) => summary),
  );
  const all = [...demands, ...ofHeaders];
  // A header that is read on its own can give a type another context, and so another instance.
  const isUsed = new Set(used);
  const strays = [...instancesOf(library, ofHeaders)].filter((node) => !isUsed.has(node));
  for (const node of strays) privateBecause.set(node, reasons.headerOnly());
  const nodes = [...used, ...strays];
  const names = new Names(nodes, new Set(all.flatMap(({ takenNames }) => takenNames)));
  const parts = new Parts(library);
  const separate = parts.withDependencies([
    ...all.flatMap((one) => one.separate.map(([id, what]) => parts.of(library.node(id), what))),
    ...nodes.flatMap((node) => (node.head.cycle ? [...parts.typesOf(node), parts.of(node, 'prototypes')] : [])),
  ]);
  const roots = summaries.map(({ root }) => root);
  const checks = new Checks(library, summaries);
  const groups = nodes.some(({ isPasted }) => isPasted)
    ? [...all.map(({ instances }) => instances.map(library.node)), closureOf(sharedCode)]
    : [];
  return {
    library,
    parts,
    nodes: sortedBy(nodes, (node) => names.of(node)),
    names,
    privateBecause,
    reached,
    separate,
    paths: new CopyPaths(
      roots,
      all.flatMap(({ copies }) => copies),
    ),
    sharedCode,
    sharedHeaders: sharedHeaders.map(([header, { root }]) => [header, root]),
    problems: [
      ...checks.state(privateBecause, used),
      ...checks.includes(demands, [...roots, ...demands.flatMap(({ copies }) => copies)]),
      ...groups.flatMap((group) => checks.pastedNames(group)),
    ],
  };
}
