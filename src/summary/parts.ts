// An instance's header is included whole wherever it can be. Where its argument is not complete yet, as in a
// recursive type, it is included part by part, and those parts get files of their own.

import { getOrAdd, reachable, uniqueBy } from '../support/collections';
import { mark } from '../support/marks';
import type { Library, Node } from './library';
import type { Need, Piece, Reference, Requirements } from './record';

/** `base` has the macros and the forward declarations. A number is a place among the types. */
export type PartKind = 'whole' | 'base' | 'prototypes' | number;

export interface Part {
  node: Node;
  what: PartKind;
}

/** What follows the instance's name in the names of the part's file and guard. */
function partSuffix({ what }: Part): string {
  if (typeof what === 'number') return `.type${what + 1}`;
  return what === 'whole' ? '' : `.${what}`;
}

export function partFile(part: Part): string {
  return `${mark(part.node.id)}${partSuffix(part)}.h`;
}

export function partGuard(part: Part): string {
  return `GENGEN_${mark(part.node.id)}${partSuffix(part).replace('.', '_')}_H`;
}

export function typePieces({ pieces }: Node): Piece[] {
  return pieces.filter(({ kind }) => kind === 'type');
}

export class Parts {
  private readonly known = new Map<Node, Map<PartKind, Part>>();
  private readonly knownNeeds = new Map<Part, Need[]>();

  constructor(readonly library: Library) {}

  of(node: Node, wanted: PartKind): Part {
    const what = node.isPasted ? 'whole' : wanted;
    return getOrAdd(
      getOrAdd(this.known, node, () => new Map()),
      what,
      () => ({ node, what }),
    );
  }

  /** An instance that needs nothing before it is never taken apart. */
  private orWhole(node: Node, what: PartKind): Part {
    return this.of(node, node.head.cycle || node.body.allNeeds.length > 0 ? what : 'whole');
  }

  typesOf(node: Node): Part[] {
    return typePieces(node).map((_, place) => this.orWhole(node, place));
  }

  /** The least that must come before a reference. */
  before(reference: Reference): Part[] {
    const node = this.library.node(reference.instance);
    const targets = this.library.targets(reference);
    return targets.length > 0
      ? targets.map((piece) =>
          this.orWhole(node, piece.kind === 'type' ? typePieces(node).indexOf(piece) : 'prototypes'),
        )
      : [this.orWhole(node, 'base')];
  }

  /** The parts that the part's own file includes. */
  dependenciesOf(part: Part): Part[] {
    const { node, what } = part;
    if (what === 'whole' || what === 'base') return [];
    const needed = requirementsOf(part).references.flatMap((reference) => this.before(reference));
    return [...new Set([this.of(node, 'base'), ...needed])].filter((other) => other !== part);
  }

  withDependencies(parts: Iterable<Part>): Set<Part> {
    return reachable(parts, (part) => this.dependenciesOf(part));
  }

  /** All that must be declared before the part is included. */
  needsOf(part: Part): Need[] {
    return getOrAdd(this.knownNeeds, part, () =>
      uniqueBy(
        [...this.withDependencies([part])].flatMap((one) => requirementsOf(one).needs),
        ({ kind, name }) => kind + name,
      ),
    );
  }
}

function requirementsOf({ node, what }: Part): Requirements {
  if (typeof what === 'number') return typePieces(node)[what];
  if (what !== 'prototypes') return { references: [], needs: what === 'whole' ? node.body.allNeeds : [] };
  const { ofArguments } = node.body;
  const [references, needs] = [[...ofArguments.references], [...ofArguments.needs]];
  for (const piece of node.pieces.filter(({ declaration }) => declaration !== '')) {
    const isInHead = ({ at }: Reference | Need): boolean => at !== undefined && at < piece.bodyOffset;
    references.push(...piece.references.filter(isInHead).map((reference) => ({ ...reference, complete: false })));
    needs.push(...piece.needs.filter(isInHead).filter(({ name }) => !/^(?:struct|union) /.test(name)));
  }
  return { references, needs };
}
