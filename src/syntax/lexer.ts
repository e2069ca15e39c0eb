// Splits text into tokens. The text is Latin-1, so an offset is a byte and every encoding passes through.
// A file's tokens are kept in flat arrays; objects are made only for the declarations that are read.
import { internedSlice } from './intern';
import { makeToken, type Token, type TokenKind } from './tokens';

const KINDS: readonly TokenKind[] = ['name', 'number', 'string', 'char', 'punct', 'punct', 'punct'];
const NAME = 0;
const NUMBER = 1;
const STRING = 2;
const CHAR = 3;
const PUNCT = 4;
const DIRECTIVE = 5;
/** A digraph or a trigraph. */
const RESPELLED = 6;

const LF = 10;
const CR = 13;
const BACKSLASH = 92;
const SLASH = 47;
const STAR = 42;
export const BYTE_ORDER_MARK = '\xef\xbb\xbf';
const SPLICE = /\\[ \t]*(?:\r\n?|\n)/y;
const SPLICES = new RegExp(SPLICE.source, 'g');
const LONG_PUNCT = /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|::|[-+*/%&|^<>=!]=/y;
const STRING_PREFIX = /^(?:L|u|U|u8)$/;
const RAW_OPENING = /(?<=(?<![\w$\x80-\xff])(?:L|u|U|u8)?R)"([^\s()\\]{0,16})\(/y;
/** C++ has `<::std`. A trigraph outside a string is no C unless the compiler takes it for one. */
const OTHER_SPELLING = /%:%:|%[:>]|<%|<:(?!:[^:>])|:>|\?\?[=()<>!'-]/y;
const OTHER_HASH = /%:(?!%:)|\?\?=/y;
const USUAL_SPELLINGS = new Map(
  "%:%: ##,%: #,<% {,%> },<: [,:> ],??= #,??< {,??> },??( [,??) ],??! |,??' ^,??- ~"
    .split(',')
    .map((pair) => pair.split(' ') as [string, string]),
);

const NAME_CHARS = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(/[\w$\x80-\xff]/.test(String.fromCharCode(code))),
);
const LONG_PUNCT_STARTS = Uint8Array.from({ length: 256 }, (_, code) =>
  Number('.<>-+&|#:*/%^=!'.includes(String.fromCharCode(code))),
);
const OTHER_SPELLING_STARTS = Uint8Array.from({ length: 256 }, (_, code) =>
  Number('%<:?'.includes(String.fromCharCode(code))),
);

export class TokenTable {
  length: number;

  constructor(
    public source: string,
    private kinds: Uint8Array,
    /** Start and end of each token, in turn. */
    private bounds: Int32Array,
  ) {
    this.length = kinds.length;
  }

  /** One that takes no more room than it needs. */
  copy(): TokenTable {
    return new TokenTable(this.source, this.kinds.slice(0, this.length), this.bounds.slice(0, this.length * 2));
  }

  add(kind: number, start: number, end: number): void {
    if (this.length === this.kinds.length) {
      const kinds = new Uint8Array(this.length * 2);
      const bounds = new Int32Array(this.length * 4);
      kinds.set(this.kinds);
      bounds.set(this.bounds);
      this.kinds = kinds;
      this.bounds = bounds;
    }
    this.kinds[this.length] = kind;
    this.bounds[this.length * 2] = start;
    this.bounds[this.length++ * 2 + 1] = end;
  }

  start(index: number): number {
    return this.bounds[index * 2];
  }

  end(index: number): number {
    return this.bounds[index * 2 + 1];
  }

  isName(index: number): boolean {
    return this.kinds[index] === NAME;
  }

  /** A directive is one token here: its whole logical line. */
  isDirective(index: number): boolean {
    return this.kinds[index] === DIRECTIVE;
  }

  /** The first character of a punctuator, or the empty string for any other token. */
  punctuation(index: number): string {
    const kind = this.kinds[index];
    return kind === PUNCT ? this.source[this.start(index)] : kind === RESPELLED ? this.text(index)[0] : '';
  }

  text(index: number): string {
    const text = internedSlice(this.source, this.start(index), this.end(index));
    if (this.kinds[index] === RESPELLED) return USUAL_SPELLINGS.get(text) ?? text;
    return text.length > 2 && text.includes('\\') ? text.replace(SPLICES, '') : text;
  }

  token(index: number): Token {
    return makeToken(KINDS[this.kinds[index]], this.text(index), this.start(index), this.end(index));
  }
}

/** The offset after the backslash and line end at `index`, or `index` if there is none. */
function afterSplice(source: string, index: number): number {
  return afterMatch(SPLICE, source, index);
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function endOfName(source: string, from: number): number {
  let i = from;
  for (;;) {
    while (i < source.length && NAME_CHARS[source.charCodeAt(i)]) i++;
    if (source.charCodeAt(i) !== BACKSLASH) return i;
    const next = /[uU]/.test(source[i + 1] ?? '') ? i + 1 : afterSplice(source, i);
    if (next === i || !NAME_CHARS[source.charCodeAt(next)]) return i;
    i = next;
  }
}

function endOfNumber(source: string, from: number): number {
  let i = endOfName(source, from);
  for (;;) {
    const next = source[i];
    const isExponent = (next === '+' || next === '-') && 'eEpP'.includes(source[i - 1]);
    const isSeparator = next === "'" && /^[\da-f][^']/i.test(source.slice(i + 1, i + 3));
    if (next !== '.' && !isExponent && !isSeparator) return i;
    i = endOfName(source, i + 1);
  }
}

/** The offset after a match at `index`, or `index`. */
function afterMatch(pattern: RegExp, source: string, index: number): number {
  pattern.lastIndex = index;
  return pattern.test(source) ? pattern.lastIndex : index;
}

/** The end of GNU C's `R"x(...)x"`, or 0 if the quote opens none. In ISO C, `R` may be a macro before a string. */
function endOfRaw(source: string, open: number, to: number): number {
  RAW_OPENING.lastIndex = open;
  const delimiter = source[open - 1] === 'R' ? RAW_OPENING.exec(source)?.[1] : undefined;
  if (delimiter === undefined || /#[ \t]*define[ \t]+R[ \t]/.test(source)) return 0;
  const close = source.indexOf(`)${delimiter}"`, RAW_OPENING.lastIndex);
  return close < 0 ? 0 : Math.min(close + delimiter.length + 2, to);
}

/** The offset after the `#` of a directive, however it is spelled. */
export function afterHash(source: string, start: number): number {
  return source[start] === '#' ? start + 1 : afterMatch(OTHER_HASH, source, start);
}

/** A quote that is never closed ends with its line, as the apostrophes in `#error` and `#if 0` need. */
function endOfQuoted(source: string, open: number, to: number): number {
  const quote = source.charCodeAt(open);
  for (let i = open + 1; i < to; i++) {
    const code = source.charCodeAt(i);
    if (code === quote) return i + 1;
    if (code === LF || code === CR) return i;
    if (code === BACKSLASH) i = Math.max(afterSplice(source, i) - 1, i + 1);
  }
  return to;
}

function endOfLine(source: string, from: number, to: number): number {
  for (let i = from; i < to; i++) {
    const code = source.charCodeAt(i);
    if (code === LF || code === CR) return i;
    if (code === BACKSLASH) i = Math.max(afterSplice(source, i) - 1, i);
  }
  return to;
}

function endOfComment(source: string, open: number, to: number): number {
  if (source.charCodeAt(open + 1) === SLASH) return endOfLine(source, open, to);
  const close = source.indexOf('*/', open + 2);
  return close < 0 ? to : Math.min(close + 2, to);
}

function opensComment(source: string, index: number): boolean {
  const next = source.charCodeAt(index + 1);
  return next === SLASH || next === STAR;
}

function endOfDirective(source: string, from: number, to: number): number {
  for (let i = from; i < to; ) {
    const code = source.charCodeAt(i);
    if (code === LF || code === CR) return i;
    if (code === BACKSLASH) i = Math.max(afterSplice(source, i), i + 1);
    else if (code === SLASH && opensComment(source, i)) i = endOfComment(source, i, to);
    else if (code === 34 || code === 39) i = endOfRaw(source, i, to) || endOfQuoted(source, i, to);
    else i++;
  }
  return to;
}

/** Every scan fills this one, since making a typed array takes longer than lexing a line. */
const scratch = new TokenTable('', new Uint8Array(1024), new Int32Array(2048));

function scan(source: string, from: number, to: number, withDirectives: boolean): TokenTable {
  const table = scratch;
  table.source = source;
  table.length = 0;
  let startsLine = withDirectives;
  let i = from === 0 && source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : from;
  while (i < to) {
    const code = source.charCodeAt(i);
    if (code <= 32) {
      if (code === LF || code === CR) startsLine = withDirectives;
      i++;
      continue;
    }
    if (code === SLASH && opensComment(source, i)) {
      i = endOfComment(source, i, to);
      continue;
    }
    if (code === BACKSLASH && afterSplice(source, i) > i) {
      i = afterSplice(source, i);
      continue;
    }
    const start = i;
    let kind = PUNCT;
    if (isDigit(code) || (code === 46 && isDigit(source.charCodeAt(i + 1)))) {
      kind = NUMBER;
      i = endOfNumber(source, i + 1);
    } else if (NAME_CHARS[code]) {
      kind = NAME;
      i = endOfName(source, i);
      const next = source.charCodeAt(i);
      const rawEnd = next === 34 ? endOfRaw(source, i, to) : 0;
      if (rawEnd > 0) {
        kind = STRING;
        i = rawEnd;
      } else if ((next === 34 || next === 39) && STRING_PREFIX.test(source.slice(start, i))) {
        kind = next === 34 ? STRING : CHAR;
        i = endOfQuoted(source, i, to);
      }
    } else if (code === 34 || code === 39) {
      kind = code === 34 ? STRING : CHAR;
      i = endOfQuoted(source, i, to);
    } else if (startsLine && (code === 35 || (OTHER_SPELLING_STARTS[code] && afterHash(source, i) > i))) {
      kind = DIRECTIVE;
      i = endOfDirective(source, i, to);
    } else if (
      OTHER_SPELLING_STARTS[code] &&
      source.charCodeAt(i + 1) > 32 &&
      afterMatch(OTHER_SPELLING, source, i) > i
    ) {
      kind = RESPELLED;
      i = OTHER_SPELLING.lastIndex;
    } else {
      LONG_PUNCT.lastIndex = i;
      i =
        LONG_PUNCT_STARTS[code] && LONG_PUNCT_STARTS[source.charCodeAt(i + 1)] && LONG_PUNCT.test(source)
          ? LONG_PUNCT.lastIndex
          : i + 1;
    }
    table.add(kind, start, Math.min(i, to));
    startsLine = false;
  }
  return table;
}

export function lexFile(source: string, from = 0, to = source.length): TokenTable {
  return scan(source, from, to, true).copy();
}

/** With the tokens of directives among the others. */
export function lexFlat(source: string, from = 0, to = source.length): TokenTable {
  return scan(source, from, to, false).copy();
}

/** The tokens of a stretch of text that holds no directive of its own. */
export function lex(source: string, from = 0, to = source.length): Token[] {
  const table = scan(source, from, to, false);
  const tokens: Token[] = [];
  for (let i = 0; i < table.length; i++) tokens.push(table.token(i));
  return tokens;
}
