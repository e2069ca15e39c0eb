// The errors that show only when the units come together.
import type { Message } from '../diagnostics/diagnostic';
import { missingIncludeFolder } from '../diagnostics/messages/files';
import { pastedInstancesClash, stateInPrivateInstance } from '../diagnostics/messages/templates';
import { closureOf, type Library, type Node } from '../summary/library';
import type { CopyHead, Demands, Summary } from '../summary/summary';
import { getOrAdd, sortedBy } from '../support/collections';
import { endsInInclude, isHeaderPath } from '../support/paths';
import type { Privacy } from './sharing';

export interface Problem {
  message: Message;
  file: string;
  offset: number;
}

export class Checks {
  constructor(
    private readonly library: Library,
    private readonly summaries: readonly Summary[],
  ) {}

  state(privacies: ReadonlyMap<Node, Privacy>, nodes: readonly Node[]): Problem[] {
    return nodes.flatMap((node) => {
      const { state } = node.head;
      const { reason, sharesState } = privacies.get(node) ?? {};
      if (state === undefined || !reason || sharesState) return [];
      const [first, second] = this.summaries.filter(
        (one) => !isHeaderPath(one.root.path) && this.usesOf([one], node).length > 0,
      );
      if (!second) return [];
      const message = stateInPrivateInstance(node.body.description, state, first.root.path, second.root.path, reason);
      return [{ ...this.usesOf([second], node)[0], message }];
    });
  }

  /** The compiler would find the original of such a header, whose uses are not C. */
  includes(demands: readonly Demands[], copies: readonly CopyHead[]): Problem[] {
    const unresolved = demands.flatMap((one) => one.unresolved);
    const withUses =
      unresolved.length > 0 ? [...new Set(copies.flatMap(({ hasUses, path }) => (hasUses ? [path] : [])))].sort() : [];
    const meant = new Map<string, string[]>();
    return unresolved.flatMap(({ written, file, offset }) => {
      const header = getOrAdd(meant, written, () => withUses.filter(endsInInclude(written))).find(
        (path) => path !== file,
      );
      return header ? [{ message: missingIncludeFolder(written, header), file, offset }] : [];
    });
  }

  /** A pasted text chooses its own names, so two instances may get the same. A group is what one C file compiles. */
  pastedNames(group: Iterable<Node>): Problem[] {
    const byName = new Map<string, Node>();
    const pasted = [...group].filter(({ isPasted }) => isPasted);
    for (const node of sortedBy(pasted, ({ body, id }) => body.description + id)) {
      const name = node.head.pastedName as string;
      const first = getOrAdd(byName, name, () => node);
      const [use] = first === node ? [] : this.usesOf(this.summaries, node);
      if (use) return [{ ...use, message: pastedInstancesClash(name, first.body.description, node.body.description) }];
    }
    return [];
  }

  /** Those that lead to the instance. */
  private usesOf(summaries: readonly Summary[], node: Node): { file: string; offset: number }[] {
    const { library } = this;
    const leads = new Map<string, boolean>();
    return summaries
      .flatMap(({ uses }) => library.store.get(uses))
      .filter(({ instance }) => getOrAdd(leads, instance, () => closureOf([library.node(instance)]).has(node)));
  }
}
