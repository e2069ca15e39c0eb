// Two units whose compilers are known may make different things of one type: a flag gives it another member, or a hook.
// Its instances then have the same name, and must still be told apart.

import { digest } from '../support/digest';
import { implies } from '../syntax/conditions';
import { lex } from '../syntax/lexer';
import { spellMacro } from '../syntax/macros';
import { isIdentifier, TAG_WORDS, type Token } from '../syntax/tokens';
import { fileOf } from '../types/tags';
import { partsOf } from '../types/type';
import { footprintOf } from '../units/footprint';
import type { Argument, Type } from '../units/model';
import type { Name } from '../units/scope';
import type { Sight } from '../units/sight';
import { STANDARD_TYPES } from '../units/standard';
import type { Unit } from '../units/unit';

/** Goes by text, since to resolve a member's type could ask for the very instance. */
class Decisions {
  readonly facts = new Set<string>();
  private readonly seen = new Set<string>();

  constructor(
    private readonly unit: Unit,
    private readonly sight: Sight,
    /** Whether the template can look through a pointer. */
    private readonly followsPointers: boolean,
  ) {}

  type(type: Type, isPointedTo = false): void {
    const isHidden = isPointedTo && !this.followsPointers;
    if (type.kind === 'tag' && isHidden) return;
    if (type.kind === 'named' || type.kind === 'tag') {
      for (const name of type.names) if (name.scope.unit === this.unit) this.declared(name);
      // Of the headers that `#if` chooses from, a typedef's id has the first.
      const home = type.kind === 'named' && type.names.map(fileOf)[0]?.path;
      if (home && !type.id.startsWith(`${home}#`)) this.facts.add(home);
      if (type.names.length === 0 && !isHidden)
        this.word(type.kind === 'tag' ? (type.tag ?? '') : type.name, type.kind === 'tag');
    }
    for (const part of partsOf(type)) this.type(part, type.kind === 'pointer');
  }

  private declared(name: Name): void {
    const { conditional, texts, names } = footprintOf(name);
    const isChosen = conditional || names.some(({ conditions }) => !implies(name.conditions, conditions));
    for (const one of names) this.sight.reliedOn.add(one);
    for (const text of texts) {
      if (isChosen) this.facts.add(text);
      this.words(lex(text));
    }
  }

  private words(tokens: readonly Token[]): void {
    for (const [index, token] of tokens.entries()) {
      const [before, after] = [tokens[index - 1]?.text ?? '', tokens[index + 1]];
      const isTag = TAG_WORDS.has(before);
      // Only a type is followed by a name, and what is behind a pointer does not count.
      const isByValue = after?.kind === 'name' || after?.text === '{';
      if (isIdentifier(token) && (isByValue || this.hasHook(token.text))) this.word(token.text, isTag);
    }
  }

  private hooksOf(word: string): Name[] {
    const { scope, session } = this.unit;
    return [...session.catalog.hookNames].flatMap((hook) => scope.names.get(`${word}_${hook}`) ?? []);
  }

  private hasHook(word: string): boolean {
    return this.hooksOf(word).length > 0;
  }

  private word(word: string, isTag: boolean): void {
    const { scope, macros } = this.unit;
    if (this.seen.has(`${isTag} ${word}`) || STANDARD_TYPES.get(word) === 'integer') return;
    this.seen.add(`${isTag} ${word}`);
    for (const { origin, token } of this.hooksOf(word))
      if (origin?.entry.localConditions(token).length) this.facts.add(token.text);
    if ((isTag ? scope.tags : scope.names).has(word)) return;
    const own = macros.definitionsOf(word).flatMap(({ directive }) => directive.macro ?? []);
    for (const macro of isTag ? [] : own.length > 0 ? own : [this.sight.macro(word) ?? []].flat()) {
      this.facts.add(spellMacro(macro));
      for (const [index, token] of macro.body.entries())
        if (isIdentifier(token)) this.word(token.text, TAG_WORDS.has(macro.body[index - 1]?.text));
    }
    for (const name of this.sight.find(word, isTag)) {
      const head = this.sight.headOf(name);
      this.facts.add(head.map(({ text }) => text).join(' '));
      this.words(head);
    }
  }
}

/** Empty unless the arguments depend on what the unit's compiler decided. */
export function variantOf(args: Iterable<Argument>, unit: Unit, isBuiltIn: boolean): string {
  if (!unit.sight) return '';
  const decisions = new Decisions(unit, unit.sight, !isBuiltIn);
  for (const argument of args) if (argument.kind === 'type') decisions.type(argument.type);
  return decisions.facts.size > 0 ? digest([...decisions.facts].sort().join('\n')) : '';
}
