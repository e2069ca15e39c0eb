// Tells which files may hold a use. It may say yes too often, but never no.
import { getOrAdd } from '../collections';
import { lexFile } from '../syntax/lexer';
import { type Catalog, stemOf } from '../templates/catalog';
import { maySplit } from '../uses/mangled';
import type { SourceFile } from './source-file';
import { detached } from './survey';
import { typeWordsIn, type WordIndex } from './word-index';

const SPLICE_IN_WORD = /\w\\\r?\n\w/;
const ARGUMENT_IS_TYPE =
  /\s*(?:\/[/*]|\\|\(\s*(?:[/\\]|(?:const|volatile|struct|union|enum|unsigned|signed|char|short|int|long|float|double|void|bool|_Bool)\b|\w+\s*(?:\*[\s*]*[,)]|=[^=])|\w+_t\b|[^;()]*\)\s*\())/y;
const ONLY_ARGUMENT = /\s*\(\s*(\w+)\s*[,)]/y;

const escaped = (text: string): string => text.replace(/\W/g, '\\$&');

/** What makes a file worth parsing if a type of the right name exists. */
interface Hints {
  mangled: Set<string>;
  types: Set<string>;
}

export class Sieve {
  private readonly certain: SourceFile[] = [];
  private readonly doubtful = new Map<SourceFile, Hints>();
  private readonly pattern: RegExp;
  private readonly bare: Set<string>;

  constructor(
    private readonly catalog: Catalog,
    private readonly index: WordIndex,
  ) {
    const visible = catalog.templates.filter(({ origin }) => origin !== 'internal');
    const names = visible.map(({ name }) => escaped(name)).join('|');
    const stems = visible
      .map((template) => escaped(stemOf(template)))
      .filter(Boolean)
      .join('|');
    this.pattern = new RegExp(`\\b(?:(${names})(?:[A-Z_]\\w*)?\\b|(?:${stems})[\\w\\x80-\\xff]*)`, 'g');
    this.bare = new Set(
      visible.filter((template) => !template.needsArguments).flatMap((template) => [template.name, stemOf(template)]),
    );
  }

  add(file: SourceFile): void {
    const text = SPLICE_IN_WORD.test(file.text) ? file.text.replace(/\\\r?\n/g, '') : file.text;
    const offsets: number[] = [];
    for (const match of text.matchAll(this.pattern)) {
      const [word, name] = match;
      const end = match.index + word.length;
      const before = text.slice(Math.max(0, match.index - 7), match.index);
      if (/(?:\.|->|struct |union |enum )$/.test(before) && !before.includes('\n')) continue;
      const follows = (pattern: RegExp): RegExpExecArray | null =>
        Object.assign(pattern, { lastIndex: end }).exec(text);
      const isSure =
        name === undefined
          ? follows(/\s*##/y) || follows(ARGUMENT_IS_TYPE)
          : this.bare.has(name) || follows(/\s*[(,)/\\]|[ \t]*\r?$/my);
      if (isSure || [...this.bare].some((stem) => word.startsWith(stem))) offsets.push(match.index);
      if (isSure && offsets.length === 1 && this.isCode(text, offsets[0])) break;
      if (name !== undefined && !word.includes('_')) continue;
      const hints = getOrAdd(this.doubtful, file, () => ({ mangled: new Set(), types: new Set() }));
      if (!hints.mangled.has(word)) hints.mangled.add(detached(word));
      const argument = follows(ONLY_ARGUMENT)?.[1];
      if (argument) hints.types.add(detached(argument));
    }
    if (offsets.length === 0 || !this.anyIsCode(text, offsets)) return;
    this.certain.push(file);
    this.doubtful.delete(file);
  }

  seeds(): SourceFile[] {
    const likely = [...this.doubtful].filter(([file, { mangled, types }]) => {
      const own = file.isHeader ? new Set() : new Set(file.peek(typeWordsIn));
      const isType = (word: string): boolean => own.has(word) || this.index.mayBeType(word);
      return [...types].some(isType) || [...mangled].some((word) => maySplit(word, this.catalog, isType));
    });
    return [...this.certain, ...likely.map(([file]) => file)];
  }

  /** A cheap test that spares lexing: nothing before the offset looks like an open comment or string. */
  private isCode(text: string, offset: number): boolean {
    const line = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
    return !/["']|\/\//.test(line) && text.lastIndexOf('/*', offset) <= text.lastIndexOf('*/', offset);
  }

  private anyIsCode(text: string, offsets: readonly number[]): boolean {
    if (offsets.some((offset) => this.isCode(text, offset))) return true;
    const table = lexFile(text, 0, Math.min(text.length, offsets[offsets.length - 1] + 1));
    let next = 0;
    for (let i = 0; i < table.length && next < offsets.length; i++) {
      while (offsets[next] < table.start(i)) next++;
      if (offsets[next] < table.end(i) && (table.isName(i) || table.isDirective(i))) return true;
    }
    return false;
  }
}
