// An instance of a template that is written in C.
import { noSuchType } from '../diagnostics/messages/uses';
import { getOrAdd } from '../support/collections';
import { digest } from '../support/digest';
import { mark } from '../support/marks';
import { Refusal } from '../syntax/refusal';
import type { Token } from '../syntax/tokens';
import type { Parameter } from '../templates/pragma';
import type { Template } from '../templates/template';
import type { ParsedBody } from '../templates/text';
import { typeOfNames } from '../types/resolve';
import { definitionOf, memberFor } from '../types/tags';
import { findPart, keyOf } from '../types/type';
import type { Argument, Instance, PastedText, Type } from '../units/model';
import { outerMacros } from '../units/relevance';
import { type Name, nameIn, Scope, type Site } from '../units/scope';
import type { Unit } from '../units/unit';
import { describeArgument, hookOptions, isSelfContained, mangleArgument, needsSuffix } from './argument';
import { describeHookOption } from './order';
import { decideWith } from './traits';

/** With the longest suffix and file ending, this fits every file system's limit for a name. */
const LONGEST_NAME = 120;

export class TemplateInstance implements Instance {
  readonly plainName: string;
  readonly level: number;
  readonly depth: number;
  readonly typeArguments: Type[] = [];
  readonly isSelfContained: boolean;
  private readonly mangled = new Map<string, string>();
  private readonly types = new Map<string, Type>();
  private readonly meanings = new Map<string, Type>();
  private known: { parsed: ParsedBody; scope: Scope } | undefined;

  constructor(
    readonly id: string,
    readonly template: Template,
    readonly bindings: ReadonlyMap<string, Argument>,
    readonly overridden: readonly Parameter[],
    readonly unit: Unit,
    creator: Instance | undefined,
    portableId = id,
  ) {
    for (const argument of bindings.values()) if (argument.kind === 'type') this.typeArguments.push(argument.type);
    this.isSelfContained = template.isBuiltIn && [...bindings.values()].every(isSelfContained);
    const step = template.origin === 'internal' ? 0 : 1;
    const args = template.positional.map(({ name }) => bindings.get(name) as Argument);
    const inner = this.typeArguments.map((type) => findPart(type, ({ kind }) => kind === 'member'));
    this.level = step + Math.max(0, ...inner.map((type) => (type?.kind === 'member' ? type.instance.level : 0)));
    this.depth = step + (creator?.depth ?? 0);
    const name = [template.prefix, ...args.map(mangleArgument)].join('_');
    const isWhole = name.length <= LONGEST_NAME && overridden.length === 0 && !args.some(needsSuffix);
    this.plainName = isWhole
      ? name
      : `${name.slice(0, LONGEST_NAME).replace(/[\x80-\xff]+$/, '')}_${digest(portableId)}`;
  }

  get parsed(): ParsedBody {
    return this.read().parsed;
  }

  get scope(): Scope {
    return this.read().scope;
  }

  get pasted(): PastedText | undefined {
    return undefined;
  }

  declares(name: string): boolean {
    if (this.parsed.macros.has(name)) return true;
    const names = this.scope.names.get(name);
    return names !== undefined && (this.template.publicSuffix(name) !== undefined || names.some(isDefinition));
  }

  offers(name: string): boolean {
    if (this.template.publicSuffix(name) === undefined) return false;
    return this.scope.names.get(name)?.some(({ kind }) => kind !== 'typedef') ?? this.parsed.macros.has(name);
  }

  suffixOf(name: string): string {
    const word = name.slice(name.indexOf(' ') + 1);
    const suffix = this.template.publicSuffix(word);
    if (suffix !== undefined) return suffix;
    const { prefix, text } = this.template;
    const rivals = [`${prefix}_${word}`, this.template.name + word[0].toUpperCase() + word.slice(1)];
    return rivals.some((rival) => text.declared.has(rival)) ? `_${word}_` : `_${word}`;
  }

  nameOf(name: string): string {
    return getOrAdd(
      this.mangled,
      name,
      () => name.slice(0, name.indexOf(' ') + 1) + mark(this.id) + this.suffixOf(name),
    );
  }

  describeArguments(): string[] {
    const { positional, parameters } = this.template;
    const types = parameters.filter(({ kind }) => kind === 'type');
    const argumentOf = ({ name }: Parameter): Argument => this.bindings.get(name) as Argument;
    const options = types.flatMap((parameter, index) => {
      const argument = argumentOf(parameter);
      const given = argument.kind === 'type' ? hookOptions(argument.type) : [];
      return given.flatMap(([hook, option]) =>
        describeHookOption(index === 0 ? '' : `${parameter.name}_`, hook, option),
      );
    });
    const named = this.overridden.map((parameter) => `${parameter.name} = ${describeArgument(argumentOf(parameter))}`);
    return [...positional.map((parameter) => describeArgument(argumentOf(parameter))), ...options, ...named];
  }

  describe(name = this.template.name): string {
    if (this.level > 8) return `${name}(...)`;
    const args = this.describeArguments();
    return name.slice(name.indexOf(' ') + 1) + (args.length > 0 ? `(${args.join(', ')})` : '');
  }

  spelledAs(word: string, { scope }: Site): string {
    const parameter = scope.template?.parameters.find(({ kind, name }) => kind === 'template' && word.startsWith(name));
    return parameter ? this.template.name + word.slice(parameter.name.length) : word;
  }

  typeNamed(name: string): Type {
    return this.types.get(name) ?? settled(this.types, name, this.findType(name));
  }

  meaningOf(name: string): Type | undefined {
    return this.meanings.get(name) ?? settled(this.meanings, name, this.findMeaning(name));
  }

  private findType(name: string): Type {
    const own: Type = { kind: 'member', instance: this, name };
    const isGeneric = this.typeArguments.some((type) => findPart(type, ({ kind }) => kind === 'placeholder'));
    if (this.template.pasting || isGeneric) return own;
    const typedefs = this.typedefs(name);
    const tag = this.scope.tags.get(name)?.[0];
    if (typedefs.length === 0 && tag?.specifier) return memberFor(tag.specifier, tag) ?? own;
    if (typedefs.length === 0) throw new Refusal(noSuchType(name, this.describe()));
    // Other typedefs are what they name, as in any C. These keep their names, which have functions and hooks.
    const { template } = this;
    const isPublic = template.publicSuffix(name) !== undefined;
    const keepsName = name === template.name || (isPublic && (template.isBuiltIn || name.endsWith('Iterator')));
    return keepsName ? own : typeOfNames(typedefs);
  }

  private findMeaning(name: string): Type {
    const typedefs = this.typedefs(name);
    const type = typedefs.length > 0 ? typeOfNames(typedefs) : undefined;
    if (type && keyOf(type) !== keyOf({ kind: 'member', instance: this, name })) return type;
    const written = typedefs[0]?.declaration?.type;
    const tag = written?.kind === 'tag' ? written.name?.text : name.slice(name.indexOf(' ') + 1);
    const tagged = (this.scope.tags.get(tag ?? '') ?? []).flatMap(({ specifier }) => specifier ?? []);
    const specifiers = (tag === undefined && written?.kind === 'tag' ? [written] : tagged).filter(({ body }) => body);
    const definitions = specifiers.map((specifier) => definitionOf(specifier, { scope: this.scope, conditions: [] }));
    const keyword = specifiers[0]?.keyword.text ?? 'struct';
    return {
      kind: 'tag',
      keyword,
      tag,
      name,
      id: `${this.id}:${name}`,
      definitions,
      names: [],
      aliases: [],
      local: false,
      owner: this,
    };
  }

  typeOfObject(name: string): Type {
    return typeOfNames(this.scope.names.get(name) ?? []);
  }

  private typedefs(name: string): Name[] {
    return this.scope.names.get(name)?.filter(({ kind }) => kind === 'typedef') ?? [];
  }

  private read(): { parsed: ParsedBody; scope: Scope } {
    if (this.known) return this.known;
    const { template, unit, bindings } = this;
    const scope = new Scope(unit, 'template', template.isBuiltIn ? undefined : unit.scope, {
      template,
      instance: this,
      bindings,
    });
    const traits = new Map<string, boolean | undefined>();
    const parsed = template.text.parse((test: Token[]) => decideWith(this, test, traits), outerMacros(template, unit));
    for (const { declared, definitions } of parsed.items) {
      const isDefined = definitions.some(({ body }) => body);
      for (const one of declared) {
        const name = nameIn(scope, parsed.outline.conditionsAt(one.token.at), one);
        name.isDefined = isDefined;
        scope.add(name);
      }
    }
    this.known = { parsed, scope };
    return this.known;
  }
}

/** A type is unknown while its own typedef is being read, so that answer is not kept. */
function settled(known: Map<string, Type>, name: string, type: Type): Type {
  if (type.kind !== 'unknown') known.set(name, type);
  return type;
}

/** A mere prototype or `extern` line speaks of something outside the template. */
function isDefinition({ kind, declaration, isDefined }: Name): boolean {
  return kind === 'function' ? isDefined === true : !declaration?.storage.includes('extern');
}
