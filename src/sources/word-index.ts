// Which files may declare a name, for the few questions that reach beyond a translation unit.
// Each table is built on first use, by a regular expression, and whoever asks checks the answer by parsing.
import { addTo } from '../collections';
import { type Catalog, STANDARD_HOOKS } from '../templates/catalog';
import type { SourceFile } from './source-file';
import { detached } from './survey';

type Table = Map<string, SourceFile[]>;

const WORD = '[A-Za-z_\\x80-\\xff][\\w\\x80-\\xff]*';
const GAP = '(?:\\s|/\\*[^]{0,400}?\\*/|//.*)';
const TAG = new RegExp(
  `\\b(?:struct|union|enum)\\b(?:${GAP}|__attribute__\\s*\\(\\(.*?\\)\\)|\\w+(?=\\s+\\w+\\s*\\{)){1,200}(${WORD})${GAP}{0,200}\\{`,
  'g',
);
/** The words after `typedef` or a closing brace, up to the semicolon. */
const TYPEDEF = /\btypedef\b([^;{]{0,2000});|\}([^;{}=]{1,300});/g;
const DECLARED_WORD = new RegExp(`${WORD}(?=${GAP}{0,200}(?:$|[,)[]|\\((?!\\s*\\*)|__))`, 'g');
const HOOK = new RegExp(`(?<![\\w\\x80-\\xff])${WORD}_(?:${STANDARD_HOOKS.join('|')})(?=\\s*\\()`, 'g');

export function tagWordsIn(text: string): string[] {
  return Array.from(text.matchAll(TAG), ([, tag]) => tag);
}

export function typeWordsIn(text: string): string[] {
  const hasTypedef = text.includes('typedef');
  const typedefs = hasTypedef
    ? [...text.matchAll(TYPEDEF)].flatMap(([, plain, braced]) => (plain ?? braced).match(DECLARED_WORD) ?? [])
    : [];
  return [...tagWordsIn(text), ...typedefs];
}

export function hookWordsIn(text: string): string[] {
  return text.match(HOOK) ?? [];
}

export class WordIndex {
  private types: Table | undefined;
  private tags: Table | undefined;
  private hooks: Table | undefined;
  private candidates: Table | undefined;

  constructor(
    private readonly catalog: Catalog,
    private readonly files: Iterable<SourceFile>,
  ) {}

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
