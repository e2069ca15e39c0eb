// Whether gengen.c can include one of the user's headers, and get the same from it as every source does.

import * as reasons from '../diagnostics/messages/linkage';
import { parseDefinitions } from '../syntax/definitions';
import { spellMacro } from '../syntax/macros';
import { ATTRIBUTE_WORDS, KEYWORDS, skip, spell, TAG_WORDS, type Token } from '../syntax/tokens';
import type { Entry } from '../units/inclusion';
import type { Name } from '../units/scope';
import { BUILT_IN_TYPES, ISO_HEADER_OF, isIsoHeader } from '../units/standard';
import type { Unit } from '../units/unit';
import { Findings } from '../uses/findings';
import type { Occurrence } from '../uses/occurrence';
import { isMemberName } from '../uses/use-visitor';
import { type Visitor, Walker } from '../uses/walker';
import { packingAt } from './packing';
import type { HeaderFacts } from './summary';

const OF_THE_COMPILER = /^__(?:builtin_|atomic_|ATOMIC_|c11_atomic_|sync_|[a-zA-Z]\w*__$)/;

/** Every name that is written in a header or in those that it includes. */
function wordsOf(alone: Unit): Set<string> {
  alone.words ??= new Set(
    alone.inclusions.flatMap(({ file: { outline } }) => [
      ...outline.items.flatMap((item) => item.names()),
      ...outline.branches.directives.flatMap(({ tokens }) => tokens.map(({ text }) => text)),
    ]),
  );
  return alone.words;
}

/** Finds the first name that nothing before it declares. */
class StrangerFinder implements Visitor {
  stranger: string | undefined;

  constructor(private readonly entry: Entry) {}

  cares(word: string): boolean {
    return !KEYWORDS.has(word) || ATTRIBUTE_WORDS.has(word);
  }

  visit(occurrence: Occurrence): number {
    const { tokens, index, role, site } = occurrence;
    const { unit } = site.scope;
    const word = tokens[index].text;
    if (ATTRIBUTE_WORDS.has(word)) return index + 1 < tokens.length ? skip(tokens, index + 1) - 1 : index;
    const isTag = TAG_WORDS.has(tokens[index - 1]?.text);
    if (
      role === 'declared' ||
      isMemberName(occurrence) ||
      tokens[index - 1]?.text === 'goto' ||
      tokens[index + 1]?.text === '='
    )
      return index;
    if (isTag && tokens[index - 1].text !== 'enum' && (role ? role === 'incomplete' : tokens[index + 1]?.text === '*'))
      return index;
    const isEarlier = ({ origin, specifier }: Name): boolean =>
      (!isTag || specifier?.body !== undefined) &&
      (!origin || origin.entry.base + origin.entry.item.start <= this.entry.base + this.entry.item.start);
    const header = ISO_HEADER_OF.get(word);
    const isStandard =
      BUILT_IN_TYPES.has(word) ||
      header === 'stddef.h' ||
      header === 'stdint.h' ||
      unit.systemHeaders.has(header ?? '') ||
      OF_THE_COMPILER.test(word);
    if (
      !isStandard &&
      !unit.session.catalog.isCandidate(word) &&
      !site.scope.find(word, site.conditions, isTag).some(isEarlier)
    )
      this.stranger ??= word;
    return index;
  }
}

function definesSomething({ kind, declaration, origin }: Name): boolean {
  const storage = declaration?.storage ?? [];
  if (kind === 'function')
    return (
      origin?.definition.body !== undefined &&
      !storage.includes('static') &&
      !(storage.includes('inline') && !storage.includes('extern'))
    );
  const isTable = storage.includes('static') && declaration?.const === true;
  return (
    kind === 'object' &&
    !isTable &&
    (!storage.includes('extern') || (declaration?.declarators.some(({ initializer }) => initializer) ?? false))
  );
}

/** Why the header cannot be included with nothing before it, if it cannot. */
export function obstacleToSharing(alone: Unit): string | undefined {
  const { path } = alone.root;
  const foreign = [...alone.systemHeaders].find((header) => !isIsoHeader(header));
  if (foreign !== undefined || alone.hasUnseenHeaders) return reasons.includesForeignHeader(path, foreign);
  const directives = alone.inclusions.flatMap(({ file }) => file.outline.branches.directives);
  if (directives.some(({ name }) => name === 'error') || packingAt(alone, Infinity).length > 0 || /["\\\n]/.test(path))
    return reasons.notAlone(path);
  for (const names of alone.scope.names.values()) {
    const defined = names.find(definesSomething);
    const isUndefined =
      names[0].kind === 'function' &&
      names[0].declaration?.storage.includes('static') &&
      !names.some(({ origin }) => origin?.definition.body);
    if (defined || isUndefined) return reasons.definesObject(path, names[0].token.text);
  }
  const { isTemplateType } = alone.session.catalog;
  for (const entry of alone.entries) {
    const finder = new StrangerFinder(entry);
    const walker = new Walker(new Findings(), finder, (token: Token) => entry.conditions(token));
    for (const { tokens } of alone.readings(entry) ?? [])
      for (const definition of parseDefinitions(tokens, isTemplateType)) walker.definition(definition, alone.scope);
    if (finder.stranger) return reasons.leansOnIncluder(path, finder.stranger);
  }
  return undefined;
}

function meaningsOf(alone: Unit): Map<string, string> {
  const meanings = new Map<string, string>();
  for (const [namespace, table] of [
    ['', alone.scope.names],
    ['tag ', alone.scope.tags],
  ] as const) {
    for (const [word, names] of table) {
      const [{ kind, origin }] = names;
      const defining = names.find(
        (name) => name.specifier?.body || name.origin?.definition.body || name.kind === 'typedef',
      );
      const isPrototype = !defining && origin && (kind === 'function' || kind === 'object');
      if (defining || isPrototype)
        meanings.set(
          namespace + word,
          isPrototype ? spell(origin.definition.head) : `${defining?.origin?.entry.inclusion.file.path}`,
        );
    }
  }
  for (const [word, events] of alone.macros.events)
    meanings.set(`macro ${word}`, events.map(({ directive }) => directive.macro && spellMacro(directive.macro)).join());
  for (const { file } of alone.inclusions) {
    const { branches, hasPragmaOnce } = file.outline;
    if (branches.guard) meanings.set(`guard ${branches.guard}`, file.path);
    else if (!hasPragmaOnce && file.outline.items.length > 0) meanings.set(`file ${file.path}`, alone.root.path);
  }
  return meanings;
}

export function factsOfHeader(alone: Unit): HeaderFacts {
  return { meanings: [...meaningsOf(alone)], words: [...wordsOf(alone)], macros: [...alone.macros.events.keys()] };
}
