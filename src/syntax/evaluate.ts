// Integer constant expressions. A value is given only where it is the same for every compiler.
import type { Token } from './tokens';

type Value = bigint | undefined;

const LARGEST_INT = 0x7fffffffn;
export const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((level, index) =>
    level.split(' ').map((operator) => [operator, index] as const),
  ),
);
const ESCAPES: Record<string, bigint> = { n: 10n, t: 9n, r: 13n, '0': 0n, '\\': 92n, "'": 39n };

const fromTruth = (holds: boolean): bigint => (holds ? 1n : 0n);

function literalValue({ kind, text }: Token): Value {
  if (kind === 'char')
    return /^'[ -[\]-~]'$/.test(text) ? BigInt(text.charCodeAt(1)) : text.length === 4 ? ESCAPES[text[2]] : undefined;
  const digits = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ul]*$/i.exec(text.replaceAll("'", ''))?.[1];
  return digits === undefined ? undefined : BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
}

function apply(operator: string, a: bigint, b: bigint): Value {
  if (operator === '<<' || operator === '>>')
    return a < 0n || b < 0n || b > 31n ? undefined : operator === '<<' ? a << b : a >> b;
  if (operator === '/' || operator === '%') return b === 0n ? undefined : operator === '/' ? a / b : a % b;
  const results: Record<string, bigint | boolean> = {
    '+': a + b,
    '-': a - b,
    '*': a * b,
    '&': a & b,
    '|': a | b,
    '^': a ^ b,
    '<': a < b,
    '>': a > b,
    '<=': a <= b,
    '>=': a >= b,
    '==': a === b,
    '!=': a !== b,
  };
  return BigInt(results[operator]);
}

class Evaluator {
  index = 0;
  malformed = false;
  /** Negative values turn into large ones beside an unsigned operand. */
  private readonly lowest: bigint;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly valueOfName: (name: Token) => Value,
  ) {
    this.lowest = tokens.some(({ kind, text }) => kind === 'number' && /u|^0x[89a-f]\w{7}/i.test(text))
      ? 0n
      : -LARGEST_INT;
  }

  conditional(): Value {
    const test = this.binary(0);
    if (!this.take('?')) return test;
    const ifTrue = this.conditional();
    this.malformed ||= !this.take(':');
    const ifFalse = this.conditional();
    return test === undefined ? undefined : test ? ifTrue : ifFalse;
  }

  private take(text: string): boolean {
    if (this.tokens[this.index]?.text !== text) return false;
    this.index++;
    return true;
  }

  private inRange(value: Value): Value {
    return value !== undefined && value >= this.lowest && value <= LARGEST_INT ? value : undefined;
  }

  private binary(least: number): Value {
    let left = this.unary();
    for (;;) {
      const operator = this.tokens[this.index]?.text;
      const level = PRECEDENCE.get(operator);
      if (level === undefined || level < least) return left;
      this.index++;
      const right = this.binary(level + 1);
      const unknown = left === undefined || right === undefined;
      if (operator === '||') left = left || right ? 1n : unknown ? undefined : 0n;
      else if (operator === '&&') left = left === 0n || right === 0n ? 0n : unknown ? undefined : 1n;
      else left = left === undefined || right === undefined ? undefined : this.inRange(apply(operator, left, right));
    }
  }

  private unary(): Value {
    const token = this.tokens[this.index++];
    this.malformed ||= !token;
    if (!token) return undefined;
    if (token.text === '(') {
      const value = this.conditional();
      this.malformed ||= !this.take(')');
      return value;
    }
    if (token.kind === 'punct') {
      this.malformed ||= !'+-~!'.includes(token.text);
      const value = this.malformed ? undefined : this.unary();
      if (value === undefined || token.text === '+') return value;
      return token.text === '!' ? fromTruth(!value) : this.inRange(token.text === '-' ? -value : ~value);
    }
    if (token.kind !== 'name') return literalValue(token);
    if (token.text !== 'defined') return this.valueOfName(token);
    this.index += this.tokens[this.index]?.text === '(' ? 3 : 1;
    return undefined;
  }
}

export function evaluate(tokens: readonly Token[], valueOfName: (name: Token) => Value): Value {
  const evaluator = new Evaluator(tokens, valueOfName);
  const value = evaluator.conditional();
  return evaluator.malformed || evaluator.index !== tokens.length ? undefined : value;
}
