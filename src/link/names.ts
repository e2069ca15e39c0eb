// The final name of each instance.

import type { Node } from '../summary/library';
import { addTo } from '../support/collections';
import { digest } from '../support/digest';

const MARKED_NAME = /(\b(?:struct|union)\s+)?\u0100([^\u0101]*)\u0101([\w\x80-\xff]*)/g;

/** For a helper of the built-in templates: a name that is short whatever its arguments, and the same in any program. */
export function shortName({ id, head: { plainName, prefix } }: Node): string {
  return plainName === prefix ? plainName : `${prefix}_${id.slice(0, 8)}`;
}

/** `rename` is given each name that is no tag, as its instance's id and what follows. It may leave the mark in place. */
export function renameMarked(text: string, rename: (id: string, suffix: string) => string | undefined): string {
  return text.replace(MARKED_NAME, (all, keyword, id, suffix) => (keyword ? all : (rename(id, suffix) ?? all)));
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
  /** A helper's structs have one tag, since each instance that it is folded into has a name of its own for them. */
  private readonly tags = new Map<string, string>();
  /** The late names that gave way, each as its instance's id and its suffix. */
  private readonly yielded = new Set<string>();
  /** For each instance's name: what follows it in the longer names of the program. */
  private readonly endings = new Map<string, string[]>();

  /** All parties to a clash get a suffix, so that no name depends on which came first. */
  constructor(nodes: readonly Node[], takenNames: ReadonlySet<string>) {
    const pasted = new Map<string, Node[]>();
    for (const node of nodes) {
      const { id, pastedName, plainName } = node.head;
      this.byId.set(id, node.isInternal ? shortName(node) : (pastedName ?? plainName));
      if (node.isInternal) this.tags.set(id, shortName(node));
      if (pastedName !== undefined) addTo(pasted, pastedName, node);
    }
    const mangled = nodes.filter(({ isPasted, isInternal }) => !isPasted && !isInternal);
    const others = new Set([...takenNames, ...pasted.keys()]);
    const claimants = new Map<string, { node: Node; suffix: string; isLate: boolean }[]>();
    for (const node of mayClash(mangled, others))
      for (const [suffix, isLate] of new Map([...node.body.claims, ['', false]]))
        addTo(claimants, node.head.plainName + suffix, { node, suffix, isLate });
    // Of a pasted text, only the files can be renamed.
    const renamed = new Set([...pasted.values()].flatMap((rivals) => (rivals.length > 1 ? rivals : [])));
    for (const [name, claims] of claimants) {
      const rivals = (counted: typeof claims): number => counted.length + Number(others.has(name));
      const early = claims.filter(({ isLate }) => !isLate);
      if (rivals(early) > 1) for (const { node } of early) renamed.add(node);
      if (rivals(claims) > 1)
        for (const { node, suffix, isLate } of claims) if (isLate) this.yielded.add(node.id + suffix);
    }
    for (const node of renamed) this.byId.set(node.id, `${this.of(node)}_${node.id.slice(0, 8)}`);
    this.digest = digest([...Array.from(renamed, ({ id }) => id), ...this.yielded].sort().join());
    for (const name of [...others, ...mangled.map((node) => this.of(node))].sort())
      for (let end = name.lastIndexOf('_'); end > 0; end = name.lastIndexOf('_', end - 1))
        addTo(this.endings, name.slice(0, end), name.slice(end));
  }

  of({ id }: Node): string {
    return this.byId.get(id) as string;
  }

  /** What the names of an instance's helpers must keep clear of. */
  takenSuffixes(node: Node): string[] {
    return this.endings.get(this.of(node)) ?? [];
  }

  resolve(text: string): string {
    return text.replace(MARKED_NAME, (_, keyword = '', id: string, suffix: string) => {
      const name = (keyword && this.tags.get(id)) || (this.byId.get(id) ?? id);
      return keyword + name + suffix + (this.yielded.has(id + suffix) ? `_${id.slice(0, 8)}` : '');
    });
  }
}
