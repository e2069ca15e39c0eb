// The file-scope declarations in a run of expanded tokens: one macro call may give several.
import { type Declaration, type IsTemplateType, parseDeclaration } from './declarations';
import { parseStatements, type Statement } from './statements';
import { splitAt, type Token } from './tokens';
import { splitTopLevel, streamOf } from './top-level';

export class Definition {
  readonly declaration: Declaration;
  private statements: Statement[] | undefined;

  constructor(
    /** Everything before the body. */
    readonly head: Token[],
    /** The parameter declarations of an old-style function. */
    readonly oldStyleParameters: Token[][],
    /** With its braces. */
    readonly body: Token[] | undefined,
    readonly last: Token,
    private readonly isTemplateType: IsTemplateType,
  ) {
    this.declaration = parseDeclaration(head, isTemplateType);
    this.declaration.hasBody = body !== undefined;
  }

  get first(): Token {
    return this.head[0] ?? this.last;
  }

  bodyStatements(): Statement[] {
    const closed = this.body?.at(-1)?.text === '}';
    this.statements ??= parseStatements(this.body?.slice(1, closed ? -1 : undefined) ?? [], this.isTemplateType);
    return this.statements;
  }
}

export function parseDefinitions(tokens: Token[], isTemplateType: IsTemplateType): Definition[] {
  return splitTopLevel(streamOf(tokens)).map(({ from, to, body, oldStyle }) => {
    const last = tokens[to - 1];
    const headEnd = oldStyle ?? body ?? (last.text === ';' ? to - 1 : to);
    const parameters = oldStyle === undefined ? [] : splitAt(tokens.slice(oldStyle, body).slice(0, -1), ';');
    const bodyTokens = body === undefined ? undefined : tokens.slice(body, to);
    return new Definition(tokens.slice(from, headEnd), parameters, bodyTokens, last, isTemplateType);
  });
}
