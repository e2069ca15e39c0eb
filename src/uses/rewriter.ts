// Turns edits of tokens into edits of text. A token from a macro's body may need another edit at each call, so the
// call gets a copy of the macro with its edits made. If all calls agree and the macro is the file's own, it is
// edited where it stands.

import type { Message } from '../diagnostics/diagnostic';
import { conflictingEdits, splitUse } from '../diagnostics/messages/uses';
import { addTo, getOrAdd } from '../support/collections';
import { digest } from '../support/digest';
import type { Edit } from '../support/edits';
import { writtenAs } from '../syntax/expand';
import { type Expansion, inOtherNamespace, type MacroDefinition, type Token, wouldMerge } from '../syntax/tokens';
import type { TokenEdit } from './findings';

/** A copy of one definition of a macro. */
export interface Clone {
  name: string;
  macro: MacroDefinition;
  /** The whole `#define` line. */
  text: string;
  /** No `#if` decides which definition is in force, so the copy can stand anywhere. */
  fixed: boolean;
}

/** The text that tokens are written in: a file, or the body of a macro at one of its calls. */
interface Context<Owner> {
  edits: Map<number, Edit>;
  calls: Map<number, Call<Owner>>;
  /** An edit replaces a parameter, or is for another reason wrong at other calls. */
  replacesParameter: boolean;
}

interface Call<Owner> {
  /** The macro's name, or the parameter through which another macro was given it. */
  token: Token;
  name: string;
  owner: Owner;
  fixed: boolean;
  bodies: Map<MacroDefinition, Context<Owner>>;
}

export interface RewriterHost<Owner> {
  /** Identifies the file in which a token outside any macro is written. */
  fileOf(token: Token, owner: Owner): number;
  mayEditInPlace(macro: MacroDefinition): boolean;
  /** The name by which the output knows the macro. */
  nameOf(macro: MacroDefinition): string;
  refuse(message: Message, token: Token, owner: Owner): void;
}

const emptyContext = <Owner>(): Context<Owner> => ({ edits: new Map(), calls: new Map(), replacesParameter: false });

/** `Owner` is the top-level item that the tokens belong to. */
export class Rewriter<Owner> {
  readonly clones = new Map<Owner, Clone[]>();
  readonly inPlace = new Map<MacroDefinition, Edit[]>();
  private readonly files = new Map<number, Context<Owner>>();
  private readonly bodiesOf = new Map<MacroDefinition, Context<Owner>[]>();
  private readonly settled = new Map<Context<Owner>, Edit[]>();
  private readonly agrees = new Map<MacroDefinition, boolean>();

  constructor(private readonly host: RewriterHost<Owner>) {}

  /** Every expansion counts, since one without edits also stops a macro from being edited in place. */
  add(owner: Owner, expansions: readonly Expansion[], edits: readonly TokenEdit[]): void {
    for (const expansion of expansions) this.bodyOf(expansion, owner);
    if (edits.length === 0) return;
    const texts = new Map<string, Set<string>>();
    const placeOf = ({ first }: TokenEdit): string => `${first.start} ${first.expansion?.macro.name}`;
    for (const edit of edits) if (edit.first.parameter) getOrAdd(texts, placeOf(edit), () => new Set()).add(edit.text);
    for (const edit of edits) {
      let { first, last } = edit;
      // A name that was passed to a macro may mean several things there, or get its list there.
      if (first.parameter && first === last && (texts.get(placeOf(edit))?.size ?? 0) > 1)
        first = last = first.parameter;
      while (first.expansion !== last.expansion) {
        const outer = first.parameter ?? (isWholeBody(first) ? first.expansion?.call[0] : undefined);
        if (!outer) break;
        first = outer;
      }
      const leavesArgument = first === edit.first && first.hidden !== last.hidden;
      if (first.expansion !== last.expansion || last.end <= first.start || leavesArgument)
        this.host.refuse(splitUse(edit.first.text), edit.first, owner);
      else {
        const context = this.contextOf(first, owner);
        context.replacesParameter ||= first !== edit.first || edit.isForOneCall === true;
        this.record(context, { start: first.start, end: last.end, text: edit.text }, first, owner);
      }
    }
  }

  /** The edits for each file. */
  finish(): Map<number, Edit[]> {
    return new Map([...this.files].map(([file, context]) => [file, this.settle(context)]));
  }

  private record({ edits }: Context<Owner>, edit: Edit, token: Token, owner: Owner): void {
    const earlier = edits.get(edit.start);
    if (earlier && (earlier.text !== edit.text || earlier.end !== edit.end))
      this.host.refuse(conflictingEdits(token.text), token, owner);
    edits.set(edit.start, edit);
  }

  private contextOf(token: Token, owner: Owner): Context<Owner> {
    return token.expansion
      ? this.bodyOf(token.expansion, owner)
      : getOrAdd(this.files, this.host.fileOf(token, owner), emptyContext<Owner>);
  }

  private bodyOf({ macro, call: [name], fixed }: Expansion, owner: Owner): Context<Owner> {
    const token = writtenAs(name);
    const call = getOrAdd(this.contextOf(token, owner).calls, token.start, () => ({
      token,
      name: name.text,
      owner,
      fixed,
      bodies: new Map(),
    }));
    return getOrAdd(call.bodies, macro, () => {
      const context = emptyContext<Owner>();
      addTo(this.bodiesOf, macro, context);
      return context;
    });
  }

  /** The context's own edits and those that rename its macro calls, in order, without those inside another. */
  private settle(context: Context<Owner>): Edit[] {
    const known = this.settled.get(context);
    if (known) return known;
    const own = [...context.edits.values()];
    const isReplaced = ({ token }: Call<Owner>): boolean =>
      own.some(({ start, end }) => start <= token.start && token.start < end);
    const renamed = [...context.calls.values()].flatMap((call): Edit[] => {
      const text = call.bodies.size > 0 && this.needsWork(call) && !isReplaced(call) ? this.nameFor(call) : call.name;
      if (text === call.name) return [];
      context.replacesParameter ||=
        call.token.text !== call.name || [...call.bodies.values()].some((body) => body.replacesParameter);
      return [{ start: call.token.start, end: call.token.end, text }];
    });
    const edits: Edit[] = [];
    for (const edit of [...own, ...renamed].sort((a, b) => a.start - b.start))
      if (edit.start >= (edits.at(-1)?.end ?? 0)) edits.push(edit);
    this.settled.set(context, edits);
    return edits;
  }

  private needsWork({ bodies, name }: Call<Owner>): boolean {
    return [...bodies].some(([macro, body]) => this.host.nameOf(macro) !== name || this.settle(body).length > 0);
  }

  private isEditedInPlace(macro: MacroDefinition): boolean {
    const known = this.agrees.get(macro);
    if (known !== undefined || !this.host.mayEditInPlace(macro)) return known ?? false;
    this.agrees.set(macro, false);
    const contexts = this.bodiesOf.get(macro) ?? [];
    const bodies = contexts.map((body) => this.settle(body));
    // Calls with other arguments may stand in items that hold no use, and so were never seen.
    const agrees =
      !contexts.some(({ replacesParameter }) => replacesParameter) &&
      bodies.every((edits) => JSON.stringify(edits) === JSON.stringify(bodies[0]));
    this.agrees.set(macro, agrees);
    if (agrees) this.inPlace.set(macro, bodies[0]);
    return agrees;
  }

  private nameFor({ bodies, fixed, owner }: Call<Owner>): string {
    const macros = [...bodies.keys()];
    const base = this.host.nameOf(macros[0]);
    if ([...bodies].every(([macro, body]) => this.settle(body).length === 0 || this.isEditedInPlace(macro)))
      return base;
    const texts = [...bodies].map(([macro, body]) => spellDefinition(macro, this.settle(body)));
    const name = `${base}_${digest(texts.join('\n'))}`;
    for (const [index, macro] of macros.entries())
      addTo(this.clones, owner, { name, macro, text: `#define ${name}${texts[index]}`, fixed });
    return name;
  }
}

/** For `#define V Vector`. */
function isWholeBody({ expansion }: Token): boolean {
  return expansion !== undefined && !expansion.macro.parameters && expansion.macro.body.length === 1;
}

/** What follows the name in a `#define`, on one line. */
function spellDefinition(macro: MacroDefinition, edits: readonly Edit[]): string {
  const { parameters, variadic, body } = macro;
  const list = parameters?.map((name, index) =>
    variadic && index === parameters.length - 1 ? `${name.replace('__VA_ARGS__', '')}...` : name,
  );
  let text = '';
  let end = 0;
  for (const [index, token] of body.entries()) {
    if (token.start < end) continue;
    const edit = edits.find(({ start }) => start === token.start);
    // In the original, its own name is the function that it wraps. In a copy, only parentheses keep that so.
    const isWrapped =
      list && token.text === macro.name && body[index + 1]?.text === '(' && !inOtherNamespace(body, index);
    const next = edit?.text ?? (isWrapped ? `(${token.text})` : token.text);
    text += (token.start > end || wouldMerge(text, next) ? ' ' : '') + next;
    end = (edit ?? token).end;
  }
  return (list ? `(${list.join(', ')})` : '') + text;
}
