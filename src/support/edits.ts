export interface Edit {
  start: number;
  end: number;
  text: string;
}

const LINE_ENDS = /\r\n?|\n/g;

/** Every line keeps its number: the line ends of what is replaced follow the replacement. */
export function keepingLines(source: string, edit: Edit, inDirective = false): Edit {
  const ends = source.slice(edit.start, edit.end).match(LINE_ENDS);
  return ends ? { ...edit, text: edit.text + ends.map((end) => (inDirective ? ` \\${end}` : end)).join('') } : edit;
}

/** An edit of no length inserts. One that starts inside an earlier one is dropped. */
export function inOrder(edits: readonly Edit[], from: number, to: number): Edit[] {
  let done = from;
  return edits
    .filter(({ start, end }) => start >= from && end <= to)
    .sort((a, b) => a.start - b.start || Math.sign(a.end - a.start) - Math.sign(b.end - b.start) || b.end - a.end)
    .filter(({ start, end }) => {
      if (start < done) return false;
      done = end;
      return true;
    });
}

/** For a template's pieces, which are so many and so small that setting up a MagicString would be most of the work. */
export function editedSlice(source: string, edits: readonly Edit[], from: number, to: number): string {
  const parts: string[] = [];
  let done = from;
  for (const { start, end, text } of inOrder(edits, from, to)) {
    parts.push(source.slice(done, start), text);
    done = end;
  }
  parts.push(source.slice(done, to));
  return parts.join('');
}
