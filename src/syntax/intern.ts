// The text of a token is compared and looked up dozens of times. V8 does both by address for the strings in its own
// table of names, and character by character for a slice of a file, which also keeps the file in memory.

const SLOTS = 1 << 15;
const LONGEST = 64;
const recent: string[] = new Array<string>(SLOTS).fill('');

function asName(text: string): string {
  // A key that looks like an index is stored as a number.
  if (text.length <= 10 && /^\d+$/.test(text)) return JSON.parse(`"${text}"`);
  const holder: Record<string, null> = Object.create(null);
  holder[text] = null;
  return Object.keys(holder)[0];
}

/** Equal to `source.slice(start, end)`. */
export function internedSlice(source: string, start: number, end: number): string {
  const length = end - start;
  if (length === 1) return source[start];
  if (length > LONGEST) return source.slice(start, end);
  let hash = length;
  for (let i = start; i < end; i++) hash = (Math.imul(hash, 31) + source.charCodeAt(i)) | 0;
  const slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
  const known = recent[slot];
  let same = known.length === length ? 0 : -1;
  while (same >= 0 && same < length && known.charCodeAt(same) === source.charCodeAt(start + same)) same++;
  if (same !== length) recent[slot] = asName(source.slice(start, end));
  return recent[slot];
}
