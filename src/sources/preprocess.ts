// Follows a source's directives as its compiler would: which files it reads, which arms it skips, and what each macro
// is at each moment. No code is expanded here.
import { dirname, isAbsolute, resolve, sep } from 'node:path';
import { fromBytes, toBytes } from '../support/bytes';
import { addTo, getOrAdd } from '../support/collections';
import type { Range } from '../syntax/branches';
import { expandedFor, holds, type TestHost } from '../syntax/decide';
import { DirectiveLines, Line } from '../syntax/lines';
import { lastAtOrBefore, type Outline } from '../syntax/outline';
import type { MacroDefinition, Token } from '../syntax/tokens';
import { type CompilerFacts, QUESTIONS } from './compiler-facts';
import type { CompilerView } from './compiler-view';
import { holdsAsBefore } from './decisions';
import type { SourceFile } from './source-file';

const DEEPEST_INCLUDE = 200;
/** Headers without guards can include each other in more ways than anyone could wait for. */
const MOST_VISITS = 100_000;
const MOST_KEPT_HEADERS = 4000;
const LIKELY_QUESTION = /(has_[a-z_]+)\s*\(\s*(\w+)\s*\)/gi;

/** An `#include` that the compiler reaches. */
export interface Step {
  path: string;
  quoted: boolean;
  /** Undefined if there is no such file. */
  visit: Visit | undefined;
  beside: boolean;
  /** The file is not read again, and `visit` is the earlier one. */
  isRepeat: boolean;
  /** A macro gave the path. */
  isComputed?: boolean;
}

/** One reading of a file. */
export class Visit {
  /** The arms that the compiler skips, in order. */
  readonly skipped: Range[] = [];
  /** By the offset of the directive. */
  readonly steps = new Map<number, Step>();
  /** An offset and the clock from there on, in turn. The clock counts the changes of macros. */
  readonly ticks: number[];
  private knownLines: DirectiveLines | undefined;
  private knownOutline: Outline | undefined;

  constructor(
    readonly file: SourceFile,
    readonly isSystem: boolean,
    clock: number,
  ) {
    this.ticks = [-1, clock];
  }

  get lines(): DirectiveLines {
    this.knownLines ??= linesOf(this.file);
    return this.knownLines;
  }

  /** Without the skipped arms. */
  get outline(): Outline {
    this.knownOutline ??= this.file.outline.without(this.skipped);
    return this.knownOutline;
  }

  skips(offset: number): boolean {
    const { skipped } = this;
    const range = skipped[lastAtOrBefore(skipped.length, (index) => skipped[index].start, offset)];
    return range !== undefined && range.start <= offset && offset < range.end;
  }

  clockAt(offset: number): number {
    const { ticks } = this;
    return ticks[2 * lastAtOrBefore(ticks.length / 2, (index) => ticks[2 * index], offset) + 1];
  }
}

/** A `#define`, or an `#undef` if it has no line. */
export interface MacroChange {
  clock: number;
  line: Line | undefined;
  /** Undefined for the compiler's own macros, and those of its command line. */
  visit: Visit | undefined;
}

/** A header that gengen includes at an offset of a file, since a use needs it. */
export interface AddedInclude {
  header: SourceFile;
  file: SourceFile;
  offset: number;
}

export interface Files {
  readonly cwd: string;
  /** Undefined if there is no such file. */
  findHeader(path: string): SourceFile | undefined;
  isUnderPaths(file: SourceFile): boolean;
}

/** Where a file was found. */
interface Place {
  file: SourceFile;
  folder: string;
  /** The first of the view's folders that `#include_next` searches. */
  next: number;
  isSystem: boolean;
  beside: boolean;
}

/** Both hold only what follows from a file's text. An editor reads the same system headers after each keystroke. */
const systemLines = new Map<string, DirectiveLines>();
const ownLines = new WeakMap<Outline, Line[]>();

function linesOf({ realPath, text }: SourceFile): DirectiveLines {
  if (systemLines.get(realPath)?.source !== text) systemLines.delete(realPath);
  if (systemLines.size > MOST_KEPT_HEADERS) systemLines.clear();
  return getOrAdd(systemLines, realPath, () => new DirectiveLines(text));
}

function linesOfOwnFile({ outline, text }: SourceFile): Line[] {
  return getOrAdd(ownLines, outline, () => outline.branches.directives.map((directive) => Line.of(text, directive)));
}

/** The same for each link to a file. */
function contentOf({ linkedTo, realPath }: SourceFile): string {
  return linkedTo?.realPath ?? realPath;
}

function targetOf(spelled: string): { path: string; quoted: boolean } {
  return { path: spelled.slice(1, -1), quoted: spelled.startsWith('"') };
}

export class Preprocessed implements TestHost {
  readonly root: Visit;
  /** What `-imacros` and `-include` bring. */
  readonly forced: { visit: Visit; isMacrosOnly: boolean }[] = [];
  readonly visits: Visit[] = [];
  readonly added = new Map<SourceFile, Step>();
  private readonly history = new Map<string, MacroChange[]>();
  private readonly pushed = new Map<string, MacroChange[]>();
  private readonly latest = new Map<string, Visit>();
  private readonly once = new Set<string>();
  private readonly open: Place[] = [];
  private clock = 0;
  private counter = 0n;

  constructor(
    private readonly files: Files,
    readonly view: CompilerView,
    private readonly facts: CompilerFacts,
    root: SourceFile,
    private readonly additions: readonly AddedInclude[] = [],
  ) {
    this.open.push({ ...this.placeOf(root), folder: view.cwd });
    for (const { name, isMacrosOnly } of view.forced) {
      const { visit, isRepeat } = this.include(toBytes(name), true, this.search(toBytes(name), true, false));
      if (visit && !isRepeat) this.forced.push({ visit, isMacrosOnly });
    }
    this.open.pop();
    this.root = this.read(this.placeOf(root));
  }

  /** Without a clock: at the end. */
  changeAt(name: string, clock = Infinity): MacroChange | undefined {
    const changes = this.history.get(name) ?? [];
    for (let i = changes.length - 1; i >= 0; i--) if (changes[i].clock <= clock) return changes[i];
    const line = this.view.macros.get(name);
    return line && { clock: 0, line, visit: undefined };
  }

  mayDefine(name: string): boolean {
    return this.history.has(name) || this.view.macros.has(name);
  }

  changesOf(name: string): readonly MacroChange[] {
    return this.history.get(name) ?? [];
  }

  macro(name: string, clock?: number): MacroDefinition | undefined {
    return this.changeAt(name, clock)?.line?.directive.macro;
  }

  isDefined(name: string): boolean {
    return this.changeAt(name)?.line !== undefined || this.isOperator(name);
  }

  isOperator(name: string): boolean {
    return name.startsWith('__') && this.facts.hasUnlisted(name);
  }

  operate(name: string, argument: string): bigint {
    if (name.startsWith('__has_include') || name === '__has_embed') {
      const { path, quoted } = targetOf(/^(?:"[^"]*"|<[^>]*>)/.exec(argument)?.[0] ?? '');
      const found = this.search(path, quoted, name.endsWith('_next'));
      return !found ? 0n : name === '__has_embed' && found.file.text === '' ? 2n : 1n;
    }
    const likely = (): string[] =>
      Array.from(this.current.file.text.matchAll(LIKELY_QUESTION)).flatMap(([, stem, word]) => {
        const operator = `__${stem.toLowerCase()}`;
        return QUESTIONS.includes(operator) && this.isOperator(operator) ? [`${operator}(${word})`] : [];
      });
    return this.facts.answer(`${name}(${argument})`, likely);
  }

  valueOf({ text, at }: Token): bigint {
    if (text === '__LINE__') return BigInt(this.current.file.lineAt(at).line);
    if (text === '__INCLUDE_LEVEL__') return BigInt(this.open.length - 1);
    if (text === '__COUNTER__') return this.counter++;
    const version = text === 'true' ? this.macro('__STDC_VERSION__')?.body[0].text : undefined;
    return BigInt(Number.parseInt(version ?? '', 10) >= 202311);
  }

  private get current(): Place {
    return this.open[this.open.length - 1];
  }

  private placeOf(file: SourceFile): Place {
    return { file, folder: dirname(resolve(this.files.cwd, file.path)), next: -1, isSystem: false, beside: false };
  }

  private search(written: string, quoted: boolean, isNext: boolean): Place | undefined {
    const name = fromBytes(written).replaceAll('\\', '/');
    const { folders } = this.view;
    const from = this.current;
    const find = (folder: string, next: number, isSystem: boolean, beside: boolean): Place | undefined => {
      // Not normalized: `..` after a link leads to the parent of the link's target.
      const path = folder ? folder + sep + name : name;
      const file = this.files.findHeader(path);
      return file && { file, folder: dirname(path), next, isSystem, beside };
    };
    if (isAbsolute(name)) return find('', -1, from.isSystem, false);
    const goesOn = isNext && from.next >= 0;
    let found = quoted && !goesOn ? find(from.folder, 0, from.isSystem, true) : undefined;
    for (let index = goesOn ? from.next : 0; !found && index < folders.length; index++) {
      const { path, kind } = folders[index];
      if (quoted || goesOn || kind !== 'quote') found = find(path, index + 1, kind === 'system', false);
    }
    return found;
  }

  private include(path: string, quoted: boolean, place: Place | undefined): Step {
    const step: Step = { path, quoted, visit: undefined, beside: place?.beside ?? false, isRepeat: false };
    if (!place) return step;
    const earlier = this.latest.get(contentOf(place.file));
    const guard = earlier && !earlier.isSystem ? place.file.outline.branches.guard : undefined;
    const isEndless = this.open.length > DEEPEST_INCLUDE || this.visits.length > MOST_VISITS;
    step.isRepeat = isEndless || this.once.has(contentOf(place.file)) || (guard !== undefined && this.isDefined(guard));
    step.visit = step.isRepeat ? earlier : this.read(place);
    return step;
  }

  private read(place: Place): Visit {
    const { file } = place;
    const isSystem = place.isSystem && !this.files.isUnderPaths(file);
    const visit = new Visit(file, isSystem, this.clock);
    this.visits.push(visit);
    this.latest.set(contentOf(file), visit);
    this.open.push(place);
    const waiting = this.additions.filter((one) => one.file === file).sort((a, b) => a.offset - b.offset);
    const addUpTo = (offset: number): void => {
      for (; waiting.length > 0 && waiting[0].offset <= offset; waiting.shift()) {
        const { header, offset: own } = waiting[0];
        if (visit.skips(own)) continue;
        this.added.set(header, this.include(header.path, true, this.placeOf(header)));
        visit.ticks.push(own, this.clock);
      }
    };
    /** For each open group: whether one of its arms was taken. */
    const taken: boolean[] = [];
    let skipping: Range | undefined;
    let depthSkipped = 0;
    for (const line of isSystem ? visit.lines.lines : linesOfOwnFile(file)) {
      const { name } = line;
      const opens = name === 'if' || name === 'ifdef' || name === 'ifndef';
      const continues = name === 'else' || name === 'elif' || name === 'elifdef' || name === 'elifndef';
      if (skipping) {
        if (opens) depthSkipped++;
        if (depthSkipped > 0 || !(continues || name === 'endif')) {
          if (name === 'endif') depthSkipped--;
          continue;
        }
        skipping.end = line.start;
        skipping = undefined;
      }
      addUpTo(line.start);
      if (opens) taken.push(false);
      if (name === 'endif') taken.pop();
      else if (!opens && !continues) this.follow(line, visit);
      else if (taken.at(-1) === false && this.decide(line)) taken[taken.length - 1] = true;
      else if (taken.length > 0) {
        skipping = { start: line.end, end: Infinity };
        visit.skipped.push(skipping);
      }
    }
    addUpTo(Infinity);
    this.open.pop();
    return visit;
  }

  private decide(line: Line): boolean {
    const { name, word } = line;
    if (name.endsWith('def')) return this.isDefined(word) !== name.endsWith('ndef');
    if (name === 'else') return true;
    return this.current.isSystem ? holdsAsBefore(line, this) : holds(line.directive.tokens, this);
  }

  private follow(line: Line, visit: Visit): void {
    const { name, word, start } = line;
    const before = this.clock;
    if (name === 'define' || name === 'undef') this.change(word, name === 'define' ? line : undefined, visit);
    else if (name === 'pragma') this.followPragma(line, visit);
    else if (name === 'include' || name === 'include_next' || name === 'import') {
      const { include, tokens } = line.directive;
      const { path, quoted } = include ?? this.computeInclude(tokens);
      const place = this.search(path, quoted, name === 'include_next');
      if (place && name === 'import' && this.latest.has(contentOf(place.file))) this.once.add(contentOf(place.file));
      visit.steps.set(start, Object.assign(this.include(path, quoted, place), { isComputed: !include }));
    }
    if (this.clock !== before) visit.ticks.push(start, this.clock);
  }

  private computeInclude(tokens: readonly Token[]): { path: string; quoted: boolean } {
    const own = (text: string): string => (text === '__FILE__' ? `"${toBytes(this.current.file.realPath)}"` : text);
    return targetOf(expandedFor(tokens, this).reduce((spelled, { text }) => spelled + own(text), ''));
  }

  private followPragma(line: Line, visit: Visit): void {
    if (line.word === 'once') this.once.add(contentOf(visit.file));
    if (line.word !== 'push_macro' && line.word !== 'pop_macro') return;
    const name = line.directive.tokens[2]?.text.slice(1, -1) ?? '';
    if (line.word === 'push_macro')
      addTo(this.pushed, name, this.changeAt(name) ?? { clock: 0, line: undefined, visit });
    const saved = line.word === 'pop_macro' ? this.pushed.get(name)?.pop() : undefined;
    if (saved) this.change(name, saved.line, saved.visit);
  }

  private change(name: string, line: Line | undefined, visit: Visit | undefined): void {
    addTo(this.history, name, { clock: ++this.clock, line, visit });
  }
}
