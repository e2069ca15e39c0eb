// All that a declaration at file scope depends on. It tells whether two units mean one thing by the declaration,
// and whether a third could repeat it.

import { digest } from '../support/digest';
import { isConditional } from '../syntax/branches';
import { spellMacro } from '../syntax/macros';
import { rolesIn } from '../syntax/roles';
import { ATTRIBUTE_WORDS, inOtherNamespace, isIdentifier, skip, spell, TAG_WORDS } from '../syntax/tokens';
import type { Inclusion } from './inclusion';
import type { Footprint } from './model';
import type { Name } from './scope';
import { BUILT_IN_TYPES } from './standard';

function emptyFootprint(): Footprint {
  return { borrowed: new Map(), foreign: undefined, conditional: false, texts: [], names: [] };
}

class Tracer {
  readonly footprint: Footprint = emptyFootprint();
  private readonly seen = new Map<Name, boolean>();

  constructor(private readonly home: Inclusion) {}

  /** Without `byValue`, only the name is needed, and not the members of a struct that it stands for. */
  trace(name: Name, byValue: boolean): void {
    const before = this.seen.get(name);
    if (!name.origin || before === true || before === byValue) return;
    this.seen.set(name, byValue);
    const { entry, definition, reading } = name.origin;
    const { footprint } = this;
    const { macros } = name.scope.unit;
    if (!this.home.reaches(entry.inclusion.file))
      footprint.borrowed.set(name.token.text, `${entry.inclusion.file.path} ${spell(definition.head)}`);
    footprint.conditional ||=
      entry.localConditions(name.token).length > 0 ||
      entry.item.inner.some((inner) => isConditional(inner) && !entry.item.isInBlock(inner.start));
    for (const { macro, fixed } of reading.expansions) {
      footprint.conditional ||= !fixed;
      const file = macros.eventOf(macro)?.inclusion.file;
      // A file that is included again and again is given its macros by whoever includes it.
      if (file && !this.home.reaches(file)) footprint.borrowed.set(macro.name, spellMacro(macro));
    }
    const { head, declaration } = definition;
    footprint.names.push(name);
    footprint.texts.push(spell(head) + (definition.body ? spell(entry.item.tokens()) : ''));
    const roles = rolesIn(declaration);
    const isAlias = name.kind === 'typedef' && name.declarator?.steps?.length === 0;
    const aliased = isAlias && 'name' in declaration.type ? declaration.type.name : undefined;
    for (let i = 0; i < head.length; i++) {
      const token = head[i];
      if (ATTRIBUTE_WORDS.has(token.text) && token.text.startsWith('__') && i + 1 < head.length)
        i = skip(head, i + 1) - 1;
      const role = roles.get(token);
      const isTag = TAG_WORDS.has(head[i - 1]?.text);
      if (!isIdentifier(token) || role === 'declared' || role === 'member' || (!isTag && inOtherNamespace(head, i)))
        continue;
      const needsSize = token === aliased ? byValue : role === 'complete';
      if (isTag && !needsSize && head[i - 1].text !== 'enum') continue;
      const found = name.scope
        .find(token.text, name.conditions, isTag)
        .filter((other) => !isTag || other.specifier?.body);
      const own = found.filter(({ origin }) => origin && this.home.reaches(origin.entry.inclusion.file));
      for (const other of own.length > 0 ? own : found) this.trace(other, needsSize);
      if (found.length === 0 && !isHarmless(token.text, name)) footprint.foreign ??= token.text;
    }
  }
}

function isHarmless(word: string, { scope }: Name): boolean {
  return BUILT_IN_TYPES.has(word) || word === 'bool' || scope.unit.session.catalog.isCandidate(word);
}

export function footprintOf(name: Name): Footprint {
  if (!name.footprint) {
    const tracer = name.origin && new Tracer(name.origin.entry.inclusion);
    tracer?.trace(name, name.kind === 'tag');
    name.footprint = tracer?.footprint ?? emptyFootprint();
  }
  return name.footprint;
}

/** Empty, unless the includer has a say in what the declaration means: then a digest of that. */
export function contextOf(names: readonly Name[], more: readonly string[] = []): string {
  const borrowed = [...new Set([...names.flatMap((name) => [...footprintOf(name).borrowed.values()]), ...more])];
  return borrowed.length > 0 ? `@${digest(borrowed.sort().join('\n'))}` : '';
}
