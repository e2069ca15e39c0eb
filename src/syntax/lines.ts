// The directives of a file, found without lexing it. A system header has thousands, and few are ever looked into.
import { type Directive, readDirective } from './directives';
import { lastAtOrBefore } from './outline';

const COMMENT = String.raw`/\*[\s\S]*?(?:\*/|$(?![\s\S]))|//(?:[^\r\n\\]+|\\[ \t]*\r?\n|\\)*`;
const QUOTED = String.raw`"(?:[^"\\\r\n]|\\(?:\r\n|[\s\S]))*"?|'(?:[^'\\\r\n]|\\(?:\r\n|[\s\S]))*'?`;
const GAP = String.raw`(?:[ \t\f\v]|/\*[\s\S]*?\*/|\\\r?\n)*`;
const REST_OF_LINE = String.raw`(?:[^\r\n\\/"']+|${COMMENT}|${QUOTED}|\\[ \t]*(?:\r\n?|\n)|[\\/])*`;
const INDENT = String.raw`(?:\xef\xbb\xbf)?[ \t\f\v]*(?:/\*(?:[^*\n]|\*(?!/))*\*/[ \t]*)*`;
const NOT_CODE = new RegExp(
  String.raw`^(${INDENT})#${GAP}(\w*)${GAP}([\w$\x80-\xff]*)${REST_OF_LINE}|${COMMENT}|${QUOTED}`,
  'gm',
);

export class Line {
  constructor(
    readonly source: string,
    readonly start: number,
    readonly end: number,
    /** `define`, `if` and so on. */
    readonly name: string,
    /** The name that follows, if one does. */
    readonly word: string,
    private known?: Directive,
  ) {}

  static of(source: string, directive: Directive): Line {
    const { start, end, name, tokens } = directive;
    return new Line(source, start, end, name, tokens[0]?.kind === 'name' ? tokens[0].text : '', directive);
  }

  get directive(): Directive {
    this.known ??= readDirective(this.source, this.start, this.end);
    return this.known;
  }
}

export class DirectiveLines {
  readonly lines: Line[] = [];
  /** The start and the end of each directive, comment and literal, in turn. */
  private readonly bounds: number[] = [];

  constructor(readonly source: string) {
    NOT_CODE.lastIndex = 0;
    for (let match = NOT_CODE.exec(source); match; match = NOT_CODE.exec(source)) {
      const end = NOT_CODE.lastIndex;
      this.bounds.push(match.index, end);
      if (match[1] !== undefined)
        this.lines.push(new Line(source, match.index + match[1].length, end, match[2], match[3]));
    }
  }

  /** The offsets at which the word stands in the code. */
  find(word: string): number[] {
    const { source, bounds } = this;
    const found: number[] = [];
    for (let at = source.indexOf(word); at >= 0; at = source.indexOf(word, at + 1)) {
      if (/[\w$]/.test((source[at - 1] ?? '') + (source[at + word.length] ?? ''))) continue;
      const index = lastAtOrBefore(bounds.length, (i) => bounds[i], at);
      if (!(bounds[index] <= at) || index % 2 === 1) found.push(at);
    }
    return found;
  }
}
