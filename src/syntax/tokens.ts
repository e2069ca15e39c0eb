import type { Condition } from './conditions';

export type TokenKind = 'name' | 'number' | 'string' | 'char' | 'punct';

export interface Token {
  kind: TokenKind;
  text: string;
  /** Where the token is written: in its file, or in the definition of the macro that produced it. */
  start: number;
  end: number;
  /** Where the compiler meets it: its own offset, or that of the macro call or `#include` that brought it. */
  at: number;
  /** The macro call from whose definition the token comes. */
  expansion: Expansion | undefined;
  /** The macro calls that produced it and that an `#if` or a compiler flag can change, innermost first. */
  unfixed: readonly Expansion[] | undefined;
  hidden: HideSet | undefined;
  /** The macro parameter that it replaced, if it was the whole argument. */
  parameter: Token | undefined;
  /** Set for the tokens of a file that is included in the middle of a declaration. */
  spliced: { inclusion: number; conditions: readonly Condition[] } | undefined;
}

export function makeToken(kind: TokenKind, text: string, start: number, end: number): Token {
  return {
    kind,
    text,
    start,
    end,
    at: start,
    expansion: undefined,
    unfixed: undefined,
    hidden: undefined,
    parameter: undefined,
    spliced: undefined,
  };
}

export function words(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/));
}

export const BASIC_WORDS = words(`void char short int long float double signed unsigned _Bool _Complex
  __signed __signed__ __complex__ __int128`);
export const TAG_WORDS = words('struct union enum');
export const CONST_WORDS = words('const __const __const__');
export const VOLATILE_WORDS = words('volatile __volatile __volatile__');
export const QUALIFIER_WORDS = new Set([
  ...CONST_WORDS,
  ...VOLATILE_WORDS,
  ...words('restrict __restrict __restrict__ _Atomic'),
]);
export const INLINE_WORDS = words('inline __inline __inline__');
export const STORAGE_WORDS = new Set([
  ...INLINE_WORDS,
  ...words('typedef static extern auto register _Thread_local __thread _Noreturn __extension__'),
]);
export const TYPEOF_WORDS = words('typeof __typeof __typeof__ typeof_unqual');
export const SIZEOF_WORDS = words('sizeof _Alignof alignof __alignof __alignof__ GENGEN_ALIGNOF');
export const ATTRIBUTE_WORDS = words('__attribute__ __attribute __declspec _Alignas alignas _Pragma asm __asm __asm__');
export const STATEMENT_WORDS = words('if else for while do switch case default break continue return goto');
export const KEYWORDS = new Set([
  ...BASIC_WORDS,
  ...TAG_WORDS,
  ...QUALIFIER_WORDS,
  ...STORAGE_WORDS,
  ...TYPEOF_WORDS,
  ...SIZEOF_WORDS,
  ...ATTRIBUTE_WORDS,
  ...STATEMENT_WORDS,
  ...words('_Generic _Static_assert __auto_type'),
]);

export function isIdentifier(token: Token | undefined): token is Token & { kind: 'name' } {
  return token?.kind === 'name' && !KEYWORDS.has(token.text);
}

export function startsType(word: string): boolean {
  return BASIC_WORDS.has(word) || TAG_WORDS.has(word) || QUALIFIER_WORDS.has(word) || TYPEOF_WORDS.has(word);
}

export function isOpening(text: string): boolean {
  return text === '(' || text === '[' || text === '{';
}

export function isClosing(text: string): boolean {
  return text === ')' || text === ']' || text === '}';
}

/** The index of the bracket that closes the one at `open`, or -1. Braces outrank the other brackets. */
export function closing(tokens: readonly Token[], open: number): number {
  const inBraces = tokens[open].text === '{';
  let braces = 0;
  let others = 0;
  for (let i = open; i < tokens.length; i++) {
    const { kind, text } = tokens[i];
    if (kind !== 'punct') continue;
    if (text === '{') braces++;
    else if (text === '}') {
      if (--braces < 0) return -1;
      if (inBraces && braces === 0) return i;
    } else if (braces > 0) continue;
    else if (text === '(' || text === '[') others++;
    else if ((text === ')' || text === ']') && --others === 0) return i;
  }
  return -1;
}

/** The index after the token at `index`, or after the whole group that it opens. */
export function skip(tokens: readonly Token[], index: number): number {
  return isOpening(tokens[index].text) ? Math.max(closing(tokens, index), index) + 1 : index + 1;
}

/** The first `text` from `from` on that is not inside brackets, or the length. */
export function findOutside(tokens: readonly Token[], text: string, from = 0): number {
  let i = from;
  while (i < tokens.length && tokens[i].text !== text) i = skip(tokens, i);
  return i;
}

export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [];
  if (tokens.length === 0) return parts;
  for (let from = 0; from <= tokens.length; ) {
    const to = findOutside(tokens, separator, from);
    parts.push(tokens.slice(from, to));
    from = to + 1;
  }
  return parts;
}

/** Whether the name at `index` is a member, a tag or a label, which C keeps apart from ordinary names. */
export function inOtherNamespace(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1]?.text ?? '';
  return before === '.' || before === '->' || before === 'goto' || TAG_WORDS.has(before);
}

/** Whether C needs a space between two pieces of text to keep them apart. */
export function wouldMerge(left: string, right: string): boolean {
  const pair = left.slice(-1) + right.slice(0, 1);
  return /^[\w$\x80-\xff][\w$\x80-\xff'"]$|^[-+*/%&|^<>=!#.][-+*/&|<>=#.]$/.test(pair) && pair !== '**';
}

/** The tokens as C, the same whatever white space and comments stood between them. */
export function spell(tokens: readonly Token[]): string {
  let text = '';
  let last = '';
  for (const token of tokens) {
    text += last === ',' || wouldMerge(last, token.text) ? ` ${token.text}` : token.text;
    last = token.text;
  }
  return text;
}

export interface HideSet {
  name: string;
  next: HideSet | undefined;
}

export interface Expansion {
  macro: MacroDefinition;
  /** The macro's name and arguments as they were written. */
  call: Token[];
  fixed: boolean;
  /** Every definition that may be in force at the call. */
  definitions: MacroDefinition[];
}

export interface MacroDefinition {
  name: string;
  /** Undefined for a macro that takes no arguments. A variadic macro's last parameter takes the rest. */
  parameters: string[] | undefined;
  variadic: boolean;
  body: Token[];
  nameEnd: number;
}
