import type { Message } from '../diagnostics/diagnostic';
import { Requirements } from '../instances/requirements';
import { type Conditions, spellConditions } from '../syntax/conditions';
import type { Token } from '../syntax/tokens';
import type { Template } from '../templates/template';
import type { Instance, Member } from '../units/model';
import type { Name } from '../units/scope';

/** Replaces the tokens from `first` to `last`, wherever they are written. */
export interface TokenEdit {
  first: Token;
  last: Token;
  text: string;
  /** In a macro's body, it is right for this call only. */
  isForOneCall?: boolean;
}

/** A declaration that is moved above its function. */
export interface Hoisted {
  lines: string[];
  /** A tag has its keyword. */
  declares: string[];
  tokens: ReadonlySet<Token>;
}

/** A call or a `foreach` whose first argument has a type that only the compiler knows. */
export interface OpenCall {
  token: Token;
  conditions: Conditions;
  template: Template | undefined;
  /** The functions that it may mean. Undefined if that is any of the template's instances in use. */
  members: Member[] | undefined;
  /** The user has a function of this name too. */
  hasFallback: boolean;
  /** For a loop with several variables: the members that they point at. */
  fields?: readonly string[];
}

/** What a walk over one top-level item found. */
export class Findings extends Requirements {
  readonly edits: TokenEdit[] = [];
  readonly openCalls: OpenCall[] = [];
  /** What must stand above the item: first its local types in their order, last its macros and adapters. */
  readonly hoisted: Hoisted[] = [];
  readonly definitions: string[][] = [];
  /** Errors only in a unit that reaches an instance. Elsewhere the code is not meant for gengen. */
  readonly doubts: { message: Message; token: Token }[] = [];
  readonly warnings: { message: Message; token: Token }[] = [];
  /** For an instance whose element has lost a hook with its typedef: one in which that hook is an error to need. */
  readonly probes: { instance: Instance; probe: Instance }[] = [];
  /** Names that were edited ahead of the walk. */
  readonly settled = new Set<Token>();
  /** The names that it declares inside functions and structs. */
  readonly innerNames = new Set<string>();

  /** `widen` adds what other readings of a call mean, and gives undefined if they all agree. */
  constructor(private readonly widen?: (token: Token, members: readonly Member[]) => Member[] | undefined) {
    super();
  }

  /** Leaves a call to `_Generic` unless one function is sure to be meant, and gives whether it did. */
  leaveOpen(token: Token, members: Member[], isPartial: boolean, hasFallback: boolean, fields?: string[]): boolean {
    const all = this.widen?.(token, members) ?? (members.length > 1 || isPartial ? members : undefined);
    if (all)
      this.openCalls.push({
        token,
        conditions: this.conditions,
        template: undefined,
        members: all,
        hasFallback,
        fields,
      });
    return all !== undefined;
  }

  /** Puts lines above the item. Code needs the `#if` of its use around it, and a macro does not. */
  define(lines: readonly string[], isCode: boolean): void {
    const test = isCode ? spellConditions(this.conditions) : '';
    this.definitions.push(test ? [`#if ${test}`, ...lines, '#endif'] : [...lines]);
  }

  /** Keeps the compiler from calling a local typedef unused, once its mentions are rewritten. */
  excuse({ keyword }: Name): void {
    if (keyword) this.replace(keyword, keyword, 'GENGEN_UNUSED typedef');
  }

  warn(message: Message): void {
    if (this.token) this.warnings.push({ message, token: this.token });
  }

  /** Puts text around a token, or around what already replaces it. */
  wrap(token: Token, before: string, after: string): void {
    const edit = this.edits.find(({ first, last }) => first === token && last === token);
    if (edit) edit.text = before + edit.text + after;
    else this.replace(token, token, before + token.text + after);
  }

  replace(first: Token, last: Token, text: string): void {
    if (first !== last || first.text !== text) this.edits.push({ first, last, text });
  }
}
