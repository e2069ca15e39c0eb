// A default hook is a function that only assigns, compares or does nothing. In built-in code, each call of one is
// written out, so that the output reads as if made for the type, and the function itself is not needed.
import { getOrAdd } from '../support/collections';
import type { Piece, Reference } from './record';

/** Gives what stands for a call with these arguments. `isStatement` says that its value is not used. */
type Expansion = (args: string[], isStatement: boolean) => string | undefined;

const LVALUE = /^\w+(?:\[[^\]]*\]|\.\w+|->\w+)*$/;
const HAS_EFFECT = /\+\+|--|[^=!<>]=[^=]|[\w\u0101]\(/;
const STARTS_STATEMENT = /(?:[;{}]|\*\/|\n#.*|\u0102\d+)\s*$/;
const IDLE_BODY = /^\{(?:\s|\u0102\d+|\(void\)[&\w>.-]+;)*\}$/;
const ASSIGNING_BODY = /^\{\s*\*gengen_a = (\*?)gengen_b;\s*return 1;\s*\}$/;
const COMPUTING_BODY = /^\{\s*return ((?:\*gengen_[ab]\b|gengen_\w\w+|u?int\d+_t|uintptr_t|[^\w;#\u0100])+);\s*\}$/;

function dereferenced(pointer: string): string {
  if (pointer[0] === '&' && LVALUE.test(pointer.slice(1))) return pointer.slice(1);
  return LVALUE.test(pointer) ? `*${pointer}` : `*(${pointer})`;
}

function expansionOf({ kind, text, declaration, test }: Piece): Expansion | undefined {
  if (kind !== 'inline' || test || text.length > 600) return undefined;
  const body = text.slice(text.indexOf('{'));
  if (declaration.startsWith('void ') && IDLE_BODY.test(body))
    return (args) =>
      args.length === 1 && args[0] ? `(void)${/^&?[\w>.-]+$/.test(args[0]) ? args[0] : `(${args[0]})`}` : undefined;
  const copies = ASSIGNING_BODY.exec(body);
  if (copies)
    return ([to, from], isStatement) => {
      const [target, value] = [dereferenced(to), copies[1] ? dereferenced(from) : from];
      return isStatement ? `${target} = ${value}` : `GENGEN_ASSIGN(${target}, ${value})`;
    };
  const computed = COMPUTING_BODY.exec(body)?.[1];
  if (!computed) return undefined;
  return (args, isStatement) => {
    if (isStatement || args.some((arg) => HAS_EFFECT.test(arg))) return undefined;
    const expression = computed.replace(/\*gengen_([ab])\b/g, (_, name) => dereferenced(args[name === 'a' ? 0 : 1]));
    return /^\w+\([^;]*\)$/.test(expression) && closingOf(expression, expression.indexOf('(')).end === expression.length
      ? expression
      : `(${expression})`;
  };
}

function closingOf(text: string, open: number): { args: string[]; end: number } {
  const args: string[] = [];
  let [depth, from, at] = [0, open + 1, open];
  for (; at < text.length; at++) {
    if ('([{'.includes(text[at])) depth++;
    else if (')]}'.includes(text[at])) depth--;
    if (depth > 1 || (depth === 1 && text[at] !== ',')) continue;
    args.push(text.slice(from, at).trim());
    from = at + 1;
    if (depth === 0) break;
  }
  return { args, end: at + 1 };
}

/** Whether a variable is used in more than its declaration and one statement. */
function isUsedElsewhere(expression: string, text: string): boolean {
  const variable = /^\(void\)&?(\w+)[\w>.-]*$/.exec(expression)?.[1];
  return variable !== undefined && text.split(new RegExp(`(?<![\\w>.])${variable}\\b(?! =)`)).length > 3;
}

function isParenthesized(expression: string): boolean {
  return expression[0] === '(' && closingOf(expression, 0).end === expression.length;
}

function withCallsWrittenOut(original: string, symbol: string, expand: Expansion): string {
  let text = original;
  for (let at = text.lastIndexOf(`${symbol}(`); at > 0; at = text.lastIndexOf(`${symbol}(`, at - 1)) {
    const { args, end } = closingOf(text, at + symbol.length);
    let [before, after] = [text.slice(0, at), text.slice(end)];
    const check = before.endsWith('if (!') && /^\) return [^;]*;(?!\s*else)/.exec(after)?.[0];
    const neverFails =
      check && STARTS_STATEMENT.test(before.slice(0, -5)) && expand(args, false)?.startsWith('GENGEN_ASSIGN');
    if (neverFails) [before, after] = [before.slice(0, -5), after.slice(check.length - 1)];
    const standsAlone = after[0] === ';' && STARTS_STATEMENT.test(before);
    const expression = expand(args, standsAlone || (after[0] === ';' && /(?:\)|else)\s*$/.test(before)));
    if (expression === undefined) continue;
    const isIdle = standsAlone && /\n *$/.test(before) && isUsedElsewhere(expression, text);
    // clang takes `if ((a == b))` for a mistyped assignment.
    const isCondition = /\b(?:if|while) \($/.test(before) && after[0] === ')' && isParenthesized(expression);
    const written = isCondition ? expression.slice(1, -1) : expression;
    text = isIdle ? before.trimEnd() + after.slice(1) : before + written + after;
    at = Math.min(at, before.trimEnd().length + 1);
  }
  return text;
}

/** The pieces come after those that they call. `helpersAt` gives those behind a reference that no user can name. */
export function writeOutTrivialCalls(pieces: readonly Piece[], helpersAt: (reference: Reference) => Piece[]): void {
  const expansions = new Map<Piece, Expansion | undefined>();
  for (const piece of pieces.filter(({ kind }) => kind !== 'type')) {
    const inBody = <Asked>(asked: Asked): Asked => ({ ...asked, at: piece.bodyOffset });
    piece.references = piece.references.flatMap((reference) => {
      const helpers = helpersAt(reference);
      const [helper] = helpers;
      const expand =
        helpers.length === 1 && helper !== piece && getOrAdd(expansions, helper, () => expansionOf(helper));
      if (!expand || !piece.text.includes(`${helper.symbols[0]}(`)) return [reference];
      piece.text = withCallsWrittenOut(piece.text, helper.symbols[0], expand);
      expansions.delete(piece);
      piece.needs = [...piece.needs, ...helper.needs.map(inBody)];
      piece.headers = [...new Set([...piece.headers, ...helper.headers])];
      const isLeft = new RegExp(`${helper.symbols[0]}\\b`).test(piece.text + piece.preamble);
      return [...(isLeft ? [reference] : []), ...helper.references.map(inBody)];
    });
  }
}
