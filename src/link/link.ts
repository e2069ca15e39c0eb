// Joins the summaries: which instances there are, what they are called, and which code is needed.

import * as reasons from '../diagnostics/messages/linkage';
import { addReached, closureOf, type Library, type Node, type Reached } from '../summary/library';
import { type Part, Parts } from '../summary/parts';
import { isInHeader } from '../summary/record';
import type { CopyHead, Demands, HeaderSummary, Summary } from '../summary/summary';
import { addTo, reachable, sortedBy } from '../support/collections';
import { Checks, type Problem } from './checks';
import { CopyPaths, type Layout } from './copy-paths';
import { commonAmong, Folding, type Group } from './groups';
import { Names } from './names';
import { type Once, type Privacy, privateInObject, privateInProgram } from './sharing';

export interface LinkOptions {
  headerOnly: boolean;
  /** For files that are kept without gengen: all code is wanted, each instance is whole, and there is no gengen.c. */
  standAlone?: boolean;
  /** For one unit whose object stands alone. The digest of its compiler's settings, if its code may be merged. */
  object?: { compiler: string | undefined };
  /** Every function is defined, whether or not it is called. */
  everything?: boolean;
  layout?: Layout;
  /** Gives an earlier run's result for the same key, or else does the work. */
  once?: Once;
}

/** An instance that has files, and how its code gets compiled. */
export interface Linked extends Group {
  /** Once in gengen.c; as weak symbols in the unit; or static in each unit. */
  linkage: 'shared' | 'weak' | 'private';
  sharesState: boolean;
  /** Its files hold the functions that nothing calls too, so that a new call does not change them. */
  isWhole: boolean;
  /** The helpers whose code gengen.c needs for another instance too. */
  pooled: Node[];
}

/** All that the output follows from, besides the texts of the user's files. */
export interface Plan {
  library: Library;
  parts: Parts;
  /** In order of name. */
  nodes: Node[];
  groups: Linked[];
  /** The helpers that the user's code names itself. */
  named: Set<Node>;
  names: Names;
  privacies: Map<Node, Privacy>;
  reached: Reached;
  separate: Set<Part>;
  paths: CopyPaths;
  standAlone: boolean;
  /** The names of gengen's own that the copies have. */
  supportNames: string[];
  /** Tells this program's symbols from another's, where their code cannot be shown to be the same. */
  salt: string;
  /** The shared instances that have code for gengen.c, and the start of that file: an include for each header. */
  sharedCode: Linked[];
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
  for (const line of new Set(demands.flatMap((one) => one.reached))) {
    const [id, ...places] = line.split(' ');
    addReached(reached, [[id, places.map(Number)]]);
  }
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

/** Two libraries that can be linked together define no name twice. A program's `main` is the one that changes least. */
function saltOf(summaries: readonly Summary[]): string {
  const chosen = summaries.find(({ symbol }) => symbol === 'main') ?? summaries.find(({ symbol }) => symbol);
  return chosen ? `${chosen.root.path} ${chosen.symbol}` : '';
}

/** The instances that a header or more than one unit uses. */
function usedWidely(library: Library, summaries: readonly Summary[]): Set<Node> {
  const [seen, wide] = [new Set<Node>(), new Set<Node>()];
  for (const { demands } of summaries) {
    const { instances, inHeaders } = library.store.get(demands);
    for (const node of closureOf(inHeaders.map(library.node))) wide.add(node);
    for (const node of closureOf(instances.map(library.node).filter((one) => !wide.has(one))))
      (seen.has(node) ? wide : seen).add(node);
  }
  return wide;
}

function privaciesOf(
  library: Library,
  used: readonly Node[],
  demands: readonly Demands[],
  headers: ReadonlyMap<string, HeaderSummary>,
  { headerOnly, object, standAlone = false, once = (_, work) => work() }: LinkOptions,
): Map<Node, Privacy> {
  if (object) return privateInObject(used, demands, !headerOnly && object.compiler !== undefined);
  if (!headerOnly) return privateInProgram(library, used, demands, headers, once);
  return new Map(used.map((node) => [node, { reason: reasons.headerOnly(), sharesState: standAlone }]));
}

/** `headers` has a summary for each home of an instance that has no obstacle, unless all are private. */
export function link(
  library: Library,
  summaries: readonly Summary[],
  headers: ReadonlyMap<string, HeaderSummary>,
  options: LinkOptions,
): Plan {
  const { object, standAlone = false, everything = standAlone } = options;
  const demands = demandsOf(library, summaries);
  const used = sortedBy(instancesOf(library, demands), ({ head }) => `${head.plainName} ${head.id}`);
  const privacies = privaciesOf(library, used, demands, headers, options);
  const reached = reachedBy(used, demands, everything);
  const withCode = object || standAlone ? [] : used.filter((node) => !privacies.has(node) && reached.has(node.id));
  const users = new Map<Node, Node[]>();
  for (const node of withCode.length > 0 ? used : [])
    for (const other of node.dependencies) if (other.isInternal && !privacies.has(node)) addTo(users, other, node);
  const common = commonAmong(used);
  // A helper's code lies in the files of the instances that it is folded into.
  const compiled = reachable(withCode, (node) => (common.has(node) ? [] : (users.get(node) ?? [])));
  const sharedHeaders = headersFor(library, [...compiled], headers);
  const ofHeaders = demandsOf(
    library,
    sharedHeaders.map(([, summary]) => summary),
  );
  const all = [...demands, ...ofHeaders];
  // A header that is read on its own can give a type another context, and so another instance.
  const isUsed = new Set(used);
  const strays = [...instancesOf(library, ofHeaders)].filter((node) => !isUsed.has(node));
  for (const node of strays) privacies.set(node, { reason: reasons.headerOnly(), sharesState: false });
  const nodes = [...used, ...strays];
  const names = new Names(nodes, new Set(all.flatMap(({ takenNames }) => takenNames)));
  const parts = new Parts(library);
  const separate = parts.withDependencies([
    ...all.flatMap((one) => one.separate.map(([id, what]) => parts.of(library.node(id), what))),
    ...nodes.flatMap((node) => (node.head.cycle ? [...parts.typesOf(node), parts.of(node, 'prototypes')] : [])),
  ]);
  const inParts = new Set(Array.from(separate, ({ node }) => node));
  const named = new Set(
    all.flatMap(({ instances }) => instances.map(library.node)).filter(({ isInternal }) => isInternal),
  );
  const inOrder = sortedBy(nodes, (node) => names.of(node));
  const wide = privacies.size > 0 && !object && !options.headerOnly ? usedWidely(library, summaries) : new Set();
  const groups = new Folding(inParts, commonAmong(standAlone ? [] : nodes))
    .groupsOf(inOrder, named)
    .map((group): Linked => {
      const privacy = privacies.get(group.node);
      const linkage = privacy ? 'private' : object ? 'weak' : 'shared';
      const isWhole =
        everything ||
        options.headerOnly ||
        (privacy !== undefined && (wide.has(group.node) || !isUsed.has(group.node)));
      return { ...group, linkage, sharesState: privacy?.sharesState ?? true, isWhole, pooled: [] };
    });
  const sharedCode = groups.filter(({ node, linkage }) => linkage === 'shared' && compiled.has(node));
  const owners = new Map<Node, Linked[]>();
  for (const group of sharedCode) for (const helper of group.helpers) addTo(owners, helper, group);
  for (const [helper, sharers] of owners) if (sharers.length > 1) for (const { pooled } of sharers) pooled.push(helper);
  const roots = summaries.map(({ root }) => root);
  const checks = new Checks(library, summaries);
  const compiledTogether = nodes.some(({ isPasted }) => isPasted)
    ? [...all.map(({ instances }) => instances.map(library.node)), closureOf(compiled)]
    : [];
  return {
    library,
    parts,
    nodes: inOrder,
    groups,
    named,
    names,
    privacies,
    reached,
    separate,
    paths: new CopyPaths(
      roots,
      all.flatMap(({ copies }) => copies),
      options.layout,
    ),
    standAlone,
    supportNames: [...new Set(all.flatMap(({ supportNames }) => supportNames))].sort(),
    salt: object ? (object.compiler ?? '') : standAlone ? '' : saltOf(summaries),
    sharedCode,
    sharedHeaders: sharedHeaders.map(([header, { root }]) => [header, root]),
    problems: [
      ...checks.state(privacies, used),
      ...checks.includes(demands, [...roots, ...demands.flatMap(({ copies }) => copies)]),
      ...compiledTogether.flatMap((together) => checks.pastedNames(together)),
    ],
  };
}
