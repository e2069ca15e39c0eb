// The one way to tree-sitter.
//
// Its input is a mask: a declarator or an expression with every name, use and bracketed group replaced by a
// placeholder. A mask is always plain C, whatever macros the code used, and a code base has few distinct ones,
// so each is parsed once.
import type Parser from 'tree-sitter';
import { convert, type Parse, type TreeNode } from './tree';
import { wasmParser } from './wasm-parser';

export type { TreeNode };

let parse: Parse | undefined;
/** By the text of the mask. With those of an earlier run, tree-sitter may not have to be loaded. */
export const trees = new Map<string, TreeNode | undefined>();

function nativeParser(): Parse {
  const TreeSitter: typeof Parser = require('tree-sitter');
  const parser = new TreeSitter();
  // Without the node type list, the binding skips compiling a class for each type, which gengen would not use.
  parser.setLanguage({ ...require('tree-sitter-c'), nodeTypeInfo: [] });
  return (text, pieceAt) => {
    const parsed = parser.parse(text, undefined, { bufferSize: text.length + 1024 });
    return parsed.rootNode.hasError ? undefined : convert(parsed.walk(), pieceAt).children[0];
  };
}

/** Loaded on first use: a run with nothing to parse should not pay for it. */
function loadParser(): Parse {
  try {
    return nativeParser();
  } catch (error) {
    return wasmParser(error);
  }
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
  parse ??= loadParser();
  const tree = parse(text, pieceAt);
  trees.set(text, tree);
  return tree;
}
