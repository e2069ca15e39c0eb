// The instances of a program, to be walked as a graph. It holds only their records.
import { addTo, getOrAdd, reachable } from '../support/collections';
import type { Ref, Store } from '../support/store';
import { type Body, type Head, isInHeader, type Piece, type Reference } from './record';

const MOST_OPEN_BODIES = 400;

interface Opened {
  body: Body;
  pieces: Piece[];
  byName: Map<string, Piece[]>;
  /** See `Library.reachedFrom`. */
  reached: Map<string, Reached>;
}

/** For each instance, the places in `pieces` of those that are out of line. */
export type Reached = Map<string, Set<number>>;

export class Node {
  opened: Opened | undefined;

  constructor(
    private readonly library: Library,
    readonly head: Head,
  ) {}

  get id(): string {
    return this.head.id;
  }

  get isInternal(): boolean {
    return this.head.origin === 'internal';
  }

  get isBuiltIn(): boolean {
    return this.isInternal || this.head.origin === 'built-in';
  }

  get isPasted(): boolean {
    return this.head.pastedName !== undefined;
  }

  get dependencies(): Node[] {
    return this.head.dependencies.map(this.library.node);
  }

  get cycle(): Node[] {
    return this.head.cycle?.map(this.library.node) ?? [this];
  }

  get words(): ReadonlySet<string> {
    return this.library.wordsAt(this.head.words);
  }

  get body(): Body {
    return this.library.open(this).body;
  }

  /** Without those that are left out. */
  get pieces(): Piece[] {
    return this.library.open(this).pieces;
  }
}

/** The pieces that must come before a reference. None, if a forward declaration will do. */
export function targetsAmong(named: Piece[] = [], name: string, complete = true): Piece[] {
  return !complete && named.some(({ forwarded }) => forwarded.includes(name)) ? [] : named;
}

export function byName(pieces: readonly Piece[]): Map<string, Piece[]> {
  const named = new Map<string, Piece[]>();
  for (const piece of pieces) for (const name of piece.names) addTo(named, name, piece);
  return named;
}

export class Library {
  private readonly nodes = new Map<string, Node>();
  private readonly words = new Map<string, Set<string>>();
  private openNodes: Node[] = [];

  constructor(readonly store: Store) {}

  readonly node = (id: string): Node => this.nodes.get(id) as Node;

  has(id: string): boolean {
    return this.nodes.has(id);
  }

  add(head: Head): void {
    this.nodes.set(head.id, new Node(this, head));
  }

  wordsAt(ref: Ref<string[]>): ReadonlySet<string> {
    return getOrAdd(this.words, ref, () => new Set(this.store.get(ref)));
  }

  open(node: Node): Opened {
    if (node.opened) return node.opened;
    const body = this.store.get(node.head.body);
    const pieces = body.pieces.filter(({ failure }) => !failure);
    node.opened = { body, pieces, byName: byName(body.pieces), reached: new Map() };
    this.openNodes.push(node);
    return node.opened;
  }

  /** Lets go of the bodies, if they have grown many. No piece may be held across this. */
  trim(): void {
    if (this.openNodes.length < MOST_OPEN_BODIES) return;
    for (const node of this.openNodes) node.opened = undefined;
    this.openNodes = [];
  }

  targets({ instance, name, complete }: Pick<Reference, 'instance' | 'name'> & { complete?: boolean }): Piece[] {
    return targetsAmong(this.open(this.node(instance)).byName.get(name), name, complete);
  }

  /** The code out of line that a use of the name can lead to. */
  reachedFrom(node: Node, name: string): Reached {
    return getOrAdd(this.open(node).reached, name, () => {
      const owners = new Map<Piece, Node>();
      const follow = (reference: Pick<Reference, 'instance' | 'name'>): Piece[] => {
        const targets = this.targets(reference);
        for (const piece of targets) owners.set(piece, this.node(reference.instance));
        return targets;
      };
      reachable(follow({ instance: node.id, name }), ({ references }) => references.flatMap(follow));
      const reached: Reached = new Map();
      for (const [piece, owner] of owners)
        if (!isInHeader(piece) && !piece.failure)
          getOrAdd(reached, owner.id, () => new Set()).add(owner.pieces.indexOf(piece));
      return reached;
    });
  }
}

export function addReached(all: Reached, more: Iterable<[string, Iterable<number>]>): void {
  for (const [id, places] of more) {
    const known = getOrAdd(all, id, () => new Set());
    for (const place of places) known.add(place);
  }
}

export function closureOf(nodes: Iterable<Node>): Set<Node> {
  return reachable(nodes, ({ dependencies }) => dependencies);
}
