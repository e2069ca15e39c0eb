// The one module that knows magic-string.
import MagicString from 'magic-string';
import { type Edit, inOrder } from '../support/edits';

export function applyEdits(source: string, edits: readonly Edit[]): string {
  const result = new MagicString(source);
  for (const { start, end, text } of inOrder(edits, 0, source.length)) {
    if (start === end) result.appendLeft(start, text);
    else result.update(start, end, text);
  }
  return result.toString();
}
