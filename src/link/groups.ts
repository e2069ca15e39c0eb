// Which instances get files. The internal templates that a built-in one is made of are its helpers, and are folded into
// its files. A helper without arguments is the same for all, and is common: its code lies in gengen.c.
import { closureOf, type Node } from '../summary/library';

export interface Group {
  node: Node;
  /** Each after those that it needs. */
  helpers: Node[];
  isCommon: boolean;
  /** The common helpers whose headers it includes. Each such header holds the helpers below it too. */
  commons: Node[];
}

/** The helpers without arguments, and all that those need. */
export function commonAmong(nodes: readonly Node[]): Set<Node> {
  return closureOf(
    nodes.filter(({ isInternal, head }) => isInternal && head.plainName === head.prefix && !head.context),
  );
}

export class Folding {
  /** `inParts` are included part by part, which needs files. */
  constructor(
    private readonly inParts: ReadonlySet<Node>,
    private readonly common: ReadonlySet<Node>,
  ) {}

  /** `named` are those that the user's code names itself. */
  groupsOf(nodes: readonly Node[], named: ReadonlySet<Node>): Group[] {
    return nodes
      .filter((node) => !this.isFolded(node) || named.has(node))
      .map((node) => {
        const helpers = this.helpersOf(node);
        return { node, helpers, isCommon: this.common.has(node), commons: this.topCommons([node, ...helpers]) };
      });
  }

  private topCommons(members: readonly Node[]): Node[] {
    const needed = new Set(members.flatMap(({ dependencies }) => dependencies.filter((node) => this.common.has(node))));
    const below = closureOf([...needed].flatMap(({ dependencies }) => dependencies));
    return [...needed].filter((node) => !below.has(node));
  }

  private isFolded(node: Node): boolean {
    return node.isInternal && !this.inParts.has(node) && !this.common.has(node);
  }

  private helpersOf(owner: Node): Node[] {
    const helpers = new Set<Node>();
    const visit = ({ dependencies }: Node): void => {
      for (const node of dependencies) {
        if (helpers.has(node) || !this.isFolded(node)) continue;
        visit(node);
        helpers.add(node);
      }
    };
    visit(owner);
    return [...helpers];
  }
}
