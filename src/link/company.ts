// The headers that gengen.c includes. Each must mean there what it means alone.
import * as reasons from '../diagnostics/messages/linkage';
import type { HeaderFacts } from '../summary/summary';
import { addTo } from '../support/collections';

export class Company {
  private readonly macros = new Map<string, Set<string>>();
  private readonly meanings = new Map<string, { meaning: string; header: string }>();
  private readonly mentions = new Map<string, string[]>();

  /** Adds the header, or tells why it cannot join. */
  admit(header: string, { meanings, words, macros }: HeaderFacts): string | undefined {
    const own = new Set(macros);
    for (const [key, meaning] of meanings) {
      const known = this.meanings.get(key);
      const name = key.slice(key.indexOf(' ') + 1);
      const rival =
        known && known.meaning !== meaning
          ? known.header
          : key.startsWith('macro ') && !known
            ? this.mentions.get(name)?.find((other) => !this.macros.get(other)?.has(name))
            : undefined;
      if (rival) return reasons.clashes(header, rival, name);
    }
    for (const word of words) {
      const known = this.meanings.get(`macro ${word}`);
      if (known && !own.has(word)) return reasons.clashes(header, known.header, word);
    }
    for (const [key, meaning] of meanings) this.meanings.set(key, { meaning, header });
    for (const word of words) addTo(this.mentions, word, header);
    this.macros.set(header, own);
    return undefined;
  }
}
