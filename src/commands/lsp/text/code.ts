// The tokens of a text that may be half typed.
import { lexFile } from '../../../syntax/lexer';
import type { Span } from './text';

export interface Word extends Span {
  /** A directive is one word, whose text is `#`. */
  text: string;
  isName: boolean;
}

/** Each keystroke asks more than once about its text and the one before. */
let recent: { bytes: string; words: readonly Word[] }[] = [];

export function wordsOf(bytes: string): readonly Word[] {
  const known = recent.find((one) => one.bytes === bytes) ?? { bytes, words: readWords(bytes) };
  recent = [known, ...recent.filter((one) => one !== known).slice(0, 2)];
  return known.words;
}

function readWords(bytes: string): Word[] {
  const table = lexFile(bytes);
  const words: Word[] = [];
  for (let index = 0; index < table.length; index++) {
    const [start, end] = [table.start(index), table.end(index)];
    const text = table.isDirective(index) ? '#' : bytes.slice(start, end);
    words.push({ start, end, text, isName: table.isName(index) });
  }
  return words;
}

/** The index of the parenthesis that closes the one at `open`, and of the commas directly between them. */
export function listAt(
  words: readonly { text: string }[],
  open: number,
): { close: number; commas: number[] } | undefined {
  if (words[open]?.text !== '(') return undefined;
  const commas: number[] = [];
  for (let [index, depth] = [open, 0]; index < words.length; index++) {
    const { text } = words[index];
    if (text === '(' || text === '[' || text === '{') depth++;
    else if (text === ',' && depth === 1) commas.push(index);
    else if ((text === ')' || text === ']' || text === '}') && --depth === 0)
      return text === ')' ? { close: index, commas } : undefined;
  }
  return undefined;
}

/** The innermost call whose list is open at the offset, and which of its arguments is there. */
export function callAround(bytes: string, offset: number): { callee: Word; argument: number } | undefined {
  const words = wordsOf(bytes).filter(({ start }) => start < offset);
  let [depth, argument] = [0, 0];
  for (let index = words.length - 1; index > 0 && words[index].text !== ';'; index--) {
    const { text } = words[index];
    if (text === ')' || text === ']' || text === '}') depth++;
    else if (text === ',' && depth === 0) argument++;
    else if (text !== '(' && text !== '[' && text !== '{') continue;
    else if (depth > 0) depth--;
    else if (text === '(' && words[index - 1].isName) return { callee: words[index - 1], argument };
    else argument = 0;
  }
  return undefined;
}

export function isInCommentOrString(bytes: string, offset: number): boolean {
  const from = wordsOf(bytes).findLast(({ start }) => start < offset)?.start ?? 0;
  const last = readWords(`${bytes.slice(from, offset)}@`).at(-1);
  return last?.end !== offset - from + 1 || /["']/.test(last.text);
}
