// An instance's header is included whole wherever it can be. Where its argument is not complete yet, as in a
// recursive type, it is included part by part, and those parts get files of their own.

import type { Piece } from '../instances/piece';
import { type Need, type Reference, Requirements } from '../instances/requirements';
import { getOrAdd, reachable, uniqueBy } from '../support/collections';
import { mark } from '../support/marks';
import type { Graph, Node } from './graph';

export interface Part {
  node: Node;
  /** `base` has the macros and the forward declarations. */
  what: 'whole' | 'base' | 'prototypes' | Piece;
}

/** What follows the instance's name in the names of the part's file and guard. */
export function partSuffix({ node, what }: Part): string {
  if (typeof what === 'string') return what === 'whole' ? '' : `.${what}`;
  return `.type${node.pieces.filter(({ kind }) => kind === 'type').indexOf(what) + 1}`;
}

export function partFile(part: Part): string {
  return `${mark(part.node.instance.id)}${partSuffix(part)}.h`;
}

export function partGuard(part: Part): string {
  return `GENGEN_${mark(part.node.instance.id)}${partSuffix(part).replace('.', '_')}_H`;
}

export class Parts {
  private readonly known = new Map<Node, Map<Part['what'], Part>>();
  private readonly knownNeeds = new Map<Part, Need[]>();

  constructor(readonly graph: Graph) {}

  of(node: Node, wanted: Part['what']): Part {
    const what = node.instance.template.pasting ? 'whole' : wanted;
    return getOrAdd(
      getOrAdd(this.known, node, () => new Map()),
      what,
      () => ({ node, what }),
    );
  }

  typesOf(node: Node): Part[] {
    return node.pieces.filter(({ kind }) => kind === 'type').map((piece) => this.of(node, piece));
  }

  /** The least that must come before a reference. */
  before(reference: Pick<Reference, 'instance' | 'name' | 'complete'>): Part[] {
    const node = this.graph.nodeOf(reference.instance);
    const targets = this.graph.targets(reference);
    return targets.length > 0
      ? targets.map((piece) => this.of(node, piece.kind === 'type' ? piece : 'prototypes'))
      : [this.of(node, 'base')];
  }

  /** What a part that is not the whole needs of its own. */
  requirementsOf({ node, what }: Part): Requirements[] {
    if (typeof what !== 'string') return [what.requirements];
    if (what === 'base') return [];
    const heads = new Requirements();
    for (const type of node.instance.typeArguments) heads.type(type, false);
    for (const { declaration, requirements, bodyOffset } of node.pieces) {
      const isInHead = ({ token }: Reference | Need): boolean =>
        declaration !== '' && token !== undefined && token.at < bodyOffset;
      heads.references.push(
        ...requirements.references.filter(isInHead).map((reference) => ({ ...reference, complete: false })),
      );
      heads.needs.push(...requirements.needs.filter(isInHead).filter(({ name }) => !/^(?:struct|union) /.test(name)));
    }
    for (const parameter of node.instance.bindings.keys())
      if (node.byName.has(parameter)) heads.refer({ instance: node.instance, name: parameter }, true, true);
    return [heads];
  }

  /** The parts that the part's own file includes. */
  dependenciesOf(part: Part): Part[] {
    const { node, what } = part;
    if (what === 'whole' || what === 'base') return [];
    const needed = this.requirementsOf(part).flatMap(({ references }) =>
      references.flatMap((reference) => this.before(reference)),
    );
    const isAlwaysReady = (other: Node): boolean => other.allNeeds.length === 0 && !node.cycle.includes(other);
    return [
      ...new Set([
        this.of(node, 'base'),
        ...needed.map((other) => (isAlwaysReady(other.node) ? this.of(other.node, 'whole') : other)),
      ]),
    ].filter((other) => other !== part);
  }

  withDependencies(parts: Iterable<Part>): Set<Part> {
    return reachable(parts, (part) => this.dependenciesOf(part));
  }

  /** All that must be declared before the part is included. */
  needsOf(part: Part): Need[] {
    const ownNeeds = (one: Part): Need[] =>
      one.what === 'whole' ? one.node.allNeeds : this.requirementsOf(one).flatMap(({ needs }) => needs);
    return getOrAdd(this.knownNeeds, part, () =>
      uniqueBy([...this.withDependencies([part])].flatMap(ownNeeds), ({ kind, name }) => kind + name),
    );
  }
}
