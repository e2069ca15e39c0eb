// Which files may declare a name, for the few questions that reach beyond a translation unit.
// Each table is built on first use, by a regular expression, and whoever asks checks the answer by parsing.
import { addTo, getOrAdd } from '../collections';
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

function tagWordsIn(text: string): string[] {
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

function hookWordsIn(text: string): string[] {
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
  private readonly tables = new Map<Topic, Table>();
  private readonly files: SourceFile[] = [];

  constructor(private readonly catalog: Catalog) {}

  add(file: SourceFile): void {
    if (mayDeclare(file)) this.files.push(file);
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
    return getOrAdd(this.tables, topic, () => this.build(topic)).get(word) ?? [];
  }

  private ask(topic: Topic, word: string): SourceFile[] {
    return getOrAdd(this.answers, `${topic} ${word}`, () => this.find(topic, word));
  }

  private build(topic: Topic): Table {
    const stems = this.catalog.templates.flatMap(({ name, prefix }) => [name, `${prefix}_`]);
    const candidate = new RegExp(`\\b(?:${stems.join('|')})\\w*`, 'g');
    const candidatesIn = (text: string): string[] => text.match(candidate) ?? [];
    const wordsIn = { type: typeWordsIn, tag: tagWordsIn, hook: hookWordsIn, candidate: candidatesIn }[topic];
    const table: Table = new Map();
    for (const file of this.files) {
      if (!file.isHeader && (topic === 'type' || topic === 'candidate')) continue;
      for (const word of new Set(file.peek(wordsIn))) addTo(table, table.has(word) ? word : detached(word), file);
    }
    return table;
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
