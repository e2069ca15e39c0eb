// Tells whether a source may reach a use. Most do not, and for them this is all that gengen does, so it loads no
// parser and runs no program.
import { existsSync } from 'node:fs';
import { flagsForProbe, isOddFolder } from '../../sources/compiler-flags';
import { signatureSince, UNTRUSTED } from '../../sources/signature';
import { decode, toBytes } from '../../support/bytes';
import { buildId } from '../../support/package-root';
import { type Header, HeaderSearch, headerAt } from './headers';
import { HintReader, type Hints, includesOf } from './hints';
import { type Invocation, isCppFile, type Source, valuesOf } from './invocation';
import { recall, remember } from './memory';
import { ask } from './run';
import type { Target } from './target';
import { type Toolchain, toolchainOf } from './toolchain';
import { readIfAble, vocabularyOf, wordsOfTemplatesIn } from './vocabulary';

export interface Suspect {
  source: Source;
  toolchain: Toolchain;
  /** The user's files that it may include, in the compiler's order. */
  headers: Header[];
  /** Those that the command line includes. */
  forced: Header[];
  mayHaveUses: boolean;
}

/** What is kept of one of the compiler's own headers. */
interface Known extends Hints {
  signature: string;
  /** The words that may be types, each between spaces. */
  types: string;
}

const MOST_KNOWN_HEADERS = 1500;

const textOf = ({ name }: Header): string => decode(readIfAble(name));

/** `-include-pch` alone stands for the header that it was made from. */
export function forcedIncludes(invocation: Invocation): string[] {
  const precompiled = valuesOf(invocation, '-include-pch').map((name) => name.replace(/(?:\.h)?\.[gp]ch$/, '.h'));
  return [...new Set([...precompiled.filter(existsSync), ...valuesOf(invocation, '-include')])];
}

function definitionsOf(invocation: Invocation): string {
  return toBytes(valuesOf(invocation, '-D').reduce((text, one) => `${text}#define ${one.replace('=', ' ')}\n`, ''));
}

/** In C++, `Vector(int)` may be a constructor. */
function isCpp({ name }: Pick<Header, 'name'>, text: string): boolean {
  return isCppFile(name) || (!text.includes('__cplusplus') && /^\s*(?:class|namespace|template)[\s<]/m.test(text));
}

class Detection {
  readonly headers: Header[] = [];
  private readonly texts: string[] = [];
  private readonly own: Hints[] = [];
  private readonly builtIn = new Map<string, Known>();
  private readonly unread: [Known, string][] = [];
  private readonly key: string;
  private readonly earlier: Record<string, Known>;
  private readonly start = Date.now();

  constructor(
    private readonly invocation: Invocation,
    private readonly source: Source,
    toolchain: Toolchain,
    private readonly search: HeaderSearch,
    private readonly reader: HintReader,
  ) {
    this.key = JSON.stringify([buildId, toolchain.folders, reader.identity]);
    this.earlier = recall('headers', this.key) ?? {};
  }

  async run(forced: readonly Header[], input: Buffer | undefined): Promise<boolean> {
    const { invocation, source, search } = this;
    const root = { name: source.name, kind: 'user' } as const;
    const file = input ? [] : headerAt(source.name);
    if (!input && file.length === 0) return false;
    this.add({ name: '<command-line>', kind: 'user' }, definitionsOf(invocation));
    const piped = input ? this.add({ ...root, name: '' }, input.toString('latin1')) : [];
    const starts = [...forced, ...file, ...piped.flatMap((include) => search.find(include, { ...root, name: '' }))];
    search.walk(starts, this.visit);
    let isUnknown = false;
    if (this.needsPreprocessor()) {
      const names = this.askForFiles(input);
      isUnknown = names === undefined;
      const seen = new Set([...this.builtIn.keys(), ...this.headers.map(({ name }) => name)]);
      for (const header of names ?? []) if (!seen.has(header.name)) this.visit(header);
    }
    await this.keepWhatIsNew();
    const all = [...this.own, ...(source.isForeign ? [] : this.builtIn.values())];
    return isUnknown || all.some(({ isSuspect }) => isSuspect) || this.hasNeededType();
  }

  private readonly visit = (header: Header): string[] => {
    const { name, kind, stats } = header;
    if (kind !== 'built-in') {
      this.headers.push(header);
      return this.add(header, textOf(header));
    }
    const signature = signatureSince(this.start, stats);
    let known = this.builtIn.get(name) ?? this.earlier[name];
    if (signature === UNTRUSTED || known?.signature !== signature) {
      const text = textOf(header);
      known = { ...this.reader.read(text), signature, types: '' };
      this.unread.push([known, text]);
    }
    this.builtIn.set(name, known);
    return known.includes;
  };

  private add(header: Pick<Header, 'name' | 'kind'>, text: string): string[] {
    const { reader, source } = this;
    const isSkipped = source.isForeign && (header.name === source.name || isCpp(header, text));
    const hints = isSkipped ? { ...includesOf(text), isSuspect: false, needs: [] } : reader.read(text);
    hints.isSuspect ||= hints.includes.some(
      (include) => reader.mayNameInstance(include) && this.search.find(include, header).length === 0,
    );
    this.own.push(hints);
    this.texts.push(text);
    return hints.includes;
  }

  /** A macro names an include, or a flag changes the search. A system header's macro matters if the user has a say. */
  private needsPreprocessor(): boolean {
    const isUsers = (macro: string): boolean => this.texts.some((text) => text.includes(macro));
    return (
      this.own.some(({ computed }) => computed.length > 0) ||
      [...this.builtIn.values()].some(({ computed }) => computed.some(isUsers)) ||
      this.invocation.args.some(isOddFolder)
    );
  }

  private askForFiles(input: Buffer | undefined): Header[] | undefined {
    const { invocation, source } = this;
    const flags = [...flagsForProbe(invocation.args), '-w', '-E', '-x', source.language, input ? '-' : source.name];
    const stdout = ask([...invocation.compiler, ...flags], input);
    if (stdout === undefined) return undefined;
    const names = new Set(Array.from(stdout.matchAll(/^# (?:line )?\d+ "(.*)"/gm), ([, name]) => name));
    return [...names].flatMap((name) => headerAt(name.replace(/\\(.)/g, '$1')));
  }

  private async keepWhatIsNew(): Promise<void> {
    if (this.unread.length === 0) return;
    const { typeWordsIn } = await import('./type-words');
    for (const [known, text] of this.unread) known.types = ` ${[...new Set(typeWordsIn(text))].join(' ')} `;
    const kept = Object.keys(this.earlier).length < MOST_KNOWN_HEADERS ? this.earlier : {};
    remember('headers', this.key, { ...kept, ...Object.fromEntries(this.builtIn) });
  }

  /** `vector_node` is a use only if `node` is a type. A system header cannot mean one of the user's. */
  private async hasNeededType(): Promise<boolean> {
    const builtIn = [...this.builtIn.values()];
    const own = [...new Set(this.own.flatMap(({ needs }) => needs))];
    const theirs = this.source.isForeign ? [] : builtIn.flatMap(({ needs }) => needs);
    const systemTypes = builtIn.map(({ types }) => types).join('');
    if ([...own, ...theirs].some((word) => systemTypes.includes(` ${word} `))) return true;
    if (own.length === 0) return false;
    const { isStandardType, typeWordsIn } = await import('./type-words');
    const pattern = new RegExp(`(?<!\\w)(?:${own.join('|')})(?!\\w)`);
    const declares = (text: string): boolean =>
      pattern.test(text) && typeWordsIn(text).some((word) => own.includes(word));
    return own.some(isStandardType) || this.texts.some(declares);
  }
}

/** Any of a target's files may hold a template for the others. */
function wordsOfTarget({ paths }: Target, search: HeaderSearch): string[] {
  const words: string[] = [];
  search.walk(
    paths.flatMap((path) => headerAt(path)),
    (header) => {
      const text = header.kind === 'built-in' ? '' : textOf(header);
      words.push(...wordsOfTemplatesIn(text));
      return includesOf(text).includes;
    },
  );
  return words;
}

/** `input` is the source's text, if it came on standard input. */
export async function detect(
  invocation: Invocation,
  source: Source,
  target: Target | undefined,
  input: Buffer | undefined,
): Promise<Suspect> {
  const toolchain = toolchainOf(invocation);
  const search = new HeaderSearch(invocation, source.language, toolchain);
  const vocabulary = await vocabularyOf(target?.templateDirs ?? []);
  if (target) vocabulary.others.push(...wordsOfTarget(target, search));
  const detection = new Detection(invocation, source, toolchain, search, new HintReader(vocabulary));
  const find = (name: string): Header[] => search.find(`"${name}`, { name: './', kind: 'user' }).slice(0, 1);
  const forced = forcedIncludes(invocation).flatMap(find);
  const mayHaveUses = await detection.run([...valuesOf(invocation, '-imacros').flatMap(find), ...forced], input);
  return { source, toolchain, headers: detection.headers, forced, mayHaveUses };
}
