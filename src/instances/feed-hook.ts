// The internal hook that gives a key to SipHash part by part. A seed that only mixed the key's hash would leave
// those keys colliding whose hashes are equal, and the default hashes make such keys easy to find.
import { Refusal } from '../syntax/refusal';
import { returnType } from '../types/expression-type';
import { spellType } from '../types/print';
import { membersOf, underlying } from '../types/tags';
import { keyOf, unqualified } from '../types/type';
import type { Instance, Type } from '../units/model';
import { type Comparing, HookWriter, missingHook, type Step } from './default-hooks';
import { addressOf } from './hook-call';
import { findHook } from './hooks';
import { internalInstance } from './internal';
import type { Requirements } from './requirements';

export const FEED = 'gengen_feed';

type Inner = (part: Type, lvalue: string) => Step[];

const WALK = ['begin', 'done', 'advance', 'current', 'len'];

/** The built-in container whose own hash the type has. Each hashes exactly what it holds. */
function hashedAs(type: Type): Instance | undefined {
  const found = findHook(type, 'hash');
  const instance = found?.kind === 'function' && !type.hooks?.hash ? found.given.member?.instance : undefined;
  return instance?.template.isBuiltIn ? instance : undefined;
}

export class FeedWriter extends HookWriter {
  /** The containers that are being walked. One that holds itself is hashed from there on. */
  private readonly open = new Set<Instance>();

  constructor(
    private readonly owner: Instance,
    requirements: Requirements,
    withoutConditional = false,
    withMacros = false,
  ) {
    super(requirements, withoutConditional, withMacros);
  }

  /** The statements of the function. `gengen_b` points at the state of the hash. */
  override body(type: Type): string[] {
    const refusal = (why: string): Refusal => new Refusal(missingHook(type, 'hash', why));
    return this.steps(type, 'hash', '*gengen_a', '', 0, refusal).map((step) => {
      if ('line' in step) return step.line;
      const word = step.expression.replace(
        /\bgengen_hash_(string|chars)\(/g,
        (_, kind) => `${this.sip(kind)}(gengen_b, `,
      );
      return `${this.sip('word')}(gengen_b, ${word});`;
    });
  }

  protected override steps(
    type: Type,
    hook: Comparing,
    a: string,
    b: string,
    depth: number,
    refusal: (why: string) => Refusal,
  ): Step[] {
    const container = hashedAs(type);
    const inner = (part: Type, lvalue: string): Step[] => this.steps(part, hook, lvalue, b, depth + 1, refusal);
    const parts = container && (this.elements(container, a, depth, inner) ?? members(container, type, a, inner));
    return parts ?? super.steps(type, hook, a, b, depth, refusal);
  }

  private elements(instance: Instance, a: string, depth: number, inner: Inner): Step[] | undefined {
    const names = WALK.map((step) => `${instance.template.prefix}_${step}`);
    if (!names.every((name) => instance.offers(name))) return undefined;
    const [iterator, , , pointer] = names.map((name) => returnType(instance.typeOfObject(name)));
    if (pointer.kind !== 'pointer' || this.open.has(instance)) return undefined;
    for (const name of names) this.requirements.refer({ instance, name }, false, true);
    const [begin, done, advance, current, len] = names.map((name) => instance.nameOf(name));
    const it = `gengen_it${depth}`;
    this.open.add(instance);
    const element = inner(unqualified(pointer.to), `${current}(&${it})[0]`);
    this.open.delete(instance);
    return [
      { line: `for (${spellType(iterator, it)} = ${begin}(${addressOf(a)}); !${done}(&${it}); ${advance}(&${it})) {` },
      ...element,
      { line: '}' },
      { expression: `${len}(${addressOf(a)})` },
    ];
  }

  private sip(step: string): string {
    const instance = internalInstance('GengenSip', [], { scope: this.owner.scope, conditions: [] });
    const name = `${instance.template.prefix}_${step}`;
    this.requirements.refer({ instance, name }, false, true);
    return instance.nameOf(name);
  }
}

/** For a struct of nothing but its template's arguments. */
function members({ typeArguments }: Instance, type: Type, a: string, inner: Inner): Step[] | undefined {
  const plain = underlying(type);
  const fields = plain.kind === 'tag' ? plain.definitions.flatMap((definition) => membersOf(definition)) : [];
  const isArgument = (field: { type: Type }, index: number): boolean =>
    keyOf(field.type) === keyOf(typeArguments[index]);
  if (fields.length === 0 || fields.length !== typeArguments.length || !fields.every(isArgument)) return undefined;
  return fields.flatMap(({ name }, index) => inner(typeArguments[index], `(${a}).${name}`));
}
