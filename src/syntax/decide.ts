// The value of an `#if`, for one compiler with all its macros known.
import { PRECEDENCE } from './evaluate';
import { expandMacros } from './expand';
import { closing, type MacroDefinition, makeToken, type Token } from './tokens';

export interface TestHost {
  macro(name: string): MacroDefinition | undefined;
  isDefined(name: string): boolean;
  /** For `__has_include` and its kin: whether the compiler has the operator. */
  isOperator(name: string): boolean;
  operate(name: string, argument: string): bigint;
  /** For a name that is no macro. */
  valueOf(name: Token): bigint;
}

/** All arithmetic is in `intmax_t` or `uintmax_t`. */
interface Value {
  number: bigint;
  isUnsigned: boolean;
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

function value(number: bigint | boolean, isUnsigned = false): Value {
  return { number: (isUnsigned ? BigInt.asUintN : BigInt.asIntN)(64, BigInt(number)), isUnsigned };
}

function numberValue(text: string): Value {
  const [, digits = '0', suffix = ''] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|\d+)(.*)/i.exec(text.replaceAll("'", '')) ?? [];
  const number = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return value(number, /u/i.test(suffix) || number >= 1n << 63n);
}

function codeOf(character: string): number {
  if (character[0] !== '\\') return character.charCodeAt(0);
  if (/^\\[0-7]/.test(character)) return Number.parseInt(character.slice(1), 8);
  return character.length > 2
    ? Number.parseInt(character.slice(2), 16)
    : (ESCAPES[character[1]] ?? character.charCodeAt(1));
}

function characterValue(text: string, host: TestHost): Value {
  const prefix = text.slice(0, text.indexOf("'"));
  const characters = text.slice(prefix.length + 1, -1).match(/\\(?:[0-7]{1,3}|[xuU][\da-fA-F]+|.)|./g) ?? [];
  const number = characters.reduce((sum, character) => (sum << 8n) + BigInt(codeOf(character)), 0n);
  if (prefix === 'L')
    return value(
      number,
      host.macro('__WCHAR_TYPE__')?.body.some(({ text }) => text === 'unsigned'),
    );
  if (prefix) return value(number, true);
  if (characters.length > 1) return value(BigInt.asIntN(32, number));
  return host.isDefined('__CHAR_UNSIGNED__') ? value(number, true) : value(BigInt.asIntN(8, number));
}

function apply(operator: string, left: Value, right: Value): Value {
  if (operator === '<<' || operator === '>>') {
    const count = operator === '<<' ? right.number : -right.number;
    return value(left.number << (count > 64n ? 64n : count < -64n ? -64n : count), left.isUnsigned);
  }
  const isUnsigned = left.isUnsigned || right.isUnsigned;
  const [a, b] = [value(left.number, isUnsigned).number, value(right.number, isUnsigned).number];
  if (operator === '/' || operator === '%') return value(b === 0n ? 0n : operator === '/' ? a / b : a % b, isUnsigned);
  const numbers: Record<string, bigint> = { '+': a + b, '-': a - b, '*': a * b, '&': a & b, '|': a | b, '^': a ^ b };
  if (operator in numbers) return value(numbers[operator], isUnsigned);
  return value(operator === '!=' ? a !== b : operator.includes(a < b ? '<' : a > b ? '>' : '='));
}

/** What is malformed gets some value: the compiler will refuse it anyway. */
class Evaluator {
  private index = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly host: TestHost,
  ) {}

  /** Without `counts`, the value is not used, and the compiler need not be asked anything. */
  expression(counts: boolean): Value {
    let result = this.conditional(counts);
    while (this.take(',')) result = this.conditional(counts);
    return result;
  }

  private take(text: string): boolean {
    if (this.tokens[this.index]?.text !== text) return false;
    this.index++;
    return true;
  }

  private conditional(counts: boolean): Value {
    const test = this.binary(0, counts);
    if (!this.take('?')) return test;
    const ifTrue = this.expression(counts && test.number !== 0n);
    this.take(':');
    const ifFalse = this.conditional(counts && test.number === 0n);
    return value((test.number ? ifTrue : ifFalse).number, ifTrue.isUnsigned || ifFalse.isUnsigned);
  }

  private binary(least: number, counts: boolean): Value {
    let left = this.unary(counts);
    for (;;) {
      const operator = this.tokens[this.index]?.text;
      const precedence = PRECEDENCE.get(operator);
      if (precedence === undefined || precedence < least) return left;
      this.index++;
      const isSettled = operator === (left.number ? '||' : '&&');
      const right = this.binary(precedence + 1, counts && !isSettled);
      left = precedence > 1 ? apply(operator, left, right) : value((isSettled ? left : right).number !== 0n);
    }
  }

  private unary(counts: boolean): Value {
    const token = this.tokens[this.index++];
    if (!token || token.kind === 'string') return value(0n);
    if (token.kind === 'number') return numberValue(token.text);
    if (token.kind === 'char') return characterValue(token.text, this.host);
    if (token.kind === 'name') return value(this.named(token, counts));
    if (token.text === '(') {
      const inner = this.expression(counts);
      this.take(')');
      return inner;
    }
    const { number, isUnsigned } = this.unary(counts);
    if (token.text === '!') return value(number === 0n);
    return value(token.text === '-' ? -number : token.text === '~' ? ~number : number, isUnsigned);
  }

  private named(name: Token, counts: boolean): bigint | boolean {
    const { tokens, host } = this;
    const close = tokens[this.index]?.text === '(' ? closing(tokens, this.index) : -1;
    const inside = close < 0 ? undefined : tokens.slice(this.index + 1, close);
    if (inside) this.index = close + 1;
    if (name.text === 'defined') return host.isDefined((inside?.[0] ?? tokens[this.index++])?.text ?? '');
    if (!inside) return host.valueOf(name);
    return counts && host.isOperator(name.text) && host.operate(name.text, inside.map(({ text }) => text).join(''));
  }
}

/** No macro is expanded in the operand of `defined`, or in `<linux/version.h>`. */
function withOperandsKept(tokens: readonly Token[], host: TestHost): Token[] {
  let isInAngles = false;
  return tokens.map((token, index) => {
    const operator = tokens[index - (tokens[index - 1]?.text === '(' ? 2 : 1)]?.text ?? '';
    if (token.text === '<' || token.text === '>') isInAngles = token.text === '<' && host.isOperator(operator);
    const isKept = token.kind === 'name' && (isInAngles || operator === 'defined');
    return isKept ? makeToken('string', token.text, token.start, token.end) : token;
  });
}

/** The tokens of a directive with their macros expanded. */
export function expandedFor(tokens: readonly Token[], host: TestHost): Token[] {
  const lookUp = ({ text, expansion, start }: Token): ReturnType<Parameters<typeof expandMacros>[1]> => {
    const macro = host.macro(text);
    // Compilers also take a `defined` that comes from a macro's body.
    const body = macro && expansion?.macro.body;
    const isOperand =
      body?.some((one) => one.text === 'defined' || one.text.startsWith('__has_include')) &&
      withOperandsKept(body, host).some((one) => one.start === start && one.kind === 'string');
    return macro && !isOperand ? { definitions: [macro], fixed: true } : undefined;
  };
  return expandMacros(withOperandsKept(tokens, host), lookUp)?.[0].tokens ?? [];
}

export function holds(test: readonly Token[], host: TestHost): boolean {
  return new Evaluator(expandedFor(test, host), host).expression(true).number !== 0n;
}
