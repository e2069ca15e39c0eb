// Ends a half-typed line, so that neither gengen nor the compiler reads the next lines as part of it.
import type { Edit } from '../../../support/edits';
import { KEYWORDS } from '../../../syntax/tokens';
import { listAt, type Word } from '../text/code';
import type { Text } from '../text/text';
import type { Vocabulary } from './vocabulary';

export interface Mend extends Edit {
  /**
   * `reported`: the compiler sees it, so the problem is ours to report. `shown`: the compiler finds what is still wrong.
   * `hidden`: the code may be right as it is, so the compiler does not see it.
   */
  kind: 'reported' | 'shown' | 'hidden';
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const HEADS = new Set(['if', 'for', 'while', 'switch', 'foreach']);

/** Without a name after it, gengen takes `Vector(int)` for the declaration of a function. */
const NO_NAME = ' gengen_unnamed';

class Mender {
  readonly mends: Mend[] = [];
  /** The indexes of the brackets that are open. */
  private readonly open: number[] = [];
  /** Those of the brackets that nothing closes. */
  private readonly unclosed: number[] = [];
  /** The lines that end without their semicolon, as the indexes of their first and last word. */
  private readonly unended: [number, number][] = [];

  constructor(
    private readonly text: Text,
    private readonly words: readonly Word[],
    private readonly vocabulary: Vocabulary,
  ) {}

  run(): Mend[] {
    this.walk();
    this.closeAll();
    for (const [first, last] of this.unended) this.end(first, last);
    return this.mends.sort((a, b) => a.start - b.start);
  }

  private walk(): void {
    const { words, open } = this;
    const top = (): string => words[open[open.length - 1]]?.text ?? '';
    let statement = 0;
    let excess = words.reduce((count, { text }) => count + Number(text === '{') - Number(text === '}'), 0);
    for (let index = 0; index < words.length; index++) {
      const { text } = words[index];
      if (text === '(' || text === '[' || text === '{') open.push(index);
      else if (text === ')' || text === ']') {
        // As in `f((point){1, 2);`.
        const isInList = top() === '{' && open.length > 1 && this.areOnOneLine(open[open.length - 2], index);
        if (isInList && CLOSERS[words[open[open.length - 2]].text] === text) {
          this.add(words[index].start, '}', 'reported');
          open.pop();
          excess--;
        }
        if (CLOSERS[top()] === text) open.pop();
      } else if (text === '}') {
        while (open.length > 0 && top() !== '{') this.unclosed.push(open.pop() as number);
        open.pop();
      }
      // Any brace further down would close it, so only the count tells that one is missing.
      while (excess > 0 && top() === '{' && this.isLeftOpen(open[open.length - 1], index + 1)) {
        do this.unclosed.push(open.pop() as number);
        while (open.length > 0 && top() !== '{');
        excess--;
        statement = index + 1;
      }
      if (text === ';' && top() === '{' && this.isBareType(statement, index - 1))
        this.add(words[index].start, NO_NAME, 'hidden');
      if (text === ';' || text === '{' || text === '}' || text === '#') statement = index + 1;
      else if (statement > index) continue;
      else if (top() === '{' && words[index + 1]?.isName && this.startsStatement(index + 1, statement)) {
        this.unended.push([statement, index]);
        statement = index + 1;
      }
    }
    this.unclosed.push(...open.filter((index) => words[index].text !== '{').reverse());
  }

  private isBareType(first: number, last: number): boolean {
    const { words } = this;
    return (
      this.vocabulary.find(words[first].text)?.isType === true && (listAt(words, first + 1)?.close ?? first) === last
    );
  }

  /** Whether a brace on a line with a use seems to end before the word at `next`. */
  private isLeftOpen(brace: number, next: number): boolean {
    const { words } = this;
    if (!words[next]?.isName || /^(?:case|default)$/.test(words[next].text) || !this.startsStatement(next, brace))
      return false;
    for (let index = brace; index >= 0 && this.areOnOneLine(index, brace); index--)
      if (this.vocabulary.has(words[index].text)) return this.areOnOneLine(brace, next - 1);
    return false;
  }

  private areOnOneLine(first: number, last: number): boolean {
    for (let at = this.words[first].end; at < this.words[last].start; at++)
      if (this.text.bytes[at] === '\n') return false;
    return true;
  }

  private indentOf(index: number): number {
    const { text } = this;
    return text.slice(text.line(text.lineOf(this.words[index].start))).search(/[^ \t]/);
  }

  /** Going by the layout: it opens a line that is indented no deeper than the word at `earlier`. */
  private startsStatement(index: number, earlier: number): boolean {
    return !this.areOnOneLine(index - 1, index) && this.indentOf(index) <= this.indentOf(earlier);
  }

  private add(at: number, text: string, kind: Mend['kind']): void {
    this.mends.push({ start: at, end: at, text, kind });
  }

  /** The cursor is probably at the end of the line, and should stay in front of what is added. */
  private after(index: number): number {
    const { end } = this.words[index];
    const rest = { start: end, end: this.text.line(this.text.lineOf(end)).end };
    return this.text.slice(rest).trim() === '' ? Math.max(rest.end, end) : end;
  }

  private closeAll(): void {
    const { words } = this;
    const endings = new Map<number, number[]>();
    for (const open of this.unclosed) {
      const last = this.lastInside(open);
      // Each arm of an `#if` may open the same bracket.
      if (words[last + 1]?.text === '#' && /^#\s*(?:el|endif)/.test(this.text.slice(words[last + 1]))) continue;
      endings.set(last, [...(endings.get(last) ?? []), open]);
    }
    for (const [last, opens] of endings) {
      const outermost = opens[opens.length - 1];
      const next = words[last + 1]?.text;
      const hasBody = HEADS.has(words[outermost - 1]?.text) && next && !this.startsStatement(last + 1, outermost);
      const closers = opens.map((open) => CLOSERS[words[open].text]).join('');
      const isType =
        this.vocabulary.find(words[outermost - 1]?.text ?? '')?.isType &&
        /^[;{}#]$/.test(words[outermost - 2]?.text ?? ';');
      this.add(this.after(last), closers, 'reported');
      if (isType) this.add(this.after(last), NO_NAME, 'shown');
      if (!hasBody && next !== ';' && next !== '{') this.add(this.after(last), ';', 'shown');
    }
  }

  /** The last word that seems meant to be inside a bracket that nothing closes. */
  private lastInside(open: number): number {
    const { words } = this;
    const head = words[open - 1]?.text;
    const isBlock =
      words[open].text === '{' &&
      head === ')' &&
      !this.unclosed.some((other) => other < open && this.areOnOneLine(other, open));
    let depth = 0;
    for (let index = open + 1; index < words.length; index++) {
      const { text } = words[index];
      const isOnNewLine = !this.areOnOneLine(index - 1, index);
      if (text === '#' || (isOnNewLine && (HEADS.has(head) || this.startsStatement(index, open)))) return index - 1;
      if (text === '{' && (index + 1 === words.length || !this.areOnOneLine(index, index + 1))) return index - 1;
      if (text === '{') depth++;
      else if (text === '}' && --depth < 0) return index - 1;
      else if (text === ';' && head !== 'for' && !isBlock) return index - 1;
    }
    return words.length - 1;
  }

  private end(first: number, last: number): void {
    const { words, vocabulary } = this;
    const [head, tail, next] = [words[first], words[last], words[last + 1]];
    const isDangling = tail.text === '.' || tail.text === '->';
    const isBegun = first === last && vocabulary.isBegun(head.text) && !vocabulary.find(head.text)?.isType;
    const mayBeComplete =
      !KEYWORDS.has(tail.text) && /^[\w)\]"']/.test(tail.text) && !HEADS.has(head.text) && head.text !== 'else';
    // A type may have its declarator on the next line.
    const declares = /^[=;,[]$/.test(words[last + 2]?.text ?? '') && !vocabulary.has(next.text);
    if (isDangling || (isBegun && !declares)) this.add(this.after(last), ';', 'shown');
    else if (!mayBeComplete || declares) return;
    else if (this.isBareType(first, last)) {
      this.add(this.after(last), NO_NAME, 'hidden');
      this.add(this.after(last), ';', 'shown');
    } else if (vocabulary.has(head.text) || (vocabulary.has(next.text) && tail.text !== ')'))
      this.add(this.after(last), ';', 'hidden');
  }
}

/** What stands under `#if 0` need not be C. */
function withoutDeadCode(text: Text, words: readonly Word[]): readonly Word[] {
  if (!/#\s*if\s+0/.test(text.bytes)) return words;
  let depth = 0;
  return words.filter((word) => {
    if (word.text !== '#') return depth === 0;
    const directive = text.slice(word);
    if (depth > 0 ? /^#\s*if/.test(directive) : /^#\s*if\s+0\b/.test(directive)) depth++;
    else if (depth > 0 && (depth === 1 ? /^#\s*(?:endif|el)/ : /^#\s*endif/).test(directive)) depth--;
    return true;
  });
}

/** In the order of the text. */
export function mendsFor(text: Text, words: readonly Word[], vocabulary: Vocabulary): Mend[] {
  return new Mender(text, withoutDeadCode(text, words), vocabulary).run();
}
