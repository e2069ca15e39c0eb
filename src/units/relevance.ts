// Which macros and items can lead to a use. All others are never expanded or parsed.

import { addTo, getOrAdd, reachable } from '../support/collections';
import { isInclude } from '../syntax/directives';
import type { MacroLookup } from '../syntax/expand';
import type { MacroDefinition } from '../syntax/tokens';
import { type Catalog, stemOf } from '../templates/catalog';
import type { Template } from '../templates/template';
import { DecidedMacros } from './decided-macros';
import type { Entry } from './inclusion';
import type { MacroWords, RelevantMacros } from './memo';
import type { Session } from './model';
import type { Unit } from './unit';

function isGengens(word: string, catalog: Catalog): boolean {
  return word === 'foreach' || catalog.isCandidate(word);
}

/** For each start of one of gengen's words, what must follow it. */
function completions({ catalog, memos }: Session): Map<string, string[]> {
  return getOrAdd(memos.completions, catalog.templates.length, () => {
    const rests = new Map<string, string[]>();
    for (const stem of new Set(['foreach', ...catalog.templates.flatMap((one) => [one.name, stemOf(one)])]))
      for (let length = 1; length <= stem.length; length++) addTo(rests, stem.slice(0, length), stem.slice(length));
    return rests;
  });
}

function wordsOf(macro: MacroDefinition, session: Session): MacroWords {
  return getOrAdd(session.memos.macroWords, macro, () => {
    const { body, parameters = [] } = macro;
    const words: MacroWords = { names: [], mentions: false, pastes: false, endings: [] };
    for (const [index, { kind, text }] of body.entries()) {
      const before = body[index - 1]?.text;
      const isParameter = parameters.includes(text);
      if (kind === 'name' && !words.names.includes(text)) words.names.push(text);
      words.mentions ||= kind === 'name' && before !== '.' && before !== '->' && isGengens(text, session.catalog);
      words.pastes ||= body[index + 1]?.text === '##' && (isParameter || completions(session).has(text));
      if (before === '##')
        words.endings = isParameter || text === '__VA_OPT__' ? undefined : words.endings?.concat(text);
    }
    return words;
  });
}

function findRelevantMacros({ macros, session }: Unit): RelevantMacros {
  const { events } = macros;
  const given = new Set(macros instanceof DecidedMacros ? macros.givenWithUses() : []);
  const mentioning = [...given];
  const pasting: string[] = [];
  const all: [string, MacroWords][] = [];
  for (const [name, history] of events) {
    for (const { directive } of history) {
      const words = directive.macro && wordsOf(directive.macro, session);
      if (words?.mentions) mentioning.push(name);
      if (words?.pastes) pasting.push(name);
      if (words?.names.length) all.push([name, words]);
    }
  }
  const users = new Map<string, string[]>();
  for (const [name, { names }] of mentioning.length + pasting.length > 0 ? all : [])
    for (const word of names) if (events.has(word) || given.has(word)) addTo(users, word, name);
  const withUsers = (names: string[]): Set<string> => reachable(names, (name) => users.get(name) ?? []);
  return { mentioning: withUsers(mentioning), pasting: withUsers(pasting) };
}

function relevantMacros(unit: Unit): RelevantMacros {
  unit.relevantMacros ??= findRelevantMacros(unit);
  return unit.relevantMacros;
}

/** Whether the words of an item, and of the macros that it reaches, can be pasted into one of gengen's. */
function mayPasteUse(names: readonly string[], { macros, session }: Unit): boolean {
  if (session.catalog.templates.some(({ pasting }) => pasting?.shape.mark)) return true;
  const words = new Set(names);
  let endings: string[] | undefined = [];
  for (const word of words) {
    for (const { directive } of macros.events.get(word) ?? []) {
      const own = directive.macro && wordsOf(directive.macro, session);
      for (const name of own?.names ?? []) words.add(name);
      if (own?.pastes) endings = own.endings && endings?.concat(own.endings);
    }
  }
  const pieces = endings ?? [...words];
  const canFollow = (rest: string): boolean =>
    /^(?:\d|$)/.test(rest) ||
    pieces.some((piece) => piece.startsWith(rest) || (rest.startsWith(piece) && canFollow(rest.slice(piece.length))));
  const rests = completions(session);
  return [...words].some((word) => rests.get(word)?.some(canFollow));
}

/** The names in the files that are included in the middle of an entry. */
function splicedNames({ item, inclusion }: Entry): string[] {
  const inside = inclusion.edges.filter(({ offset }) => item.start < offset && offset < item.end);
  const tokens = inside.flatMap(({ target }) => [...target.closure()].flatMap(({ outline }) => outline.liveTokens()));
  return tokens.flatMap(({ kind, text }) => (kind === 'name' ? [text] : []));
}

function namesOf(entry: Entry): readonly string[] {
  return entry.item.inner.some(isInclude) ? [...entry.item.names(), ...splicedNames(entry)] : entry.item.names();
}

function mayHoldUse(entry: Entry, unit: Unit): boolean {
  const { catalog, memos } = unit.session;
  const { item } = entry;
  const mentions = (word: string): boolean => isGengens(word, catalog);
  if (getOrAdd(memos.mayLeadToUse, item, () => item.hasName(mentions))) return true;
  if (item.inner.some(isInclude) && splicedNames(entry).some(mentions)) return true;
  const { mentioning, pasting } = relevantMacros(unit);
  if (mentioning.size + pasting.size === 0) return false;
  const names = namesOf(entry);
  return (
    names.some((word) => mentioning.has(word)) || (names.some((word) => pasting.has(word)) && mayPasteUse(names, unit))
  );
}

/** The entries to search for uses, in order. */
export function relevantEntries(unit: Unit): Entry[] {
  const { entries, macros, root, session } = unit;
  const { pasting } = relevantMacros(unit);
  const pastingIn = (names: readonly string[]): string[] => names.filter((name) => pasting.has(name));
  const calledBy = (name: string): string[] =>
    macros
      .definitionsOf(name)
      .flatMap(({ directive: { macro } }) => (macro ? pastingIn(wordsOf(macro, session).names) : []));
  const reached = (some: readonly Entry[]): string[] => [
    ...reachable(pasting.size > 0 ? some.flatMap((entry) => pastingIn(namesOf(entry))) : [], calledBy),
  ];
  const found = entries.filter((entry) => mayHoldUse(entry, unit));
  // A macro of the source's own is edited where it stands if all its calls agree, so all must be seen.
  const own = reached(found).filter((name) =>
    macros.definitionsOf(name).some(({ inclusion }) => inclusion.file === root),
  );
  if (own.length === 0) return found;
  return entries.filter((entry) => mayHoldUse(entry, unit) || reached([entry]).some((name) => own.includes(name)));
}

/** The user's macros that a template calls and that hold uses, or undefined if there are none. */
export function outerMacros(template: Template, unit: Unit): MacroLookup | undefined {
  if (template.isBuiltIn) return undefined;
  const { mentioning, pasting } = relevantMacros(unit);
  const relevant = new Set([...mentioning, ...pasting]);
  const used = new Set([...relevant].filter((name) => template.text.words.has(name)));
  if (used.size === 0) return undefined;
  return ({ text, expansion }) => {
    const meaning =
      used.has(text) || (expansion && relevant.has(text)) ? unit.macros.meaning(text, Infinity, []) : undefined;
    return meaning?.fixed ? meaning : undefined;
  };
}
