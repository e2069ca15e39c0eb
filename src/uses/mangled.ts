// Splits a name such as `hash_map_string_vec2_get` into a template, its arguments and one of its own names.

import { ambiguousName } from '../diagnostics/messages/uses';
import { headerOfType, importHeader } from '../instances/imports';
import { bearerOfName } from '../instances/pasted';
import { asWritten, valueArgument } from '../instances/pasted-arguments';
import { checkElement } from '../instances/read-argument';
import { type Given, instantiate } from '../instances/use';
import { uniqueBy } from '../support/collections';
import { MOST_LEVELS } from '../support/limits';
import type { TagSpecifier } from '../syntax/declarations';
import { Refusal } from '../syntax/refusal';
import { makeToken, TAG_WORDS } from '../syntax/tokens';
import { type Catalog, mayOwn, stemOf } from '../templates/catalog';
import { mayBeImported, mayBeUnread } from '../templates/late-names';
import type { NameWord } from '../templates/pasting';
import type { Parameter } from '../templates/pragma';
import type { Template } from '../templates/template';
import { folded } from '../types/constants';
import { sightAt } from '../types/outside';
import { isUsers, namedType } from '../types/resolve';
import { tagType } from '../types/tags';
import { basic, pointerTo, qualified } from '../types/type';
import type { Argument, Instance, Member, Type } from '../units/model';
import type { Site } from '../units/scope';
import { STANDARD_TAGS, STANDARD_TYPES } from '../units/standard';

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
/** The other ways to write a type, which some templates paste into their names. */
const LOOSE_BASIC_NAME = /^(?:(?:un)?signed(?:_(?:short|long|long_long))?|short|long|long_long)(?:_int)?$/;
/** A name can split in more ways than it is worth counting. */
const MOST_SPLITS = 32;

/** A way to read the words before `end`. Its meaning is worked out only if the rest of the name fits too. */
interface Split<Meaning> {
  end: number;
  make: () => Meaning;
}

/** A template, with the instance and the template's own name for what a whole name means. */
interface WholeSplit {
  template: Template;
  name: string;
  make: () => Instance;
}

interface Vocabulary {
  templates(word: string): readonly Template[];
  /** The type that some words name, apart from C's own. */
  type(word: string): (() => Type) | undefined;
  /** The same type, under the typedef that it was written with. */
  asWritten(type: Type, word: string): Type;
  instance(template: Template, args: Given): Instance;
}

class Splitter {
  private readonly words: string[];
  private readonly knownTypes = new Map<string, Split<Type>[]>();

  constructor(
    name: string,
    private readonly vocabulary: Vocabulary,
  ) {
    this.words = name.split('_');
  }

  whole(): WholeSplit[] {
    if (this.words.length > 3 * MOST_LEVELS || STANDARD_TYPES.has(this.words.join('_'))) return [];
    return this.instances(0).flatMap(({ template, end, make }) => {
      const suffix = this.words
        .slice(end)
        .map((word) => `_${word}`)
        .join('');
      // Which other names pasted text declares is known only once it is rendered.
      if (template.pasting && suffix !== '') return [{ template, name: this.words.join('_'), make }];
      const names = suffix === '' ? [template.name] : [...template.text.declared.keys()];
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
      const { pasting, positional } = template;
      const shape = pasting ? pasting.shape.words : positional.map(({ name }) => ({ parameter: name }));
      const start = pasting ? from : from + stemOf(template).split('_').length - 1;
      let splits: Split<[string, Argument][]>[] = [{ end: start, make: () => [] }];
      for (const word of shape) {
        splits = splits
          .flatMap((before) =>
            this.part(template, word, before.end).map(({ end, make }) => ({
              end,
              make: () => [...before.make(), ...make()],
            })),
          )
          .slice(0, MOST_SPLITS);
      }
      return splits.map(({ end, make }) => ({
        template,
        end,
        make: () => this.vocabulary.instance(template, new Map(make())),
      }));
    });
  }

  private part({ pasting, parameters }: Template, word: NameWord, from: number): Split<[string, Argument][]>[] {
    if ('literal' in word) return this.words[from] === word.literal ? [{ end: from + 1, make: () => [] }] : [];
    const kind = parameters.find(({ name }) => name === word.parameter)?.kind ?? 'name';
    const splits = pasting
      ? this.pastedArgument(kind, pasting.pastesSpelling(word.parameter), from)
      : this.argument(kind, from);
    return splits.map(({ end, make }) => ({ end, make: () => [[word.parameter, make()]] }));
  }

  /** The words must come out again in the rendered names, so a type keeps the way in which it is written. */
  private pastedArgument(kind: Parameter['kind'], isSpelled: boolean, from: number): Split<Argument>[] {
    const first = this.words[from] ?? '';
    const isValue = kind === 'type' ? isSpelled && /^\d/.test(first) : first !== '';
    if (isValue) return [{ end: from + 1, make: () => valueArgument(first) }];
    const loose = this.joined(from).filter(
      ({ word }) => isSpelled && LOOSE_BASIC_NAME.test(word) && !OWN_TYPES.has(word),
    );
    const isTagged = isSpelled && TAG_WORDS.has(first);
    const types = [
      ...loose.map(({ word, end }) => ({ end, make: () => basic(word.replaceAll('_', ' ')) })),
      ...(isTagged ? this.joined(from + 1) : []).flatMap(({ word, end }) => {
        const make = this.vocabulary.type(word);
        return make ? [{ end, make: () => this.vocabulary.asWritten(make(), `${first} ${word}`) }] : [];
      }),
      ...this.types(from, true),
    ];
    return types.map(({ end, make }) => ({ end, make: () => ({ kind: 'type', type: make() }) }));
  }

  private argument(kind: Parameter['kind'], from: number): Split<Argument>[] {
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

  private types(from: number, keepsTypedefs = false): Split<Type>[] {
    const key = `${from} ${keepsTypedefs}`;
    const known = this.knownTypes.get(key);
    if (known || from >= this.words.length) return known ?? [];
    this.knownTypes.set(key, []);
    const isConst = this.words[from] === 'const';
    const start = isConst ? from + 1 : from;
    const simple = this.joined(start).flatMap(({ word, end }) => {
      const own = OWN_TYPES.get(word);
      const other = word === 'bool' || BASIC_NAMES.includes(word) ? undefined : this.vocabulary.type(word);
      const makers = [
        own && ((): Type => own),
        other && keepsTypedefs ? (): Type => this.vocabulary.asWritten(other(), word) : other,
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
    this.knownTypes.set(key, splits.slice(0, MOST_SPLITS));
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
    templates: (word) => visible.filter((template) => mayOwn(template, word)),
    type: (word) => (STANDARD_TYPES.has(word) || STANDARD_TAGS.has(word) || mayBeType(word) ? refuseToMake : undefined),
    asWritten: refuseToMake,
    instance: refuseToMake,
  };
  return new Splitter(name, vocabulary)
    .whole()
    .some((split) => standsAsType || mayBeObject(split.template, split.name));
}

function typeHere(word: string, site: Site, withOutside: boolean): (() => Type) | undefined {
  const { scope, conditions } = site;
  const named = (): Type => namedType(word, site) as Type;
  const tag = scope.find(word, conditions, true)[0]?.specifier;
  if (scope.find(word, conditions)[0]?.kind === 'typedef' || STANDARD_TYPES.has(word)) return named;
  const keyword = tag?.keyword ?? makeToken('name', 'struct', 0, 0);
  const tagged = (): Type => tagType({ kind: 'tag', keyword, name: makeToken('name', word, 0, 0) }, site);
  if (tag || STANDARD_TAGS.has(word)) return tagged;
  const sight = withOutside ? sightAt(site) : undefined;
  if (sight?.find(word)[0]?.kind === 'typedef') return named;
  const [outside] = sight?.find(word, true) ?? [];
  if (outside?.specifier) return () => tagType({ ...(outside.specifier as TagSpecifier), body: undefined }, site);
  if (scope.template || !scope.unit.mayImport || !scope.unit.session.index.mayBeType(word)) return undefined;
  return () => {
    const header = headerOfType(word, site);
    if (!header) throw new NoSuchType();
    importHeader(header, site);
    return namedType(word, site) ?? tagged();
  };
}

function vocabularyAt(site: Site, withLate: boolean, withOutside: boolean): Vocabulary {
  const { catalog } = site.scope.unit.session;
  return {
    templates: (word) => catalog.findByPrefix(word, site).filter((template) => withLate || !template.isLate()),
    type: (word) => typeHere(word, site, withOutside),
    asWritten: (type, word) => asWritten(type, word, site),
    instance: (template, args) => {
      for (const argument of args.values()) if (argument.kind === 'type') checkElement(argument.type);
      const instance = instantiate(template, args, site);
      return template.pasting ? bearerOfName(instance, site) : instance;
    },
  };
}

function split(word: string, site: Site, kind: keyof typeof WANTED, isOnInstance?: () => boolean): Member | undefined {
  if (site.scope.template?.isBuiltIn || !site.scope.unit.session.catalog.isCandidate(word)) return undefined;
  if (site.scope.find(word, site.conditions).some(({ scope }) => !site.scope.template || scope.kind !== 'file'))
    return undefined;
  const splitsOf = (withLate: boolean, withOutside = false): WholeSplit[] =>
    new Splitter(word, vocabularyAt(site, withLate, withOutside))
      .whole()
      .filter(({ template, name }) => WANTED[kind](template, name) && (withLate || !template.isLate(name)));
  const portable = splitsOf(true);
  // The system's types must not make a name ambiguous that a portable scan can split.
  const all = portable.length === 0 && sightAt(site) ? splitsOf(true, true) : portable;
  if (all.length === 0 || isUsers(word, site)) return undefined;
  // What the word meant before the late names came, it still means.
  const old = onlyMember(word, splitsOf(false), kind);
  if (old || isUsers(word, site, true)) return old;
  const isOurs = ({ template, name }: WholeSplit): boolean =>
    !(template.isLate(name) && mayBeUnread(template, site.scope) && !isOnInstance?.()) &&
    !mayBeImported(template, word, site.scope);
  return onlyMember(word, all.filter(isOurs), kind);
}

function onlyMember(word: string, splits: readonly WholeSplit[], kind: keyof typeof WANTED): Member | undefined {
  const members = uniqueBy(
    splits.flatMap(({ template, name, make }) => {
      const isGuess = template.pasting !== undefined && name !== template.name;
      try {
        const instance = make();
        return isGuess && instance.pasted?.declared.get(name) !== kind ? [] : [{ instance, name }];
      } catch (error) {
        if (error instanceof NoSuchType || (isGuess && error instanceof Refusal)) return [];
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
  return template.pasting !== undefined || /^(?:typedef|tag)$/.test(template.text.declared.get(name) ?? '');
}

function mayBeObject(template: Template, name: string): boolean {
  return template.pasting ? name !== template.name : !isType(template, name) && template.text.declared.has(name);
}

const WANTED = {
  type: isType,
  object: mayBeObject,
  instance: (template: Template, name: string): boolean => name === template.name,
};

/** The instance's type that a mangled name means, and the template's own name for it. */
export function mangledTypeMember(word: string, site: Site): Member | undefined {
  return split(word, site, 'type');
}

export function mangledType(word: string, site: Site): Type | undefined {
  const member = mangledTypeMember(word, site);
  return member?.instance.typeNamed(member.name);
}

/** A function, a variable or a constant. No unread header can have a function that is called on an instance. */
export function mangledObject(word: string, site: Site, isOnInstance?: () => boolean): Member | undefined {
  return split(word, site, 'object', isOnInstance);
}

/** For `#include "vector_int.h"`. */
export function mangledInstance(word: string, site: Site): Instance | undefined {
  return split(word, site, 'instance')?.instance;
}
