// The tables behind the word index. Each is filled when it is first asked.
import type { Memory } from '../sources/memory';
import type { SourceFile } from '../sources/source-file';
import type { Trace } from '../sources/trace';
import { detached } from '../support/bytes';
import { getOrAdd, sortedBy } from '../support/collections';
import type { Catalog } from '../templates/catalog';
import { type Topic, WordIndex } from '../units/word-index';
import { candidateFinder, hookWordsIn, tagWordsIn, typeWordsIn } from './words';

const TOPICS: readonly Topic[] = ['type', 'tag', 'hook', 'candidate'];

const byTopic = <Value>(make: () => Value): Record<Topic, Value> =>
  Object.fromEntries(TOPICS.map((topic) => [topic, make()])) as Record<Topic, Value>;

export class WordTables {
  readonly index: WordIndex;
  private readonly tables = byTopic(() => new Map<string, SourceFile[]>());
  /** For each topic, the files that its table still lacks. */
  private readonly unread = byTopic(() => new Set<SourceFile>());

  constructor(
    private readonly catalog: Catalog,
    private readonly memory: Memory,
    trace: Trace,
  ) {
    const answers = new Map<string, SourceFile[]>();
    this.index = new WordIndex((topic, word) => {
      const question = `${topic} ${word}`;
      trace.note(question);
      return getOrAdd(answers, question, () => trace.into(undefined, () => this.find(topic, word)));
    });
    for (const topic of TOPICS)
      memory.answer(topic, (word) =>
        this.find(topic, word)
          .map(({ path }) => path)
          .join('\n'),
      );
  }

  add(file: SourceFile): void {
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
    this.enter('tag', file, () => tags);
    if (this.unread.type.delete(file)) this.enter('type', file, (text) => typeWordsIn(text, tags));
  }

  private find(topic: Topic, word: string): SourceFile[] {
    if (this.unread[topic].size > 0) {
      const finders = { type: typeWordsIn, tag: tagWordsIn, hook: hookWordsIn };
      const wordsIn = topic === 'candidate' ? candidateFinder(this.catalog) : finders[topic];
      for (const file of this.unread[topic]) this.enter(topic, file, wordsIn);
      this.unread[topic].clear();
    }
    return sortedBy(this.tables[topic].get(word) ?? [], ({ path }) => path);
  }

  private enter(topic: Topic, file: SourceFile, wordsIn: (text: string) => string[]): void {
    const table = this.tables[topic];
    const note = topic === 'candidate' ? `${topic} ${this.catalog.digest}` : topic;
    for (const word of this.memory.about(file, note, () => [...new Set(file.peek(wordsIn))].map(detached))) {
      const files = table.get(word);
      if (files) files.push(file);
      else table.set(word, [file]);
    }
  }
}
