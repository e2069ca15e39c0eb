// What a piece of code needs before it: parts of instances, and names of the user's or the system's.
import type { Message } from '../diagnostics/diagnostic';
import type { SourceFile } from '../sources/source-file';
import type { Conditions } from '../syntax/conditions';
import type { Token } from '../syntax/tokens';
import { fileOf, meaningOf } from '../types/tags';
import { partsOf } from '../types/type';
import type { Constant, Member, NameArgument, Type } from '../units/model';
import type { Name, Site } from '../units/scope';
import { BUILT_IN_TYPES, ISO_HEADER_OF } from '../units/standard';
import type { Unit } from '../units/unit';

export interface Reference extends Member {
  /** For a type: its size must be known. */
  complete: boolean;
  isType: boolean;
  token: Token | undefined;
  conditions: Conditions;
  /** It is spelled out here, and does not merely follow from a declaration elsewhere. */
  written?: boolean;
}

export interface Need {
  kind: 'typedef' | 'tag' | 'macro' | 'other';
  /** A tag has its keyword. */
  name: string;
  /** Its declarations in the unit that first asked, and whether there are any. */
  names: readonly Name[];
  isScanned: boolean;
  /** The code checks with `#if` whether it is there. */
  optional?: boolean;
  token: Token | undefined;
}

/** The files that declare a needed name. */
export function homesOf({ kind, name, names }: Need, unit: Unit): SourceFile[] {
  return kind === 'macro'
    ? unit.macros.definitionsOf(name).map(({ inclusion }) => inclusion.file)
    : names.flatMap((declared) => fileOf(declared) ?? []);
}

export interface Problem {
  message: Message;
  token: Token | undefined;
}

const NONE: readonly string[] = [];

function including(words: readonly string[], word: string): readonly string[] {
  return words.includes(word) ? words : [...words, word];
}

export class Requirements {
  readonly references: Reference[] = [];
  readonly needs: Need[] = [];
  readonly problems: Problem[] = [];
  /** Tags that it only points to, and can declare itself. */
  tags: readonly string[] = NONE;
  /** The headers of ISO C whose names it uses. */
  headers: readonly string[] = NONE;
  /** Where what is added next is written. */
  token: Token | undefined;
  conditions: Conditions = [];

  /** To keep with a piece: without what it asks for twice in its head, or twice in all. */
  summary(bodyOffset: number): Requirements {
    const summary = new Requirements();
    summary.tags = this.tags;
    summary.headers = this.headers;
    const serves = (earlier: Token | undefined, later: Token | undefined): boolean =>
      (later?.at ?? 0) >= bodyOffset || (earlier !== undefined && earlier.at < bodyOffset);
    for (const reference of this.references) {
      const { instance, name, complete, token } = reference;
      const isRepeated = summary.references.some(
        (other) =>
          other.instance === instance &&
          other.name === name &&
          other.complete === complete &&
          serves(other.token, token),
      );
      if (!isRepeated) summary.references.push(reference);
    }
    for (const need of this.needs) {
      const { kind, name, optional, token } = need;
      const isRepeated = summary.needs.some(
        (other) =>
          other.name === name && other.kind === kind && other.optional === optional && serves(other.token, token),
      );
      if (!isRepeated) summary.needs.push(need);
    }
    for (const problem of this.problems) summary.problems.push(problem);
    return summary;
  }

  refer({ instance, name }: Member, isType: boolean, complete: boolean, written = false): void {
    this.references.push({ instance, name, isType, complete, written, token: this.token, conditions: this.conditions });
  }

  need(kind: Need['kind'], name: string, names: readonly Name[], optional = false): void {
    this.needs.push({ kind, name, names, isScanned: names.length > 0, optional, token: this.token });
  }

  refuse(message: Message, token = this.token): void {
    this.problems.push({ message, token });
  }

  type(type: Type, complete: boolean): void {
    if (type.kind === 'member') this.refer(type, true, complete);
    else if (type.kind === 'named' && !BUILT_IN_TYPES.has(type.name)) {
      const header = type.meanings.length === 0 || type.outside ? ISO_HEADER_OF.get(type.name) : undefined;
      if (header) this.headers = including(this.headers, header);
      this.need(type.isMacro ? 'macro' : 'typedef', type.name, type.names);
    } else if (type.kind === 'tag' && type.owner) {
      if (type.tag) this.refer({ instance: type.owner, name: `${type.keyword} ${type.tag}` }, true, complete);
    } else if (type.kind === 'tag') {
      const tag = `${type.keyword} ${type.tag}`;
      if (!type.tag)
        this.need(
          'typedef',
          type.name,
          type.names.filter(({ token }) => token.text === type.name),
        );
      else if (complete || type.keyword === 'enum')
        this.need(
          'tag',
          tag,
          type.names.filter(({ kind }) => kind === 'tag'),
        );
      else this.tags = including(this.tags, tag);
    }
    const size = type.kind === 'array' ? type.size() : undefined;
    if (size) this.constant(size);
    for (const part of partsOf(type)) this.type(part, type.kind === 'array');
    const meaning =
      complete && !(type.kind === 'named' && (type.isMacro || type.outside)) ? meaningOf(type) : undefined;
    if (meaning && meaning.kind !== 'choice') this.type(meaning, true);
  }

  constant({ words, types }: Constant): void {
    for (const type of types) this.type(type, true);
    for (const { text, names, isMacro } of words) this.name(text, names, isMacro);
  }

  given({ text, names, isMacro, member }: NameArgument, optional = false): void {
    if (member) this.refer(member, false, true);
    else this.name(text, names, isMacro ?? false, optional);
  }

  /** A name that a template uses and does not declare. */
  freeName(word: string, { scope, conditions }: Site): void {
    const isMacro = !scope.template?.isBuiltIn && scope.unit.macros.definitionsOf(word).length > 0;
    this.name(word, scope.find(word, conditions), isMacro);
  }

  private name(word: string, names: readonly Name[], isMacro: boolean, optional = false): void {
    const header = names.length === 0 && !isMacro ? ISO_HEADER_OF.get(word) : undefined;
    if (header) this.headers = including(this.headers, header);
    else if (names.length > 0 || isMacro || !/^(?:__|_[A-Z]|GENGEN_|gengen_)/.test(word)) {
      this.need(
        word.includes(' ')
          ? 'tag'
          : names.length === 0 && isMacro
            ? 'macro'
            : names[0]?.kind === 'typedef'
              ? 'typedef'
              : 'other',
        word,
        names,
        optional,
      );
    }
  }
}
