// The final name of each instance, and the hash that keeps the linker from merging two different ones.

import { closureOf, type Node } from '../summary/graph';
import { addTo, getOrAdd } from '../support/collections';
import { digest } from '../support/digest';
import { NAME_MARK, resolveNames } from '../support/marks';
import { spellMacro } from '../syntax/macros';
import { spellType } from '../types/print';
import { footprintOf } from '../units/footprint';
import type { PastedText } from '../units/model';

/** Every name that an instance would bring into a unit, and that of its files. */
function claimsOf({ instance, body }: Node): string[] {
  const { plainName, template } = instance;
  const own = [...body.pieces.flatMap(({ names }) => names), ...instance.parsed.macros.keys()].filter((name) =>
    template.text.declared.has(name.slice(name.indexOf(' ') + 1)),
  );
  return [...new Set([plainName, ...own.map((name) => plainName + instance.suffixOf(name))])];
}

export class Names {
  private readonly byId = new Map<string, string>();
  private readonly layouts = new Map<Node, string>();
  private readonly hashes = new Map<Node, string>();

  /** All parties to a clash get a suffix, so that no name depends on which came first. */
  constructor(
    nodes: readonly Node[],
    takenNames: ReadonlySet<string>,
    private readonly preludeDigest: string,
  ) {
    const claimants = new Map<string, Node[]>();
    const claims = new Map(
      nodes.filter(({ instance }) => !instance.template.pasting).map((node) => [node, claimsOf(node)]),
    );
    for (const [node, names] of claims) for (const name of names) addTo(claimants, name, node);
    const manifestNames = new Map<string, string[]>();
    for (const { instance } of nodes)
      if (instance.template.pasting) addTo(manifestNames, (instance.pasted as PastedText).name, instance.id);
    // Only their files can be renamed.
    for (const [name, ids] of manifestNames)
      for (const id of ids) this.byId.set(id, ids.length > 1 ? `${name}_${id.slice(0, 8)}` : name);
    for (const [{ instance }, names] of claims) {
      const clashes = names.some(
        (name) => takenNames.has(name) || manifestNames.has(name) || (claimants.get(name)?.length ?? 0) > 1,
      );
      this.byId.set(instance.id, clashes ? `${instance.plainName}_${instance.id.slice(0, 8)}` : instance.plainName);
    }
  }

  of({ instance }: Node): string {
    return this.byId.get(instance.id) ?? instance.plainName;
  }

  resolve(text: string): string {
    return resolveNames(text, (id) => this.byId.get(id));
  }

  /** Depends on the templates and on the declarations of the arguments, and on no path. */
  layoutHash(node: Node): string {
    return getOrAdd(this.hashes, node, () =>
      digest(
        this.preludeDigest +
          [...closureOf([node])]
            .map((one) => this.layoutOf(one))
            .sort()
            .join(),
      ),
    );
  }

  private layoutOf(node: Node): string {
    return getOrAdd(this.layouts, node, () => {
      const { instance, needs, body } = node;
      const code = instance.template.pasting
        ? body.pieces.map(({ text }) => text)
        : [instance.template.digest, ...instance.describeArguments()];
      const types = instance.typeArguments.map((type) => spellType(type).replace(NAME_MARK, ''));
      const declarations = needs.flatMap(({ kind, name, names }) =>
        kind === 'macro'
          ? instance.unit.macros
              .definitionsOf(name)
              .map(({ directive }) => directive.macro && spellMacro(directive.macro))
          : names.flatMap((declared) => footprintOf(declared).texts),
      );
      return digest([...code, ...types, ...declarations].join('\n'), 16);
    });
  }
}
