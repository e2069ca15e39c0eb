// Which files may declare a name, for the few questions that reach beyond a translation unit.
// Each table is built on first use, by a regular expression, and whoever asks checks the answer by parsing.
import { addTo } from '../collections';
import { type Catalog, STANDARD_HOOKS } from '../templates/catalog';
import { detached, type SourceFile } from './source-file';

type Table = Map<string, SourceFile[]>;

const WORD = '[A-Za-z_\\x80-\\xff][\\w\\x80-\\xff]*';
const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/g;
/** From the keyword to the brace. Between them may stand comments, attributes and macros. */
const TAG =
  /\b(?:struct|union|enum)\b((?:[\w\s\x80-\xff]|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/|\/\/.*\n|\(\((?:[^()]|\([^()]*\))*\)\)|\(\d+\))*)\{/g;
/** What follows `typedef` or a closing brace, up to the semicolon. */
const TYPEDEF = /\btypedef\b([^;{]{0,2000});|\}([^;{}=]{1,300});/g;
const DECLARED_WORD = new RegExp(`\\b${WORD}(?=\\s*(?:$|[,)[]|\\((?!\\s*\\*)|\\s__))`, 'g');
const HOOK_ENDING = new RegExp(`_(?:${STANDARD_HOOKS.join('|')})(?=\\s*[(/])`, 'g');

export function tagWordsIn(text: string): string[] {
  const words: string[] = [];
  for (const [, between] of text.matchAll(TAG))
    words.push(...(between.replace(COMMENT, ' ').match(/[\w\x80-\xff]+/g) ?? []).slice(-4));
  return words;
}

export function typeWordsIn(text: string): string[] {
  const words = tagWordsIn(text);
  if (!text.includes('typedef')) return words;
  for (const [, plain, braced] of text.replace(COMMENT, ' ').matchAll(TYPEDEF))
    words.push(...((plain ?? braced).match(DECLARED_WORD) ?? []));
  return words;
}

export function hookWordsIn(text: string): string[] {
  return Array.from(text.matchAll(HOOK_ENDING), ({ index, 0: ending }) => {
    let start = index;
    while (start > 0 && /[\w\x80-\xff]/.test(text[start - 1])) start--;
    return text.slice(start, index) + ending;
  });
}

export class WordIndex {
  private types: Table | undefined;
  private tags: Table | undefined;
  private hooks: Table | undefined;
  private candidates: Table | undefined;

  private readonly files: SourceFile[] = [];

  constructor(private readonly catalog: Catalog) {}

  /** Generated headers of nothing but numbers can be most of a code base, and need not be read again. */
  add(file: SourceFile): void {
    const { text } = file;
    if (
      text.length < 1 << 16 ||
      text.includes('{') ||
      text.includes('typedef') ||
      (text.includes('(') && text.includes(';'))
    )
      this.files.push(file);
  }

  mayBeType(word: string): boolean {
    return this.headersWithType(word).length > 0;
  }

  headersWithType(word: string): SourceFile[] {
    this.types ??= this.build(true, typeWordsIn);
    return this.types.get(word) ?? [];
  }

  filesWithTag(tag: string): SourceFile[] {
    this.tags ??= this.build(false, tagWordsIn);
    return this.tags.get(tag) ?? [];
  }

  filesWithHook(name: string): SourceFile[] {
    this.hooks ??= this.build(false, hookWordsIn);
    return this.hooks.get(name) ?? [];
  }

  /** For a word that looks like gengen's. */
  headersWithCandidate(word: string): SourceFile[] {
    const pattern = new RegExp(
      `\\b(?:${this.catalog.templates.flatMap(({ name, prefix }) => [name, `${prefix}_`]).join('|')})\\w*`,
      'g',
    );
    this.candidates ??= this.build(true, (text) => text.match(pattern) ?? []);
    return this.candidates.get(word) ?? [];
  }

  private build(onlyHeaders: boolean, wordsIn: (text: string) => string[]): Table {
    const table: Table = new Map();
    for (const file of this.files) {
      if (onlyHeaders && !file.isHeader) continue;
      for (const word of new Set(file.peek(wordsIn))) addTo(table, table.has(word) ? word : detached(word), file);
    }
    return table;
  }
}
