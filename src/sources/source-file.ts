import type { Diagnostic, Position } from '../diagnostics/diagnostic';
import { decode, fromBytes, isUtf16 } from '../support/bytes';
import { digest } from '../support/digest';
import { copyPathOf, isHeaderPath } from '../support/paths';
import { BYTE_ORDER_MARK } from '../syntax/lexer';
import { lastAtOrBefore, Outline } from '../syntax/outline';
import type { Question, Reads, Trace } from './trace';

const LONGEST_EXCERPT = 120;

export class SourceFile {
  /** The size of all the headers that have been parsed since it was last reset. */
  static parsedBytes = 0;
  private knownText: string | undefined;
  private knownOutline: Outline | undefined;
  private knownDigest: string | undefined;
  private notedIn: Reads | undefined;
  private isIdle = true;
  private lineStarts: number[] | undefined;
  /** The file was saved as UTF-16, which a compiler cannot read. */
  converted = false;
  /** Known once it has been read. */
  size = 0;
  /** For a link that counts as a header of its own: the file that it leads to. */
  linkedTo: SourceFile | undefined;

  constructor(
    /** Relative to the current folder, with forward slashes. */
    readonly path: string,
    readonly realPath: string,
    private load: () => string,
    private readonly trace?: Trace,
  ) {}

  get isHeader(): boolean {
    return isHeaderPath(this.path);
  }

  /** Where its copy goes, under the output folder. */
  get outputPath(): string {
    return copyPathOf(this.path);
  }

  /** What whoever reads it depends on. */
  get question(): Question {
    return `file ${this.realPath}`;
  }

  get digest(): string {
    this.note();
    this.knownDigest ??= this.peek((text) => digest(text, 12));
    return this.knownDigest;
  }

  get bytesHeld(): number {
    return this.knownText?.length ?? 0;
  }

  get text(): string {
    this.note();
    if (this.knownText === undefined) {
      const bytes = this.load();
      this.knownText = decode(bytes);
      this.size = bytes.length;
      this.converted = isUtf16(bytes);
    }
    return this.knownText;
  }

  get outline(): Outline {
    this.note();
    this.isIdle = false;
    if (!this.knownOutline && this.isHeader) SourceFile.parsedBytes += this.text.length;
    this.knownOutline ??= new Outline(this.text);
    return this.knownOutline;
  }

  /** A NUL alone may be a slip in a comment, which compilers forgive. */
  get isBinary(): boolean {
    const sample = this.text.slice(0, 4096);
    if (!sample.includes('\0')) return false;
    return [...sample].filter((char) => char < '\t' || (char > '\r' && char < ' ')).length * 20 > sample.length;
  }

  /** Looks at the text without keeping it in memory. */
  peek<Result>(look: (text: string) => Result): Result {
    this.note();
    return look(this.knownText ?? decode(this.load()));
  }

  /** After a refusal, so that the scan can go on to find other errors. */
  standInAsEmpty(): void {
    this.load = () => '';
    this.release(false);
  }

  /** Frees what can be read again. */
  release(keepText: boolean): void {
    this.knownOutline = undefined;
    this.lineStarts = undefined;
    if (!keepText) this.knownText = undefined;
  }

  /** It is idle if its outline has not been asked for since the last call. */
  releaseIfIdle(): void {
    if (this.isIdle) this.release(false);
    this.isIdle = true;
  }

  /** After an edit. */
  forget(): void {
    this.release(false);
    this.knownDigest = undefined;
  }

  /** Makes the work under way depend on it. */
  note(): void {
    const reads = this.trace?.current;
    if (reads === this.notedIn) return;
    this.notedIn = reads;
    reads?.add(this.question);
  }

  lineAt(offset: number): { line: number; start: number } {
    this.note();
    if (!this.lineStarts) {
      const { text } = this;
      this.lineStarts = [text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0];
      for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text); ) this.lineStarts.push(lineEnd.lastIndex);
    }
    const starts = this.lineStarts;
    const index = lastAtOrBefore(starts.length, (i) => starts[i], offset);
    return { line: index + 1, start: starts[index] };
  }

  positionAt(offset: number): Position {
    const { line, start } = this.lineAt(offset);
    const before = offset - start > 4096 ? offset - start : fromBytes(this.text.slice(start, offset)).length;
    return { file: this.path, line, column: before + 1 };
  }

  excerptAt(offset: number): NonNullable<Diagnostic['excerpt']> {
    const { start } = this.lineAt(offset);
    const from = Math.max(start, offset - (LONGEST_EXCERPT * 2) / 3);
    const before = (from > start ? '...' : '') + fromBytes(this.text.slice(from, offset));
    const rest = /^[^\r\n]*/.exec(this.text.slice(offset, offset + LONGEST_EXCERPT + 1))?.[0] ?? '';
    const room = LONGEST_EXCERPT - before.length;
    const after = fromBytes(rest.slice(0, room)) + (rest.length > room ? '...' : '');
    // A control character from the file must not reach the terminal.
    return { text: (before + after).replace(/[^\t\P{Cc}]/gu, '?'), caret: before.length };
  }
}

/** A place in a file. */
export interface Location {
  file: SourceFile;
  offset: number;
}
