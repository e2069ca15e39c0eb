// The final name of each instance.

import type { Node } from '../summary/library';
import { addTo } from '../support/collections';
import { digest } from '../support/digest';
import { resolveNames } from '../support/marks';

/** Every name that an instance would bring into a unit, and that of its files. */
function claimsOf({ head: { plainName }, body }: Node): Set<string> {
  return new Set([plainName, ...body.claims.map(([, suffix]) => plainName + suffix)]);
}

/** A name can be claimed only by an instance whose own name it starts with, so few bodies need be read. */
function mayClash(nodes: readonly Node[], others: Iterable<string>): Set<Node> {
  const byName = new Map<string, Node[]>();
  for (const node of nodes) addTo(byName, node.head.plainName, node);
  const suspects = new Set<Node>();
  const visit = (name: string, own?: Node): void => {
    for (let end = name.length; end > 0; end = name.lastIndexOf('_', end - 1))
      for (const node of byName.get(name.slice(0, end)) ?? []) if (node !== own) suspects.add(node).add(own ?? node);
  };
  for (const name of others) visit(name);
  for (const node of nodes) visit(node.head.plainName, node);
  return suspects;
}

export class Names {
  /** Of all that differs from what the instances' own records say. */
  readonly digest: string;
  private readonly byId = new Map<string, string>();

  /** All parties to a clash get a suffix, so that no name depends on which came first. */
  constructor(nodes: readonly Node[], takenNames: ReadonlySet<string>) {
    const pasted = new Map<string, Node[]>();
    const mangled = nodes.filter(({ isPasted }) => !isPasted);
    for (const node of nodes) {
      const { id, pastedName, plainName } = node.head;
      this.byId.set(id, pastedName ?? plainName);
      if (pastedName !== undefined) addTo(pasted, pastedName, node);
    }
    const claims = new Map(
      Array.from(mayClash(mangled, [...takenNames, ...pasted.keys()]), (node) => [node, [...claimsOf(node)]]),
    );
    const claimants = new Map<string, Node[]>();
    for (const [node, names] of claims) for (const name of names) addTo(claimants, name, node);
    const isContested = (name: string): boolean =>
      takenNames.has(name) || pasted.has(name) || (claimants.get(name)?.length ?? 0) > 1;
    const renamed = [
      ...[...claims].flatMap(([node, names]) => (names.some(isContested) ? [node] : [])),
      // Of these, only the files can be renamed.
      ...[...pasted.values()].flatMap((rivals) => (rivals.length > 1 ? rivals : [])),
    ];
    for (const node of renamed) this.byId.set(node.id, `${this.of(node)}_${node.id.slice(0, 8)}`);
    this.digest = digest(
      renamed
        .map(({ id }) => id)
        .sort()
        .join(),
    );
  }

  of({ id }: Node): string {
    return this.byId.get(id) as string;
  }

  resolve(text: string): string {
    return resolveNames(text, (id) => this.byId.get(id));
  }
}
