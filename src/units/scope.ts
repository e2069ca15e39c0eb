// Names and their declarations, by C's rules of scope. Under `#if` a name may have several at once.
import { addTo } from '../support/collections';
import { type Conditions, covers, excludes } from '../syntax/conditions';
import type { TagSpecifier } from '../syntax/declarations';
import type { Declared } from '../syntax/declared';
import type { Definition } from '../syntax/definitions';
import type { Reading } from '../syntax/expand';
import type { Token } from '../syntax/tokens';
import type { Template } from '../templates/template';
import type { Entry } from './inclusion';
import type { Argument, Callee, Footprint, Instance, TagType, Type } from './model';
import type { Unit } from './unit';

/** Where a name is looked up from. */
export interface Site {
  scope: Scope;
  conditions: Conditions;
  /** What only the compiler showed does not count. */
  isPortable?: boolean;
}

/** Where a name was declared at file scope. */
export interface Origin {
  entry: Entry;
  definition: Definition;
  reading: Reading;
}

export interface Name extends Site, Declared {
  isParameter?: boolean;
  /** For a local typedef: the word `typedef`. */
  keyword?: Token;
  /** For a template's function: this declaration has the body. */
  isDefined?: boolean;
  origin?: Origin;
  /** Each is filled in when first asked for. */
  type?: Type;
  tagType?: TagType;
  footprint?: Footprint;
  /** A function with its body, which `origin` leaves out. */
  definition?: Definition;
  enumerator?: { value: bigint | undefined };
}

const NONE: readonly Name[] = [];
/** Most blocks declare nothing. */
const EMPTY = new Map<string, Name[]>();

/** Spelled out, since V8 is slow both to spread an object and to read the result. */
export function nameIn(scope: Scope, conditions: Conditions, declared: Declared): Name {
  const { kind, token, declaration, declarator, specifier } = declared;
  return { kind, token, declaration, declarator, specifier, scope, conditions, isParameter: false, type: undefined };
}

export class Scope {
  names = EMPTY;
  tags = EMPTY;
  readonly typedefs: Name[] = [];
  /** The plain typedefs of each tag, once they are asked for. */
  typedefsByTag: Map<string | TagSpecifier, Name[]> | undefined;
  /** A call inside an argument is resolved for its type, and again when the walk gets there. */
  callees: Map<Token, Callee | undefined> | undefined;
  /** The scope around all blocks, and the instances that it was asked for. See `keyOfUse`. */
  readonly outermost: Scope;
  uses: Map<string, Instance> | undefined;
  /** The user's function that this block lies in. `key` tells it from every other in the program. */
  body: { entry: Entry; key: string } | undefined;
  /** The template whose body this is. */
  readonly template: Template | undefined;
  readonly instance: Instance | undefined;
  readonly bindings: ReadonlyMap<string, Argument> | undefined;

  constructor(
    readonly unit: Unit,
    readonly kind: 'file' | 'template' | 'block',
    readonly parent?: Scope,
    inside?: { template: Template; instance?: Instance; bindings: ReadonlyMap<string, Argument> },
  ) {
    this.template = inside?.template ?? parent?.template;
    this.instance = inside ? inside.instance : parent?.instance;
    this.bindings = inside?.bindings ?? parent?.bindings;
    this.body = parent?.body;
    this.outermost = kind === 'block' && parent ? parent.outermost : this;
  }

  block(): Scope {
    return new Scope(this.unit, 'block', this);
  }

  add(name: Name): void {
    if (name.kind === 'typedef') this.typedefs.push(name);
    if (name.kind === 'tag' && this.tags === EMPTY) this.tags = new Map();
    if (name.kind !== 'tag' && this.names === EMPTY) this.names = new Map();
    addTo(name.kind === 'tag' ? this.tags : this.names, name.token.text, name);
  }

  blockDeclares(word: string): boolean {
    if (this.kind !== 'block') return false;
    return this.names.has(word) || this.tags.has(word) || (this.parent?.blockDeclares(word) ?? false);
  }

  /** The argument of the template parameter of that name. */
  argument(name: string): Argument | undefined {
    return this.bindings?.get(name);
  }

  /** Every declaration that the name may refer to where the conditions hold. */
  find(name: string, conditions: Conditions, isTag = false): readonly Name[] {
    let found = NONE;
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      const table = isTag ? scope.tags : scope.names;
      const all = table === EMPTY ? undefined : table.get(name);
      if (!all) continue;
      if (found === NONE && all.length === 1 && all[0].conditions.length === 0) return all;
      // Where each `#if` is decided, every declaration that was read exists.
      if (this.unit.sight && !scope.template) return found === NONE ? all : [...found, ...all];
      found = [...found, ...all.filter((candidate) => !excludes(candidate.conditions, conditions))];
      if (
        covers(
          conditions,
          found.map((candidate) => candidate.conditions),
        )
      )
        break;
    }
    return found;
  }
}

/** A name that a top-level item declares. */
export class FileName implements Name {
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
