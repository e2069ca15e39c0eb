// The body of a standard hook for one type: a call of the user's function, or the default, member by member.
import type { Message } from '../diagnostics/diagnostic';
import * as messages from '../diagnostics/messages/hooks';
import { MOST_LEVELS } from '../support/limits';
import { beyond, type Conditions, covers } from '../syntax/conditions';
import { Refusal } from '../syntax/refusal';
import { describeType } from '../types/print';
import { fileOf, membersOf, underlying } from '../types/tags';
import { optionsOf, unqualified } from '../types/type';
import type { Type } from '../units/model';
import { callHook } from './hook-call';
import { findHook, hookDeclaration } from './hooks';
import type { Requirements } from './requirements';
import { type Category, categoryOf } from './traits';

type Comparing = 'cmp' | 'eq' | 'hash';
type Formulas = Record<Comparing, (a: string, b: string) => string>;

/** Nested structs can multiply without bound. */
const MOST_MEMBERS = 4096;

const FORMULAS: Record<Exclude<Category, 'other'> | 'chars', Formulas> = {
  integer: {
    cmp: (a, b) => `(${a} > ${b}) - (${a} < ${b})`,
    eq: (a, b) => `${a} == ${b}`,
    hash: (a) => `(uint64_t)${a}`,
  },
  real: {
    cmp: (a, b) => `${a} < ${b} ? -1 : ${a} > ${b} ? 1 : (${a} != ${a}) - (${b} != ${b})`,
    eq: (a, b) => `${a} == ${b} || (${a} != ${a} && ${b} != ${b})`,
    hash: (a) => `gengen_hash_double((double)${a})`,
  },
  pointer: {
    cmp: (a, b) => `((uintptr_t)${a} > (uintptr_t)${b}) - ((uintptr_t)${a} < (uintptr_t)${b})`,
    eq: (a, b) => `${a} == ${b}`,
    hash: (a) => `(uint64_t)(uintptr_t)${a}`,
  },
  string: {
    cmp: (a, b) => `gengen_cmp_string(${a}, ${b})`,
    eq: (a, b) => `gengen_eq_string(${a}, ${b})`,
    hash: (a) => `gengen_hash_string(${a})`,
  },
  chars: {
    cmp: (a, b) => `gengen_cmp_chars(${a}, ${b}, sizeof ${a})`,
    eq: (a, b) => `gengen_cmp_chars(${a}, ${b}, sizeof ${a}) == 0`,
    hash: (a) => `gengen_hash_chars(${a}, sizeof ${a})`,
  },
};

/** An expression for one number, string or call, or the line that opens or closes a loop. */
type Step = { expression: string; isNarrow?: boolean } | { line: string };

const NARROW_INTEGER = /^(?:(?:un)?signed )?(?:_Bool|char|short|int)$|^u?int(?:8|16|32)_t$/;

function isNarrowInteger(type: Type): boolean {
  const plain = underlying(type);
  return (plain.kind === 'basic' || plain.kind === 'named') && NARROW_INTEGER.test(plain.name);
}

/**
 * Two narrow members share a word of the hash, which saves a multiplication. The last member stays alone: only one
 * multiplication follows it, and that would crowd the cells of some grids.
 */
function inPairs(steps: Step[]): Step[] {
  const paired: Step[] = [];
  for (const step of steps) {
    const last = paired.at(-1);
    if ('expression' in step && step.isNarrow && step !== steps.at(-1) && last && 'expression' in last && last.isNarrow)
      paired[paired.length - 1] = {
        expression: `(${step.expression} << 32) + ${last.expression.replace('(uint64_t)', '(uint64_t)(uint32_t)')}`,
      };
    else paired.push(step);
  }
  return paired;
}

function memberOf(lvalue: string, name: string): string {
  return /^\*\w+$/.test(lvalue) ? `${lvalue.slice(1)}->${name}` : `${lvalue}.${name}`;
}

export function missingHook(type: Type, hook: string, why: string): Message {
  const plain = unqualified(type);
  const home = plain.kind === 'tag' || plain.kind === 'named' ? plain.names.map(fileOf)[0]?.path : undefined;
  return messages.missingHook(describeType(plain), hook, why, hookDeclaration(plain, hook), home);
}

function ownsSomething(type: Type, seen = new Set<unknown>()): boolean {
  if (findHook(type, 'drop')) return true;
  return optionsOf(underlying(type)).some((plain) => {
    if (plain.kind === 'array') return ownsSomething(plain.of, seen);
    if (plain.kind !== 'tag' || seen.has(plain.id)) return false;
    seen.add(plain.id);
    return plain.definitions.some((definition) =>
      membersOf(definition).some((member) => ownsSomething(member.type, seen)),
    );
  });
}

export class HookWriter {
  /** What must hold for the user's functions that it calls to exist. */
  conditions: Conditions = [];
  private count = 0;

  constructor(
    private readonly requirements: Requirements,
    /** Ignore the functions that exist only under an `#if`. */
    private readonly withoutConditional = false,
  ) {}

  /** The statements of the function, whose parameters are `gengen_a` and `gengen_b`. */
  body(type: Type, hook: string): string[] {
    if (hook === 'cmp' || hook === 'eq' || hook === 'hash') return this.comparingBody(type, hook);
    const operands = hook === 'drop' ? ['*gengen_a'] : ['*gengen_a', hook === 'store' ? 'gengen_b' : '*gengen_b'];
    const call = this.call(type, hook, operands);
    if (hook === 'drop') return [`${call ?? '(void)gengen_a'};`];
    if (call) return [`return ${call};`];
    if (hook === 'clone' && ownsSomething(type)) throw new Refusal(missingHook(type, hook, messages.OWNS_MEMORY));
    return [`*gengen_a = ${operands[1]};`, 'return 1;'];
  }

  private call(type: Type, hook: string, operands: readonly string[]): string | undefined {
    const found = findHook(type, hook);
    if (found?.kind === 'unusable') throw new Refusal(found.reason);
    if (!found) return undefined;
    const home = type.kind === 'tag' || type.kind === 'named' ? type.names[0]?.conditions : undefined;
    const declared = found.given.names.map(({ conditions }) => conditions);
    const isConditional = found.beside && home && !covers(home, declared);
    if (isConditional && this.withoutConditional) return undefined;
    if (isConditional) this.conditions = [...this.conditions, ...beyond(declared[0], [...home, ...this.conditions])];
    this.requirements.given(found.given, isConditional);
    return callHook(found.given, hook, type, operands);
  }

  private comparingBody(type: Type, hook: Comparing): string[] {
    const steps = this.steps(
      type,
      hook,
      '*gengen_a',
      '*gengen_b',
      0,
      (why) => new Refusal(missingHook(type, hook, why)),
    );
    const [first] = steps;
    if (
      steps.length === 1 &&
      'expression' in first &&
      (hook !== 'hash' || categoryOf(type) !== 'other' || findHook(type, hook))
    ) {
      const isRaw = hook === 'hash' && !findHook(type, hook) && /^(?:integer|pointer)$/.test(categoryOf(type));
      return [`return ${isRaw ? `gengen_hash_u64(${first.expression})` : first.expression};`];
    }
    const statement = (expression: string): string => {
      if (hook === 'hash') return `gengen_hash = gengen_hash_step(gengen_hash, ${expression});`;
      return hook === 'eq'
        ? `if (!(${expression})) return 0;`
        : `if ((gengen_order = ${expression}) != 0) return gengen_order;`;
    };
    const lines = (hook === 'hash' ? inPairs(steps) : steps).map((step) =>
      'line' in step ? step.line : statement(step.expression),
    );
    if (hook === 'hash') return ['uint64_t gengen_hash = 0;', ...lines, 'return gengen_hash_u64(gengen_hash);'];
    return hook === 'eq' ? [...lines, 'return 1;'] : ['int gengen_order;', ...lines, 'return 0;'];
  }

  private steps(
    type: Type,
    hook: Comparing,
    a: string,
    b: string,
    depth: number,
    refusal: (why: string) => Refusal,
  ): Step[] {
    const path = a.replace(/^\*gengen_a$|^gengen_a->|\[.*?\]/g, '');
    const refuse = (why: string): Refusal => refusal(path ? messages.ofMember(path, why) : `it ${why}`);
    if (++this.count > MOST_MEMBERS || path.split('.').length > MOST_LEVELS) throw refuse(messages.TOO_LARGE);
    const call = this.call(type, hook, hook === 'hash' ? [a] : [a, b]);
    if (call) return [{ expression: call }];
    const order = hook === 'eq' ? this.call(type, 'cmp', [a, b]) : undefined;
    if (order) return [{ expression: `${order} == 0` }];
    if (hook === 'hash' && (findHook(type, 'eq') || findHook(type, 'cmp'))) throw refuse(messages.OWN_EQUALITY);
    const category = categoryOf(type);
    // Between members, compilers turn this form into one comparison.
    if (category === 'integer' && hook === 'cmp' && path)
      return [{ expression: `${a} == ${b} ? 0 : ${a} < ${b} ? -1 : 1` }];
    if (category !== 'other') return [{ expression: FORMULAS[category][hook](a, b), isNarrow: isNarrowInteger(type) }];
    const plain = underlying(type);
    if (plain.kind === 'array' && plain.size()) {
      const element = underlying(plain.of);
      if (element.kind === 'basic' && element.name === 'char' && !findHook(plain.of, hook))
        return [{ expression: FORMULAS.chars[hook](a, b) }];
      const i = `gengen_i${depth}`;
      const inner = this.steps(plain.of, hook, `${a}[${i}]`, `${b}[${i}]`, depth + 1, refusal);
      return [
        { line: `for (size_t ${i} = 0; ${i} < sizeof ${a} / sizeof ${a}[0]; ${i}++) {` },
        ...inner,
        { line: '}' },
      ];
    }
    if (plain.kind !== 'tag') throw refuse(messages.UNREADABLE);
    if (plain.keyword === 'union') throw refuse(messages.IS_UNION);
    if (plain.owner && findHook({ ...type, hooks: undefined }, 'drop')) throw refuse(messages.IS_CONTAINER);
    if (plain.definitions.length !== 1 || !plain.definitions[0].plain)
      throw refuse(plain.definitions.length === 0 ? messages.UNREADABLE : messages.DEPENDS_ON_IF);
    const members = membersOf(plain.definitions[0]);
    if (members.length === 0 || members.some(({ obscure }) => obscure)) throw refuse(messages.OBSCURE_MEMBER);
    return members.flatMap(({ name, type: member }) =>
      this.steps(member, hook, memberOf(a, name), memberOf(b, name), depth, refusal),
    );
  }
}
