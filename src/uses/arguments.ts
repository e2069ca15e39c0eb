// Gives the arguments of a template's function what their parameters ask for: a type before braces, and an array
// around a list. Only brackets and commas are edited, so each expression stays where the user wrote it.
import * as messages from '../diagnostics/messages/values';
import { Refusal } from '../syntax/refusal';
import { closing, isIdentifier, splitAt, type Token } from '../syntax/tokens';
import { categoryOf } from '../types/category';
import { typeOfExpression } from '../types/expression-type';
import { describeType } from '../types/print';
import { underlying } from '../types/tags';
import { decayed } from '../types/type';
import type { Guess, Member, Type } from '../units/model';
import { ISO_HEADER_OF } from '../units/standard';
import { adaptCallback } from './callbacks';
import { takesParameterType } from './callee';
import { checkHandover } from './element-checks';
import type { Findings } from './findings';
import type { Occurrence } from './occurrence';
import { Speller } from './spelling';
import { functionOf, listPosition } from './target';

interface CallArgument {
  tokens: Token[];
  /** The comma or parenthesis in front of it. */
  before: Token;
}

function argumentsOf(tokens: readonly Token[], open: number, close: number): CallArgument[] {
  let before = open;
  return splitAt(tokens.slice(open + 1, close), ',').map((argument) => {
    const separator = tokens[before];
    before += argument.length + 1;
    return { tokens: argument, before: separator };
  });
}

function isBraced(tokens: readonly Token[]): boolean {
  return tokens[0]?.text === '{' && closing(tokens, 0) === tokens.length - 1;
}

class CallWriter {
  private readonly speller: Speller;
  private readonly callee: Token;

  constructor(
    private readonly occurrence: Occurrence,
    private readonly member: Member,
    private readonly findings: Findings,
  ) {
    this.speller = new Speller(occurrence.site, findings, member.instance);
    this.callee = occurrence.tokens[occurrence.index];
  }

  /** Lets the compiler refuse an argument that had no say in the instance, and does not fit it. */
  guard(args: readonly CallArgument[], close: Token, guesses: readonly Guess[]): void {
    const checked = guesses.filter(({ type }) => this.speller.canSpell(type));
    const ends = new Map<Token, string>();
    const starts = new Map<Token, string>();
    for (const { position, type, mayNarrow } of checked) {
      starts.set(args[position].before, `GENGEN_FITS(${this.speller.spell(type)}, ${Number(mayNarrow)}, `);
      ends.set(args[position + 1]?.before ?? close, ')');
    }
    for (const token of new Set([...starts.keys(), ...ends.keys()])) {
      const start = starts.get(token);
      this.findings.wrap(token, ends.get(token) ?? '', start ? (token.text === ',' ? ' ' : '') + start : '');
    }
  }

  write(args: readonly CallArgument[], close: Token): void {
    const { occurrence, member, findings } = this;
    const parameters = functionOf(member.instance.typeOfObject(member.name))?.parameters ?? [];
    const list = listPosition(member);
    for (const [position, argument] of args.slice(0, Math.min(list, parameters.length)).entries()) {
      checkHandover(member, argument.tokens, parameters[position], findings);
      if (isBraced(argument.tokens)) this.braces(argument, parameters[position]);
      else
        adaptCallback(argument.tokens, parameters[position], member.instance.template.isBuiltIn, occurrence, findings);
    }
    if (list === Infinity || args.length < list) return;
    const pointer = parameters[list];
    if (pointer?.kind !== 'pointer' || categoryOf(parameters[list + 1]) !== 'integer')
      throw new Refusal(messages.malformedList(member.name));
    if (args.length > list) this.list(args.slice(list), pointer.to, close);
    else findings.replace(close, close, list > 0 ? ', NULL, 0)' : 'NULL, 0)');
  }

  private braces({ tokens, before }: CallArgument, type: Type): void {
    const [open] = tokens;
    const values = splitAt(tokens.slice(1, -1), ',').filter((value) => value.length > 0);
    if (categoryOf(type) !== 'other' && values.length > 1)
      throw new Refusal(messages.bracesForScalar(describeType(type)), open);
    this.findings.type(type, true);
    const cast = `(${this.speller.spell(type)})`;
    // A macro that gives the braces may also initialise something, where it must stay as it is.
    if (open.expansion && open.expansion !== before.expansion)
      this.findings.replace(before, before, `${before.text} ${cast}`);
    else this.findings.replace(open, open, `${cast}{${values.length > 0 ? '' : '0'}`);
  }

  private list(all: readonly CallArgument[], element: Type, close: Token): void {
    const { findings, speller, callee } = this;
    const items = all.length > 1 && all[all.length - 1].tokens.length === 0 ? all.slice(0, -1) : all;
    const empty = items.find(({ tokens }) => tokens.length === 0);
    if (empty) throw new Refusal(messages.emptyItem(callee.text), empty.before);
    const isCertain = items.map(({ tokens }) => this.isOneItem(tokens, element)).every(Boolean);
    const [{ before }] = items;
    const lead = before.text === ',' ? ', ' : '(';
    const type = speller.spellAsWord(element);
    findings.type(element, true);
    findings.replace(
      before,
      before,
      lead + (isCertain ? `GENGEN_ARRAY(${type}[${items.length}]){` : `GENGEN_ITEMS(${type}, `),
    );
    findings.replace(close, close, isCertain ? `}, ${items.length})` : '))');
  }

  /** False where an `#if`, a macro or C's rule for missing braces may make more or fewer items of it. */
  private isOneItem(tokens: readonly Token[], element: Type): boolean {
    const { site, conditionsOf } = this.occurrence;
    const [first] = tokens;
    const plain = underlying(element);
    if (plain.kind === 'tag' && plain.keyword !== 'enum' && !takesParameterType(tokens, site)) {
      const given = decayed(typeOfExpression(tokens, site));
      if (categoryOf(given) !== 'other')
        throw new Refusal(
          messages.itemNeedsBraces(this.callee.text, describeType(element), describeType(given)),
          first,
        );
      if (given.kind === 'unknown') return false;
    }
    const isUnreadMacro =
      isIdentifier(first) &&
      /^(?!NULL$)[A-Z][A-Z\d_]+$/.test(first.text) &&
      !ISO_HEADER_OF.has(first.text) &&
      !site.scope.argument(first.text) &&
      site.scope.find(first.text, site.conditions).length === 0;
    const isChangeable = first.unfixed?.some((call) => !this.callee.unfixed?.includes(call)) ?? false;
    return !isUnreadMacro && !isChangeable && conditionsOf(first).length === site.conditions.length;
  }
}

/** `open` is the index of the parenthesis before the arguments. */
export function writeArguments(
  occurrence: Occurrence,
  open: number,
  member: Member,
  findings: Findings,
  guesses: readonly Guess[] = [],
): void {
  const { tokens } = occurrence;
  const close = tokens[open]?.text === '(' ? closing(tokens, open) : -1;
  if (close < 0) return;
  const writer = new CallWriter(occurrence, member, findings);
  const args = argumentsOf(tokens, open, close);
  writer.write(args, tokens[close]);
  writer.guard(args, tokens[close], guesses);
}

/** For a call that is left to `_Generic`, which can choose a function but not a type. */
export function checkOpenArguments({ tokens, index }: Occurrence, members: readonly Member[]): void {
  const inside = tokens.slice(index + 2, closing(tokens, index + 1));
  const hasBraces = splitAt(inside, ',').some(isBraced);
  if (hasBraces || members.some((member) => listPosition(member) !== Infinity))
    throw new Refusal(messages.needsOneInstance(tokens[index].text));
}
