// Splits a name such as `hash_map_string_vec2_get` into a template, its arguments and one of its own names.
import { uniqueBy } from '../collections';
import { ambiguousName } from '../diagnostics/messages/uses';
import { Refusal } from '../diagnostics/refusal';
import type { Argument, Member } from '../instances/argument';
import { headerOfType, importHeader } from '../instances/imports';
import type { Instance } from '../instances/instance';
import { checkElement } from '../instances/read-argument';
import { instantiate } from '../instances/use';
import { MOST_LEVELS } from '../limits';
import { makeToken } from '../syntax/tokens';
import { type Catalog, stemOf } from '../templates/catalog';
import type { Template } from '../templates/template';
import { folded } from '../types/constants';
import { isUsers, namedType } from '../types/resolve';
import { STANDARD_TAGS, STANDARD_TYPES } from '../types/standard';
import { tagType } from '../types/tags';
import { basic, pointerTo, qualified, type Type } from '../types/type';
import type { Site } from '../units/scope';

const INTEGERS = ['char', 'short', 'int', 'long', 'long long'];
const BASIC_NAMES = [
  ...INTEGERS,
  ...INTEGERS.map((name) => `unsigned ${name}`),
  'signed char',
  'float',
  'double',
  'long double',
  'void',
];
const OWN_TYPES = new Map<string, Type>([
  ...BASIC_NAMES.map((name) => [name.replaceAll(' ', '_'), basic(name)] as const),
  ['bool', basic('_Bool')],
  ['string', pointerTo(qualified(basic('char'), { const: true }))],
]);
/** A name can split in more ways than it is worth counting. */
const MOST_SPLITS = 32;

/** A way to read the words before `end`. Its meaning is worked out only if the rest of the name fits too. */
interface Split<Meaning> {
  end: number;
  make: () => Meaning;
}

interface Vocabulary {
  templates(word: string): readonly Template[];
  /** The type that some words name, apart from C's own. */
  type(word: string): (() => Type) | undefined;
  instance(template: Template, args: Argument[]): Instance;
}

class Splitter {
  private readonly words: string[];
  private readonly knownTypes = new Map<number, Split<Type>[]>();

  constructor(
    name: string,
    private readonly vocabulary: Vocabulary,
  ) {
    this.words = name.split('_');
  }

  /** Each template, with the instance and the template's own name for what the whole name means. */
  whole(): { template: Template; name: string; make: () => Instance }[] {
    if (this.words.length > 3 * MOST_LEVELS || STANDARD_TYPES.has(this.words.join('_'))) return [];
    return this.instances(0).flatMap(({ template, end, make }) => {
      const suffix = this.words
        .slice(end)
        .map((word) => `_${word}`)
        .join('');
      const names = suffix === '' || template.manifest ? [template.name] : [...template.text.declared.keys()];
      return names.filter((name) => template.publicSuffix(name) === suffix).map((name) => ({ template, name, make }));
    });
  }

  private joined(from: number): { word: string; end: number }[] {
    return this.words
      .slice(from)
      .map((_, index) => ({ word: this.words.slice(from, from + index + 1).join('_'), end: from + index + 1 }));
  }

  private instances(from: number): (Split<Instance> & { template: Template })[] {
    return this.vocabulary.templates(`${this.words.slice(from).join('_')}_`).flatMap((template) => {
      let splits: Split<Argument[]>[] = [{ end: from + stemOf(template).split('_').length - 1, make: () => [] }];
      for (const { kind } of template.positional) {
        splits = splits
          .flatMap((before) =>
            this.argument(kind, before.end).map(({ end, make }) => ({ end, make: () => [...before.make(), make()] })),
          )
          .slice(0, MOST_SPLITS);
      }
      return splits.map(({ end, make }) => ({ template, end, make: () => this.vocabulary.instance(template, make()) }));
    });
  }

  private argument(kind: Template['parameters'][number]['kind'], from: number): Split<Argument>[] {
    if (kind === 'type')
      return this.types(from).map(({ end, make }) => ({ end, make: () => ({ kind, type: make() }) }));
    return this.joined(from).flatMap(({ word, end }): Split<Argument>[] => {
      if (kind === 'name')
        return [{ end, make: () => ({ kind, text: word, description: word, key: word, names: [] }) }];
      if (kind === 'value')
        return /^(?:minus_)?(?:0|[1-9]\d*)$/.test(word)
          ? [{ end, make: () => ({ kind, constant: folded(BigInt(word.replace('minus_', '-'))) }) }]
          : [];
      return this.vocabulary
        .templates(`${word}_`)
        .filter(({ prefix }) => prefix === word)
        .map((template) => ({ end, make: () => ({ kind, template }) }));
    });
  }

  private types(from: number): Split<Type>[] {
    const known = this.knownTypes.get(from);
    if (known || from >= this.words.length) return known ?? [];
    this.knownTypes.set(from, []);
    const isConst = this.words[from] === 'const';
    const start = isConst ? from + 1 : from;
    const simple = this.joined(start).flatMap(({ word, end }) => {
      const own = OWN_TYPES.get(word);
      const makers = [
        own && ((): Type => own),
        word === 'bool' || BASIC_NAMES.includes(word) ? undefined : this.vocabulary.type(word),
      ];
      return makers.flatMap((make) => (make ? [{ end, make }] : []));
    });
    const nested = this.instances(start)
      .filter(({ template }) => !template.isFunction)
      .map(({ template, end, make }) => ({ end, make: () => make().typeNamed(template.name) }));
    const splits = [...simple, ...nested].map(
      ({ end, make }): Split<Type> => ({ end, make: () => qualified(make(), { const: isConst }) }),
    );
    for (const { end, make } of splits)
      if (this.words[end] === 'ptr') splits.push({ end: end + 1, make: () => pointerTo(make()) });
    this.knownTypes.set(from, splits.slice(0, MOST_SPLITS));
    return splits.slice(0, MOST_SPLITS);
  }
}

/** The index took a word for a type, and the parse of its header does not. */
class NoSuchType extends Error {}

function refuseToMake(): never {
  throw new Error('a split that was only tested has no meaning');
}

/** For the survey, which knows only which words might be types. */
export function maySplit(
  name: string,
  standsAsType: boolean,
  catalog: Catalog,
  mayBeType: (word: string) => boolean,
): boolean {
  const visible = catalog.templates.filter(({ origin }) => origin !== 'internal');
  const vocabulary: Vocabulary = {
    templates: (word) => visible.filter((template) => word.startsWith(stemOf(template))),
    type: (word) => (STANDARD_TYPES.has(word) || STANDARD_TAGS.has(word) || mayBeType(word) ? refuseToMake : undefined),
    instance: refuseToMake,
  };
  return new Splitter(name, vocabulary).whole().some((split) => standsAsType || !isType(split.template, split.name));
}

function typeHere(word: string, site: Site): (() => Type) | undefined {
  const { scope, conditions } = site;
  const named = (): Type => namedType(word, site) as Type;
  const tag = scope.find(word, conditions, true)[0]?.specifier;
  if (scope.find(word, conditions)[0]?.kind === 'typedef' || STANDARD_TYPES.has(word)) return named;
  const keyword = tag?.keyword ?? makeToken('name', 'struct', 0, 0);
  const tagged = (): Type => tagType({ kind: 'tag', keyword, name: makeToken('name', word, 0, 0) }, site);
  if (tag || STANDARD_TAGS.has(word)) return tagged;
  if (scope.template || !scope.unit.mayImport || !scope.unit.session.index.mayBeType(word)) return undefined;
  return () => {
    const header = headerOfType(word, site);
    if (!header) throw new NoSuchType();
    importHeader(header, site);
    return namedType(word, site) ?? tagged();
  };
}

function vocabularyAt(site: Site): Vocabulary {
  return {
    templates: (word) => site.scope.unit.session.catalog.findByPrefix(word, site),
    type: (word) => typeHere(word, site),
    instance: (template, args) => {
      for (const argument of args) if (argument.kind === 'type') checkElement(argument.type);
      return instantiate(
        template,
        new Map(args.map((argument, index) => [template.positional[index].name, argument])),
        site,
      );
    },
  };
}

function split(word: string, site: Site, wanted: (template: Template, name: string) => boolean): Member | undefined {
  if (site.scope.template?.isBuiltIn || !site.scope.unit.session.catalog.isCandidate(word)) return undefined;
  if (site.scope.find(word, site.conditions).some(({ scope }) => !site.scope.template || scope.kind !== 'file'))
    return undefined;
  const splits = new Splitter(word, vocabularyAt(site)).whole().filter(({ template, name }) => wanted(template, name));
  if (splits.length === 0 || isUsers(word, site)) return undefined;
  const members = uniqueBy(
    splits.flatMap(({ name, make }) => {
      try {
        return [{ instance: make(), name }];
      } catch (error) {
        if (error instanceof NoSuchType) return [];
        throw error;
      }
    }),
    ({ instance, name }) => instance.id + name,
  );
  const spelled = members.map(({ instance, name }) => instance.describe(name));
  if (members.length > 1) throw new Refusal(ambiguousName(word, spelled));
  return members[0];
}

function isType(template: Template, name: string): boolean {
  return template.manifest !== undefined || /^(?:typedef|tag)$/.test(template.text.declared.get(name) ?? '');
}

/** The instance's type that a mangled name means, and the template's own name for it. */
export function mangledTypeMember(word: string, site: Site): Member | undefined {
  return split(word, site, isType);
}

export function mangledType(word: string, site: Site): Type | undefined {
  const member = mangledTypeMember(word, site);
  return member?.instance.typeNamed(member.name);
}

/** A function, a variable or a constant. */
export function mangledObject(word: string, site: Site): Member | undefined {
  return split(word, site, (template, name) => !isType(template, name) && template.text.declared.has(name));
}

/** For `#include "vector_int.h"`. */
export function mangledInstance(word: string, site: Site): Instance | undefined {
  return split(word, site, (template, name) => name === template.name)?.instance;
}
