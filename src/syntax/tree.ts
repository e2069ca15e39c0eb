// A parse as plain data, from either build of tree-sitter.

export interface TreeNode {
  type: string;
  /** The node covers the mask's pieces from `from` up to `to`. */
  from: number;
  to: number;
  /** The named children. */
  children: TreeNode[];
}

/** `pieceAt` gives the index of the piece that starts at an offset. Undefined if the text is not valid C. */
export type Parse = (text: string, pieceAt: Map<number, number>) => TreeNode | undefined;

interface Cursor {
  startIndex: number;
  endIndex: number;
  nodeType: string;
  nodeIsNamed: boolean;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
}

export function convert(cursor: Cursor, pieceAt: Map<number, number>): TreeNode {
  const from = pieceAt.get(cursor.startIndex) ?? 0;
  const node: TreeNode = { type: cursor.nodeType, from, to: pieceAt.get(cursor.endIndex + 1) ?? from, children: [] };
  if (!cursor.gotoFirstChild()) return node;
  do if (cursor.nodeIsNamed) node.children.push(convert(cursor, pieceAt));
  while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return node;
}
