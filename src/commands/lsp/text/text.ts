// A text as the rest of gengen holds it, one character for each byte, with the protocol's positions into it.
import type { Position, Range } from 'vscode-languageserver-protocol';
import { lastAtOrBefore } from '../../../syntax/outline';

export interface Span {
  start: number;
  end: number;
}

const NAME_CHAR = /[\w$\x80-\xff]/;
export const NAMES = /[A-Za-z_$\x80-\xff][\w$\x80-\xff]*/g;

export const isNameChar = (char: string | undefined): boolean => char !== undefined && NAME_CHAR.test(char);
export const touches = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;
export const encloses = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** How many of the encoding's units a byte of UTF-8 adds. */
function unitsOf(byte: number, encoding: string): number {
  if (byte < 0x80 || encoding === 'utf-8') return 1;
  if (byte < 0xc0) return 0;
  return byte >= 0xf0 && encoding === 'utf-16' ? 2 : 1;
}

export class Text {
  /** What a column counts. The editor and clangd agree on it once. */
  static encoding = 'utf-16';
  private knownStarts: number[] | undefined;

  constructor(readonly bytes: string) {}

  static of(text: string): Text {
    return new Text(Buffer.from(text).toString('latin1'));
  }

  toString(): string {
    return Buffer.from(this.bytes, 'latin1').toString();
  }

  slice({ start, end }: Span): string {
    return this.bytes.slice(start, end);
  }

  lineOf(offset: number): number {
    const { starts } = this;
    return lastAtOrBefore(starts.length, (index) => starts[index], offset);
  }

  /** Without its line end. */
  line(index: number): Span {
    const { starts, bytes } = this;
    if (index + 1 >= starts.length) return { start: starts[index] ?? bytes.length, end: bytes.length };
    const next = starts[index + 1];
    return { start: starts[index], end: next - (bytes[next - 2] === '\r' ? 2 : 1) };
  }

  offsetAt({ line, character }: Position, encoding = Text.encoding): number {
    const { start, end } = this.line(line);
    let offset = start;
    for (let column = 0; offset < end; offset++) {
      const units = unitsOf(this.bytes.charCodeAt(offset), encoding);
      if (units > 0 && column >= character) break;
      column += units;
    }
    return offset;
  }

  positionAt(offset: number): Position {
    const line = this.lineOf(offset);
    let character = 0;
    for (let at = this.starts[line]; at < offset; at++) character += unitsOf(this.bytes.charCodeAt(at), Text.encoding);
    return { line, character };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** Empty if no name touches the offset. */
  nameAt(offset: number): Span {
    let [start, end] = [offset, offset];
    while (isNameChar(this.bytes[start - 1])) start--;
    while (isNameChar(this.bytes[end])) end++;
    return { start, end };
  }

  private get starts(): number[] {
    if (!this.knownStarts) {
      this.knownStarts = [0];
      for (let at = this.bytes.indexOf('\n'); at >= 0; at = this.bytes.indexOf('\n', at + 1))
        this.knownStarts.push(at + 1);
    }
    return this.knownStarts;
  }
}

/** Where `name` stands as a whole word, in comments and strings too. */
export function wordsIn(bytes: string, name: string, from = 0, to = bytes.length): number[] {
  const found: number[] = [];
  for (let at = name ? bytes.indexOf(name, from) : -1; at >= 0 && at < to; at = bytes.indexOf(name, at + 1))
    if (!isNameChar(bytes[at - 1]) && !isNameChar(bytes[at + name.length])) found.push(at);
  return found;
}
