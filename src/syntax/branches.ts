// Cuts a file's tokens into stretches between directives, and works out the conditions of each.
import type { Condition, Conditions } from './conditions';
import { type Directive, isGengenPragma, readDirective } from './directives';
import type { TokenTable } from './lexer';
import { spell, type Token } from './tokens';

export interface Range {
  start: number;
  end: number;
}

/** One `#if` with its arms. */
export interface Group {
  start: number;
  liveArms: number;
  /** The arms are parts of one construct, such as two heads for one body, so they cannot be read in a row. */
  alternative: boolean;
}

export interface Arm {
  group: Group;
  index: number;
}

/** The code between two directives. `from` and `to` index the token table. */
export interface Stretch {
  from: number;
  to: number;
  /** The offset from which the conditions hold. */
  start: number;
  conditions: Conditions;
  arms: readonly Arm[];
  /** The directive just before it. */
  after: Directive | undefined;
}

export interface TemplateRegion extends Range {
  pragma: Directive;
  bodyEnd: number;
}

export interface Branches {
  stretches: Stretch[];
  /** The directives that a C compiler can reach, outside templates. */
  directives: Directive[];
  /** Every `#elif`, `#else` and `#endif`, with where its group starts. */
  armEnds: { directive: Directive; groupStart: number }[];
  /** Dead arms, and the directives of a group that was decided whole. */
  decided: Range[];
  templates: TemplateRegion[];
  guard: string | undefined;
}

/** Gives the value of a test that is the same in every compilation. */
export type Decide = (test: Token[]) => boolean | undefined;

const OPENS = new Set(['if', 'ifdef', 'ifndef']);
const CONTINUES = new Set(['elif', 'elifdef', 'elifndef', 'else']);

export function isConditional({ name }: Directive): boolean {
  return OPENS.has(name) || CONTINUES.has(name) || name === 'endif';
}

function readTest({ name, tokens }: Directive): { test: string; holds: boolean } {
  if (name.endsWith('def')) return { test: `defined(${tokens[0]?.text})`, holds: !name.endsWith('ndef') };
  const test = spell(tokens).replace(/\bdefined (\w+)/g, 'defined($1)');
  return /^!defined\(\w+\)$/.test(test) ? { test: test.slice(1), holds: false } : { test, holds: true };
}

const NEVER = /^\(?(?:0|(?:defined\()?(?:__cplusplus|c_plusplus)\)?(?:>=?\d+L?)?)\)?$/;

/** `#if 0`, `#if 1` and the test for C++ come out the same for every C compiler. */
function decideForC(test: string): boolean | undefined {
  if (test === '1' || test === '(1)') return true;
  const isNever = (part: string): boolean => NEVER.test(part);
  return test.split('||').every(isNever) || (!/\|\||\?/.test(test) && isNever(test.split('&&')[0])) ? false : undefined;
}

/** The macro of an include guard that spans the whole file. */
function findGuard(table: TokenTable, all: Map<number, Directive>): Directive | undefined {
  const indexes = [...all.keys()];
  let first = 0;
  while (all.get(first)?.name === 'pragma') first++;
  const open = all.get(first);
  const macro = all.get(first + 1)?.macro;
  if (!open || !macro || !OPENS.has(open.name)) return undefined;
  const { test, holds } = readTest(open);
  // `#ifndef SIZE`, `#define SIZE 4` is a default that a flag may override, not a guard.
  const isMarker =
    ['', macro.name].includes(spell(macro.body)) || (spell(macro.body) === '1' && table.length > first + 3);
  if (holds || test !== `defined(${macro.name})` || !isMarker) return undefined;
  let depth = 0;
  for (const index of indexes.slice(first)) {
    const { name } = all.get(index) as Directive;
    if (OPENS.has(name)) depth++;
    else if (depth === 1 && CONTINUES.has(name)) return undefined;
    else if (name === 'endif' && --depth === 0) return index === table.length - 1 ? open : undefined;
  }
  return undefined;
}

interface OpenGroup {
  group: Group;
  outerLive: boolean;
  outerConditions: Conditions;
  outerArms: readonly Arm[];
  /** What must be false for a later arm to be reached. */
  failed: Condition[];
  taken: boolean;
  /** No arm so far was left to the compiler. */
  settled: boolean;
  directives: Directive[];
  deadFrom: number | undefined;
}

class BranchReader {
  readonly result: Branches = {
    stretches: [],
    directives: [],
    armEnds: [],
    decided: [],
    templates: [],
    guard: undefined,
  };
  private readonly open: OpenGroup[] = [];
  private live = true;
  private conditions: Conditions = [];
  private arms: readonly Arm[] = [];
  private template: { pragma: Directive; depth: number } | undefined;
  private readonly all = new Map<number, Directive>();
  private readonly guard: Directive | undefined;
  /** Macros that the file itself changes: a test of one may differ from place to place. */
  private readonly changed = new Set<string>();

  constructor(
    private readonly table: TokenTable,
    private readonly decide: Decide | undefined,
  ) {
    for (let i = 0; i < table.length; i++) {
      if (!table.isDirective(i)) continue;
      const directive = readDirective(table.source, table.start(i), table.end(i));
      this.all.set(i, directive);
      if (directive.name === 'define' || directive.name === 'undef') this.changed.add(directive.tokens[0]?.text);
    }
    this.guard = decide ? undefined : findGuard(table, this.all);
    this.result.guard = this.guard && readTest(this.guard).test.slice('defined('.length, -1);
  }

  read(): Branches {
    let from = 0;
    let after: Directive | undefined;
    for (const [index, directive] of this.all) {
      this.addStretch(from, index, after);
      this.follow(directive);
      from = index + 1;
      after = directive;
    }
    this.addStretch(from, this.table.length, after);
    this.closeTemplate(this.table.source.length, this.table.source.length);
    return this.result;
  }

  private addStretch(from: number, to: number, after: Directive | undefined): void {
    if (!this.live || this.template) return;
    this.result.stretches.push({
      from,
      to,
      start: after?.end ?? 0,
      conditions: this.conditions,
      arms: this.arms,
      after,
    });
  }

  private closeTemplate(bodyEnd: number, end: number): void {
    if (!this.template) return;
    const { pragma } = this.template;
    this.result.templates.push({ pragma, start: pragma.start, bodyEnd, end });
    this.template = undefined;
  }

  /** Gives whether the directive belongs to a template. */
  private followTemplate(directive: Directive): boolean {
    const word = this.live && isGengenPragma(directive) ? directive.tokens[1]?.text : undefined;
    if (word === 'end' && this.template) this.closeTemplate(directive.start, directive.end);
    else if (word === 'template') {
      this.closeTemplate(directive.start, directive.start);
      this.template = { pragma: directive, depth: 0 };
    } else if (!this.template) return false;
    else if (OPENS.has(directive.name)) this.template.depth++;
    else if (isConditional(directive) && this.template.depth === 0) {
      // The end of the include guard also ends a template that was left open.
      this.closeTemplate(directive.start, directive.start);
      return false;
    } else if (directive.name === 'endif') this.template.depth--;
    return true;
  }

  private follow(directive: Directive): void {
    if (this.followTemplate(directive)) return;
    if (OPENS.has(directive.name)) {
      this.open.push({
        group: { start: directive.start, liveArms: 0, alternative: false },
        outerLive: this.live,
        outerConditions: this.conditions,
        outerArms: this.arms,
        failed: [],
        taken: false,
        settled: true,
        directives: [],
        deadFrom: undefined,
      });
    }
    const current = isConditional(directive) ? this.open.at(-1) : undefined;
    if (current ? current.outerLive : this.live) this.result.directives.push(directive);
    if (!current) return;
    current.directives.push(directive);
    if (current.outerLive && !OPENS.has(directive.name))
      this.result.armEnds.push({ directive, groupStart: current.group.start });
    if (current.deadFrom !== undefined) this.result.decided.push({ start: current.deadFrom, end: directive.start });
    current.deadFrom = undefined;
    if (directive.name === 'endif') this.closeGroup(current);
    else if (current.outerLive) this.enterArm(current, directive);
  }

  private closeGroup(current: OpenGroup): void {
    this.open.pop();
    this.live = current.outerLive;
    this.conditions = current.outerConditions;
    this.arms = current.outerArms;
    if (current.settled && current.outerLive) this.result.decided.push(...current.directives);
  }

  private valueOf(directive: Directive): boolean | undefined {
    if (directive.name === 'else' || directive === this.guard) return true;
    const { test, holds } = readTest(directive);
    const value = decideForC(test);
    if (value !== undefined) return value === holds;
    return directive.name.endsWith('def') ? undefined : this.decide?.(directive.tokens);
  }

  private enterArm(current: OpenGroup, directive: Directive): void {
    const value = !current.taken && this.valueOf(directive);
    this.live = value !== false;
    if (value === false) {
      current.deadFrom = directive.end;
      return;
    }
    this.conditions = [...current.outerConditions, ...current.failed];
    if (value) current.taken = true;
    else {
      const { test, holds } = readTest(directive);
      const varies = directive.tokens.some(({ text }) => this.changed.has(text));
      const id = varies ? `${test}@${directive.start}` : test;
      this.conditions = [...this.conditions, { test, holds, id }];
      current.failed.push({ test, holds: !holds, id });
      current.settled = false;
    }
    this.arms = current.settled
      ? current.outerArms
      : [...current.outerArms, { group: current.group, index: current.group.liveArms++ }];
  }
}

function markAlternatives(table: TokenTable, stretches: readonly Stretch[]): void {
  const arms = new Map<Arm, { depth: number; before: string; last: string }>();
  let previous = ';';
  for (const { from, to, arms: enclosing } of stretches) {
    if (from === to) continue;
    const last = table.punctuation(to - 1);
    let depth = 0;
    for (let i = from; enclosing.length > 0 && i < to; i++) {
      const mark = table.punctuation(i);
      if (mark === '{' || mark === '(') depth++;
      else if (mark === '}' || mark === ')') depth--;
    }
    for (const arm of enclosing) {
      const state = arms.get(arm) ?? { depth: 0, before: previous, last };
      arms.set(arm, { depth: state.depth + depth, before: state.before, last });
    }
    previous = last;
  }
  const isBoundary = (mark: string): boolean => mark !== '' && ';{},:'.includes(mark);
  for (const [{ group }, { depth, before, last }] of arms) {
    if (group.liveArms > 1 && (depth !== 0 || !isBoundary(before) || !isBoundary(last))) group.alternative = true;
  }
}

export function readBranches(table: TokenTable, decide?: Decide): Branches {
  const branches = new BranchReader(table, decide).read();
  markAlternatives(table, branches.stretches);
  return branches;
}
