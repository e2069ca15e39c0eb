// A `foreach` becomes a call of a macro that is defined above its function, so the loop's line stays as it was written.
// The macro is a row of `for` heads, since one can declare only one type. All but the last run once.

/** The macro's names for the loop's variables and for its own. */
export class LoopNames {
  readonly variables: string[];
  readonly it: string;
  readonly once: string;
  /** The variable that points at the whole element. */
  readonly element: string;

  constructor(count: number) {
    this.variables = Array.from({ length: count }, (_, index) => `gengen_x${count > 1 ? index + 1 : ''}`);
    this.it = this.own('it');
    this.once = this.own('once');
    this.element = count > 1 ? this.own('item') : this.variables[0];
  }

  /** Named after the first variable, so that loops nest without hiding each other's. */
  own(name: string): string {
    return `gengen_##${this.variables[0]}##_${name}`;
  }
}

/** How to go through the elements. Each is C, in terms of `LoopNames`. */
export interface Walk {
  /** What the outer heads declare. The first declares `once`. */
  state: string[];
  /** Whether the outer heads are yet to finish, and what finishes them. */
  isOpen: string;
  close: string;
  hasMore: string;
  current: string;
  advance: string;
}

export interface Variable {
  declaration: string;
  name: string;
  value: string;
}

export const CONTAINER = '__VA_ARGS__';

export function iteratorWalk({ it, once }: LoopNames, state: string[], [done, current, advance]: string[]): Walk {
  return {
    state,
    isOpen: once,
    close: `${once} = NULL`,
    hasMore: `!${done}(&${it})`,
    current: `${current}(&${it})`,
    advance: `${advance}(&${it})`,
  };
}

/** What follows the macro's name in its `#define`. */
export function loopDefinition(names: LoopNames, walk: Walk, variables: readonly Variable[]): string {
  const declarations = [...walk.state, ...variables.map(({ declaration }) => declaration)];
  const steps = variables.map(({ name, value }) => `(void)(${name} = ${value})`);
  const mentions = names.variables.map((name) => `(void)${name}`);
  const text = [
    `(${names.variables.join(', ')}, ...)`,
    ...declarations
      .slice(0, -1)
      .flatMap((declaration) => [`for (${declaration};`, `     ${walk.isOpen}; ${walk.close})`]),
    `for (${declarations.at(-1)}; ${walk.hasMore} &&`,
    ...steps.map((step, index) => `     ${index > 0 ? ' ' : '('}${step},`),
    `      ${mentions.join(', ')}, 1); ${walk.advance})`,
  ].join(' \\\n    ');
  // Short names read better in a compiler's message, unless a type or a member has one.
  return /\bx\d*\b/.test(text) ? text : text.replace(/\bgengen_(x\d*)\b/g, '$1');
}
