// Finds where each top-level declaration ends. Parsing them one by one keeps a syntax error inside its own.
import { ATTRIBUTE_WORDS, closing, KEYWORDS, TAG_WORDS, type Token } from './tokens';

/** Tokens by index, so that one splitter serves a file's flat table and an array of expanded tokens. */
export interface TokenStream {
  length: number;
  text(index: number): string;
  isName(index: number): boolean;
  /** The bracket that closes the one at `index`, or -1. */
  closing(index: number): number;
  /** Whether a directive before `index` ends a run of macro calls that has no semicolon. */
  breaksBefore(index: number): boolean;
}

export interface Extent {
  from: number;
  to: number;
  /** The opening brace of a function's body. */
  body?: number;
  /** Where the parameter declarations of an old-style definition start. */
  oldStyle?: number;
  /** The braces of the body and of initializers: nothing in them is declared at file scope. */
  blocks: [open: number, close: number][];
}

export function streamOf(tokens: readonly Token[]): TokenStream {
  return {
    length: tokens.length,
    text: (index) => tokens[index]?.text ?? '',
    isName: (index) => tokens[index]?.kind === 'name',
    closing: (index) => closing(tokens, index),
    breaksBefore: () => false,
  };
}

/** For `f(a, b) int a; char *b; {`, with the list from `open` to `close`: the index of the brace, or -1. */
function oldStyleBody(stream: TokenStream, open: number, close: number): number {
  if (!stream.isName(close + 1) || close === open + 1) return -1;
  for (let i = open + 1; i < close; i += 2) {
    if (!stream.isName(i) || KEYWORDS.has(stream.text(i)) || (i + 1 < close && stream.text(i + 1) !== ',')) return -1;
  }
  let declarationsLeft = (close - open) / 2;
  for (let i = close + 1; i < stream.length; i++) {
    const text = stream.text(i);
    if (text === '{') return stream.text(i - 1) === ';' ? i : -1;
    if (text === '=' || (text === ';' && --declarationsLeft < 0)) return -1;
  }
  return -1;
}

/** For `END_TEST` after a function's body. It may stand for a brace, so nothing can be put in front of it. */
function endsFunction(stream: TokenStream, index: number): boolean {
  const next = stream.text(index + 1);
  return (
    stream.text(index - 1) === '}' &&
    /^(?:[A-Z]+_)*END(?:_[A-Z]+)*$/.test(stream.text(index)) &&
    (KEYWORDS.has(next) || (/^[A-Z_]+$/.test(next) && stream.text(index + 2) === '('))
  );
}

function readExtent(stream: TokenStream, from: number): Extent {
  const extent: Extent = { from, to: stream.length, blocks: [] };
  const endAt = (to: number): Extent => Object.assign(extent, { to });
  if (endsFunction(stream, from)) return endAt(from + 1);
  let wordsAfterTag = -1;
  let initialized = false;
  let isTypedef = false;
  let onlyMacros = true;
  for (let i = from; i < stream.length; i++) {
    if (onlyMacros && i > from && stream.breaksBefore(i)) return endAt(i);
    const text = stream.text(i);
    if (text === ';' || text === '}') return endAt(i + 1);
    if (text === '(' || text === '[') {
      if (wordsAfterTag >= 2 && !ATTRIBUTE_WORDS.has(stream.text(i - 1))) wordsAfterTag = -1;
      const close = stream.closing(i);
      const body = close > 0 && text === '(' && !initialized ? oldStyleBody(stream, i, close) : -1;
      if (body >= 0) extent.oldStyle = close + 1;
      i = body >= 0 ? body - 1 : Math.max(close, i);
    } else if (text === '{') {
      if (stream.text(i - 2) === 'extern' && stream.text(i - 1).startsWith('"')) return endAt(i + 1);
      const found = stream.closing(i);
      const close = found < 0 ? stream.length : found;
      if (wordsAfterTag < 0) extent.blocks.push([i, close]);
      if (wordsAfterTag < 0 && !initialized && !isTypedef) {
        extent.body = i;
        return endAt(Math.min(close + 1, stream.length));
      }
      wordsAfterTag = -1;
      i = close;
    } else if (stream.isName(i)) {
      if (TAG_WORDS.has(text)) wordsAfterTag = 0;
      else if (wordsAfterTag >= 0) wordsAfterTag++;
      isTypedef ||= text === 'typedef';
      onlyMacros &&= !KEYWORDS.has(text);
    } else {
      if (text !== ':') wordsAfterTag = -1;
      initialized ||= text === '=';
      onlyMacros = false;
    }
  }
  return extent;
}

export function splitTopLevel(stream: TokenStream): Extent[] {
  const extents: Extent[] = [];
  for (let from = 0; from < stream.length; ) {
    const extent = readExtent(stream, from);
    if (extent.to > from + 1 || stream.isName(from)) extents.push(extent);
    from = extent.to;
  }
  return extents;
}
