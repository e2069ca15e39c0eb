// A second look, by tokens, at the words of a file that split like mangled names: could any of them stand as a use?
import { lexFlat } from '../syntax/lexer';
import { lastAtOrBefore } from '../syntax/outline';
import { inOtherNamespace, isIdentifier, QUALIFIER_WORDS, type Token } from '../syntax/tokens';

/** Where a word stands: as a type, or only where a function could. */
export type Place = 'type' | 'other';

const TAKES_TYPE = /(?:offsetof|va_arg|_cast)$/;

/** Only the statements that have one of the words, each from the end of the one before to just after the word. */
function tokensAround(words: ReadonlySet<string>, text: string): Token[] {
  const table = lexFlat(text);
  const tokens: Token[] = [];
  let done = 0;
  for (const { index: offset } of text.matchAll(new RegExp([...words].join('|'), 'g'))) {
    const at = lastAtOrBefore(table.length, (index) => table.start(index), offset);
    if (offset >= table.end(at)) continue;
    let from = Math.max(at, done);
    while (from > done && !/[;{}]/.test(table.punctuation(from))) from--;
    done = Math.max(done, Math.min(at + 3, table.length));
    for (let index = from; index < done; index++) tokens.push(table.token(index));
  }
  return tokens;
}

/** The index of the bracket that opens the list in which a token stands, or -1. */
function openingOf(tokens: readonly Token[], index: number): number {
  let depth = 0;
  for (let i = index - 1; i >= 0 && !/^[;{}]$/.test(tokens[i].text); i--) {
    if (tokens[i].text === ')') depth++;
    else if (tokens[i].text === '(' && depth-- === 0) return i;
  }
  return -1;
}

/** What a word that is alone between commas or brackets is, by the name in front of its list. */
function kindOfArgument(
  tokens: readonly Token[],
  index: number,
  isMacro: (name: string) => boolean,
): Place | 'declared' {
  const open = openingOf(tokens, index);
  const [before, callee] = [tokens[open - 2], tokens[open - 1]];
  if (open < 0) return tokens[index + 1].text === ')' || tokens[index + 1].text === ':' ? 'type' : 'other';
  if (!isIdentifier(callee)) return /^(?:if|while|switch)$/.test(callee?.text) ? 'other' : 'type';
  if (before?.text === 'define' && callee.end === tokens[open].start) return 'declared';
  const mayBePrototype =
    before?.kind === 'name' ? !/^(?:return|else|static)$/.test(before.text) : /^[*)]$/.test(before?.text);
  return mayBePrototype || TAKES_TYPE.test(callee.text) || isMacro(callee.text) ? 'type' : 'other';
}

function standsAsType(tokens: readonly Token[], index: number): boolean {
  const [before, after] = [tokens[index - 1], tokens[index + 1]];
  const further = tokens[index + 2]?.text ?? '';
  if (before?.kind === 'punct' && !/^[;{}(),:>]$/.test(before.text)) return false;
  const endsMacro = tokens[index - 2]?.text === 'define' || !after || after.text === '#';
  if (endsMacro || after.kind === 'name' || QUALIFIER_WORDS.has(before?.text)) return true;
  return (after.text === '*' && !/^\d/.test(further)) || (after.text === '(' && further === '*');
}

/** Leaves out a word that is not in code, and one that the file declares and never puts where a type must be. */
export function placesOf(
  words: ReadonlySet<string>,
  text: string,
  isMacro: (name: string) => boolean,
): Map<string, Place> {
  const types = new Set<string>();
  const declared = new Set<string>();
  const listed: number[] = [];
  const places = new Map<string, Place>();
  const tokens = tokensAround(words, text);
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text: word } = tokens[index];
    const before = tokens[index - 1];
    const header = kind === 'string' && before?.text === 'include' ? /(\w+)\.h"$/.exec(word)?.[1] : undefined;
    if (header && words.has(header)) types.add(header);
    if (!words.has(word) || inOtherNamespace(tokens, index)) continue;
    const after = tokens[index + 1]?.text;
    const followsType = isIdentifier(before) || /^(?:\*|int|long|char|short|unsigned)$/.test(before?.text);
    if (/^[(,]$/.test(before?.text) && /^[,):[]$/.test(after)) listed.push(index);
    else if (
      before?.text === 'define' ||
      (followsType && /^[;,)=[]$/.test(after) && tokens[index - 2]?.text !== 'define')
    )
      declared.add(word);
    else if (standsAsType(tokens, index)) types.add(word);
    places.set(word, 'other');
  }
  for (const index of listed) {
    const word = tokens[index].text;
    const kind = declared.has(word) || places.get(word) === 'type' ? 'other' : kindOfArgument(tokens, index, isMacro);
    if (kind === 'declared') declared.add(word);
    else if (kind === 'type') places.set(word, kind);
  }
  for (const word of declared) places.delete(word);
  for (const word of types) places.set(word, 'type');
  return places;
}
