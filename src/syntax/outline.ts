// The outline of a file: its directives, its templates and the extent of each top-level declaration.
// It depends on the file's text alone, so every translation unit that includes the file shares it.
import { getOrAdd } from '../support/collections';
import {
  type Branches,
  type Decide,
  type Group,
  isConditional,
  type Range,
  readBranches,
  type Stretch,
} from './branches';
import type { Conditions } from './conditions';
import type { Directive } from './directives';
import { lexFile, type TokenTable } from './lexer';
import { spell, type Token } from './tokens';
import { type Extent, splitTopLevel, type TokenStream } from './top-level';

const MOST_READINGS = 64;

/** The index of the last entry whose key is at most `value`, or 0. */
export function lastAtOrBefore(count: number, keyAt: (index: number) => number, value: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (keyAt(middle) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** One top-level declaration or function definition, before its macros are expanded. */
export class Item {
  readonly start: number;
  readonly end: number;
  /** Where directives can be put in front of it. */
  anchor: number;
  /** The directives between its first and last token. */
  inner: Directive[] = [];
  private allNames: string[] | undefined;
  private head: Token[] | undefined;

  constructor(
    private readonly table: TokenTable,
    private readonly indexes: Int32Array,
    private readonly extent: Extent,
  ) {
    this.start = table.start(indexes[extent.from]);
    this.end = table.end(indexes[extent.to - 1]);
    this.anchor = this.start;
  }

  tokens(): Token[] {
    return this.collect([]);
  }

  /** The tokens without what is inside the body and the initializers. */
  headTokens(): Token[] {
    this.head ??= this.collect(this.extent.blocks);
    return this.head;
  }

  get hasBlocks(): boolean {
    return this.extent.blocks.length > 0;
  }

  /** Whether the offset is inside the body or an initializer. */
  isInBlock(offset: number): boolean {
    const startOf = (index: number): number =>
      index < this.indexes.length ? this.table.start(this.indexes[index]) : this.end;
    return this.extent.blocks.some(([open, close]) => startOf(open) < offset && offset < startOf(close));
  }

  names(): string[] {
    if (this.allNames) return this.allNames;
    const names = new Set<string>();
    for (let i = this.extent.from; i < this.extent.to; i++) {
      if (this.table.isName(this.indexes[i])) names.add(this.table.text(this.indexes[i]));
    }
    this.allNames = [...names];
    return this.allNames;
  }

  /** Members, which follow `.` or `->`, do not count. */
  hasName(matches: (name: string) => boolean): boolean {
    const { table, indexes, extent } = this;
    const isMember = (i: number): boolean => i > extent.from && /^(?:\.|->)$/.test(table.text(indexes[i - 1]));
    for (let i = extent.from; i < extent.to; i++)
      if (table.isName(indexes[i]) && matches(table.text(indexes[i])) && !isMember(i)) return true;
    return false;
  }

  private collect(emptied: Extent['blocks']): Token[] {
    const tokens: Token[] = [];
    let block = 0;
    for (let i = this.extent.from; i < this.extent.to; i++) {
      tokens.push(this.table.token(this.indexes[i]));
      if (block < emptied.length && i === emptied[block][0]) i = emptied[block++][1] - 1;
    }
    return tokens;
  }
}

export class Outline {
  readonly branches: Branches;
  private readonly table: TokenTable;
  private knownItems: Item[] | undefined;
  private knownCPlusPlus: boolean | undefined;
  private knownWordsInBlocks: Set<string> | undefined;

  private narrowed: Map<string, Outline> | undefined;

  constructor(
    source: string | TokenTable,
    options: { from?: number; to?: number; decide?: Decide; branches?: Branches } = {},
  ) {
    this.table = typeof source === 'string' ? lexFile(source, options.from, options.to) : source;
    this.branches = options.branches ?? readBranches(this.table, options.decide);
  }

  /** As a compiler reads it that skips these arms. What is left keeps its conditions. */
  without(skipped: readonly Range[]): Outline {
    if (skipped.length === 0) return this;
    this.narrowed ??= new Map();
    return getOrAdd(this.narrowed, skipped.map(({ start }) => start).join(), () => {
      const isRead = ({ start: offset }: { start: number }): boolean => {
        const { start, end } = skipped[lastAtOrBefore(skipped.length, (index) => skipped[index].start, offset)];
        return offset < start || end <= offset;
      };
      const stretches = this.branches.stretches.filter(isRead).map((stretch) => ({ ...stretch, arms: [] }));
      if (stretches.length === this.branches.stretches.length) return this;
      const directives = this.branches.directives.filter(isRead);
      return new Outline(this.table, { branches: { ...this.branches, stretches, directives } });
    });
  }

  itemAt(offset: number): Item | undefined {
    const { items } = this;
    const item = items[lastAtOrBefore(items.length, (index) => items[index].start, offset)];
    return item && item.start <= offset && offset < item.end ? item : undefined;
  }

  get hasPragmaOnce(): boolean {
    return this.branches.directives.some(({ name, tokens }) => name === 'pragma' && tokens[0]?.text === 'once');
  }

  /** In order of their start. A declaration with alternative arms inside is there once for each reading. */
  get items(): Item[] {
    this.knownItems ??= this.findItems();
    return this.knownItems;
  }

  /** C++ has constructors that look like uses, and `.h` does not tell the two languages apart. */
  get isCPlusPlus(): boolean {
    this.knownCPlusPlus ??=
      /\b(?:template|namespace|class)\b|::/.test(this.table.source) &&
      this.items.some((item) => isCPlusPlus(item.headTokens()));
    return this.knownCPlusPlus;
  }

  /** The names in the functions and initializers. */
  get wordsInBlocks(): Set<string> {
    const items = this.knownWordsInBlocks || !/\)\s*\{|=/.test(this.table.source) ? [] : this.items;
    this.knownWordsInBlocks ??= new Set(items.flatMap((item) => (item.hasBlocks ? item.names() : [])));
    return this.knownWordsInBlocks;
  }

  conditionsAt(offset: number): Conditions {
    return this.stretchAt(offset)?.conditions ?? [];
  }

  /** Every token that a compiler can reach, whatever its `#if`. */
  liveTokens(): Token[] {
    return Array.from(this.indexesOf(this.branches.stretches), (index) => this.table.token(index));
  }

  private stretchAt(offset: number): Stretch | undefined {
    const { stretches } = this.branches;
    return stretches[lastAtOrBefore(stretches.length, (index) => stretches[index].start, offset)];
  }

  private indexesOf(stretches: readonly Stretch[]): Int32Array {
    const indexes = new Int32Array(stretches.reduce((sum, { from, to }) => sum + to - from, 0));
    let count = 0;
    for (const { from, to } of stretches) for (let i = from; i < to; i++) indexes[count++] = i;
    return indexes;
  }

  /** Reads the file with one arm of each alternative group, as often as it takes to see every arm. */
  private findItems(): Item[] {
    const items: Item[] = [];
    const unseen = new Set(this.branches.stretches.filter(({ from, to }) => from < to));
    for (let reading = 0; unseen.size > 0 && reading < MOST_READINGS; reading++) {
      const visible = this.chooseArms(unseen);
      const fresh = visible.filter((stretch) => unseen.delete(stretch));
      const isFresh = (item: Item): boolean =>
        fresh.some(({ from, to }) => this.table.start(from) < item.end && item.start < this.table.end(to - 1));
      for (const item of this.split(visible)) if (reading === 0 || isFresh(item)) items.push(item);
    }
    items.sort((a, b) => a.start - b.start);
    for (const item of items) this.relateToDirectives(item);
    return items;
  }

  private chooseArms(unseen: Set<Stretch>): Stretch[] {
    const chosen = new Map<Group, number>();
    for (const { arms } of unseen) {
      const choices = arms.filter(({ group }) => group.alternative);
      if (!choices.every(({ group, index }) => (chosen.get(group) ?? index) === index)) continue;
      for (const { group, index } of choices) chosen.set(group, index);
    }
    return this.branches.stretches.filter(({ arms }) =>
      arms.every(({ group, index }) => !group.alternative || (chosen.get(group) ?? 0) === index),
    );
  }

  private split(visible: readonly Stretch[]): Item[] {
    const { table } = this;
    const indexes = this.indexesOf(visible);
    const breaks = new Set<number>();
    let position = 0;
    for (const { from, to, after } of visible) {
      if (after && !isConditional(after)) breaks.add(position);
      position += to - from;
    }
    const stream: TokenStream = {
      length: indexes.length,
      text: (index) => (index >= 0 && index < indexes.length ? table.text(indexes[index]) : ''),
      isName: (index) => index < indexes.length && table.isName(indexes[index]),
      closing: (index) => closingInTable(table, indexes, index),
      breaksBefore: (index) => breaks.has(index),
    };
    return splitTopLevel(stream).map((extent) => new Item(table, indexes, extent));
  }

  private relateToDirectives(item: Item): void {
    const { directives } = this.branches;
    const before = lastAtOrBefore(directives.length, (index) => directives[index].start, item.start);
    for (let i = before; i < directives.length && directives[i].start < item.end; i++) {
      if (directives[i].start > item.start) item.inner.push(directives[i]);
    }
    const first = this.stretchAt(item.start);
    if (!first || this.table.start(first.from) !== item.start) return;
    for (let own: Stretch | undefined = first; own?.after && bindsToNext(own.after); ) {
      item.anchor = own.after.start;
      own = this.stretchAt(item.anchor);
      if (own?.from !== own?.to) break;
    }
    if (item.inner.length === 0) return;
    // What is put in front of a declaration that only begins inside an `#if` must stand outside it.
    const lastArms = this.stretchAt(item.end - 1)?.arms ?? [];
    const left = first.arms.find((arm) => !lastArms.includes(arm));
    if (left) item.anchor = left.group.start;
  }
}

/** For the pragmas that speak of the declaration right after them. */
function bindsToNext({ name, tokens }: Directive): boolean {
  return name === 'pragma' && /^(?:omp declare|acc routine|vector|location|interrupt|inline)\b/.test(spell(tokens));
}

/** Braces that never balance, as `#if` can arrange, are closed by the first one at the start of a line. */
function closingInTable(table: TokenTable, indexes: Int32Array, open: number): number {
  const opening = table.punctuation(indexes[open]);
  const closer = opening === '{' ? '}' : opening === '(' ? ')' : ']';
  let depth = 0;
  let inFirstColumn = -1;
  for (let i = open; i < indexes.length; i++) {
    const mark = table.punctuation(indexes[i]);
    if (mark === opening) depth++;
    else if (mark === closer && --depth === 0) return i;
    else if (mark === '}' && inFirstColumn < 0 && table.source[table.start(indexes[i]) - 1] === '\n') {
      if (opening !== '{') return -1;
      inFirstColumn = i;
    }
  }
  return inFirstColumn;
}

function isCPlusPlus(head: readonly Token[]): boolean {
  const text = head.map((token) => `${token.text} `).join('');
  // C has `::` only in attributes and in assembly.
  const hasScopes = text.includes(':: ') && !/\[ \[|asm/.test(text);
  return hasScopes || /\b(?:template <|namespace (?:\w+ )?\{|using namespace |class (?:\w+ )+[{:])/.test(text);
}
