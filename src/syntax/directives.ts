import { afterHash, lex } from './lexer';
import { closing, type MacroDefinition, splitAt, type Token } from './tokens';

export interface Directive {
  /** `include`, `define`, `if` and so on. */
  name: string;
  /** What follows the name. */
  tokens: Token[];
  start: number;
  end: number;
  macro?: MacroDefinition;
  include?: IncludeTarget;
}

export interface IncludeTarget {
  path: string;
  quoted: boolean;
  /** The path with its quotes or angle brackets. */
  start: number;
  end: number;
}

const INCLUDES = new Set(['include', 'include_next', 'import']);

export function isInclude(directive: Directive): boolean {
  return INCLUDES.has(directive.name);
}

export function isGengenPragma(directive: Directive): boolean {
  return directive.name === 'pragma' && directive.tokens[0]?.text === 'gengen';
}

function readMacro(source: string, tokens: Token[]): MacroDefinition | undefined {
  const [name, open] = tokens;
  if (name?.kind !== 'name') return undefined;
  const touches = open?.text === '(' && /^(?:\\\r?\n)*$/.test(source.slice(name.end, open.start));
  if (!touches)
    return { name: name.text, parameters: undefined, variadic: false, body: tokens.slice(1), nameEnd: name.end };
  const close = closing(tokens, 1);
  if (close < 0) return undefined;
  const parameters = splitAt(tokens.slice(2, close), ',').map(([first]) =>
    first?.kind === 'name' ? first.text : '__VA_ARGS__',
  );
  const variadic = tokens[close - 1].text === '...';
  return { name: name.text, parameters, variadic, body: tokens.slice(close + 1), nameEnd: name.end };
}

function readInclude(source: string, first: Token | undefined, end: number): IncludeTarget | undefined {
  const match = first && /^(?:"([^"]*)"|<([^>]*)>)/.exec(source.slice(first.start, end));
  if (!match) return undefined;
  const path = (match[1] ?? match[2]).replace(/\\\r?\n/g, '');
  return { path, quoted: match[1] !== undefined, start: first.start, end: first.start + match[0].length };
}

export function readDirective(source: string, start: number, end: number): Directive {
  const tokens = lex(source, afterHash(source, start), end);
  // `# 12 "file"` is the short form of `#line`.
  const name = tokens[0]?.kind === 'number' ? 'line' : (tokens.shift()?.text ?? '');
  const directive: Directive = { name, tokens, start, end };
  if (name === 'define') directive.macro = readMacro(source, tokens);
  else if (isInclude(directive)) directive.include = readInclude(source, tokens[0], end);
  return directive;
}
