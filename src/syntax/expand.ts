// Expands the macros that the scanned files define, so that what follows sees the code as the compiler will.
// Each token remembers where it is written, which is where an edit to it has to go.

import { lex } from './lexer';
import { closing, type Expansion, type MacroDefinition, makeToken, type Token } from './tokens';

export interface MacroMeaning {
  /** The definitions that may be in force. */
  definitions: MacroDefinition[];
  /** There is exactly one, and no `#if` can change that. */
  fixed: boolean;
}

export type MacroLookup = (token: Token) => MacroMeaning | undefined;

/** One way to expand some tokens: a macro with several definitions gives several. */
export interface Reading {
  tokens: Token[];
  expansions: Expansion[];
}

const MOST_READINGS = 8;
const MOST_NEW_TOKENS = 2_000_000;
const DEEPEST_ARGUMENT = 200;

class RunawayExpansion extends Error {}

/** Spelled out, since V8 is slow to spread an object. */
function moved(token: Token, at: number, unfixed: Token['unfixed'], hidden: Token['hidden']): Token {
  const { kind, text, start, end, expansion, parameter, spliced } = token;
  return { kind, text, start, end, at, expansion, unfixed, hidden, parameter, spliced };
}

function isHidden({ text, hidden }: Token): boolean {
  for (let set = hidden; set; set = set.next) if (set.name === text) return true;
  return false;
}

/**
 * For `LOG(f(x))` where each definition in sight drops an argument, as those for a release build do. If none is in
 * force, something else takes the arguments, so the call is also read as it stands.
 */
function mayHideArguments({ definitions, fixed }: MacroMeaning, pending: readonly Token[]): boolean {
  const dropsOne = ({ parameters = [], body }: MacroDefinition): boolean =>
    parameters.some((parameter) => !body.some(({ text }) => text === parameter));
  if (fixed || !definitions.every(dropsOne)) return false;
  return pending.slice(argumentsStart(pending), -1).some(({ text }) => text === '(');
}

class Expander {
  readonly expansions: Expansion[] = [];
  mostDefinitions = 1;
  private produced = 0;

  constructor(
    private readonly lookUp: MacroLookup,
    private readonly choice: number,
  ) {}

  expand(tokens: readonly Token[], depth = 0): Token[] {
    if (depth > DEEPEST_ARGUMENT) throw new RunawayExpansion();
    const output: Token[] = [];
    const pending = tokens.toReversed();
    for (let token = pending.pop(); token; token = pending.pop()) {
      const meaning = token.kind === 'name' && !isHidden(token) ? this.lookUp(token) : undefined;
      const count = meaning ? meaning.definitions.length + Number(mayHideArguments(meaning, pending)) : 0;
      const macro = meaning?.definitions[Math.min(this.choice, count - 1)];
      const rest = macro?.parameters ? takeArguments(pending) : [];
      if (!meaning || !macro || !rest) {
        output.push(token);
        continue;
      }
      this.mostDefinitions = Math.max(this.mostDefinitions, count);
      const { definitions, fixed } = meaning;
      const expansion: Expansion = { macro, call: [token, ...rest], fixed, definitions };
      this.expansions.push(expansion);
      const replacement = this.substitute(expansion, depth);
      this.produced += replacement.length + 1;
      if (this.produced > MOST_NEW_TOKENS) throw new RunawayExpansion();
      for (let i = replacement.length - 1; i >= 0; i--) pending.push(replacement[i]);
    }
    return output;
  }

  private substitute(expansion: Expansion, depth: number): Token[] {
    const { macro, call } = expansion;
    const [name] = call;
    const hidden = { name: macro.name, next: name.hidden };
    const unfixed = expansion.fixed ? name.unfixed : [expansion, ...(name.unfixed ?? [])];
    const fromBody = (token: Token): Token => {
      const copy = moved(token, name.at, unfixed, hidden);
      copy.expansion = expansion;
      copy.spliced = name.spliced;
      return copy;
    };
    // Neighbours in an argument mostly have one history.
    let [inner, joined] = [undefined as Token['unfixed'], unfixed];
    const fromArgument = (token: Token): Token => {
      if (token.unfixed !== inner) {
        inner = token.unfixed;
        joined = inner && unfixed ? inner.concat(unfixed.filter((one) => !inner?.includes(one))) : (inner ?? unfixed);
      }
      const isOwnName = token.kind === 'name' && isHidden(token);
      return moved(token, name.at, joined, isOwnName ? { name: token.text, next: hidden } : hidden);
    };
    const written = splitArguments(macro, call);
    const expanded = new Map<Token[], Token[]>();
    const output: Token[] = [];
    const { body } = macro;
    let leftOfPaste: Token | undefined;
    for (let i = 0; i < body.length; i++) {
      const token = body[i];
      if (token.text === '##') continue;
      if (token.text === '__VA_OPT__' && body[i + 1]?.text === '(') {
        const close = closing(body, i + 1);
        if (written.get('__VA_ARGS__')?.length) output.push(...body.slice(i + 2, close).map(fromBody));
        i = Math.max(close, i);
        continue;
      }
      if (token.text === '#' && written.has(body[i + 1]?.text)) {
        output.push(
          fromBody(
            makeToken(
              'string',
              `"${written
                .get(body[++i].text)
                ?.map(({ text }) => text)
                .join('')}"`,
              token.start,
              body[i].end,
            ),
          ),
        );
        continue;
      }
      const pastesLeft = body[i - 1]?.text === '##';
      const argument = written.get(token.text);
      if (argument && !pastesLeft && body[i + 1]?.text !== '##' && !expanded.has(argument)) {
        expanded.set(argument, this.expand(argument, depth + 1));
      }
      const isRaw = pastesLeft || body[i + 1]?.text === '##';
      const tokens = argument
        ? (isRaw ? argument : (expanded.get(argument) ?? [])).map(fromArgument)
        : [fromBody(token)];
      if (argument && tokens.length === 1 && tokens[0].unfixed?.length === unfixed?.length)
        tokens[0].parameter = fromBody(token);
      const left = output.at(-1);
      if (pastesLeft && leftOfPaste && left?.text === ',' && argument) {
        if (tokens.length === 0) output.pop();
      } else if (pastesLeft && leftOfPaste && left && tokens.length > 0) {
        const text = left.text + tokens[0].text;
        tokens[0] = fromBody(makeToken(lex(text)[0]?.kind ?? 'punct', text, leftOfPaste.start, token.end));
        output.pop();
      }
      if (!pastesLeft || !leftOfPaste) leftOfPaste = tokens.length > 0 ? token : undefined;
      for (const next of tokens) output.push(next);
    }
    return output;
  }
}

/** How far down the stack the list on its top reaches, or the length. Only parentheses group a macro's arguments. */
function argumentsStart(pending: readonly Token[]): number {
  if (pending.at(-1)?.text !== '(') return pending.length;
  let depth = 0;
  for (let i = pending.length - 1; i >= 0; i--) {
    if (pending[i].text === '(') depth++;
    else if (pending[i].text === ')' && --depth === 0) return i;
  }
  return pending.length;
}

function takeArguments(pending: Token[]): Token[] | undefined {
  const start = argumentsStart(pending);
  return start < pending.length ? pending.splice(start).reverse() : undefined;
}

function splitArguments({ parameters = [], variadic }: MacroDefinition, call: Token[]): Map<string, Token[]> {
  const values: Token[][] = [[]];
  let depth = 0;
  for (const token of call.slice(2, -1)) {
    if (token.text === '(') depth++;
    else if (token.text === ')') depth--;
    const takesRest = variadic && values.length >= parameters.length;
    if (token.text === ',' && depth === 0 && !takesRest) values.push([]);
    else values[values.length - 1].push(token);
  }
  return new Map(parameters.map((name, index) => [name, values[index] ?? []]));
}

/** Every reading of the tokens, or undefined if their expansion is too large to follow. */
export function expandMacros(tokens: Token[], lookUp: MacroLookup): Reading[] | undefined {
  if (!tokens.some((token) => token.kind === 'name' && lookUp(token))) return [{ tokens, expansions: [] }];
  const readings: Reading[] = [];
  try {
    for (let choice = 0, count = 1; choice < Math.min(count, MOST_READINGS); choice++) {
      const expander = new Expander(lookUp, choice);
      readings.push({ tokens: expander.expand(tokens), expansions: expander.expansions });
      count = Math.max(count, expander.mostDefinitions);
    }
  } catch (error) {
    if (error instanceof RunawayExpansion) return undefined;
    throw error;
  }
  return readings;
}

/** Where to edit a name so that no other token changes: a macro may put its argument in several places. */
export function writtenAs(token: Token): Token {
  return token.parameter ?? token;
}

/** Puts back the macro calls that an `#if` or a flag can change, unless `context` came out of them too. */
export function restoreUnfixedMacros(tokens: Token[], context: Token): Token[] {
  if (!tokens.some(({ unfixed }) => unfixed)) return tokens;
  const restored: Token[] = [];
  let last: Expansion | undefined;
  for (const token of tokens) {
    const call = token.unfixed?.findLast((expansion) => !context.unfixed?.includes(expansion));
    if (!call) restored.push(token);
    else if (call !== last) restored.push(...call.call);
    last = call;
  }
  return restored;
}
