// Renames file-scope names in C text. A macro would do it too, but would also catch the members of the same name.

import type { Edit } from '../support/edits';
import { lex } from '../syntax/lexer';
import type { Token } from '../syntax/tokens';

const isRecordWord = (token: Token | undefined): boolean => token?.text === 'struct' || token?.text === 'union';

/** `open` holds the positions of the brackets around the token, outermost first. */
function isMember(tokens: readonly Token[], index: number, open: readonly number[]): boolean {
  const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
  if (before === '.' || before === '->') return true;
  const isRecord = (at: number): boolean =>
    tokens[at]?.text === '{' && (isRecordWord(tokens[at - 1]) || isRecordWord(tokens[at - 2]));
  const [inner = -1, outer = -1] = open.slice(-2).reverse();
  if (isRecord(inner)) return before !== ':' && /^[;,:[]$/.test(after);
  if (before === '*' && tokens[inner]?.text === '(' && tokens[inner + 1].text === '*') return isRecord(outer);
  return before === ',' && tokens[inner - 1]?.text === 'offsetof';
}

export function renamingEdits(text: string, newNames: ReadonlyMap<string, string>): Edit[] {
  const tokens = lex(text);
  const open: number[] = [];
  const edits: Edit[] = [];
  for (const [index, { kind, text: word, start, end }] of tokens.entries()) {
    if (/^[[({]$/.test(word)) open.push(index);
    else if (/^[\])}]$/.test(word)) open.pop();
    const newName = kind === 'name' ? newNames.get(word) : undefined;
    if (!newName || isMember(tokens, index, open)) continue;
    const isInInclude = /^\s*#\s*include/.test(text.slice(text.lastIndexOf('\n', start) + 1, start));
    if (!isInInclude) edits.push({ start, end, text: newName });
  }
  return edits;
}
