// What names and expressions mean, as data: types, arguments, and all that can be asked of an instance.

import type { Message } from '../diagnostics/diagnostic';
import type { Project } from '../sources/project';
import type { SourceFile } from '../sources/source-file';
import type { Declarator, Qualifiers, TagSpecifier } from '../syntax/declarations';
import type { Token } from '../syntax/tokens';
import type { Catalog } from '../templates/catalog';
import type { Pasted } from '../templates/pasting';
import type { Parameter } from '../templates/pragma';
import type { Template } from '../templates/template';
import type { ParsedBody } from '../templates/text';
import type { Memos } from './memo';
import type { Name, Scope, Site } from './scope';
import type { Nature } from './standard';
import type { Unit } from './unit';
import type { WordIndex } from './word-index';

interface Common extends Qualifiers {
  /** Hooks given as options. They travel with a type parameter. */
  hooks?: Readonly<Record<string, NameArgument>>;
  /** The macro or typedef through which a flag or an unread header can make it another type. */
  assumed?: string;
  /** For a name or a tag: where it was read. */
  unit?: Unit;
}

export interface BasicType extends Common {
  kind: 'basic';
  name: string;
}

/** A typedef or macro that keeps its name, since it may mean something else elsewhere or has hooks of its own. */
export interface NamedType extends Common {
  kind: 'named';
  name: string;
  id: string;
  /** What it may stand for. Empty when no scanned file says. */
  meanings: Type[];
  nature?: Nature;
  /** Its typedefs. Empty for a macro, and for a name from a system header. */
  names: readonly Name[];
  isMacro?: boolean;
  local?: boolean;
  /** Set if only the compiler showed its meaning: the typedef, or nothing for a macro. */
  outside?: readonly Name[];
  /** What a local one is called once it is moved above its function. */
  outer?: string;
}

export interface TagDefinition {
  specifier: TagSpecifier;
  site: Site;
  /** No `#if` or `#include` stands among its members. */
  plain: boolean;
  /** Filled in as they are asked for. */
  memberTypes?: Map<Declarator, Type>;
}

export interface TagType extends Common {
  kind: 'tag';
  keyword: string;
  tag: string | undefined;
  /** The tag, or the typedef that it is named after. Empty if it has neither. */
  name: string;
  id: string;
  /** Empty where the type is incomplete, or comes from a header that was not read. */
  definitions: TagDefinition[];
  /** Its definitions and the typedef that it is named after. Hooks are looked for beside these. */
  names: readonly Name[];
  /** The typedefs that name it. */
  aliases: readonly string[];
  local: boolean;
  /** Its definition, if only the compiler showed that. */
  outside?: readonly Name[];
  /** The tag that a local one has once it is moved above its function. */
  outer?: string;
  /** The instance that declares it, if one does. */
  owner?: Instance;
}

export interface PointerType extends Common {
  kind: 'pointer';
  to: Type;
}

export interface ArrayType extends Common {
  kind: 'array';
  of: Type;
  size: () => Constant | undefined;
}

export interface FunctionType extends Common {
  kind: 'function';
  returns: Type;
  parameters: Type[];
  variadic: boolean;
  prototyped: boolean;
}

/** A type that a template declares. `name` is what the template calls it. */
export interface MemberType extends Common {
  kind: 'member';
  instance: Instance;
  name: string;
}

/** The type of something that `#if` declares in several ways. */
export interface ChoiceType extends Common {
  kind: 'choice';
  options: Type[];
}

/** Stands for a type parameter while a generic function's arguments are matched against it. */
export interface PlaceholderType extends Common {
  kind: 'placeholder';
  name: string;
}

export interface UnknownType extends Common {
  kind: 'unknown';
  /** Its declaration was refused, so what follows from it needs no error of its own. */
  refused?: boolean;
}

export type Type =
  | BasicType
  | NamedType
  | TagType
  | PointerType
  | ArrayType
  | FunctionType
  | MemberType
  | ChoiceType
  | PlaceholderType
  | UnknownType;

export interface Constant {
  /** Undefined if it is left to the compiler. */
  value: bigint | undefined;
  key: string;
  /** As C for the compiler, and for people. */
  text: string;
  description: string;
  /** The names and types that an unfolded value is written with. */
  words: { text: string; names: readonly Name[]; isMacro: boolean }[];
  types: Type[];
}

/** Something that an instance declares, by the template's name for it. */
export interface Member {
  instance: Instance;
  name: string;
}

export interface NameArgument {
  kind: 'name';
  /** As C for the compiler, and for people. */
  text: string;
  description: string;
  key: string;
  /** Its declarations in scanned files, or else in those that the compiler showed. */
  names: readonly Name[];
  outside?: readonly Name[];
  isMacro?: boolean;
  member?: Member;
  /** It stands for a hook that exists and cannot be reached. */
  refusal?: Message;
}

export type Argument =
  | { kind: 'type'; type: Type }
  | { kind: 'value'; constant: Constant }
  | NameArgument
  | { kind: 'template'; template: Template };

/** An argument whose type gengen could not read, passed for a type that the other arguments settled. */
export interface Guess {
  position: number;
  type: Type;
  /** A container or a pointer settled it, so a number converts as in any call, unless it loses its fraction. */
  mayNarrow: boolean;
}

export interface Callee {
  /** Several where `#if` gives the first argument several types. */
  members: Member[];
  /** The list after the name held the template's arguments, and is part of the use. */
  explicit: boolean;
  /** The instance is named here, and does not follow from an argument. */
  written: boolean;
  /** `#if` can also give the first argument a type that is no instance. */
  partial?: boolean;
  guesses?: Guess[];
}

export interface Footprint {
  /** What it takes from outside its own file and the files that this includes, as text. */
  borrowed: Map<string, string>;
  /** A name in it that no scanned file declares. */
  foreign: string | undefined;
  /** An `#if` can change it. */
  conditional: boolean;
  /** The declarations themselves, and their names. */
  texts: string[];
  names: Name[];
}

/** The text of an instance whose template has values pasted in. */
export interface PastedText extends Pasted {
  /** What a use such as `Box(int)` becomes. */
  type: string;
  /** The names that its header declares. Macros count as objects. */
  declared: Map<string, 'type' | 'object'>;
  /** The user's header that declares its argument. */
  typeHeader: SourceFile | undefined;
  instances: Instance[];
}

/** A template with its arguments. Making one is cheap: its body is read when something asks about it. */
export interface Instance {
  readonly id: string;
  readonly template: Template;
  readonly bindings: ReadonlyMap<string, Argument>;
  /** The `name` parameters that were given something else than their default. */
  readonly overridden: readonly Parameter[];
  readonly unit: Unit;
  /** Its mangled name, unless that clashes. */
  readonly plainName: string;
  /** How deep its arguments nest. */
  readonly level: number;
  /** How many instances lie between it and the user's code. */
  readonly depth: number;
  readonly typeArguments: readonly Type[];
  /** It is made of nothing but C and the built-in templates, and so is the same in every unit. */
  readonly isSelfContained: boolean;
  readonly parsed: ParsedBody;
  readonly scope: Scope;
  /** Set if its template has `pasting`. */
  readonly pasted: PastedText | undefined;
  /** Whether the name is one of its own, which is mangled. */
  declares(name: string): boolean;
  /** Whether it has a function, variable or constant of this name that users may call on. */
  offers(name: string): boolean;
  suffixOf(name: string): string;
  /** The mangled form of one of its names. A tag is named with its keyword. */
  nameOf(name: string): string;
  describeArguments(): string[];
  /** As the user would write it. */
  describe(name?: string): string;
  /** The template's own name for the type that a use calls `word`, which may be a template parameter. */
  spelledAs(word: string, site: Site): string;
  typeNamed(name: string): Type;
  /** What one of its types stands for: another type, or the struct itself. */
  meaningOf(name: string): Type | undefined;
  typeOfObject(name: string): Type;
}

/** How types and expressions ask about the uses in them. Each gives undefined for a name that is none of gengen's. */
export interface Generics {
  /** For `Name(list)`, or a bare name. */
  instanceOfUse(name: Token, list: Token[] | undefined, site: Site): Instance | undefined;
  mangledType(word: string, site: Site): Type | undefined;
  /** `args` is the list that follows the name, if one does. */
  resolveCallee(token: Token, args: Token[][] | undefined, site: Site, listFollows?: boolean): Callee | undefined;
  /** Gives one object for each instance, however it was spelled. */
  instance(
    template: Template,
    bindings: ReadonlyMap<string, Argument>,
    overridden: readonly Parameter[],
    site: Site,
  ): Instance;
}

/** What the translation units of one scan share. */
export interface Session {
  readonly project: Project;
  readonly catalog: Catalog;
  readonly index: WordIndex;
  readonly generics: Generics;
  readonly memos: Memos;
  /** The file as it reads when nothing comes before it. */
  alone(file: SourceFile): Unit;
  /** For a word that looks like gengen's. */
  anyHeaderDeclares(word: string): boolean;
  /** The scanned headers that themselves declare a typedef or define a tag of this name. */
  headersWithType(word: string): SourceFile[];
}
