// Which files may declare a name, for the few questions that reach beyond a translation unit.
// Each table is built on first use, by a regular expression, and whoever asks checks the answer by parsing.

import type { SourceFile } from '../sources/source-file';
import { detached } from '../support/bytes';
import { getOrAdd, sortedBy } from '../support/collections';
import { type Catalog, STANDARD_HOOKS } from '../templates/catalog';

type Table = Map<string, SourceFile[]>;

const WORD = '[A-Za-z_\\x80-\\xff][\\w\\x80-\\xff]*';
const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/g;
const COMMENT_OR_STRING = new RegExp(`${COMMENT.source}|"(?:[^"\\\\\\n]|\\\\.)*"|'"'`, 'g');
/** From the keyword to the brace. Between them may stand comments, attributes and macros. */
const TAG =
  /\b(?:struct|union|enum)\b((?:[\w\s\\\x80-\xff]|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/|\/\/.*\n|\(\((?:[^()]|\([^()]*\))*\)\)|\(\d+\))*)\{/g;
/** What follows `typedef` or a closing brace, up to the semicolon. */
const TYPEDEF = /\btypedef\b([^;{]{0,2000});|\}([^;{}=]{1,300});/g;
const DECLARED_WORD = new RegExp(`\\b${WORD}(?=\\s*(?:$|[,)[]|\\((?!\\s*\\*)|\\s__))`, 'g');
const HOOK_ENDING = new RegExp(`_(?:${STANDARD_HOOKS.join('|')})(?=\\s*[(/\\\\])`, 'g');

/** Joins the lines of a file in which a word goes on after a backslash. */
export function withWholeWords(text: string): string {
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 1)) {
    const mayEndLine = text.charCodeAt(at + 1) <= 13 && text.charCodeAt(at - 1) > 47;
    if (mayEndLine && /^\w\\\r?\n\w/.test(text.slice(at - 1, at + 4))) return text.replace(/\\\r?\n/g, '');
  }
  return text;
}

function tagWordsIn(text: string): string[] {
  const words: string[] = [];
  for (const [, between] of withWholeWords(text).matchAll(TAG))
    words.push(...(between.replace(COMMENT, ' ').match(/[\w\x80-\xff]+/g) ?? []).slice(-4));
  return words;
}

export function typeWordsIn(text: string): string[] {
  return [...tagWordsIn(text), ...typedefWordsIn(text)];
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

function hookWordsIn(written: string): string[] {
  const text = withWholeWords(written);
  return Array.from(text.matchAll(HOOK_ENDING), ({ index, 0: ending }) => {
    let start = index;
    while (start > 0 && /[\w\x80-\xff]/.test(text[start - 1])) start--;
    return text.slice(start, index) + ending;
  });
}

type Topic = 'type' | 'tag' | 'hook' | 'candidate';

/** Generated headers of nothing but numbers can be most of a code base, and need not be read again. */
function mayDeclare({ text }: SourceFile): boolean {
  if (text.length < 1 << 16) return true;
  return text.includes('{') || text.includes('typedef') || (text.includes('(') && text.includes(';'));
}

export class WordIndex {
  /** All that was asked, by topic and word. */
  readonly answers = new Map<string, SourceFile[]>();
  private readonly tables: Record<Topic, Table> = {
    type: new Map(),
    tag: new Map(),
    hook: new Map(),
    candidate: new Map(),
  };
  /** For each topic, the files that its table still lacks. */
  private readonly unread: Record<Topic, Set<SourceFile>> = {
    type: new Set(),
    tag: new Set(),
    hook: new Set(),
    candidate: new Set(),
  };

  constructor(private readonly catalog: Catalog) {}

  add(file: SourceFile): void {
    if (!mayDeclare(file)) return;
    this.unread.tag.add(file);
    this.unread.hook.add(file);
    if (file.isHeader) this.unread.type.add(file);
  }

  /** For a header in which the sieve met a word that looks like gengen's. */
  addCandidates(header: SourceFile): void {
    this.unread.candidate.add(header);
  }

  /** For a text that is about to be dropped. A large tree asks about types whether or not it has a use. */
  readTypesNow(file: SourceFile): void {
    if (!this.unread.tag.delete(file)) return;
    const tags = tagWordsIn(file.text);
    this.enter('tag', file, tags);
    if (this.unread.type.delete(file)) this.enter('type', file, [...tags, ...typedefWordsIn(file.text)]);
  }

  mayBeType(word: string): boolean {
    return this.headersWithType(word).length > 0;
  }

  headersWithType(word: string): SourceFile[] {
    return this.ask('type', word);
  }

  filesWithTag(tag: string): SourceFile[] {
    return this.ask('tag', tag);
  }

  filesWithHook(name: string): SourceFile[] {
    return this.ask('hook', name);
  }

  /** For a word that looks like gengen's. */
  headersWithCandidate(word: string): SourceFile[] {
    return this.ask('candidate', word);
  }

  protected find(topic: Topic, word: string): SourceFile[] {
    if (this.unread[topic].size > 0) {
      const wordsIn = { type: typeWordsIn, tag: tagWordsIn, hook: hookWordsIn, candidate: this.candidateFinder() }[
        topic
      ];
      for (const file of this.unread[topic]) this.enter(topic, file, file.peek(wordsIn));
      this.unread[topic].clear();
    }
    return sortedBy(this.tables[topic].get(word) ?? [], ({ path }) => path);
  }

  private ask(topic: Topic, word: string): SourceFile[] {
    return getOrAdd(this.answers, `${topic} ${word}`, () => this.find(topic, word));
  }

  private candidateFinder(): (text: string) => string[] {
    const stems = this.catalog.templates.flatMap(({ name, prefix }) => [name, `${prefix}_`]);
    const candidate = new RegExp(`\\b(?:${stems.join('|')})\\w*`, 'g');
    return (text) => withWholeWords(text).replace(COMMENT_OR_STRING, ' ').match(candidate) ?? [];
  }

  private enter(topic: Topic, file: SourceFile, words: readonly string[]): void {
    const table = this.tables[topic];
    for (const word of words) {
      const files = table.get(word);
      if (!files) table.set(detached(word), [file]);
      else if (files.at(-1) !== file) files.push(file);
    }
  }
}

/** Only a look at every file could answer it. */
export class NewQuestion extends Error {}

/** Has an earlier scan's answers, and no files. */
export class RecalledIndex extends WordIndex {
  constructor(
    catalog: Catalog,
    private readonly earlier: ReadonlyMap<string, string[]>,
    private readonly fileAt: (path: string) => SourceFile,
  ) {
    super(catalog);
  }

  /** Whether every answer is still right after an edit of this `.c` file. */
  stillHolds(source: SourceFile): boolean {
    const text = mayDeclare(source) ? source.text : '';
    const own = new Set([
      ...tagWordsIn(text).map((word) => `tag ${word}`),
      ...hookWordsIn(text).map((word) => `hook ${word}`),
    ]);
    let holds = true;
    this.earlier.forEach((paths, question) => {
      holds &&= paths.includes(source.path) === own.has(question);
    });
    return holds;
  }

  protected override find(topic: Topic, word: string): SourceFile[] {
    const paths = this.earlier.get(`${topic} ${word}`);
    if (!paths) throw new NewQuestion();
    return paths.map(this.fileAt);
  }
}
