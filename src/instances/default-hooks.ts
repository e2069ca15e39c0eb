// The body of a standard hook for one type: a call of the user's function, or the default, member by member.
import type { Message } from '../diagnostics/diagnostic';
import * as messages from '../diagnostics/messages/hooks';
import { MOST_LEVELS } from '../support/limits';
import { beyond, type Conditions, covers } from '../syntax/conditions';
import { Refusal } from '../syntax/refusal';
import { type Category, categoryOf, isAnyScalar, isAssumed, isBasic } from '../types/category';
import { describeType, spellType } from '../types/print';
import { type Field, fileOf, membersOf, steadyMembersOf, underlying } from '../types/tags';
import { oneOf, optionsOf, unqualified } from '../types/type';
import type { Type } from '../units/model';
import { cmpShortcut } from './cmp-shortcut';
import { callHook, passingOf } from './hook-call';
import { hookDeclaration, typedefIn } from './hook-signature';
import { findHook, hookLostWith } from './hooks';
import type { Requirements } from './requirements';

export type Comparing = 'cmp' | 'eq' | 'hash';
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
    // In this form, the only branch is on a tie.
    cmp: (a, b) => `((${a} < ${b}) | (${a} > ${b})) ? (${a} < ${b} ? -1 : 1) : (${a} != ${a}) - (${b} != ${b})`,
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

/** Where the compiler chooses: for a string if it finds one, and else for what the type is known to be. */
function orString(other: Formulas): Formulas {
  const text = (value: string): string => `GENGEN_TEXT(${value})`;
  const choose = (hook: Comparing, a: string, b: string): string =>
    `${hook === 'hash' ? text(a) : `${text(a)} || ${text(b)}`} ? ${FORMULAS.string[hook](text(a), text(b))} : (${other[hook](a, b)})`;
  return { cmp: (a, b) => choose('cmp', a, b), eq: (a, b) => choose('eq', a, b), hash: (a, b) => choose('hash', a, b) };
}

const ANY_POINTER = orString(FORMULAS.pointer);
const ANY_SCALAR = orString({
  ...FORMULAS.real,
  hash: (a) => `GENGEN_REAL(${a}) != 0 ? gengen_hash_long_double(GENGEN_REAL(${a})) : gengen_hash_u64((uintptr_t)${a})`,
});
/** A cast to 64 bits would give all values beyond them one hash. */
const LONG_REAL: Formulas = { ...FORMULAS.real, hash: (a) => `gengen_hash_long_double((long double)${a})` };
const LONG_INTEGER: Formulas = {
  ...FORMULAS.integer,
  hash: (a) => `(uint64_t)${a} + gengen_mix((uint64_t)(${a} / 0x100000000 / 0x100000000))`,
};

function formulasFor(type: Type): Formulas | undefined {
  const category = categoryOf(type);
  const options = optionsOf(underlying(type));
  if (isAnyScalar(type)) return category === 'pointer' && !isAssumed(type) ? ANY_POINTER : ANY_SCALAR;
  if (options.some((option) => isBasic(option, /^long double$/))) return LONG_REAL;
  if (category === 'integer' && options.some((option) => 'name' in option && option.name.includes('int128')))
    return LONG_INTEGER;
  return category === 'other' ? undefined : FORMULAS[category];
}

/** A member that `#if` declares in several ways. The formulas take the size of an array from the compiler. */
function merged(types: readonly Type[]): Type {
  const [first] = types;
  const arrays = types.flatMap((type) => optionsOf(underlying(type))).filter((type) => type.kind === 'array');
  const isArray =
    arrays.length > 1 && types.every((type) => optionsOf(underlying(type)).every(({ kind }) => kind === 'array'));
  if (!isArray || arrays.some((array) => !array.size())) return types.length > 1 ? oneOf(types) : first;
  return { ...arrays[0], of: merged(arrays.map(({ of }) => of)) };
}

/** An expression for one number, string or call, or the line that opens or closes a loop. */
export type Step = { expression: string; isNarrow?: boolean } | { line: string };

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

function refuseLostHook({ declaration, declarator, type, site }: Field, hook: string): void {
  const word = declarator?.steps?.length === 0 ? typedefIn(declaration) : undefined;
  const reason =
    hookLostWith(word, type, hook, site) ?? (findHook(type, hook) ? undefined : hookLostWith(word, type, 'cmp', site));
  if (reason) throw new Refusal(reason);
}

export class HookWriter {
  /** What must hold for the user's functions that it calls to exist. */
  conditions: Conditions = [];
  /** The functions whose declarations it asks the compiler about. */
  readonly probed = new Set<string>();
  private readonly checks = new Set<string>();
  private count = 0;

  constructor(
    protected readonly requirements: Requirements,
    /** Ignore the functions that exist only under an `#if`. */
    private readonly withoutConditional = false,
    /** Those functions are macros. */
    private readonly withMacros = false,
  ) {}

  /** The statements of the function, whose parameters are `gengen_a` and `gengen_b`. */
  body(type: Type, hook: string): string[] {
    const statements = this.statements(type, hook);
    return [...this.checks, ...statements];
  }

  /** Makes the compiler stop if the function is called, and a flag has replaced the type that it was written for. */
  private rely(type: Type, lvalue: string): void {
    const read = isAssumed(type)
      ? optionsOf(type.kind === 'named' && type.meanings.length > 0 ? oneOf(type.meanings) : type)
      : [];
    const isDeclared = (one: Type): boolean =>
      !('names' in one) || one.names.every(({ conditions }) => conditions.length === 0);
    if (
      read.length !== 1 ||
      !isDeclared(read[0]) ||
      read[0].kind === 'unknown' ||
      read[0].kind === 'array' ||
      (read[0].kind === 'tag' && !read[0].name)
    )
      return;
    this.requirements.type(read[0], false);
    this.checks.add(`GENGEN_RELY(${lvalue.replace(/\[\w+\]/g, '[0]')}, ${spellType(unqualified(read[0]))});`);
  }

  private statements(type: Type, hook: string): string[] {
    if (hook === 'cmp' || hook === 'eq' || hook === 'hash') return this.comparingBody(type, hook);
    const operands = hook === 'drop' ? ['*gengen_a'] : ['*gengen_a', hook === 'store' ? 'gengen_b' : '*gengen_b'];
    const call = this.call(type, hook, operands);
    if (hook === 'drop') return [`${call ?? '(void)gengen_a'};`];
    if (call) return [`return ${call};`];
    if (hook === 'clone' && ownsSomething(type)) throw new Refusal(missingHook(type, hook, messages.OWNS_MEMORY));
    return [`*gengen_a = ${operands[1]};`, 'return 1;'];
  }

  private call(type: Type, hook: string, operands: readonly string[], orders = hook === 'cmp'): string | undefined {
    const found = findHook(type, hook);
    if (found?.kind === 'unusable') throw new Refusal(found.reason);
    if (!found) return undefined;
    if (orders && found.unordered) throw new Refusal(found.unordered);
    const home = type.kind === 'tag' || type.kind === 'named' ? type.names[0]?.conditions : undefined;
    const declared = found.given.names.map(({ conditions }) => conditions);
    const isConditional = found.beside !== undefined && home !== undefined && !covers(home, declared);
    if (isConditional && this.withoutConditional) return undefined;
    if (isConditional) this.conditions = [...this.conditions, ...beyond(declared[0], [...home, ...this.conditions])];
    this.requirements.given(found.given, isConditional);
    const isOwn =
      type.hooks?.[hook] !== undefined || (type.kind === 'named' && found.beside === `${type.name}_${hook}`);
    if (!isOwn) this.rely(type, operands[0]);
    if (passingOf(found.given, 0, type, hook) === 'declared') this.probed.add(found.given.text);
    return callHook(found.given, hook, type, operands, this.withMacros);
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
    if (steps.length === 1 && 'expression' in first && (hook !== 'hash' || formulasFor(type) || findHook(type, hook))) {
      const isRaw =
        hook === 'hash' &&
        !findHook(type, hook) &&
        /^(?:integer|pointer)$/.test(categoryOf(type)) &&
        formulasFor(type) !== ANY_SCALAR;
      const own = hook === 'cmp' ? findHook(type, hook) : undefined;
      const shortcut = own?.kind === 'function' && !isAssumed(type) ? cmpShortcut(own.given, type) : [];
      return [...shortcut, `return ${isRaw ? `gengen_hash_u64(${first.expression})` : first.expression};`];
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

  protected steps(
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
    const order = hook === 'eq' ? this.call(type, 'cmp', [a, b], false) : undefined;
    if (order) return [{ expression: `${order} == 0` }];
    if (hook === 'hash' && (findHook(type, 'eq') || findHook(type, 'cmp'))) throw refuse(messages.OWN_EQUALITY);
    const formulas = formulasFor(type);
    // Between members, compilers turn this form into one comparison.
    if (formulas === FORMULAS.integer && hook === 'cmp' && path)
      return [{ expression: `${a} == ${b} ? 0 : ${a} < ${b} ? -1 : 1` }];
    if (formulas)
      return [{ expression: formulas[hook](a, b), isNarrow: formulas === FORMULAS.integer && isNarrowInteger(type) }];
    const plain = merged([underlying(type)]);
    if (plain.kind === 'array' && plain.size()) {
      const element = underlying(plain.of);
      const isText = isBasic(element, /^char$/);
      if (isText && !findHook(plain.of, hook)) {
        this.rely(plain.of, `${a}[0]`);
        return [{ expression: FORMULAS.chars[hook](a, b) }];
      }
      if (!isText && optionsOf(element).some((option) => isBasic(option, /^char$/))) throw refuse(messages.MAY_BE_TEXT);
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
    // The only internal struct that can be an element is a map's entry, which is no more than its members.
    if (plain.owner && plain.owner.template.origin !== 'internal' && findHook({ ...type, hooks: undefined }, 'drop'))
      throw refuse(messages.IS_CONTAINER);
    const members = plain.definitions.length > 0 ? steadyMembersOf(plain) : undefined;
    if (!members) throw refuse(plain.definitions.length === 0 ? messages.UNREADABLE : messages.DEPENDS_ON_IF);
    if (members.length === 0 || members.flat().some(({ obscure }) => obscure)) throw refuse(messages.OBSCURE_MEMBER);
    this.rely(type, a);
    return members.flatMap((fields) => {
      const [{ name }] = fields;
      for (const field of fields) refuseLostHook(field, hook);
      const member = merged(fields.map((field) => field.type));
      return this.steps(member, hook, memberOf(a, name), memberOf(b, name), depth, refusal);
    });
  }
}
