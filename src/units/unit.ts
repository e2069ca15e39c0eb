// A translation unit: a file with all that it includes, in the order in which the compiler reads it.
// Building one gathers the macros and the names at file scope. Function bodies are left for `uses`.

import type { CompilerView } from '../sources/compiler-view';
import type { Step, Visit } from '../sources/preprocess';
import type { Location, SourceFile } from '../sources/source-file';
import { addTo } from '../support/collections';
import { both, type Conditions } from '../syntax/conditions';
import { type Directive, isInclude } from '../syntax/directives';
import { expandMacros, type MacroLookup, type Reading } from '../syntax/expand';
import type { Item } from '../syntax/outline';
import { spell, type Token } from '../syntax/tokens';
import { DecidedMacros } from './decided-macros';
import { decide, type MissingInclude, popsInCode } from './deciding';
import { parseHeads } from './heads';
import { Entry, Inclusion } from './inclusion';
import { MacroTable } from './macros';
import type { MacroMemo, RelevantMacros } from './memo';
import type { Instance, Session } from './model';
import { FileName, type Name, Scope } from './scope';
import { Sight } from './sight';
import { withSplices } from './splices';
import { isSystemHeader } from './standard';

const DEEPEST_INCLUDE = 200;
/** Headers without guards can include each other in more ways than anyone could wait for. */
const MOST_INCLUSIONS_OF_A_FILE = 256;

/** A header that a use needs and the unit does not include, and the item in front of which it goes. */
export interface Import {
  header: SourceFile;
  file: SourceFile;
  before: Item;
}

/** Where an include leads. */
interface Target {
  file: SourceFile;
  beside: boolean;
  computed?: string;
  step?: Step;
}

/** Reads a file that is included in the middle of a declaration. */
type Splice = (target: Inclusion) => void;

/** Thrown to start the unit again with one more header. */
export class HeaderNeeded extends Error {
  constructor(readonly header: SourceFile) {
    super();
  }
}

export class Unit {
  readonly inclusions: Inclusion[] = [];
  readonly entries: Entry[] = [];
  readonly macros: MacroTable;
  readonly scope = new Scope(this, 'file');
  /** Set where the compiler is known, and every `#if` is decided. */
  readonly sight: Sight | undefined;
  /** What the root itself declares at file scope. */
  readonly ownNames: Name[] = [];
  /** The positions of the `#pragma pack` lines and their like. */
  readonly packings: { position: number; directive: Directive }[] = [];
  /** The position of the first include that is not a scanned file. */
  firstSystemInclude = Infinity;
  /** It includes something that is neither scanned nor part of C or POSIX, which may declare any name. */
  hasUnseenHeaders = false;
  readonly missingInclude: MissingInclude | undefined;
  /** The includes that name no scanned file. */
  readonly systemHeaders = new Set<string>();
  /** Only the unit whose uses are being collected can be started again. */
  mayImport = false;
  /** How many uses are being resolved inside one another right now. */
  nesting = 0;
  /** The instances that a use gave options, which pasted names may not show. */
  readonly withOptions = new Set<Instance>();
  /** The uses whose elements were checked, with nothing to report. */
  readonly faultlessUses = new Set<string>();
  /** The macros whose expansion may hold a use, once they are asked for. */
  relevantMacros: RelevantMacros | undefined;
  /** Every name that is written in its files, once that is asked for. */
  words: Set<string> | undefined;
  /** Those that depend on its declarations, by key. */
  readonly instances = new Map<string, Instance>();
  private readonly byFile = new Map<SourceFile, Inclusion[]>();
  private readonly view: CompilerView | undefined;
  private knownPortable: Unit | undefined;
  private includesForeign = false;
  private position = 0;
  private hasLinks = false;
  /** A file has `pop_macro` outside a `#pragma` line, so any macro call may bring back a macro. */
  private popsInCode = false;

  /** Without `withNames`, only the includes and macros are followed. Without `decides`, only the compiler's folders count. */
  constructor(
    readonly session: Session,
    readonly root: SourceFile,
    private readonly withNames: boolean,
    private readonly imports: readonly Import[] = [],
    decides = false,
  ) {
    const additions = imports.map(({ header, file, before }) => ({ header, file, offset: before.anchor }));
    const { preprocessed, missingInclude } = decides ? decide(session, root, additions) : {};
    this.missingInclude = missingInclude;
    this.view = session.project.viewOf(root);
    this.sight = preprocessed && new Sight(this, preprocessed);
    this.macros = preprocessed ? new DecidedMacros(preprocessed, session.catalog) : new MacroTable();
    const inclusion = this.addInclusion(root, undefined, [], preprocessed?.root);
    for (const { visit, isMacrosOnly } of preprocessed?.forced ?? []) {
      if (isMacrosOnly || !this.sight?.holdsUse(visit)) continue;
      const target = this.addInclusion(visit.file, inclusion, [], visit);
      inclusion.forced.push(target);
      this.enter(target);
    }
    this.enter(inclusion);
  }

  /** The unit as a scan without the compiler reads it. */
  get portable(): Unit {
    this.knownPortable ??= this.sight && new Unit(this.session, this.root, true, this.imports);
    return this.knownPortable ?? this;
  }

  /** It includes a header beyond C and POSIX, seen or not, whose macros are not expanded. */
  get hasForeignMacros(): boolean {
    return this.hasUnseenHeaders || this.includesForeign;
  }

  inclusionOf(file: SourceFile): Inclusion | undefined {
    return this.byFile.get(file)?.[0];
  }

  /** The inclusions of the same text by way of another link. */
  twinsOf(file: SourceFile): Inclusion[] {
    if (!this.hasLinks && !file.linkedTo) return [];
    return this.inclusions.filter(
      ({ file: other }) => other !== file && (other.linkedTo ?? other) === (file.linkedTo ?? file),
    );
  }

  /** Whether the unit declares or defines the name anywhere, in any namespace. */
  declares(name: string): boolean {
    const isOwn = this.scope.names.has(name) || this.scope.tags.has(name) || this.macros.definitionsOf(name).length > 0;
    return isOwn || (this.sight !== undefined && (this.sight.declares(name) || this.sight.find(name, true).length > 0));
  }

  /** Whether the compiler is known to skip a place in a file, each time that it reads the file. */
  skips(file: SourceFile, offset: number): boolean {
    return this.byFile.get(file)?.every(({ visit }) => visit?.skips(offset)) ?? false;
  }

  leadsOutOfSight(includer: SourceFile, { include }: Directive): boolean {
    if (!include) return true;
    return (
      !isSystemHeader(include.path) &&
      !this.session.project.resolveInclude(includer, include.path, include.quoted, false, this.view)
    );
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
      expandMacros(withSplices(entry, entry.item.tokens(), true), lookUp),
    );
  }

  private withMacros<Result>(
    memo: MacroMemo<Result>,
    entry: Entry,
    work: (lookUp: MacroLookup) => Result,
    inHead = false,
  ): Result {
    const { inclusion, item } = entry;
    const mayRepeat = inclusion.parent && !item.inner.some(isInclude);
    const lookUp = this.macrosAt(entry, inHead);
    return mayRepeat ? memo.get(item, lookUp, work) : work(lookUp);
  }

  private macrosAt(entry: Entry, inHead: boolean): MacroLookup {
    const { macros } = this;
    if (macros instanceof DecidedMacros)
      return (token) =>
        macros.mayHave(token.text)
          ? macros.meaning(token.text, entry.base + token.at, entry.conditions(token), inHead)
          : undefined;
    return (token) =>
      macros.events.has(token.text)
        ? macros.meaning(token.text, entry.base + token.at, entry.conditions(token))
        : undefined;
  }

  private tick({ visit }: Inclusion, offset: number, position: number): void {
    if (visit && this.macros instanceof DecidedMacros) this.macros.tick(position, visit.clockAt(offset));
  }

  private addInclusion(
    file: SourceFile,
    parent: Inclusion | undefined,
    conditions: Conditions,
    visit?: Visit,
  ): Inclusion {
    const inclusion = new Inclusion(this.inclusions.length, file, parent, conditions, visit);
    if (visit) this.sight?.entered.add(visit);
    this.inclusions.push(inclusion);
    addTo(this.byFile, file, inclusion);
    this.hasLinks ||= file.linkedTo !== undefined;
    return inclusion;
  }

  private enter(inclusion: Inclusion): void {
    const { outline, text } = inclusion.file;
    const { directives } = outline.branches;
    inclusion.position = this.position;
    this.popsInCode ||= popsInCode(text);
    this.tick(inclusion, -1, this.position);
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
    for (const item of this.withNames ? inclusion.outline.items : []) {
      followUpTo(item.start);
      for (const { header, file, before } of this.imports) {
        if (file !== inclusion.file || before.start !== item.start) continue;
        const step = this.sight?.preprocessed.added.get(header);
        atTopLevel(item.anchor, () =>
          this.include(inclusion, undefined, item.anchor, { file: header, beside: false, step }),
        );
      }
      const entry = new Entry(inclusion, item, base);
      for (; next < directives.length && directives[next].start < item.end; next++)
        this.followInside(entry, inclusion, directives[next]);
      this.entries.push(entry);
      if (this.popsInCode) this.followPragmaOperators(entry);
      this.declare(entry);
    }
    followUpTo(Infinity);
    this.position = base + text.length + 1;
  }

  private get portableMacros(): MacroTable {
    return this.macros instanceof DecidedMacros ? this.macros.portable : this.macros;
  }

  private followPragmaOperators(entry: Entry): void {
    const tokens = this.readings(entry)?.[0].tokens ?? [];
    for (const [index, token] of tokens.entries()) {
      const text = token.text === '_Pragma' ? tokens[index + 2]?.text : undefined;
      if (text) this.portableMacros.recordPragma(text, entry.base + token.at, entry.conditions(token));
    }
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

  private follow(inclusion: Inclusion, directive: Directive, position: number, splice?: Splice): void {
    const { name, tokens, include } = directive;
    const { macros } = this;
    const { visit } = inclusion;
    const isSkipped = visit?.skips(directive.start);
    if (name === 'define' || name === 'undef') {
      if (macros instanceof DecidedMacros) macros.portable.record({ directive, inclusion, position });
      if (!isSkipped) macros.record({ directive, inclusion, position });
    }
    if (name === 'pragma' && tokens[0]?.text.endsWith('_macro'))
      this.portableMacros.recordPragma(spell(tokens), position, inclusion.conditionsAt(directive.start));
    if (isSkipped) return;
    if ((name === 'pragma' && tokens[0]?.text === 'pack') || /^p(?:sh|op)pack\d*\.h$/.test(include?.path ?? ''))
      this.packings.push({ position, directive });
    const step = visit?.steps.get(directive.start);
    if (step) this.followStep(inclusion, directive, position, step, splice);
    else if (isInclude(directive)) this.followInclude(inclusion, directive, position, splice);
    // What a file in the middle of a declaration did to the macros, it has noted itself.
    if (!(splice && step?.visit && this.sight?.entered.has(step.visit)))
      this.tick(inclusion, directive.start, splice ? position : this.position);
  }

  private followInclude(inclusion: Inclusion, directive: Directive, position: number, splice?: Splice): void {
    const { name, include, start } = directive;
    const { targets, fixed } = include
      ? { targets: [include], fixed: true }
      : this.computeInclude(inclusion, directive, position);
    let resolved = fixed;
    for (const { path, quoted } of targets) {
      const found = this.session.project.resolveInclude(
        inclusion.file,
        path,
        quoted,
        name === 'include_next',
        this.view,
      );
      if (found) this.include(inclusion, directive, start, { ...found, computed: fixed ? undefined : path }, splice);
      else this.leaveOutside(path, quoted, position, false);
      resolved &&= found !== undefined;
    }
    this.hasUnseenHeaders ||= !fixed;
    if (!resolved) inclusion.unresolved.push(directive);
  }

  private followStep(inclusion: Inclusion, directive: Directive, position: number, step: Step, splice?: Splice): void {
    const { path, quoted, visit, beside } = step;
    if (visit && (!visit.isSystem || beside || splice || this.sight?.holdsUse(visit)))
      this.include(inclusion, directive, directive.start, { file: visit.file, beside, step }, splice);
    else this.leaveOutside(path, quoted, position, visit !== undefined);
    if (!visit) inclusion.unresolved.push(directive);
  }

  private leaveOutside(path: string, quoted: boolean, position: number, isSeen: boolean): void {
    if (!isSeen && this.session.catalog.mayBeInstanceHeader(path, quoted)) return;
    this.systemHeaders.add(path);
    this.firstSystemInclude = Math.min(this.firstSystemInclude, position);
    this.includesForeign ||= !isSystemHeader(path);
    this.hasUnseenHeaders ||= !isSeen && !isSystemHeader(path);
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
    { file, beside, computed, step }: Target,
    splice?: Splice,
  ): void {
    const own = parent.file.outline.conditionsAt(offset);
    const chosen = computed === undefined ? own : [...own, { test: '1', holds: true, id: `#include ${computed}@` }];
    const earlier = this.byFile.get(file) ?? this.guardedTwinOf(file) ?? [];
    // Where the compiler is known, a file is read again just if it has a visit of its own.
    const open = earlier.find((inclusion) => parent.isInside(inclusion) && inclusion.visit === step?.visit);
    const isGuarded = (): boolean => file.outline.branches.guard !== undefined || file.outline.hasPragmaOnce;
    const same = step
      ? earlier.find(({ visit }) => visit === step.visit)
      : earlier[0] && isGuarded()
        ? earlier[0]
        : undefined;
    const endless = earlier.length >= MOST_INCLUSIONS_OF_A_FILE || depthOf(parent) >= DEEPEST_INCLUDE;
    const repeated = open ?? same ?? (endless ? earlier[0] : undefined);
    if (endless && !repeated) return;
    const target = repeated ?? this.addInclusion(file, parent, chosen, step?.visit);
    parent.edges.push({ directive, offset, target, beside, computed });
    if (repeated && !open) repeated.includeAgain(both(parent.conditions, chosen));
    else if (!repeated) (splice ?? this.enter.bind(this))(target);
  }

  /** A guard keeps a header out though it came by another link before. */
  private guardedTwinOf(file: SourceFile): Inclusion[] | undefined {
    const twin = this.twinsOf(file).find(({ conditions }) => conditions.length === 0);
    return twin && (file.outline.branches.guard !== undefined || file.outline.hasPragmaOnce) ? [twin] : undefined;
  }

  private declare(entry: Entry): void {
    const parsed = this.withMacros(
      this.session.memos.heads,
      entry,
      (lookUp) => {
        const tokens = withSplices(entry, entry.item.headTokens(), false);
        const readings = expandMacros(tokens, lookUp) ?? [{ tokens, expansions: [] }];
        return parseHeads(readings, this.session.catalog.isTemplateType);
      },
      true,
    );
    for (const { reading, definition, declared } of parsed) {
      const origin = { entry, definition, reading };
      for (const one of declared) {
        const name = new FileName(one, this.scope, origin);
        this.scope.add(name);
        if (!entry.inclusion.parent) this.ownNames.push(name);
      }
    }
  }
}

function depthOf(inclusion: Inclusion): number {
  return inclusion.parent ? depthOf(inclusion.parent) + 1 : 0;
}
