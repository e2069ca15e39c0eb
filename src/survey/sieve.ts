// Tells which files may hold a use. It may say yes too often, but never no.

import type { Memory } from '../sources/memory';
import type { SourceFile } from '../sources/source-file';
import { detached } from '../support/bytes';
import { getOrAdd } from '../support/collections';
import { lex, lexFile } from '../syntax/lexer';
import type { Token } from '../syntax/tokens';
import { bareMangledName, type Catalog, stemOf } from '../templates/catalog';
import type { Template } from '../templates/template';
import { maySplit } from '../uses/mangled';
import { placesOf } from './places';
import type { WordTables } from './word-tables';
import { typeWordsIn, withWholeWords } from './words';

const OTHER_NAMESPACE = /(?<=[\w)\]](?:\.|->)|\b(?:struct|union|enum)[ \t]{1,4})/y;
/** A template's name is followed by its list, or passed to a macro, or ends one. */
const LIST_MAY_FOLLOW = /\s*[(,)/\\]|[ \t]*\r?$/my;
const PASTE = /\s*##/y;
const SURE_TYPE_ARGUMENT =
  /\s*(?:\/[/*]|\\|\(\s*(?:[/\\]|(?:const|volatile|struct|union|enum|unsigned|signed|char|short|int|long|float|double|void|bool|_Bool)\b|\w+\s*(?:\*[\s*]*[,)]|=[^=])|\w+_t\b|[^;()]*\)\s*\())/y;
const FIRST_ARGUMENT = /\s*\(\s*(\w+)\s*[,)]/y;
/** What needs no template: a loop over an array, and the pragmas that a copy must lose. */
const WITHOUT_TEMPLATE = /\bforeach\s*\((?:\s*\w+\s*,)+\s*&|\bgengen[ \t]+(?:derive|use)\b/;

const NO_TYPE_NEEDED = '';

/** What makes a file worth parsing if a type of the right name exists. */
interface Hints {
  mangled: Set<string>;
  /** The first arguments of what could be functions that are spelled out. */
  types: Set<string>;
}

/** What the sieve makes of a file by itself. */
interface Finding {
  isCertain?: true;
  hasCandidate?: true;
  hints?: Record<keyof Hints, string[]>;
}

const escaped = (text: string): string => text.replace(/\W/g, '\\$&');

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** A cheap test that spares lexing: nothing before the offset looks like an open comment or string. */
function isSurelyCode(text: string, offset: number): boolean {
  const line = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
  return !/["']|\/\//.test(line) && text.lastIndexOf('/*', offset) <= text.lastIndexOf('*/', offset);
}

function anyIsCode(text: string, offsets: readonly number[]): boolean {
  const table = lexFile(text, 0, Math.min(text.length, offsets[offsets.length - 1] + 1));
  let next = 0;
  for (let i = 0; i < table.length && next < offsets.length; i++) {
    while (offsets[next] < table.start(i)) next++;
    if (!(offsets[next] < table.end(i))) continue;
    if (table.isName(i)) return true;
    const isInside = ({ kind, start, end }: Token): boolean =>
      kind === 'name' && offsets.some((offset) => start <= offset && offset < end);
    if (table.isDirective(i) && lex(text, table.start(i), table.end(i)).some(isInside)) return true;
  }
  return false;
}

export class Sieve {
  private readonly certain: SourceFile[] = [];
  private readonly doubtful = new Map<SourceFile, NonNullable<Finding['hints']>>();
  private readonly topic: string;
  private readonly pattern: RegExp;
  private readonly templates: Template[];
  private readonly bareNames: Set<string>;
  private readonly deciding = new Map<string, string[]>();
  private readonly owners = new Map<string, Template | undefined>();

  constructor(
    private readonly catalog: Catalog,
    private readonly tables: WordTables,
    private readonly memory: Memory,
  ) {
    this.topic = `sieve ${catalog.digest}`;
    this.templates = catalog.templates.filter(({ origin }) => origin !== 'internal');
    const bareMangled = this.templates.flatMap((template) => bareMangledName(template) ?? []);
    const names = this.templates.map(({ name }) => escaped(name)).join('|');
    const stems = this.templates
      .map((template) => {
        const mark = template.pasting?.shape.mark;
        return mark ? `\\w+?${escaped(mark)}` : escaped(stemOf(template));
      })
      .join('|');
    this.pattern = new RegExp(
      `\\b(?:(?:${[stems, ...bareMangled.map((name) => `${name}\\b`)].join('|')})[\\w\\x80-\\xff]*|(${names})(?:[A-Z_]\\w*)?\\b)`,
      'g',
    );
    this.bareNames = new Set(this.templates.filter((template) => !template.needsArguments).map(({ name }) => name));
  }

  add(file: SourceFile): void {
    const { isCertain, hasCandidate, hints } = this.memory.about(file, this.topic, () => this.sift(file));
    if (hasCandidate) this.tables.addCandidates(file);
    if (isCertain) this.certain.push(file);
    else if (hints) this.doubtful.set(file, hints);
  }

  private sift(file: SourceFile): Finding {
    const finding: Finding = {};
    const text = withWholeWords(file.text);
    const offsets: number[] = [];
    const hints: Hints = { mangled: new Set(), types: new Set() };
    let isCertain = false;
    for (const { 0: word, 1: name, index } of text.matchAll(this.pattern)) {
      if (file.isHeader) finding.hasCandidate = true;
      if (matchAt(OTHER_NAMESPACE, text, index)) continue;
      const end = index + word.length;
      const isSure =
        name === undefined
          ? this.examine(word, text, end, hints)
          : this.isTypeName(word, name) && (this.bareNames.has(name) || matchAt(LIST_MAY_FOLLOW, text, end));
      if (!isSure) continue;
      offsets.push(index);
      isCertain = offsets.length < 4 && isSurelyCode(text, index);
      if (isCertain) break;
    }
    isCertain ||= (text.includes('foreach') || text.includes('gengen')) && WITHOUT_TEMPLATE.test(text);
    if (isCertain || (offsets.length > 0 && anyIsCode(text, offsets))) finding.isCertain = true;
    else if (hints.mangled.size > 0) finding.hints = { mangled: [...hints.mangled], types: [...hints.types] };
    return finding;
  }

  /** `seesMacro` tells whether a unit with the file in it may have a macro of that name with parameters. */
  seeds(seesMacro: (file: SourceFile, name: string) => boolean): SourceFile[] {
    const isLikely = (file: SourceFile, { mangled, types }: NonNullable<Finding['hints']>): boolean => {
      file.note();
      let own: Set<string> | undefined;
      const isType = (word: string): boolean => {
        if (word === NO_TYPE_NEEDED || this.tables.index.mayBeType(word)) return true;
        own ??= new Set(file.isHeader ? [] : file.peek(typeWordsIn));
        return own.has(word);
      };
      if (types.some(isType)) return true;
      const words = mangled.filter(
        (word) => this.typesThatCount(word).some(isType) && maySplit(word, true, this.catalog, isType),
      );
      if (words.length === 0) return false;
      const places = file.peek((text) =>
        placesOf(new Set(words), withWholeWords(text), (name) => seesMacro(file, name)),
      );
      return [...places].some(([word, place]) => place === 'type' || maySplit(word, false, this.catalog, isType));
    };
    const likely = [...this.doubtful].filter(([file, hints]) =>
      this.memory.step(`seed ${file.path}`, () => isLikely(file, hints)),
    );
    return [...this.certain, ...likely.map(([file]) => file)];
  }

  /** Unless one of these is a type, the word does not split. A large tree has the same words in many files. */
  private typesThatCount(word: string): string[] {
    return getOrAdd(this.deciding, word, () => {
      const asked: string[] = [];
      const isType = (part: string): boolean => {
        asked.push(part);
        return false;
      };
      return maySplit(word, true, this.catalog, isType) ? [NO_TYPE_NEEDED] : asked;
    });
  }

  private isTypeName(word: string, name: string): boolean {
    return (
      word === name ||
      this.templates.some((template) => word.startsWith(template.name) && template.text.declared.has(word))
    );
  }

  /** Gives whether a word with a template's prefix is surely worth a parse, and otherwise notes what it needs to be. */
  private examine(word: string, text: string, end: number, { mangled, types }: Hints): boolean {
    if (matchAt(PASTE, text, end) && this.templates.some((template) => stemOf(template) === word)) return true;
    if (!this.owners.has(word)) {
      const declares = (template: Template): boolean =>
        word.startsWith(stemOf(template)) && !template.pasting && template.text.words.has(word);
      this.owners.set(detached(word), this.templates.find(declares));
    }
    const owner = this.owners.get(word);
    if (owner && (!owner.needsArguments || owner.isFunction || matchAt(SURE_TYPE_ARGUMENT, text, end))) return true;
    const argument = owner && matchAt(FIRST_ARGUMENT, text, end)?.[1];
    if (argument && text[FIRST_ARGUMENT.lastIndex - 1] === (owner.positional.length > 1 ? ',' : ')'))
      types.add(detached(argument));
    if (!mangled.has(word)) mangled.add(detached(word));
    return false;
  }
}
