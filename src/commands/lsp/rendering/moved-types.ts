// A local type that an instance needs is moved above its function. Its names are paired with those that the user wrote.
import type { Patch, Twin } from '../text/mapping';
import { NAMES, type Span, type Text } from '../text/text';

/** What is left where the type stood. */
const REMAINDER = /^(?:struct|union|enum) (?:\{ )?(gengen_\w+_[\da-f]{8})(?:_was_at_\d+ \})?\s*$/;
const RENAMED = /^gengen_(\w+)_[\da-f]{8}$/;
const MOST_PAIRS = 1 << 20;

type Word = Span & { text: string };

function namesIn(bytes: string, { start, end }: Span): Word[] {
  // Comments do not come along.
  const code = bytes.slice(start, end).replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, (comment) => ' '.repeat(comment.length));
  return Array.from(code.matchAll(NAMES), ({ 0: text, index }) => ({
    start: start + index,
    end: start + index + text.length,
    text: RENAMED.exec(text)?.[1] ?? text,
  }));
}

/** The longest sequence of names that both have, since uses and macros are rewritten in between. */
function align(written: readonly Word[], moved: readonly Word[]): Twin[] {
  if (written.length * moved.length > MOST_PAIRS) return [];
  const best = Array.from({ length: written.length + 1 }, () => new Uint16Array(moved.length + 1));
  for (const [i, one] of written.entries())
    for (const [j, other] of moved.entries())
      best[i + 1][j + 1] = one.text === other.text ? best[i][j] + 1 : Math.max(best[i][j + 1], best[i + 1][j]);
  const twins: Twin[] = [];
  for (let [i, j] = [written.length, moved.length]; i > 0 && j > 0; ) {
    if (written[i - 1].text === moved[j - 1].text) twins.push({ source: written[--i], target: moved[--j] });
    else if (best[i - 1][j] >= best[i][j - 1]) i--;
    else j--;
  }
  return twins;
}

/** From the tag to the closing brace of its definition. */
function definitionOf(tag: string, text: string): Span | undefined {
  const start = text.search(new RegExp(`\\b${tag}\\s*\\{`));
  for (let at = start, depth = 0; start >= 0 && at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return { start, end: at };
  }
  return undefined;
}

export function withMovedTypes(source: Text, patches: readonly Patch[]): Patch[] {
  const result = patches.map((patch) => ({ ...patch }));
  for (const left of result) {
    const tag = REMAINDER.exec(left.text)?.[1];
    if (!tag || !source.slice(left).includes('{')) continue;
    for (const above of result) {
      const moved = above.start < left.start ? definitionOf(tag, above.text) : undefined;
      if (!moved) continue;
      const twins = align(namesIn(source.bytes, left), namesIn(above.text, moved));
      above.twins = [...(above.twins ?? []), ...twins].sort((a, b) => a.target.start - b.target.start);
      left.twins = [];
    }
  }
  return result;
}
