// What a few regular expressions can tell of one file. They may see a use too often, but never miss one.
import { fromBytes } from '../../support/bytes';
import type { BuiltIn, Vocabulary } from './vocabulary';

export interface Hints {
  /** In the form that `HeaderSearch.find` takes. */
  includes: string[];
  /** The macros that name an include. */
  computed: string[];
  /** It may hold a use, whatever the other files say. */
  isSuspect: boolean;
  /** It may hold one if any of these words is a type. */
  needs: string[];
}

const GAP = '(?:[ \\t\\f\\v]|/\\*[^]*?\\*/)*';
const INCLUDE = new RegExp(
  `i(?<=(?:#|%:|\\?\\?=|\\*/)\\s*i)(?:nclude(_next)?|mport)\\b${GAP}(?:("[^"\\n]+)"|(<[^>\\n]+)>|(\\w+))`,
  'g',
);
const NOT_CODE = /\/\*[\s\S]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n]){1,4}'/g;
const RAW_STRING = /\b(?:u8|[uUL])?R"[^\s()]*\(/;
const PRAGMA = /pragma\s*(?:\/\*[\s\S]*?\*\/\s*)*(?:\(\s*"\s*)?gengen\b/i;
const OTHER_NAMESPACE = /(?<=[\w)\]](?:\.|->)|\b(?:struct|union|enum)[ \t]{1,4})/y;
/** A template's name is followed by its list, or passed to a macro, or ends one. */
const LIST_MAY_FOLLOW = /\s*[(,)]|[ \t]*\r?$/my;
const MAY_BE_PASTED = /\s*(?:##|%:%:|[,)])/y;
const TWO_LISTS = /\s*\([^;(){}]*\)\s*\(/y;
const FIRST_ARGUMENT = /\s*\(\s*([\w\x80-\xff]+)(?![\w\x80-\xff]|\s*(?:->|[.[]))/y;
/** As in `stack_push(Stack *s, int n)`, which declares a function of the program's own. */
const NAMED_PARAMETER = /\s*\([\w\s]+\*[\s*]*(?!const\b|volatile\b|_*restrict|_[A-Z])\w+\s*[,)]/y;
const PLAIN_TYPE =
  /^(?:const|volatile|struct|union|enum|(?:un)?signed|char|short|int|long|float|double|void|bool|string|_[A-Z]\w*|_*typeof\w*|\w+_t)$/;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const joined = (text: string): string => text.replace(/\\[ \t]*\r?\n/g, '');

/** A raw string could hide the start of a comment, so with one nothing is taken out. */
function codeOf(text: string): string {
  return text.includes('R"') && RAW_STRING.test(text) ? text : text.replace(NOT_CODE, ' ');
}

export function includesOf(written: string): Pick<Hints, 'includes' | 'computed'> {
  const text = joined(written);
  const includes: string[] = [];
  const macros: string[] = [];
  for (const [, next, quoted, angled, macro] of text.matchAll(INCLUDE)) {
    if (macro) macros.push(macro);
    else includes.push(fromBytes(next ? `>${(quoted ?? angled).slice(1)}` : (quoted ?? angled)));
  }
  const code = macros.length > 0 ? codeOf(text) : '';
  return { includes, computed: macros.filter((macro) => new RegExp(`(?:include\\w*|import)\\s+${macro}`).test(code)) };
}

export class HintReader {
  private readonly pattern: RegExp;
  private readonly builtIns: BuiltIn[];

  constructor({ builtIns, others }: Vocabulary) {
    this.builtIns = builtIns;
    const own = builtIns.flatMap(({ name, stem }) => [name, stem]).join('|');
    this.pattern = new RegExp(`\\b(?:(${[...others, 'foreach\\b'].join('|')})|${own})[\\w\\x80-\\xff]*`, 'g');
  }

  /** Differs whenever the hints of a text could. */
  get identity(): string {
    return this.pattern.source;
  }

  /** Whether an include that names no file may ask for an instance. */
  mayNameInstance(include: string): boolean {
    return include[0] === '"' && include.slice(include.lastIndexOf('/') + 1).search(this.pattern) >= 0;
  }

  read(written: string): Hints {
    const text = joined(written);
    const hints: Hints = { ...includesOf(text), isSuspect: text.includes('gengen') && PRAGMA.test(text), needs: [] };
    if (hints.isSuspect || text.search(this.pattern) < 0) return hints;
    const code = codeOf(text);
    const needs = new Set<string>();
    for (const { 0: word, 1: other, index } of code.matchAll(this.pattern)) {
      if (matchAt(OTHER_NAMESPACE, code, index)) continue;
      const end = index + word.length;
      if (other) hints.isSuspect = word !== 'foreach' || matchAt(LIST_MAY_FOLLOW, code, end) !== null;
      else hints.isSuspect = this.builtIns.some((template) => this.examine(template, word, code, end, needs));
      if (hints.isSuspect) return hints;
    }
    return { ...hints, needs: [...needs] };
  }

  /** Gives whether the word may be a use of the template. If that depends on a name being a type, it notes the name. */
  private examine(template: BuiltIn, word: string, code: string, end: number, needs: Set<string>): boolean {
    const { name, stem, isBare, takesValue, words } = template;
    if (word === name && !isBare && code.endsWith(`sizeof(${word})`, end + 1)) return false;
    if (word.startsWith(name)) return words.includes(word) && (isBare || matchAt(LIST_MAY_FOLLOW, code, end) !== null);
    if (!word.startsWith(stem)) return false;
    if (word === stem) return matchAt(MAY_BE_PASTED, code, end) !== null;
    const parts = word.slice(stem.length).split('_');
    const types = parts.map((_, index) => parts.slice(0, index + 1).join('_'));
    if (words.includes(word)) {
      if (isBare || matchAt(TWO_LISTS, code, end)) return true;
      const argument = !matchAt(NAMED_PARAMETER, code, end) && matchAt(FIRST_ARGUMENT, code, end)?.[1];
      if (argument) types.push(argument);
    }
    if (takesValue && types.some((type) => /^(?:\d|minus$)/.test(type))) return true;
    for (const type of types) needs.add(type);
    return types.some((type) => PLAIN_TYPE.test(type) || this.builtIns.some((one) => one.stem === `${type}_`));
  }
}
