// The statements that drop, clone or store a derived struct, member by member.
import * as derive from '../diagnostics/messages/derive';
import { OWNS_MEMORY, ofMember, TOO_LARGE } from '../diagnostics/messages/hooks';
import { MOST_LEVELS } from '../support/limits';
import { Refusal } from '../syntax/refusal';
import { type Field, membersOf, steadyMembersOf, underlying } from '../types/tags';
import { oneOf } from '../types/type';
import type { Member, TagType, Type } from '../units/model';
import type { Site } from '../units/scope';
import { missingHook } from './default-hooks';
import { derivedFunction, isDerived } from './derived';
import { callHook } from './hook-call';
import { findHook, hasOwningHook, holds } from './hooks';
import type { Requirements } from './requirements';

/** A member that has hooks, at any depth of arrays and of structs that have none. */
interface Leaf {
  type: Type;
  /** From the struct, as `marks[gengen_i0].name`. */
  path: string;
  /** The paths of the arrays around it. */
  arrays: string[];
}

const COPY = 'gengen_copy.';

function owns(type: Type): boolean {
  return holds(type, (part) => (findHook(part, 'drop') ?? findHook(part, 'store')) !== undefined);
}

export class MemberWriter {
  private readonly leaves: Leaf[] = [];

  constructor(
    private readonly type: Type,
    private readonly hook: string,
    private readonly site: Site,
    private readonly requirements: Requirements,
  ) {}

  /** For the template's functions, whose parameters are `gengen_a` and `gengen_b`. */
  statements(): string[] {
    const { hook } = this;
    const struct = underlying(this.type);
    if (!isDerived(struct)) throw new Refusal(missingHook(this.type, hook, ''));
    this.gather(struct, '', []);
    if (hook === 'clone' || hook === 'store') return this.copying();
    const lines = this.leaves.flatMap((leaf) => this.inLoops(leaf, this.forOne(leaf, `gengen_a->${leaf.path}`)));
    // The template has a semicolon after the last line.
    return /;$/.test(lines.at(-1) ?? '') ? lines : [...lines, '(void)gengen_a;'];
  }

  private refusal(path: string, why: string): Refusal {
    const hook = /^(?:clone|store)$/.test(this.hook) ? this.hook : 'drop';
    return new Refusal(missingHook(this.type, hook, ofMember(path.replace(/\[\w+\]|\.$/g, ''), why)));
  }

  private gather(struct: TagType, stem: string, arrays: string[]): void {
    const steady = steadyMembersOf(struct) ?? this.unconditionalMembers(struct, stem);
    for (const fields of steady) {
      const [{ name, obscure }] = fields;
      const type = oneOf(fields.map((field) => field.type));
      if (!obscure && struct.keyword !== 'union') this.add(type, stem + name, arrays);
      else if (owns(type)) throw this.refusal(stem + name, derive.IN_UNION);
    }
  }

  /** Members that an `#if` chooses do no harm while they own nothing, since the struct is first copied whole. */
  private unconditionalMembers(struct: TagType, stem: string): Field[][] {
    const [definition, other] = struct.definitions;
    const entry = struct.names[0]?.origin?.entry ?? definition.site.scope.body?.entry;
    const depth = entry?.localConditions(definition.specifier.keyword).length;
    return membersOf(definition).flatMap((field) => {
      const token = field.declarator?.name;
      if (!other && token && entry && entry.localConditions(token).length === depth) return [[field]];
      if (owns(field.type) || other) throw this.refusal(stem + field.name, derive.UNDER_IF);
      return [];
    });
  }

  private add(type: Type, path: string, arrays: string[]): void {
    const plain = underlying(type);
    if (path.split('.').length > MOST_LEVELS) throw this.refusal(path, TOO_LARGE);
    if (hasOwningHook(type)) this.leaves.push({ type, path, arrays });
    else if (!owns(type)) this.checkPointer(plain, path);
    else if (plain.kind === 'array') {
      if (!plain.size()) throw this.refusal(path, derive.WITHOUT_LENGTH);
      this.add(plain.of, `${path}[gengen_i${arrays.length}]`, [...arrays, path]);
    } else if (plain.kind === 'tag' && !plain.owner) this.gather(plain, `${path}.`, arrays);
    else throw this.refusal(path, derive.UNDER_IF);
  }

  private checkPointer(plain: Type, path: string): void {
    const drop = this.hook === 'clone' ? findHook(this.type, 'drop') : undefined;
    const target = plain.kind === 'pointer' ? underlying(plain.to) : undefined;
    if (drop?.kind === 'function' && drop.beside && target && !target.const && target.kind !== 'function')
      throw this.refusal(path, derive.POINTER_OF_OWN_DROP);
  }

  /** An instance's function is called as it is. Any other goes through the adapter that a template would get. */
  private call({ type }: Leaf, hook: string, operands: string[]): string {
    const found = findHook(type, hook);
    if (found?.kind === 'unusable') throw new Refusal(found.reason);
    if (found?.given.member) {
      this.requirements.given(found.given);
      const isStandard = !hook.startsWith('gengen_');
      return isStandard ? callHook(found.given, hook, type, operands) : `${found.given.text}(&${operands[0]})`;
    }
    const { instance, name }: Member = derivedFunction(type, hook, this.site);
    this.requirements.refer({ instance, name }, false, true);
    const args = operands.map((operand, index) => (hook === 'store' && index > 0 ? operand : `&${operand}`));
    return `${instance.nameOf(name)}(${args.join(', ')})`;
  }

  /** As GengenHandover has it: what has a store is copied in, and what has none is moved. */
  private forOne(leaf: Leaf, lvalue: string, action = this.hook): string[] {
    const has = (hook: string): boolean => findHook(leaf.type, hook) !== undefined;
    if (action === 'keep') {
      // What its own _free has left, such as a container's allocator.
      const drop = findHook(leaf.type, 'drop');
      return drop?.kind === 'function' && drop.given.member ? [`${COPY}${leaf.path} = ${lvalue};`] : [];
    }
    if (has(action)) return [`${this.call(leaf, action, [lvalue])};`];
    const drops = action !== 'drop' && has('drop') && has('store') === (action === 'gengen_unstore');
    return drops ? [`${this.call(leaf, 'drop', [lvalue])};`] : [];
  }

  private inLoops({ arrays }: Leaf, lines: string[]): string[] {
    const heads = arrays.map((array, depth) => {
      const [i, whole] = [`gengen_i${depth}`, `gengen_a->${array}`];
      return `for (size_t ${i} = 0; ${i} < sizeof ${whole} / sizeof ${whole}[0]; ${i}++) {`;
    });
    return lines.length > 0 ? [...heads, ...lines, ...heads.map(() => '}')] : [];
  }

  /** It counts the members that are done, so as to undo just those when one fails. */
  private copying(): string[] {
    const { hook } = this;
    const lacking = hook === 'clone' && this.leaves.find(({ type }) => findHook(type, 'drop') && !findHook(type, hook));
    if (lacking) throw new Refusal(missingHook(lacking.type, hook, OWNS_MEMORY));
    const leaves = this.leaves.filter(({ type }) => findHook(type, hook));
    const from = hook === 'clone' ? 'gengen_b->' : 'gengen_b.';
    const finish = ['*gengen_a = gengen_copy;', 'return 1;'];
    const attempt = (leaf: Leaf): string => `if (!${this.call(leaf, hook, [COPY + leaf.path, from + leaf.path])})`;
    if (leaves.length === 0) return finish;
    if (leaves.length === 1 && leaves[0].arrays.length === 0) return [`${attempt(leaves[0])} return 0;`, ...finish];
    const undo = (leaf: Leaf): string[] =>
      this.forOne(leaf, COPY + leaf.path, hook === 'clone' ? 'drop' : 'gengen_unstore');
    return [
      'size_t gengen_done = 0;',
      ...leaves.flatMap((leaf) => this.inLoops(leaf, [`${attempt(leaf)} goto gengen_undo;`, 'gengen_done++;'])),
      ...finish,
      'gengen_undo:',
      ...leaves.flatMap((leaf) =>
        this.inLoops(leaf, ['if (gengen_done == 0) return 0;', ...undo(leaf), 'gengen_done--;']),
      ),
      'return 0;',
    ];
  }
}
