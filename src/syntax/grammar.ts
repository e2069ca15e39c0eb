// The one module that knows tree-sitter.
//
// Its input is a mask: a declarator or an expression with every name, use and bracketed group replaced by a
// placeholder. A mask is always plain C, whatever macros the code used, and a code base has few distinct ones,
// so each is parsed once.
import type Parser from 'tree-sitter';

export interface TreeNode {
  type: string;
  /** The node covers the mask's pieces from `from` up to `to`. */
  from: number;
  to: number;
  /** The named children. */
  children: TreeNode[];
}

let parser: Parser | undefined;
const trees = new Map<string, TreeNode | undefined>();

/** Loaded on first use: a run with nothing to parse should not pay for it. */
function loadParser(): Parser {
  const TreeSitter: typeof Parser = require('tree-sitter');
  const loaded = new TreeSitter();
  // Without the node type list, the binding skips compiling a class for each type, which gengen would not use.
  loaded.setLanguage({ ...require('tree-sitter-c'), nodeTypeInfo: [] });
  return loaded;
}

function convert(cursor: Parser.TreeCursor, pieceAt: Map<number, number>): TreeNode {
  const from = pieceAt.get(cursor.startIndex) ?? 0;
  const node: TreeNode = { type: cursor.nodeType, from, to: pieceAt.get(cursor.endIndex + 1) ?? from, children: [] };
  if (!cursor.gotoFirstChild()) return node;
  do if (cursor.nodeIsNamed) node.children.push(convert(cursor, pieceAt));
  while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return node;
}

/** Parses `before`, the pieces and `after` as one declaration. Undefined if that is not valid C. */
export function parseMask(before: string, pieces: readonly string[], after: string): TreeNode | undefined {
  const text = `${before} ${pieces.join(' ')} ${after}`;
  const known = trees.get(text);
  if (known || trees.has(text)) return known;
  const pieceAt = new Map<number, number>();
  let offset = before.length + 1;
  for (const [index, piece] of [...pieces, ''].entries()) {
    pieceAt.set(offset, index);
    offset += piece.length + 1;
  }
  parser ??= loadParser();
  const parsed = parser.parse(text, undefined, { bufferSize: text.length + 1024 });
  const tree = parsed.rootNode.hasError ? undefined : convert(parsed.walk(), pieceAt).children[0];
  trees.set(text, tree);
  return tree;
}
