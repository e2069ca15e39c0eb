// Reads a declaration. Real code puts macros from unscanned headers between the words (`API int f(void) NORETURN`),
// so the words are sorted into type, name and noise here, and the grammar gets the declarator that is left.
import { parseMask, type TreeNode } from './grammar';

import {
  ATTRIBUTE_WORDS,
  BASIC_WORDS,
  CONST_WORDS,
  closing,
  findOutside,
  INLINE_WORDS,
  isIdentifier,
  QUALIFIER_WORDS,
  STORAGE_WORDS,
  skip,
  splitAt,
  TAG_WORDS,
  type Token,
  TYPEOF_WORDS,
  VOLATILE_WORDS,
} from './tokens';

export interface Enumerator {
  name: Token;
  value: Token[];
}

export interface TagSpecifier {
  kind: 'tag';
  keyword: Token;
  name: Token | undefined;
  /** Set when the body is written here. */
  body?: { open: Token; close: Token; members: Declaration[]; enumerators: Enumerator[] };
}

export type TypeSpecifier =
  | { kind: 'basic'; words: Token[] }
  /** A typedef name, or with `args` a use or an unknown macro. */
  | { kind: 'name'; name: Token; args?: Token[] }
  | TagSpecifier
  | { kind: 'typeof'; tokens: Token[] }
  | { kind: 'inferred' };

export interface Qualifiers {
  const?: boolean;
  volatile?: boolean;
}

/** Applied in order to the specifier's type. */
export type Step =
  | ({ kind: 'pointer' } & Qualifiers)
  | { kind: 'array'; size: Token[] }
  | { kind: 'function'; parameters: Declaration[]; variadic: boolean; prototyped: boolean };

export interface Declarator {
  name: Token | undefined;
  /** Undefined when the declarator is not C. */
  steps: Step[] | undefined;
  initializer?: Token[];
  bitField?: boolean;
}

export interface Declaration extends Qualifiers {
  storage: string[];
  type: TypeSpecifier;
  declarators: Declarator[];
  /** It has attributes or unknown macros, which may change the type. */
  decorated: boolean;
  /** It is the head of a function's definition. */
  hasBody: boolean;
  /** Filled in when first asked for. */
  roles?: Map<Token, Role>;
}

/** Whether a word, followed by arguments, could be a use of a template as a type. */
export type IsTemplateType = (word: string) => boolean;

/** A name, with the parenthesized list that follows it if there is one. */
interface Word {
  index: number;
  end: number;
}

function looksLikeMacro(word: string): boolean {
  return /^(?:__|[A-Z_][A-Z\d_]+$)/.test(word);
}

/** Tells `(*f)` and `(CALLBACK *f)(void)` from a parameter list. */
function opensDeclarator(tokens: readonly Token[], open: number): boolean {
  const next = tokens[open + 1]?.text;
  if (next === '*' || next === '^') return true;
  const close = closing(tokens, open);
  const isSingleName = close === open + 2 && isIdentifier(tokens[open + 1]);
  const isMacroAndPointer = looksLikeMacro(next ?? '') && tokens[open + 2]?.text === '*' && close <= open + 4;
  return (isSingleName || isMacroAndPointer) && tokens[close + 1]?.text === '(' && tokens[close + 2]?.text !== '*';
}

function wordAt(tokens: readonly Token[], index: number): Word {
  const hasList = tokens[index + 1]?.text === '(' && !opensDeclarator(tokens, index + 1);
  return { index, end: hasList ? skip(tokens, index + 1) : index + 1 };
}

/** The index after the attribute at `index`, or `index` if there is none. */
function afterAttribute(tokens: readonly Token[], index: number): number {
  const { text } = tokens[index];
  if (text === '[' && tokens[index + 1]?.text === '[') return skip(tokens, index);
  if (!ATTRIBUTE_WORDS.has(text) && !text.startsWith('GENGEN_')) return index;
  return tokens[index + 1]?.text === '(' ? skip(tokens, index + 1) : index + 1;
}

/** `complex` is a keyword only through <complex.h>, and an ordinary name without it. */
function isComplexMacro(tokens: readonly Token[], index: number, abstract: boolean): boolean {
  const isReal = (token: Token | undefined): boolean => /^(?:float|double|long)$/.test(token?.text ?? '');
  const next = tokens[index + 1];
  return isReal(next) || (isReal(tokens[index - 1]) && (next ? next.kind === 'name' || next.text === '*' : abstract));
}

function chooseName(tokens: readonly Token[], candidates: readonly Word[]): Word | undefined {
  return candidates.find(({ index }) => !looksLikeMacro(tokens[index].text)) ?? candidates[0];
}

class DeclarationReader {
  constructor(private readonly isTemplateType: IsTemplateType) {}

  /** `abstract`: the name may be missing, as in a parameter or a type name. */
  read(tokens: readonly Token[], abstract: boolean): Declaration {
    const declaration: Declaration = {
      storage: [],
      type: { kind: 'inferred' },
      declarators: [],
      decorated: false,
      hasBody: false,
      const: false,
      volatile: false,
      roles: undefined,
    };
    const rest = tokens.slice(this.readSpecifiers(tokens, declaration, abstract));
    const parts = rest.length === 0 && abstract ? [[]] : splitAt(rest, ',');
    declaration.declarators = parts.map((part) => this.readDeclarator(part, declaration, abstract));
    return declaration;
  }

  /** Gives the index at which the first declarator starts. */
  private readSpecifiers(tokens: readonly Token[], declaration: Declaration, abstract: boolean): number {
    const basic: Token[] = [];
    let names: Word[] = [];
    let typed = false;
    const setType = (type: TypeSpecifier): void => {
      declaration.type = type;
      declaration.decorated ||= names.length > 0;
      names = [];
      typed = true;
    };
    let i = 0;
    while (i < tokens.length) {
      const token = tokens[i];
      const { text } = token;
      const next = afterAttribute(tokens, i);
      if (next > i) {
        // An attribute right after a struct's body belongs to the struct, however the struct is later named.
        declaration.decorated ||= tokens[i - 1]?.text !== '}';
        i = next;
      } else if (token.kind !== 'name') break;
      else if (TAG_WORDS.has(text)) {
        const [tag, end] = this.readTag(tokens, i);
        setType(tag);
        i = end;
      } else if ((TYPEOF_WORDS.has(text) || text === '_Atomic') && tokens[i + 1]?.text === '(') {
        const end = skip(tokens, i + 1);
        setType({ kind: 'typeof', tokens: tokens.slice(i + 2, end - 1) });
        declaration.decorated ||= text === '_Atomic';
        i = end;
      } else if (BASIC_WORDS.has(text) || (text === 'complex' && isComplexMacro(tokens, i, abstract))) {
        setType({ kind: 'basic', words: basic });
        basic.push(tokens[i++]);
      } else if (isIdentifier(token)) {
        names.push(wordAt(tokens, i));
        i = names[names.length - 1].end;
      } else {
        if (text === '__auto_type') setType({ kind: 'inferred' });
        else if (STORAGE_WORDS.has(text)) declaration.storage.push(INLINE_WORDS.has(text) ? 'inline' : text);
        else if (QUALIFIER_WORDS.has(text)) qualify(declaration, text, declaration);
        else break;
        i++;
      }
    }
    const declaratorFollows =
      tokens[i]?.text === '*' ||
      (tokens[i]?.text === '(' && (opensDeclarator(tokens, i) || this.isUse(tokens, names.at(-1))));
    if (!typed) {
      const mayBeLast = declaratorFollows || (abstract && (names.length === 1 || this.isUse(tokens, names.at(-1))));
      const type = this.chooseType(tokens, mayBeLast ? names : names.slice(0, -1));
      if (type) {
        const args = type.end > type.index + 1 ? tokens.slice(type.index + 2, type.end - 1) : undefined;
        declaration.type = { kind: 'name', name: tokens[type.index], args };
        declaration.decorated ||= type !== names[0];
        names = names.slice(names.indexOf(type) + 1);
      } else if (!declaration.storage.includes('auto')) declaration.type = { kind: 'basic', words: [] };
    }
    if (!declaratorFollows) return names[0]?.index ?? i;
    declaration.decorated ||= names.length > 0;
    return i;
  }

  private isUse(tokens: readonly Token[], word: Word | undefined): boolean {
    return word !== undefined && word.end > word.index + 1 && this.isTemplateType(tokens[word.index].text);
  }

  private chooseType(tokens: readonly Token[], candidates: readonly Word[]): Word | undefined {
    if (candidates.length < 2) return candidates[0];
    const isPlain = ({ index, end }: Word): boolean => end === index + 1 && !looksLikeMacro(tokens[index].text);
    return (
      candidates.find((word) => this.isUse(tokens, word)) ??
      candidates.find(isPlain) ??
      candidates.findLast(({ index }) => looksLikeMacro(tokens[index].text)) ??
      candidates[0]
    );
  }

  private readTag(tokens: readonly Token[], index: number): [TagSpecifier, number] {
    const names: Word[] = [];
    let i = index + 1;
    while (i < tokens.length && (afterAttribute(tokens, i) > i || isIdentifier(tokens[i]))) {
      if (afterAttribute(tokens, i) > i) i = afterAttribute(tokens, i);
      else {
        names.push(wordAt(tokens, i));
        i = names[names.length - 1].end;
      }
    }
    const keyword = tokens[index];
    if (keyword.text === 'enum' && tokens[i]?.text === ':' && findOutside(tokens, '{', i) < tokens.length)
      i = findOutside(tokens, '{', i);
    const close = tokens[i]?.text === '{' ? closing(tokens, i) : -1;
    if (close < 0) return [{ kind: 'tag', keyword, name: tokens[names[0]?.index] }, (names[0]?.index ?? index) + 1];
    const inside = tokens.slice(i + 1, close);
    const isEnum = keyword.text === 'enum';
    const members = isEnum
      ? []
      : splitAt(inside, ';')
          .filter(isMember)
          .map((member) => this.read(member, false));
    const enumerators = isEnum ? splitAt(inside, ',').flatMap(readEnumerator) : [];
    const name = names.findLast((word) => word.end === word.index + 1);
    return [
      {
        kind: 'tag',
        keyword,
        name: name && tokens[name.index],
        body: { open: tokens[i], close: tokens[close], members, enumerators },
      },
      close + 1,
    ];
  }

  private readDeclarator(all: readonly Token[], declaration: Declaration, abstract: boolean): Declarator {
    if (all.length === 1 && isIdentifier(all[0]) && afterAttribute(all, 0) === 0) return { name: all[0], steps: [] };
    const equals = findOutside(all, '=');
    const colon = findOutside(all, ':');
    const tokens = all.slice(0, Math.min(equals, colon));
    const masks: string[] = [];
    const steps: (Step | undefined)[] = [];
    const add = (mask: string, step?: Step): void => {
      masks.push(mask);
      steps.push(step);
    };
    let name: Token | undefined;
    let named = false;
    const addName = (token?: Token): void => {
      if (!named) add('x');
      name ??= token;
      named = true;
    };
    for (let i = 0; i < tokens.length; ) {
      const { text } = tokens[i];
      let next = afterAttribute(tokens, i);
      if (next > i) declaration.decorated = true;
      else if (isIdentifier(tokens[i])) {
        const run: Word[] = [];
        for (; isIdentifier(tokens[next]); next = run[run.length - 1].end) run.push(wordAt(tokens, next));
        const chosen = named || tokens[next]?.text === '*' ? undefined : chooseName(tokens, run);
        declaration.decorated ||= run.length > 1 || !chosen;
        if (chosen) {
          addName(tokens[chosen.index]);
          // In `f __P((int))`, the macro holds the parameters.
          const wrapsParameters = /^_*(?:P|PROTO|PARAMS|ARGS|OF|ANSI_ARGS)_?$/.test(
            tokens[chosen.index + 1]?.text ?? '',
          );
          if (wrapsParameters && tokens[chosen.index + 3]?.text === '(') {
            add('()', this.readParameters(tokens.slice(chosen.index + 4, closing(tokens, chosen.index + 3))));
          } else next = chosen.index + 1;
        }
      } else if (text === '[' || (text === '(' && (named || !opensDeclarator(tokens, i)))) {
        next = skip(tokens, i);
        const inside = tokens.slice(i + 1, next - 1);
        if (text === '(' && !named && !abstract && inside.length === 1 && isIdentifier(inside[0])) addName(inside[0]);
        else {
          addName();
          add(text === '[' ? '[]' : '()', text === '[' ? { kind: 'array', size: inside } : this.readParameters(inside));
        }
      } else {
        next = i + 1;
        const pointer = steps.at(-1);
        if (QUALIFIER_WORDS.has(text)) qualify(pointer?.kind === 'pointer' ? pointer : {}, text, declaration);
        else if (text === '*') add('*', { kind: 'pointer' });
        else {
          if (text === ')') addName();
          add(text);
        }
      }
      i = next;
    }
    addName();
    const declarator: Declarator = {
      name,
      steps: masks.length === 1 ? [] : orderSteps(parseMask('int', masks, ';'), steps),
    };
    if (equals < all.length && equals < colon) declarator.initializer = all.slice(equals + 1);
    else if (colon < all.length) declarator.bitField = true;
    return declarator;
  }

  private readParameters(tokens: readonly Token[]): Step {
    const parts = splitAt(tokens, ',');
    const variadic = parts.at(-1)?.[0]?.text === '...';
    const isVoid = tokens.length === 1 && tokens[0].text === 'void';
    const parameters = isVoid ? [] : parts.slice(0, variadic ? -1 : undefined).map((part) => this.read(part, true));
    return { kind: 'function', parameters, variadic, prototyped: tokens.length > 0 };
  }
}

function qualify(target: Qualifiers, word: string, declaration: Declaration): void {
  if (CONST_WORDS.has(word)) target.const = true;
  else if (VOLATILE_WORDS.has(word)) target.volatile = true;
  else if (word === '_Atomic') declaration.decorated = true;
}

function isMember(tokens: readonly Token[]): boolean {
  return tokens.length > 0 && !/^(?:_Static_assert|static_assert)$/.test(tokens[0].text);
}

function readEnumerator(tokens: Token[]): Enumerator[] {
  return isIdentifier(tokens[0]) ? [{ name: tokens[0], value: tokens.slice(findOutside(tokens, '=') + 1) }] : [];
}

/** A declarator's tree is its type inside out, so walking down it gives the steps in order. */
function orderSteps(tree: TreeNode | undefined, byPiece: readonly (Step | undefined)[]): Step[] | undefined {
  const steps: Step[] = [];
  let node = tree?.type === 'declaration' ? tree.children[1] : undefined;
  for (; node && node.type !== 'identifier'; node = node.children[0]) {
    if (node.type === 'parenthesized_declarator') continue;
    const step = byPiece[node.type === 'pointer_declarator' ? node.from : node.to - 1];
    if (!step) return undefined;
    steps.push(step);
  }
  return node && steps;
}

/** `tokens` has no closing semicolon. */
export function parseDeclaration(tokens: readonly Token[], isTemplateType: IsTemplateType): Declaration {
  return new DeclarationReader(isTemplateType).read(tokens, false);
}

export function parseTypeName(tokens: readonly Token[], isTemplateType: IsTemplateType): Declaration {
  return new DeclarationReader(isTemplateType).read(tokens, true);
}

/** A type is `complete` where the compiler must know its size, and `incomplete` where its name will do. */
export type Role = 'declared' | 'member' | 'complete' | 'incomplete';
