// The one module that knows magic-string.
import MagicString from 'magic-string';
import type { Edit } from '../uses/rewriter';

const LINE_ENDS = /\r\n?|\n/g;

/** Every line keeps its number: the line ends of what is replaced follow the replacement. */
export function keepingLines(source: string, edit: Edit, inDirective = false): Edit {
  const ends = source.slice(edit.start, edit.end).match(LINE_ENDS);
  return ends ? { ...edit, text: edit.text + ends.map((end) => (inDirective ? ` \\${end}` : end)).join('') } : edit;
}

/** An edit of no length inserts. One that starts inside an earlier one is dropped. */
export function applyEdits(source: string, edits: readonly Edit[], from = 0, to = source.length): string {
  const inside = edits
    .filter(({ start, end }) => start >= from && end <= to)
    .sort((a, b) => a.start - b.start || Math.sign(a.end - a.start) - Math.sign(b.end - b.start) || b.end - a.end);
  if (inside.length === 0) return source.slice(from, to);
  const result = new MagicString(source.slice(from, to));
  let done = from;
  for (const { start, end, text } of inside) {
    if (start < done) continue;
    if (start === end) result.appendLeft(start - from, text);
    else result.update(start - from, end - from, text);
    done = end;
  }
  return result.toString();
}
