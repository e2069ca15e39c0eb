// Translating a long file takes longer than a keystroke may. Most keystrokes leave every use as it was, and most others
// concern one function, so the translation is estimated from the last one. A pause in the typing brings the real one.
import type { Diagnostic, Position } from '../../../diagnostics/diagnostic';
import type { Translated, TranslatedInstance } from '../../../pipeline/workspace';
import type { Edit } from '../../../support/edits';
import { BASIC_WORDS, STATEMENT_WORDS } from '../../../syntax/tokens';
import { listAt, type Word, wordsOf } from '../text/code';
import { encloses, NAMES, type Span, Text, touches } from '../text/text';
import { Vocabulary } from './vocabulary';

/** A text with its translation. */
export interface Known {
  bytes: string;
  translated: Translated;
}

/** A stretch of the old text, and how much longer it has become. */
interface Change extends Span {
  growth: number;
}

const grown = ({ start, end, growth }: Change): Span => ({ start, end: end + growth });
const linesIn = (text: string): number => text.split('\n').length;
const editsOf = ({ copies, root }: Translated): Edit[] => copies.find(({ path }) => path === root)?.edits ?? [];

function changeBetween(before: string, after: string): Change {
  const most = Math.min(before.length, after.length);
  let [start, kept] = [0, 0];
  while (start < most && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  while (
    start + kept < most &&
    before.charCodeAt(before.length - 1 - kept) === after.charCodeAt(after.length - 1 - kept)
  )
    kept++;
  return { start, end: before.length - kept, growth: after.length - before.length };
}

/** Between the braces of each function. */
function bodiesIn(words: readonly Word[]): Span[] {
  const bodies: Span[] = [];
  let [depth, start] = [0, -1];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word.text === '{' && depth++ === 0) start = words[index - 1]?.text === ')' ? word.end : -1;
    else if (word.text === '}' && --depth === 0 && start >= 0) bodies.push({ start, end: word.start });
  }
  return bodies;
}

/** The words of the statements that a stretch touches. */
function statementsAt(words: readonly Word[], { start, end }: Span): Word[] {
  const isEdge = ({ text }: Word): boolean => text === ';' || text === '{' || text === '}';
  const first = words.findLastIndex((word) => word.end <= start && isEdge(word)) + 1;
  const last = words.findIndex((word) => word.start >= end && isEdge(word));
  return words.slice(first, last < 0 ? undefined : last + 1);
}

/** No block, and no declaration of anything that could be a container. */
function isOrdinary(words: readonly Word[], isInBody: boolean): boolean {
  return words.every(({ text, isName }, index) => {
    const isFirst = index === 0 || words[index - 1].text === ';' || words[index - 2]?.text === 'for';
    const next = words[index + 1];
    const declares = isFirst && isName && (next?.isName || next?.text === '*') && !STATEMENT_WORDS.has(text);
    if (isInBody ? declares && !BASIC_WORDS.has(text) && text !== 'size_t' : text === 'typedef') return false;
    return !/^[#{}]$/.test(text) || index === words.length - 1;
  });
}

/** For a call whose first argument alone decides its translation: the template and that argument. */
function containerAt(words: readonly Word[], index: number, vocabulary: Vocabulary): string | undefined {
  const [term, list] = [vocabulary.find(words[index].text), listAt(words, index + 1)];
  if (!term || !list || !new RegExp(`\\((?:const )?${term.template.name} \\*[^(]*$`).test(term.head)) return undefined;
  return `${term.template.name} ${patternOf(words.slice(index + 2, list.commas[0] ?? list.close))}`;
}

/** Each use with what decides its instance: a container's first argument, or else all of them. */
function usesIn(words: readonly Word[], vocabulary: Vocabulary): string {
  const uses = words.flatMap(({ text, isName }, index) => {
    if (!isName || !vocabulary.mayOwn(text)) return [];
    const list = listAt(words, index + 1);
    const takesContainer = containerAt(words, index, vocabulary) !== undefined;
    const last = list ? ((takesContainer ? list.commas[0] : undefined) ?? list.close) : index;
    return [patternOf(words.slice(index, last + 1))];
  });
  return uses.join();
}

/** The words, with numbers and strings reduced to what decides their type. */
const patternOf = (words: readonly Word[]): string =>
  words.map(({ text, isName }) => (isName ? text : text.replace(/^".*/s, '"').replace(/\d+/g, '0'))).join(' ');

class Estimate {
  private readonly change: Change;
  private readonly edits: Edit[];
  private readonly words: readonly Word[];
  private readonly oldWords: readonly Word[];

  constructor(
    private readonly known: Known,
    private readonly bytes: string,
    private readonly isOwn: (file: string | undefined) => boolean,
  ) {
    this.change = changeBetween(known.bytes, bytes);
    this.edits = editsOf(known.translated);
    this.oldWords = wordsOf(known.bytes);
    this.words = wordsOf(bytes);
  }

  make(translate: (bytes: string) => Translated): Translated | undefined {
    const { change, known, words, oldWords } = this;
    const isAfter = ({ source }: Translated['templates'][number]): boolean =>
      this.isOwn(source.file.path) && source.to >= change.start;
    const isInDirective = (all: readonly Word[], span: Span): boolean =>
      all.some((word) => word.text === '#' && word.start <= span.end && span.start <= word.end);
    if (
      known.translated.templates.some(isAfter) ||
      isInDirective(oldWords, change) ||
      isInDirective(words, grown(change))
    )
      return undefined;
    const bodies = bodiesIn(words);
    const body = bodies.find((one) => encloses(one, grown(change)));
    const oldBody =
      body && bodiesIn(oldWords).find(({ start, end }) => start === body.start && end + change.growth === body.end);
    if (this.leavesUses(oldBody)) return this.withNew(change, [], []);
    if (!body || !oldBody || !known.translated.hasUses) return undefined;
    const calling = this.withKnownContainers(oldBody);
    if (calling) return calling;
    const alone = translate(this.withOnly(body, bodies));
    const edits = editsOf(alone).filter((edit) => encloses(body, edit));
    if (!this.needsNothingNew(alone, body, edits)) return undefined;
    const text = new Text(this.bytes);
    const [first, last] = [text.lineOf(body.start) + 1, text.lineOf(body.end) + 1];
    const isInBody = (place: Partial<Position>): boolean =>
      this.isOwn(place.file) && first <= (place.line ?? 0) && (place.line ?? 0) <= last;
    return this.withNew(
      { ...oldBody, growth: change.growth },
      edits,
      alone.diagnostics.filter((one) => [one, ...(one.chain ?? [])].some(isInBody)),
    );
  }

  private leavesUses(oldBody: Span | undefined): boolean {
    const { change, known, words, oldWords } = this;
    const { diagnostics, templates } = known.translated;
    if (diagnostics.length > 0 || this.edits.some((edit) => touches(edit, change.start) || touches(change, edit.start)))
      return false;
    const [before, after] = [statementsAt(oldWords, change), statementsAt(words, grown(change))];
    // An opened comment or string takes words away further down.
    if (words.length - after.length !== oldWords.length - before.length) return false;
    if (patternOf(before) === patternOf(after)) return true;
    const vocabulary = new Vocabulary(templates);
    const span = { start: before[0]?.start ?? 0, end: before.at(-1)?.end ?? 0 };
    const isNoName = (edit: Edit): boolean => !/^\w+$/.test(known.bytes.slice(edit.start, edit.end));
    if (this.edits.some((edit) => encloses(span, edit) && isNoName(edit))) return false;
    if (usesIn(before, vocabulary) !== usesIn(after, vocabulary)) return false;
    const depth = oldWords.reduce(
      (sum, { text, start }) => (start < change.start ? sum + Number(text === '{') - Number(text === '}') : sum),
      0,
    );
    const isInBody = oldBody !== undefined;
    return (isInBody || depth === 0) && [before, after].every((one) => isOrdinary(one, isInBody));
  }

  /** For a statement that only calls functions of containers which the function has already passed to one. */
  private withKnownContainers(oldBody: Span): Translated | undefined {
    const { change, known, words, oldWords } = this;
    const { diagnostics, templates, instances, files } = known.translated;
    const [before, after] = [statementsAt(oldWords, change), statementsAt(words, grown(change))];
    const isContained = words.length - after.length === oldWords.length - before.length && before.length > 0;
    if (diagnostics.length > 0 || !isContained || !isOrdinary(before, true) || !isOrdinary(after, true))
      return undefined;
    const stretch = { ...change, start: Math.min(before[0].start, change.start), end: before[before.length - 1].end };
    const vocabulary = new Vocabulary(templates);
    const body = oldWords.filter((word) => encloses(oldBody, word));
    const byContainer = new Map<string | undefined, TranslatedInstance | undefined>();
    for (const edit of this.edits.filter((one) => encloses(oldBody, one))) {
      const index = body.findIndex(({ start, end }) => start === edit.start && end === edit.end);
      const container = index < 0 ? undefined : containerAt(body, index, vocabulary);
      if (!container && encloses(stretch, edit)) return undefined;
      const instance = container
        ? instances.find(({ members }) => members.some(({ mangled }) => mangled === edit.text))
        : undefined;
      // One name may be two containers in two blocks.
      byContainer.set(
        container,
        byContainer.has(container) && byContainer.get(container) !== instance ? undefined : instance,
      );
    }
    const edits: Edit[] = [];
    for (const [index, { start, end, text, isName }] of after.entries()) {
      if (!isName || !vocabulary.mayOwn(text)) continue;
      const member = byContainer.get(containerAt(after, index, vocabulary))?.members.find(({ name }) => name === text);
      if (!member || ![...files.values()].some((file) => file.includes(`${member.mangled}(`))) return undefined;
      edits.push({ start, end, text: member.mangled });
    }
    return this.withNew(stretch, edits, []);
  }

  /** The text up to the end of one function, with the bodies of the others blank. */
  private withOnly(body: Span, bodies: readonly Span[]): string {
    const { bytes } = this;
    let [text, done] = ['', 0];
    // gengen reads everything anew if a pragma or a template is missing.
    const stop = bytes.includes('gengen', body.end) ? bytes.length : body.end + 1;
    const templates = this.known.translated.templates.flatMap(({ source }) =>
      this.isOwn(source.file.path) ? [source] : [],
    );
    const isKept = (other: Span): boolean =>
      other === body || other.end > stop || templates.some(({ start, to }) => start < other.start && other.end < to);
    for (const { start, end } of bodies.filter((other) => !isKept(other))) {
      const inside = bytes.slice(start, end);
      text +=
        bytes.slice(done, start) +
        (inside.includes('#') ? inside : inside.replace(/[^\n]+/g, (line) => ' '.repeat(line.length)));
      done = end;
    }
    return `${text + bytes.slice(done, stop)}\n${
      bytes
        .slice(stop)
        .match(/^[ \t]*#[ \t]*(?:if|el|endif).*(?:\\\r?\n.*)*\n?/gm)
        ?.join('') ?? ''
    }`;
  }

  /** Whether the last translation has every include, macro and function that the function now needs. */
  private needsNothingNew(alone: Translated, body: Span, edits: readonly Edit[]): boolean {
    const linesBefore = (all: readonly Edit[]): string[] =>
      all
        .filter(({ end }) => end < body.start)
        .flatMap(({ text }) => text.split('\n').filter((line) => !/^#line|GENGEN_ONCE/.test(line)));
    const had = new Set(linesBefore(this.edits));
    if (!linesBefore(editsOf(alone)).every((line) => had.has(line))) return false;
    const texts = [...this.known.translated.files.values()];
    const names = new Set(edits.flatMap(({ text }) => text.match(NAMES) ?? []));
    return [...names].every((name) => texts.some((text) => text.includes(name)));
  }

  /** The last translation, with these edits and diagnostics in place of those of a stretch. */
  private withNew(stretch: Change, edits: readonly Edit[], diagnostics: readonly Diagnostic[]): Translated {
    const { bytes, translated } = this.known;
    const { start, end, growth } = stretch;
    const all = [
      ...this.edits.filter((edit) => edit.start < start),
      ...edits,
      ...this.edits.flatMap((edit) =>
        edit.start >= end && edit.end > end ? [{ ...edit, start: edit.start + growth, end: edit.end + growth }] : [],
      ),
    ];
    const first = translated.diagnostics.length > 0 ? linesIn(bytes.slice(0, start)) : 0;
    const last = first + linesIn(bytes.slice(start, end)) - 1;
    const moreLines = linesIn(this.bytes.slice(start, end + growth)) - (last - first + 1);
    const lineOf = (place: Partial<Position>): number => (this.isOwn(place.file) ? (place.line ?? 0) : 0);
    const moved = <Place extends Partial<Position>>(place: Place): Place =>
      lineOf(place) > last ? { ...place, line: lineOf(place) + moreLines } : place;
    const others = translated.diagnostics
      .filter((one) => ![one, ...(one.chain ?? [])].some((place) => first <= lineOf(place) && lineOf(place) <= last))
      .map((one) => ({ ...moved(one), chain: one.chain?.map(moved) }));
    const copies = translated.copies.map((copy) => (copy.path === translated.root ? { ...copy, edits: all } : copy));
    return { ...translated, copies, diagnostics: [...others, ...diagnostics] };
  }
}

/** `isOwn` knows the file by its path in a diagnostic. `translate` is given a shorter text. Undefined if only the real thing will do. */
export function estimate(
  known: Known,
  bytes: string,
  isOwn: (file: string | undefined) => boolean,
  translate: (bytes: string) => Translated,
): Translated | undefined {
  return new Estimate(known, bytes, isOwn).make(translate);
}
