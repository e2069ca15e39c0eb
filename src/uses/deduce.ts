// Reads a generic function's type arguments off the declared types of the call's arguments.
import { ALREADY_REPORTED, cannotDeduce, deducedTwice } from '../diagnostics/messages/uses';
import { checkElement } from '../instances/read-argument';
import { type Given, instantiate } from '../instances/use';
import { addTo } from '../support/collections';
import { Refusal } from '../syntax/refusal';
import type { Token } from '../syntax/tokens';
import { mayBeAbsent } from '../templates/pragma';
import type { Template } from '../templates/template';
import { withMacroNames, withoutAssumptions } from '../types/assumed';
import { categoryOf, isAssumed, isUnread } from '../types/category';
import { typeOfExpression } from '../types/expression-type';
import { describeType } from '../types/print';
import { declaredType, unlessRefused } from '../types/resolve';
import { meaningOf } from '../types/tags';
import { decayed, findPart, isVoid, keyOf, partsOf, qualified, UNKNOWN, unqualified } from '../types/type';
import type { Argument, Guess, Instance, Type } from '../units/model';
import { Scope, type Site } from '../units/scope';

const VALUE_MARK = '?';

/** The function's parameters, with a placeholder for each of the template's. */
function patternsOf(template: Template, name: string, { scope }: Site): Type[] {
  const bindings = new Map<string, Argument>();
  for (const parameter of template.parameters) {
    const key = VALUE_MARK + parameter.name;
    if (parameter.kind === 'type')
      bindings.set(parameter.name, { kind: 'type', type: { kind: 'placeholder', name: parameter.name } });
    if (parameter.kind === 'value')
      bindings.set(parameter.name, {
        kind: 'value',
        constant: { value: undefined, key, text: key, description: key, words: [], types: [] },
      });
  }
  const { unit } = scope;
  const site: Site = { scope: new Scope(unit, 'template', unit.scope, { template, bindings }), conditions: [] };
  const declared = template.text
    .parse(() => undefined)
    .items.flatMap((item) => item.declared)
    .find(({ token }) => token.text === name);
  const step = declared?.declarator?.steps?.at(-1);
  const parameters = step?.kind === 'function' ? step.parameters : [];
  return parameters.map((parameter) =>
    decayed(unlessRefused(() => declaredType(parameter, parameter.declarators[0], site))),
  );
}

/** Each item of a list is matched as an argument of its own. */
function patternsOfArguments(template: Template, name: string, count: number, site: Site): Type[] {
  const patterns = patternsOf(template, name, site);
  const list = template.text.callForm(name)?.takesList ? patterns.at(-2) : undefined;
  if (list?.kind !== 'pointer') return patterns.slice(0, count);
  return Array.from({ length: count }, (_, index) =>
    index < patterns.length - 2 ? patterns[index] : unqualified(list.to),
  );
}

function isVariable({ kind, text }: Token): boolean {
  return kind === 'name' && !/^(?:NULL|true|false)$/.test(text);
}

function isUnknown(type: Type): boolean {
  return findPart(type, ({ kind }) => kind === 'unknown' || kind === 'choice') !== undefined;
}

/** `char *` and `const char *` both convert to the latter. */
function commonPointer(a: Type, b: Type): Type | undefined {
  const isAlike = a.kind === 'pointer' && b.kind === 'pointer' && keyOf(unqualified(a.to)) === keyOf(unqualified(b.to));
  return isAlike ? { ...a, to: qualified(a.to, b.to) } : undefined;
}

class Deduction {
  readonly given: Given = new Map();
  /** The parameters that a container or a pointer settled. */
  readonly pinned = new Set<string>();
  /** What each of the others was read from. */
  readonly sources = new Map<string, Type[]>();

  constructor(private readonly name: string) {}

  match(pattern: Type, actual: Type, converts: boolean, isInner = false): void {
    if (pattern.kind === 'placeholder') this.bind(pattern.name, unqualified(actual), converts, isInner);
    else if (
      pattern.kind === 'member' &&
      actual.kind === 'member' &&
      pattern.instance.template === actual.instance.template
    ) {
      for (const [parameter, wanted] of pattern.instance.bindings) {
        const argument = actual.instance.bindings.get(parameter);
        if (wanted.kind === 'type' && argument?.kind === 'type') this.match(wanted.type, argument.type, false, true);
        if (wanted.kind === 'value' && argument && wanted.constant.key.startsWith(VALUE_MARK))
          this.given.set(wanted.constant.key.slice(1), argument);
      }
    } else if (pattern.kind === actual.kind && pattern.kind !== 'member') {
      const parts = partsOf(actual);
      for (const [index, part] of partsOf(pattern).slice(0, parts.length).entries())
        this.match(part, parts[index], converts, true);
    } else {
      const meaning = meaningOf(actual);
      if (meaning) this.match(pattern, meaning, converts, isInner);
    }
  }

  private bind(parameter: string, type: Type, converts: boolean, isInner: boolean): void {
    if (isUnknown(type)) return;
    const earlier = this.given.get(parameter);
    if (isInner) this.pinned.add(parameter);
    if (!converts) addTo(this.sources, parameter, type);
    if (earlier?.kind !== 'type') this.given.set(parameter, { kind: 'type', type });
    else if (keyOf(earlier.type) !== keyOf(type) && !converts) {
      const common = this.pinned.has(parameter) ? undefined : commonPointer(earlier.type, type);
      if (!common)
        throw new Refusal(deducedTwice(this.name, parameter, describeType(earlier.type), describeType(type)));
      this.given.set(parameter, { kind: 'type', type: common });
    }
  }
}

/** An argument that gave the type was declared with a macro's default. If all were, the macro itself is the type. */
function settle(type: Type, sources: readonly Type[], site: Site): Type {
  const [first, ...others] = sources.map((source) => withMacroNames(source, site));
  const agree = first && keyOf(sources[0]) === keyOf(type) && others.every((other) => keyOf(other) === keyOf(first));
  return agree ? first : withoutAssumptions(type);
}

function deduceAt(
  template: Template,
  name: string,
  args: readonly Token[][],
  /** False for an argument that takes its type from its parameter. */
  isTyped: readonly boolean[],
  site: Site,
): { instance: Instance; guesses: Guess[] } {
  const patterns = patternsOfArguments(template, name, args.length, site);
  const types = patterns.map((_, index) => (isTyped[index] ? decayed(typeOfExpression(args[index], site)) : UNKNOWN));
  if (types.some((type) => type.kind === 'unknown' && type.refused)) throw new Refusal(ALREADY_REPORTED);
  const deduction = new Deduction(name);
  const { given } = deduction;
  // Containers speak first and literals last. A later argument converts as in any call, but never loses its fraction.
  const rankOf = (index: number): number =>
    patterns[index].kind !== 'placeholder' ? 0 : args[index].some(isVariable) ? 1 : 2;
  for (const rank of [0, 1, 2]) {
    const settled = new Set(given.keys());
    for (const [index, pattern] of patterns.entries()) {
      const earlier = pattern.kind === 'placeholder' && settled.has(pattern.name) ? given.get(pattern.name) : undefined;
      const converts =
        earlier?.kind === 'type' && !(categoryOf(types[index]) === 'real' && categoryOf(earlier.type) === 'integer');
      // Beside a value of unknown type, a literal says nothing: `largest(1, atof(s))` is not for ints.
      const isOutweighed = (): boolean =>
        patterns.some(
          (other, i) => keyOf(unqualified(other)) === keyOf(unqualified(pattern)) && isTyped[i] && isUnknown(types[i]),
        );
      if (rankOf(index) === rank && !(rank === 2 && isOutweighed())) deduction.match(pattern, types[index], converts);
    }
  }
  const missing = template.parameters.find((parameter) => !parameter.default && !given.has(parameter.name));
  if (missing)
    throw new Refusal(
      cannotDeduce(
        name,
        missing.name,
        template.positional.map((parameter) => parameter.name),
      ),
    );
  const lacks = (option: string, type: Type): boolean =>
    isVoid(type) && template.parameters.some((parameter) => parameter.name === option && mayBeAbsent(parameter));
  for (const [parameter, argument] of given) {
    if (argument.kind !== 'type' || lacks(parameter, argument.type)) continue;
    checkElement(argument.type);
    given.set(parameter, { kind: 'type', type: settle(argument.type, deduction.sources.get(parameter) ?? [], site) });
  }
  const guesses = patterns.flatMap((pattern, position): Guess[] => {
    const argument = pattern.kind === 'placeholder' && isTyped[position] ? given.get(pattern.name) : undefined;
    if (pattern.kind !== 'placeholder' || argument?.kind !== 'type') return [];
    const actual = unqualified(withMacroNames(types[position], site));
    const isNumber = /integer|real/.test(categoryOf(argument.type)) || isUnread(argument.type);
    const isInDoubt = isUnknown(actual) || isUnread(actual) || isAssumed(actual) || isAssumed(argument.type);
    return isNumber && isInDoubt && keyOf(actual) !== keyOf(argument.type)
      ? [
          {
            position,
            type: argument.type,
            mayNarrow: deduction.pinned.has(pattern.name) || (rankOf(position) === 2 && !isUnknown(actual)),
          },
        ]
      : [];
  });
  return { instance: instantiate(template, given, site), guesses };
}

/** Where the types that the compiler showed disagree, a call that a portable scan takes must still be taken. */
export function deduce(
  template: Template,
  name: string,
  args: readonly Token[][],
  isTyped: readonly boolean[],
  site: Site,
): ReturnType<typeof deduceAt> {
  try {
    return deduceAt(template, name, args, isTyped, site);
  } catch (error) {
    if (!(error instanceof Refusal) || error.fatal || !site.scope.unit.sight) throw error;
    try {
      return deduceAt(template, name, args, isTyped, { ...site, isPortable: true });
    } catch (second) {
      throw second instanceof Refusal ? error : second;
    }
  }
}
