// Which files may declare a name, for the few questions that reach beyond a translation unit.
// Whoever asks checks the answer by parsing.
import type { SourceFile } from '../sources/source-file';

export type Topic = 'type' | 'tag' | 'hook' | 'candidate';

export class WordIndex {
  constructor(readonly ask: (topic: Topic, word: string) => SourceFile[]) {}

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
}
