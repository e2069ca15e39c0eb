// Placing an instance's header takes only a summary of the instance, and analysing it takes most of a small scan.

import type { Piece } from '../instances/piece';
import type { Need } from '../instances/requirements';
import type { SourceFile } from '../sources/source-file';
import { type Failure, Graph, Node } from '../summary/graph';
import { getOrAdd } from '../support/collections';
import type { Instance, Member } from '../units/model';

export interface NodeSummary {
  needs: Pick<Need, 'kind' | 'name' | 'optional' | 'isScanned'>[];
  /** An index into the lists of words, which many instances have in common. */
  words: number;
  headers: string[];
  homes: [path: string, usesSystemTypes: boolean][];
  seesUsersNames: boolean;
}

export interface GraphSummary {
  nodes: Record<string, NodeSummary>;
  wordLists: string[];
}

/** The summary does not tell what was asked. */
export class AnalysisNeeded extends Error {}

export function summarise(nodes: Iterable<Node>): GraphSummary {
  const lists = new Map<string, number>();
  const entries = Array.from(nodes, ({ instance, allNeeds, allWords, allHeaders, allHomes, seesUsersNames }) => {
    const summary: NodeSummary = {
      needs: allNeeds.map(({ kind, name, optional, isScanned }) => ({ kind, name, optional, isScanned })),
      words: getOrAdd(lists, [...allWords].join(' '), () => lists.size),
      headers: [...allHeaders],
      homes: Array.from(allHomes, ([{ path }, usesSystemTypes]) => [path, usesSystemTypes]),
      seesUsersNames,
    };
    return [instance.id, summary];
  });
  return { nodes: Object.fromEntries(entries), wordLists: [...lists.keys()] };
}

export class RecalledGraph extends Graph {
  private readonly recalled = new Map<Instance, Node>();

  /** `wasUsed` tells whether a member was among the uses of the earlier scan, which had no error. */
  constructor(
    private readonly summary: GraphSummary,
    private readonly fileAt: (path: string) => SourceFile,
    private readonly wasUsed: (member: Member) => boolean,
  ) {
    super();
  }

  override nodeOf(instance: Instance): Node {
    return this.recalled.get(instance) ?? getOrAdd(this.recalled, instance, () => this.recall(instance));
  }

  override targets(): Piece[] {
    throw new AnalysisNeeded();
  }

  override failureOf(member: Member): Failure | undefined {
    if (!this.wasUsed(member)) throw new AnalysisNeeded();
    return undefined;
  }

  private recall(instance: Instance): Node {
    const known: NodeSummary | undefined = this.summary.nodes[instance.id];
    if (!known) throw new AnalysisNeeded();
    const node = new Node(instance, { pieces: [], macros: '', includes: '', plainWords: new Set() });
    node.allNeeds = known.needs.map((need) => ({ ...need, names: [], token: undefined }));
    node.allWords = new Set(this.summary.wordLists[known.words].split(' '));
    node.allHeaders = new Set(known.headers);
    node.allHomes = new Map(known.homes.map(([path, usesSystemTypes]) => [this.fileAt(path), usesSystemTypes]));
    node.seesUsersNames = known.seesUsersNames;
    return node;
  }
}
