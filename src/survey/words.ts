// The words that a file may declare, found by regular expressions.
import type { Catalog } from '../templates/catalog';
import { wordsForHooks } from '../units/hook-words';

const WORD = '[A-Za-z_\\x80-\\xff][\\w\\x80-\\xff]*';
const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/g;
const COMMENT_OR_STRING = new RegExp(`${COMMENT.source}|"(?:[^"\\\\\\n]|\\\\.)*"|'"'`, 'g');
/** From the keyword to the brace. Between them may stand comments, attributes and macros. */
const TAG =
  /\b(?:struct|union|enum)\b((?:[\w\s\\\x80-\xff]|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/|\/\/.*\n|\(\((?:[^()]|\([^()]*\))*\)\)|\(\d+\))*)\{/g;
/** What follows `typedef` or a closing brace, up to the semicolon. */
const TYPEDEF = /\btypedef\b([^;{]{0,2000});|\}([^;{}=]{1,300});/g;
const DECLARED_WORD = new RegExp(`\\b${WORD}(?=\\s*(?:$|[,)[]|\\((?!\\s*\\*)|\\s__))`, 'g');

/** Joins the lines of a file in which a word goes on after a backslash. */
export function withWholeWords(text: string): string {
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 1)) {
    const mayEndLine = text.charCodeAt(at + 1) <= 13 && text.charCodeAt(at - 1) > 47;
    if (mayEndLine && /^\w\\\r?\n\w/.test(text.slice(at - 1, at + 4))) return text.replace(/\\\r?\n/g, '');
  }
  return text;
}

export function tagWordsIn(text: string): string[] {
  const words: string[] = [];
  for (const [, between] of withWholeWords(text).matchAll(TAG))
    words.push(...(between.replace(COMMENT, ' ').match(/[\w\x80-\xff]+/g) ?? []).slice(-4));
  return words;
}

export function typeWordsIn(text: string, tags = tagWordsIn(text)): string[] {
  return [...tags, ...typedefWordsIn(text)];
}

function typedefWordsIn(text: string): string[] {
  const words: string[] = [];
  if (!text.includes('typedef')) return words;
  for (const [, plain, braced] of text
    .replace(/\\\r?\n/g, '')
    .replace(COMMENT, ' ')
    .matchAll(TYPEDEF))
    words.push(...((plain ?? braced).match(DECLARED_WORD) ?? []));
  return words;
}

export function hookWordsIn(written: string): string[] {
  return wordsForHooks(withWholeWords(written));
}

/** Finds the words that look like gengen's. */
export function candidateFinder({ templates }: Catalog): (text: string) => string[] {
  const stems = templates.flatMap(({ name, prefix }) => [name, `${prefix}_`]);
  const candidate = new RegExp(`\\b(?:${stems.join('|')})\\w*`, 'g');
  return (text) => withWholeWords(text).replace(COMMENT_OR_STRING, ' ').match(candidate) ?? [];
}

/** Generated headers of nothing but numbers can be most of a code base, and need not be read again. */
export function mayDeclare(text: string): boolean {
  if (text.length < 1 << 16) return true;
  return text.includes('{') || text.includes('typedef') || (text.includes('(') && text.includes(';'));
}
