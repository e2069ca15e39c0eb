// What an instance can see of the unit that analyses it. Its record outlasts any edit that leaves this the same.
import { addTo, getOrAdd, reachable } from '../support/collections';
import { digest } from '../support/digest';
import { spellConditions } from '../syntax/conditions';
import { KEYWORDS } from '../syntax/tokens';
import { findPart } from '../types/type';
import { popsInCode } from '../units/deciding';
import type { Entry, Inclusion } from '../units/inclusion';
import type { Unit } from '../units/unit';
import type { Draft } from './draft';
import { packingAt } from './packing';

const WHOLE_TEXT = '=';
const PLACE_IN_FILE = /\S:\d/;

export class Contexts {
  /** By those of the names that bring more code into sight. */
  private readonly known = new Map<string, string>();
  /** The items that declare each function and variable. */
  private readonly code = new Map<string, Entry[]>();
  private knownVisible: Set<Entry> | undefined;

  constructor(private readonly unit: Unit) {}

  /** A digest, and the names that options gave. Where a record holds positions, it depends on the whole text. */
  of(cycle: readonly Draft[]): string {
    const holdsPositions = ({ instance: { template, typeArguments }, pieces }: Draft): boolean =>
      template.pasting !== undefined ||
      template.source.file === this.unit.root ||
      pieces.some(({ failure }) => failure && PLACE_IN_FILE.test(JSON.stringify(failure.message))) ||
      typeArguments.some((type) => findPart(type, (part) => 'local' in part && part.local === true));
    if (cycle.some(holdsPositions)) return this.with([WHOLE_TEXT]);
    const needed = cycle.flatMap(({ pieces }) => pieces.flatMap(({ needs }) => needs.map(({ name }) => name)));
    const given = cycle.flatMap(({ instance }) => instance.describeArguments());
    const words = new Set([...needed, ...given].join().match(/[A-Za-z_\x80-\xff][\w\x80-\xff]*/g));
    const { names, tags } = this.unit.scope;
    const mayBeDeclaredLater = (word: string): boolean => !names.has(word) && !tags.has(word) && !KEYWORDS.has(word);
    return this.with([...words].filter((word) => this.isOutOfSight(word) || mayBeDeclaredLater(word)).sort());
  }

  /** Whether an earlier run's context is this unit's too. */
  holds(context: string): boolean {
    return this.with(context.split(' ').slice(1)) === context;
  }

  private with(names: readonly string[]): string {
    const { inclusions } = this.unit;
    const more = names.filter((name) => name === WHOLE_TEXT || this.isOutOfSight(name));
    const ofTexts = getOrAdd(this.known, more.join(), () => {
      const isWhole = more[0] === WHOLE_TEXT || inclusions.some(({ file }) => popsInCode(file.text));
      const texts = isWhole
        ? inclusions.map(({ file }) => file.path + file.digest)
        : this.textsOf(this.reachedFrom(this.visible, more));
      return digest(texts.join('\0'), 12);
    });
    return [ofTexts, ...names].join(' ');
  }

  private isOutOfSight(name: string): boolean {
    const { visible, code } = this;
    return code.get(name)?.some((entry) => !visible.has(entry)) ?? false;
  }

  /** The types, and the functions and variables that any instance could name. */
  private get visible(): Set<Entry> {
    if (this.knownVisible) return this.knownVisible;
    const { entries, inclusions, scope, session } = this.unit;
    const { catalog } = session;
    const others = new Set<Entry>();
    const declaring = new Set<Entry>();
    for (const table of [scope.names, scope.tags])
      for (const [word, names] of table)
        for (const { kind, origin } of names) {
          if (!origin) continue;
          const isCode = kind === 'function' || kind === 'object';
          (isCode ? declaring : others).add(origin.entry);
          if (isCode) addTo(this.code, word, origin.entry);
        }
    const templates = catalog.templates.filter(({ isBuiltIn, pasting }) => !isBuiltIn && !pasting);
    const hookEndings = [...catalog.hookNames, ...catalog.optionHookNames].map((hook) => `_${hook}`);
    const inDirectives = inclusions.flatMap(({ file }) =>
      file.outline.branches.directives.flatMap(({ tokens }) => tokens.map(({ text }) => text)),
    );
    const mayBeNamed = (word: string): boolean =>
      hookEndings.some((ending) => word.endsWith(ending)) || templates.some(({ text }) => text.words.has(word));
    const starts = entries.filter((entry) => others.has(entry) || !declaring.has(entry));
    this.knownVisible = this.reachedFrom(starts, [...inDirectives, ...[...this.code.keys()].filter(mayBeNamed)]);
    return this.knownVisible;
  }

  private reachedFrom(starts: Iterable<Entry>, names: readonly string[]): Set<Entry> {
    const { unit, code } = this;
    const declaring = (words: readonly string[]): Entry[] => words.flatMap((word) => code.get(word) ?? []);
    return reachable([...starts, ...declaring(names)], (entry) => {
      if (this.knownVisible?.has(entry)) return [];
      const words = entry.item.names();
      // A macro can paste a name together.
      const mayPaste = entry.item.hasBlocks && words.some((word) => unit.macros.definitionsOf(word).length > 0);
      const readings = (mayPaste && unit.readings(entry)) || [];
      return declaring([...words, ...readings.flatMap(({ tokens }) => tokens.map(({ text }) => text))]);
    });
  }

  private textsOf(visible: ReadonlySet<Entry>): string[] {
    const { unit } = this;
    const items = new Map<Inclusion, { start: number; end: number }[]>();
    for (const { inclusion, item } of visible) addTo(items, inclusion, item);
    const texts = unit.inclusions.flatMap((inclusion) => {
      const { file, parent, splice, visit, conditions } = inclusion;
      if (splice || (parent && unit.session.catalog.hasFile(file))) return [file.path, file.digest];
      const ranges = [...file.outline.branches.directives, ...(visit?.skipped ?? []), ...(items.get(inclusion) ?? [])];
      ranges.sort((a, b) => a.start - b.start || a.end - b.end);
      return [file.path, spellConditions(conditions), ...ranges.map(({ start, end }) => file.text.slice(start, end))];
    });
    // Any item can hold a `_Pragma("pack")`.
    return [...texts, ...[...visible].map(({ base, item }) => packingAt(unit, base + item.start).join())];
  }
}
