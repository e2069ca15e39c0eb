// Expressions, one level at a time: what stands in brackets is kept as tokens, and parsed only if its type matters.
import { parseMask, type TreeNode } from './grammar';
import { closing, isOpening, QUALIFIER_WORDS, SIZEOF_WORDS, splitAt, startsType, type Token } from './tokens';

export type Expression =
  | { kind: 'token'; token: Token }
  | { kind: 'group'; tokens: Token[] }
  | { kind: 'statements'; tokens: Token[] }
  | { kind: 'compound'; type: Token[] }
  | { kind: 'cast'; type: Token[]; operand: Expression }
  | { kind: 'sizeof' }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'conditional'; test: Expression; ifTrue: Expression; ifFalse: Expression }
  | { kind: 'member'; object: Expression; name: string; arrow: boolean }
  | { kind: 'subscript'; object: Expression; index: Token[] }
  | { kind: 'call'; callee: Expression; open: Token; args: Token[][] }
  | { kind: 'unknown' };

/** Whether the name at `index` starts a type name. Undefined when no scanned file declares it. */
export type IsTypeName = (tokens: readonly Token[], index: number) => boolean | undefined;

const UNKNOWN: Expression = { kind: 'unknown' };

/** A piece of the mask, and what it stands for. */
interface Piece {
  mask: string;
  token: Token;
  inside?: Token[];
  atom?: Expression;
}

function isCast(inside: Token[], next: Token | undefined, isTypeName: IsTypeName): boolean {
  const [first] = inside;
  if (first?.kind !== 'name') return false;
  const last = inside[inside.length - 1].text;
  if (startsType(first.text) || last === '*' || QUALIFIER_WORDS.has(last)) return true;
  const beforeOperand = next !== undefined && (next.kind !== 'punct' || next.text === '{');
  return isTypeName(inside, 0) ?? beforeOperand;
}

function mask(tokens: readonly Token[], isTypeName: IsTypeName): Piece[] | undefined {
  const pieces: Piece[] = [];
  let afterOperand = false;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const add = (piece: Omit<Piece, 'token'>, endsOperand = true): void => {
      pieces.push({ mask: piece.mask, token, inside: piece.inside, atom: piece.atom });
      afterOperand = endsOperand;
    };
    if (token.text === '__extension__' || (afterOperand && token.kind === 'string')) continue;
    if (SIZEOF_WORDS.has(token.text)) {
      const close = tokens[i + 1]?.text === '(' ? closing(tokens, i + 1) : -1;
      add(close < 0 ? { mask: 'sizeof' } : { mask: 'x', atom: { kind: 'sizeof' } }, close >= 0);
      i = Math.max(i, close);
    } else if (token.kind !== 'punct') add({ mask: 'x' });
    else if (!isOpening(token.text))
      add({ mask: token.text }, afterOperand && (token.text === '++' || token.text === '--'));
    else {
      const close = closing(tokens, i);
      if (close < 0 || token.text === '{') return undefined;
      const inside = tokens.slice(i + 1, close);
      i = close;
      if (token.text === '[') add({ mask: '[0]', inside });
      else if (afterOperand) add({ mask: '()', inside });
      else if (inside[0]?.text === '{') add({ mask: 'x', atom: { kind: 'statements', tokens: inside.slice(1, -1) } });
      else if (!isCast(inside, tokens[i + 1], isTypeName)) add({ mask: 'x', atom: { kind: 'group', tokens: inside } });
      else if (tokens[i + 1]?.text !== '{') add({ mask: '(int)', inside }, false);
      else {
        add({ mask: 'x', atom: { kind: 'compound', type: inside } });
        i = Math.max(closing(tokens, i + 1), i + 1);
      }
    }
  }
  return pieces;
}

function build(node: TreeNode, pieces: readonly Piece[]): Expression {
  const { children } = node;
  const child = (index: number): Expression => build(children.at(index) as TreeNode, pieces);
  const first = pieces[node.from];
  const last = pieces[node.to - 1];
  switch (node.type) {
    case 'identifier':
      return first.atom ?? { kind: 'token', token: first.token };
    case 'sizeof_expression':
      return { kind: 'sizeof' };
    case 'cast_expression':
      return { kind: 'cast', type: first.inside ?? [], operand: child(-1) };
    case 'pointer_expression':
    case 'unary_expression':
      return { kind: 'unary', operator: first.mask, operand: child(0) };
    case 'update_expression':
      return { kind: 'unary', operator: '++', operand: child(0) };
    case 'binary_expression':
    case 'assignment_expression':
    case 'comma_expression':
      return { kind: 'binary', operator: pieces[children[0].to].mask, left: child(0), right: child(1) };
    case 'conditional_expression':
      return { kind: 'conditional', test: child(0), ifTrue: child(-2), ifFalse: child(-1) };
    case 'field_expression':
      return { kind: 'member', object: child(0), name: last.token.text, arrow: pieces[node.to - 2].mask === '->' };
    case 'subscript_expression':
      return { kind: 'subscript', object: child(0), index: last.inside ?? [] };
    case 'call_expression':
      return { kind: 'call', callee: child(0), open: last.token, args: splitAt(last.inside ?? [], ',') };
    default:
      return UNKNOWN;
  }
}

export function parseExpression(tokens: readonly Token[], isTypeName: IsTypeName): Expression {
  const pieces = mask(tokens, isTypeName);
  if (!pieces?.length) return UNKNOWN;
  const masks = pieces.map((piece) => piece.mask);
  // After `return` the grammar cannot mistake `x * x` for a declaration.
  const expression = parseMask('return', masks, ';')?.children[0];
  return expression ? build(expression, pieces) : UNKNOWN;
}
