// A translation unit: a file with all that it includes, in the order in which the compiler reads it.
// Building one gathers the macros and the names at file scope. Function bodies are left for `uses`.

import type { Location, SourceFile } from '../sources/source-file';
import { addTo } from '../support/collections';
import { both, type Conditions } from '../syntax/conditions';
import { type Declared, declaredBy } from '../syntax/declared';
import { type Definition, parseDefinitions } from '../syntax/definitions';
import { type Directive, isInclude } from '../syntax/directives';
import { expandMacros, type MacroLookup, type Reading } from '../syntax/expand';
import type { Item } from '../syntax/outline';
import { spell, type Token } from '../syntax/tokens';
import { Entry, Inclusion } from './inclusion';
import { MacroTable } from './macros';
import type { MacroMemo, ParsedHead } from './memo';
import type { Instance, Session } from './model';
import { type Name, type Origin, Scope } from './scope';
import { isSystemHeader } from './standard';

const DEEPEST_INCLUDE = 200;
/** Headers without guards can include each other in more ways than anyone could wait for. */
const MOST_INCLUSIONS_OF_A_FILE = 256;

/** A header that a use needs and the unit does not include, and the item in front of which it goes. */
export interface Import {
  header: SourceFile;
  before: Item;
}

/** Thrown to start the unit again with one more header. */
export class HeaderNeeded extends Error {
  constructor(readonly header: SourceFile) {
    super();
  }
}

class FileName implements Name {
  readonly kind;
  readonly token;
  readonly declaration;
  readonly declarator;
  readonly specifier;
  type: Name['type'];

  constructor(
    declared: Declared,
    readonly scope: Scope,
    readonly origin: Origin,
  ) {
    this.kind = declared.kind;
    this.token = declared.token;
    this.declaration = declared.declaration;
    this.declarator = declared.declarator;
    this.specifier = declared.specifier;
  }

  get conditions(): Conditions {
    return this.origin.entry.conditions(this.token);
  }
}

export class Unit {
  readonly inclusions: Inclusion[] = [];
  readonly entries: Entry[] = [];
  readonly macros = new MacroTable();
  readonly scope = new Scope(this, 'file');
  /** What the root itself declares at file scope. */
  readonly ownNames: Name[] = [];
  /** The positions of the `#pragma pack` lines and their like. */
  readonly packings: { position: number; directive: Directive }[] = [];
  /** The position of the first include that is not a scanned file. */
  firstSystemInclude = Infinity;
  /** It includes something that is neither scanned nor part of C or POSIX, which may declare any name. */
  hasUnseenHeaders = false;
  /** The includes that name no scanned file. */
  readonly systemHeaders = new Set<string>();
  /** Only the unit whose uses are being collected can be started again. */
  mayImport = false;
  /** How many uses are being resolved inside one another right now. */
  nesting = 0;
  /** The instances that a use gave options, which pasted names may not show. */
  readonly withOptions = new Set<Instance>();
  /** The macros whose expansion may hold a use, once they are asked for. */
  relevantMacros: Set<string> | undefined;
  private readonly byFile = new Map<SourceFile, Inclusion[]>();
  private position = 0;

  /** Without `withNames`, only the includes and macros are followed. */
  constructor(
    readonly session: Session,
    readonly root: SourceFile,
    private readonly withNames: boolean,
    private readonly imports: readonly Import[] = [],
  ) {
    this.enter(this.addInclusion(root, undefined, []));
  }

  inclusionOf(file: SourceFile): Inclusion | undefined {
    return this.byFile.get(file)?.[0];
  }

  /** Whether the unit declares or defines the name anywhere, in any namespace. */
  declares(name: string): boolean {
    return this.scope.names.has(name) || this.scope.tags.has(name) || this.macros.definitionsOf(name).length > 0;
  }

  leadsOutOfSight(includer: SourceFile, { include }: Directive): boolean {
    if (!include) return true;
    return (
      !isSystemHeader(include.path) && !this.session.project.resolveInclude(includer, include.path, include.quoted)
    );
  }

  /** The `#pragma pack` lines that may still be in force at a position. */
  packingAt(position: number): Directive[] {
    let open: Directive[] = [];
    for (const { directive } of this.packings.filter((packing) => packing.position < position)) {
      const text = directive.include?.path ?? spell(directive.tokens);
      if (text.includes('pop')) open = open.slice(0, Math.max(0, open.findLastIndex(isPush)));
      else open = text === 'pack()' ? open.filter(isPush).map(() => directive) : [...open, directive];
    }
    return open.filter(({ tokens }) => spell(tokens) !== 'pack()');
  }

  /** Where the user wrote a token, or the macro call that it came from. */
  locate(entry: Entry, token: Token): Location {
    let written = token;
    while (written.expansion) written = written.expansion.call[0];
    return {
      file: (written.spliced ? this.inclusions[written.spliced.inclusion] : entry.inclusion).file,
      offset: written.start,
    };
  }

  /** The item's tokens with its macros expanded, or undefined if there is no end to them. */
  readings(entry: Entry): Reading[] | undefined {
    return this.withMacros(this.session.memos.readings, entry, (lookUp) =>
      expandMacros(this.withSplices(entry, entry.item.tokens(), true), lookUp),
    );
  }

  private withMacros<Result>(memo: MacroMemo<Result>, entry: Entry, work: (lookUp: MacroLookup) => Result): Result {
    const { inclusion, item } = entry;
    const mayRepeat = inclusion.parent && !item.inner.some(isInclude);
    return mayRepeat ? memo.get(item, this.macrosAt(entry), work) : work(this.macrosAt(entry));
  }

  private macrosAt(entry: Entry): MacroLookup {
    const { macros } = this;
    return (token) =>
      macros.events.has(token.text)
        ? macros.meaning(token.text, entry.base + token.at, entry.conditions(token))
        : undefined;
  }

  private addInclusion(file: SourceFile, parent: Inclusion | undefined, conditions: Conditions): Inclusion {
    const inclusion = new Inclusion(this.inclusions.length, file, parent, conditions);
    this.inclusions.push(inclusion);
    addTo(this.byFile, file, inclusion);
    return inclusion;
  }

  private enter(inclusion: Inclusion): void {
    const { outline, text } = inclusion.file;
    const { directives } = outline.branches;
    inclusion.position = this.position;
    let base = this.position;
    let next = 0;
    const atTopLevel = (offset: number, action: () => void): void => {
      this.position = base + offset;
      action();
      base = this.position - offset;
    };
    const followUpTo = (offset: number): void => {
      for (; next < directives.length && directives[next].start < offset; next++) {
        const directive = directives[next];
        atTopLevel(directive.start, () => this.follow(inclusion, directive, this.position));
      }
    };
    for (const item of this.withNames ? outline.items : []) {
      followUpTo(item.start);
      for (const { header, before } of this.imports) {
        if (before === item)
          atTopLevel(item.anchor, () => this.include(inclusion, undefined, item.anchor, header, false));
      }
      const entry = new Entry(inclusion, item, base);
      for (; next < directives.length && directives[next].start < item.end; next++)
        this.followInside(entry, inclusion, directives[next]);
      this.entries.push(entry);
      this.declare(entry);
    }
    followUpTo(Infinity);
    this.position = base + text.length + 1;
  }

  private followInside(entry: Entry, inclusion: Inclusion, directive: Directive): void {
    const at = inclusion.splice ?? ((offset: number): number => offset);
    this.follow(inclusion, directive, entry.base + at(directive.start), (target) => {
      const { text, outline } = target.file;
      target.position = entry.base + at(directive.start);
      target.splice = (offset) => at(directive.start + (offset + 1) / (text.length + 2));
      for (const inner of outline.branches.directives) this.followInside(entry, target, inner);
    });
  }

  private follow(
    inclusion: Inclusion,
    directive: Directive,
    position: number,
    splice?: (target: Inclusion) => void,
  ): void {
    const { name, tokens, include } = directive;
    if (name === 'define' || name === 'undef') this.macros.record({ directive, inclusion, position });
    if ((name === 'pragma' && tokens[0]?.text === 'pack') || /^p(?:sh|op)pack\d*\.h$/.test(include?.path ?? ''))
      this.packings.push({ position, directive });
    if (!isInclude(directive)) return;
    const { targets, fixed } = include
      ? { targets: [include], fixed: true }
      : this.computeInclude(inclusion, directive, position);
    let resolved = fixed;
    for (const { path, quoted } of targets) {
      const found = this.session.project.resolveInclude(inclusion.file, path, quoted, name === 'include_next');
      if (found)
        this.include(inclusion, directive, directive.start, found.file, found.beside, splice, fixed ? undefined : path);
      else if (this.session.catalog.mayBeInstanceHeader(path, quoted)) resolved = false;
      else {
        resolved = false;
        this.systemHeaders.add(path);
        this.firstSystemInclude = Math.min(this.firstSystemInclude, position);
        this.hasUnseenHeaders ||= !isSystemHeader(path);
      }
    }
    this.hasUnseenHeaders ||= !fixed;
    if (!resolved) inclusion.unresolved.push(directive);
  }

  /** What `#include MACRO` may name. */
  private computeInclude(
    inclusion: Inclusion,
    directive: Directive,
    position: number,
  ): { targets: { path: string; quoted: boolean }[]; fixed: boolean } {
    const conditions = inclusion.conditionsAt(directive.start);
    const readings =
      expandMacros(directive.tokens, ({ text }) => this.macros.meaning(text, position, conditions)) ?? [];
    const targets = readings.flatMap(({ tokens }) => {
      const match = /^(?:"(.*)"|<(.*)>)$/.exec(tokens.map(({ text }) => text).join(''));
      return match ? [{ path: match[1] ?? match[2], quoted: match[1] !== undefined }] : [];
    });
    return { targets, fixed: targets.length === 1 && readings[0].expansions.every(({ fixed }) => fixed) };
  }

  private include(
    parent: Inclusion,
    directive: Directive | undefined,
    offset: number,
    file: SourceFile,
    beside: boolean,
    splice?: (target: Inclusion) => void,
    computed?: string,
  ): void {
    const own = parent.file.outline.conditionsAt(offset);
    const chosen = computed === undefined ? own : [...own, { test: '1', holds: true, id: `#include ${computed}@` }];
    const earlier = this.byFile.get(file) ?? [];
    const open = earlier.find((inclusion) => parent.isInside(inclusion));
    const once = earlier.length > 0 && (file.outline.branches.guard !== undefined || file.outline.hasPragmaOnce);
    const endless = earlier.length >= MOST_INCLUSIONS_OF_A_FILE || depthOf(parent) >= DEEPEST_INCLUDE;
    const repeated = open ?? (once || endless ? earlier[0] : undefined);
    if (endless && !repeated) return;
    const target = repeated ?? this.addInclusion(file, parent, chosen);
    parent.edges.push({ directive, offset, target, beside, computed });
    if (repeated && !open) repeated.includeAgain(both(parent.conditions, chosen));
    else if (!repeated) (splice ?? this.enter.bind(this))(target);
  }

  /** Adds the tokens of the files that are included inside the item. */
  private withSplices(entry: Entry, tokens: Token[], inBlocks: boolean): Token[] {
    const { item, inclusion } = entry;
    if (!item.inner.some(isInclude)) return tokens;
    const isWanted = (offset: number): boolean =>
      offset > item.start && offset < item.end && (inBlocks || !item.isInBlock(offset));
    const spliced = (target: Inclusion, outer: Conditions): Token[] => {
      const { splice, file, edges, id } = target;
      if (!splice) return [];
      const at = (offset: number): Conditions => both(outer, file.outline.conditionsAt(offset));
      const own = file.outline.liveTokens().map(
        (token): Token => ({
          ...token,
          at: splice(token.start),
          spliced: { inclusion: id, conditions: at(token.start) },
        }),
      );
      return own.concat(
        edges.flatMap((edge) => (edge.target.parent === target ? spliced(edge.target, at(edge.offset)) : [])),
      );
    };
    const added = inclusion.edges.flatMap(({ offset, target }) => (isWanted(offset) ? spliced(target, []) : []));
    return tokens.concat(added).sort((a, b) => a.at - b.at);
  }

  private declare(entry: Entry): void {
    const parsed = this.withMacros(this.session.memos.heads, entry, (lookUp) => {
      const tokens = this.withSplices(entry, entry.item.headTokens(), false);
      return this.parse(expandMacros(tokens, lookUp) ?? [{ tokens, expansions: [] }]);
    });
    for (const { reading, definition, declared } of parsed) {
      const origin = { entry, definition, reading };
      for (const one of declared) {
        const name = new FileName(one, this.scope, origin);
        this.scope.add(name);
        if (!entry.inclusion.parent) this.ownNames.push(name);
      }
    }
  }

  private parse(readings: readonly Reading[]): ParsedHead[] {
    const { isTemplateType } = this.session.catalog;
    return readings.flatMap((reading) =>
      parseDefinitions(reading.tokens, isTemplateType).map((definition) => ({
        reading,
        definition,
        declared: declaredAtFileScope(definition),
      })),
    );
  }
}

/** `NAME(x);` with no type is a call of an unknown macro, which is taken to declare the names that it is given. */
function declaredAtFileScope({ declaration, head, body }: Definition): Declared[] {
  const { type, storage } = declaration;
  const isMacroCall =
    type.kind === 'basic' && type.words.length === 0 && head[storage.length + 1]?.text === '(' && !body;
  if (!isMacroCall) return declaredBy(declaration);
  const [, , first, next] = head.slice(storage.length);
  return first?.kind === 'name' && (next?.text === ',' || next?.text === ')') ? [{ kind: 'object', token: first }] : [];
}

function isPush({ include, tokens }: Directive): boolean {
  return include !== undefined || spell(tokens).includes('push');
}

function depthOf(inclusion: Inclusion): number {
  return inclusion.parent ? depthOf(inclusion.parent) + 1 : 0;
}
