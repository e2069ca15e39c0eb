// Which pieces of an instance and of its helpers go to its header, and which to its C file.
// The header holds what the public names need, whatever is called. The C file holds what the program can reach.
import type { Linked, Plan } from '../link/link';
import type { Node } from '../summary/library';
import { isInHeader, type Piece, type Reference } from '../summary/record';

/** Not so a variable whose declaration defines its type. */
const isDeclarable = ({ declaration }: Piece): boolean => !declaration.includes('{');

export class Side {
  /** The members of the group that have anything here, and the instances outside it that are needed. */
  readonly members = new Set<Node>();
  readonly outer = new Set<Node>();
  readonly pieces = new Set<Piece>();
  /** The pieces whose forward declarations are here. */
  readonly forwards = new Set<Piece>();
}

export class Selection {
  readonly header = new Side();
  readonly source = new Side();
  /** The pieces out of line that the header declares. */
  readonly exported = new Map<Piece, Node>();
  private readonly members: Set<Node>;

  constructor(
    private readonly plan: Plan,
    private readonly group: Linked,
  ) {
    const { node, helpers, isWhole } = group;
    const { header, source } = this;
    this.members = new Set([...helpers, node]);
    // A mistake in a user's template should show, even in a function that nothing calls.
    const keepsAll = !node.isBuiltIn || node.head.cycle !== undefined;
    const isInParts = plan.separate.has(plan.parts.of(node, 'base'));
    this.touch(header, node);
    for (const piece of node.pieces) {
      const isOffered =
        piece.isPublic ||
        (piece.hasState && isDeclarable(piece)) ||
        (keepsAll && (!piece.isStatic || node.head.cycle !== undefined));
      const isWanted = this.staysInHeader(piece)
        ? piece.isPublic ||
          keepsAll ||
          (piece.kind === 'type' && !node.isInternal) ||
          piece.names.includes('gengen_hooks')
        : isOffered;
      if ((isWanted && this.mayBeCalled(piece)) || (piece.kind === 'type' && isInParts)) this.want(header, node, piece);
    }
    // Users hold values of the helpers' types that the instance gives names of its own.
    for (const { references } of node.pieces.filter(({ kind, isPublic }) => kind === 'type' && isPublic))
      for (const reference of references)
        if (plan.library.node(reference.instance).isInternal) this.follow(header, { ...reference, complete: true });
    for (const [piece, owner] of this.exported)
      if (this.isStatic(piece) || this.isReached(owner, piece)) this.define(source, owner, piece);
    for (const piece of keepsAll && isWhole ? node.pieces : []) this.want(source, node, piece);
  }

  /** Each unit that includes the header has its own. */
  isStatic(piece: Piece): boolean {
    return this.group.linkage === 'private' && !(this.group.sharesState && piece.hasState);
  }

  /** The linker knows it, under a name with a hash. */
  isLinked(piece: Piece): boolean {
    return (this.exported.has(piece) || piece.hasState) && !this.isStatic(piece);
  }

  private staysInHeader(piece: Piece): boolean {
    return isInHeader(piece) || (this.isStatic(piece) && (piece.kind === 'variable' || this.plan.standAlone));
  }

  /** Static code that is not whole has only what is reached, and so must leave out whatever would call the rest. */
  private mayBeCalled({ kind, names }: Piece): boolean {
    const { node, linkage, isWhole } = this.group;
    const { library, reached } = this.plan;
    if (linkage !== 'private' || isWhole || kind === 'type' || names.length === 0) return true;
    return names.some((name) =>
      [...library.reachedFrom(node, name)].every(([id, places]) =>
        [...places].every((place) => reached.get(id)?.has(place)),
      ),
    );
  }

  private isReached(node: Node, piece: Piece): boolean {
    return this.plan.reached.get(node.id)?.has(node.pieces.indexOf(piece)) ?? false;
  }

  private want(side: Side, node: Node, piece: Piece): void {
    if (this.header.pieces.has(piece) || this.exported.has(piece)) return;
    if (side === this.source || this.staysInHeader(piece)) {
      this.define(side, node, piece);
      return;
    }
    this.exported.set(piece, node);
    this.touch(side, node);
    for (const reference of piece.references) if ((reference.at ?? 0) < piece.bodyOffset) this.follow(side, reference);
  }

  private define(side: Side, node: Node, piece: Piece): void {
    if (side.pieces.has(piece)) return;
    side.pieces.add(piece);
    this.declare(side, piece);
    this.touch(side, node);
    // A function may look through a pointer to a struct of its own template.
    const isOwn = ({ instance }: Reference): boolean => piece.kind !== 'type' && instance === node.id;
    for (const reference of piece.references)
      this.follow(side, isOwn(reference) ? { ...reference, complete: true } : reference);
  }

  private declare(side: Side, piece: Piece): void {
    if (piece.forward && !this.header.forwards.has(piece)) side.forwards.add(piece);
  }

  /** What has no name, such as a static assertion, comes with anything of its instance. */
  private touch(side: Side, node: Node): void {
    if (side.members.has(node)) return;
    side.members.add(node);
    for (const piece of node.pieces) if (piece.names.length === 0) this.want(side, node, piece);
  }

  private follow(side: Side, reference: Reference): void {
    const { library } = this.plan;
    const node = library.node(reference.instance);
    if (!this.members.has(node)) {
      side.outer.add(node);
      return;
    }
    this.touch(side, node);
    const targets = library.targets(reference);
    for (const piece of targets) this.want(side, node, piece);
    if (targets.length === 0)
      for (const piece of library.targets({ ...reference, complete: true })) this.declare(side, piece);
  }
}
