// The statements of a function body, as far as scoping needs them. It never fails: what is not understood
// becomes a simple statement, whose tokens are still searched for uses.
import type { Declaration, IsTemplateType } from './declarations';
import { ATTRIBUTE_WORDS, closing, findOutside, isIdentifier, STATEMENT_WORDS, skip, type Token } from './tokens';

export interface SimpleStatement {
  kind: 'simple';
  /** Without the semicolon. */
  tokens: Token[];
  /** Filled in by whoever finds that it is one. */
  declaration?: Declaration;
}

export type Statement =
  | SimpleStatement
  | { kind: 'block'; statements: Statement[] }
  /** `header` runs from the word `foreach` to its closing parenthesis. */
  | { kind: 'foreach'; header: Token[]; body: Statement[] };

const simple = (tokens: Token[]): SimpleStatement => ({ kind: 'simple', tokens });

class StatementReader {
  private index = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly isTemplateType: IsTemplateType,
  ) {}

  readAll(): Statement[] {
    const statements: Statement[] = [];
    while (this.index < this.tokens.length) {
      if (this.text() === '}') this.index++;
      else this.read(statements);
    }
    return statements;
  }

  private text(ahead = 0): string {
    return this.tokens[this.index + ahead]?.text ?? '';
  }

  /** The index of the parenthesis that closes the list after the current word, or -1. */
  private listEnd(): number {
    return this.text(1) === '(' ? closing(this.tokens, this.index + 1) : -1;
  }

  private take(end: number): Token[] {
    const tokens = this.tokens.slice(this.index, end);
    this.index = end;
    return tokens;
  }

  /** Reads one statement, with all that it controls. */
  private read(into: Statement[]): void {
    let openIfs = 0;
    for (;;) {
      openIfs += this.readPrefixes(into);
      this.readPlain(into);
      if (openIfs === 0 || this.text() !== 'else') return;
      openIfs--;
    }
  }

  /** Reads labels and the heads of statements that declare nothing. Gives how many were `if`. */
  private readPrefixes(into: Statement[]): number {
    for (let ifs = 0; ; ) {
      const text = this.text();
      const word = this.tokens[this.index];
      if (word?.kind !== 'name' || text === 'for' || text === 'foreach') return ifs;
      const close = this.listEnd();
      if (text === 'else') this.index++;
      else if (text === 'case')
        into.push(simple(this.take(Math.min(findOutside(this.tokens, ':', this.index) + 1, this.tokens.length))));
      else if (this.text(1) === ':') this.index += 2;
      else if (close > 0 && (/^(?:if|while|switch)$/.test(text) || this.isStatementMacro(word, close))) {
        if (text === 'if') ifs++;
        into.push(simple(this.take(close + 1)));
      } else if (isIdentifier(word) && (this.text(1) === '{' || STATEMENT_WORDS.has(this.text(1))))
        into.push(simple(this.take(this.index + 1)));
      else return ifs;
    }
  }

  /** A macro from an unscanned header that heads a loop, or that needs no semicolon. */
  private isStatementMacro(word: Token, close: number): boolean {
    if (!isIdentifier(word) || this.isTemplateType(word.text)) return false;
    const next = this.tokens[close + 1];
    if (next?.text === '{') return true;
    const declares = isIdentifier(next) && /^[=;,]$/.test(this.tokens[close + 2]?.text ?? '');
    return next?.kind === 'name' && !declares && !ATTRIBUTE_WORDS.has(next.text);
  }

  private readPlain(into: Statement[]): void {
    if (this.index >= this.tokens.length) return;
    const text = this.text();
    const close = text === 'for' || text === 'foreach' ? this.listEnd() : -1;
    if (text === '{') {
      const statements: Statement[] = [];
      for (this.index++; this.index < this.tokens.length && this.text() !== '}'; ) this.read(statements);
      this.index++;
      into.push({ kind: 'block', statements });
    } else if (text === 'do') {
      this.index++;
      this.read(into);
      if (this.text() === 'while') this.readSimple(into);
    } else if (close > 0) {
      const header = this.take(close + 1);
      const body: Statement[] = [];
      this.read(body);
      if (text === 'foreach') into.push({ kind: 'foreach', header, body });
      else {
        const clauses = header.slice(2, -1);
        const end = findOutside(clauses, ';');
        into.push({ kind: 'block', statements: [simple(clauses.slice(0, end)), simple(clauses.slice(end)), ...body] });
      }
    } else this.readSimple(into);
  }

  private readSimple(into: Statement[]): void {
    let end = this.index;
    while (end < this.tokens.length && this.tokens[end].text !== ';' && this.tokens[end].text !== '}')
      end = skip(this.tokens, end);
    if (end > this.index) into.push(simple(this.take(end)));
    if (this.text() === ';') this.index++;
  }
}

export function parseStatements(tokens: Token[], isTemplateType: IsTemplateType): Statement[] {
  return new StatementReader(tokens, isTemplateType).readAll();
}
