// Reads a generic function's type arguments off the declared types of the call's arguments.
import { ALREADY_REPORTED, cannotDeduce, deducedTwice } from '../diagnostics/messages/uses';
import { checkElement } from '../instances/read-argument';
import { categoryOf } from '../instances/traits';
import { type Given, instantiate } from '../instances/use';
import { Refusal } from '../syntax/refusal';
import type { Token } from '../syntax/tokens';
import type { Template } from '../templates/template';
import { typeOfExpression } from '../types/expression-type';
import { describeType } from '../types/print';
import { declaredType, unlessRefused } from '../types/resolve';
import { meaningOf } from '../types/tags';
import { decayed, findPart, keyOf, partsOf, unqualified } from '../types/type';
import type { Argument, Instance, Type } from '../units/model';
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

function isVariable({ kind, text }: Token): boolean {
  return kind === 'name' && !/^(?:NULL|true|false)$/.test(text);
}

function isUnread(type: Type): boolean {
  return findPart(type, ({ kind }) => kind === 'unknown' || kind === 'choice') !== undefined;
}

class Deduction {
  readonly given: Given = new Map();

  constructor(private readonly name: string) {}

  match(pattern: Type, actual: Type, converts: boolean): void {
    if (pattern.kind === 'placeholder') this.bind(pattern.name, unqualified(actual), converts);
    else if (
      pattern.kind === 'member' &&
      actual.kind === 'member' &&
      pattern.instance.template === actual.instance.template
    ) {
      for (const [parameter, wanted] of pattern.instance.bindings) {
        const argument = actual.instance.bindings.get(parameter);
        if (wanted.kind === 'type' && argument?.kind === 'type') this.match(wanted.type, argument.type, false);
        if (wanted.kind === 'value' && argument && wanted.constant.key.startsWith(VALUE_MARK))
          this.given.set(wanted.constant.key.slice(1), argument);
      }
    } else if (pattern.kind === actual.kind && pattern.kind !== 'member') {
      const parts = partsOf(actual);
      for (const [index, part] of partsOf(pattern).slice(0, parts.length).entries())
        this.match(part, parts[index], converts);
    } else {
      const meaning = meaningOf(actual);
      if (meaning) this.match(pattern, meaning, converts);
    }
  }

  private bind(parameter: string, type: Type, converts: boolean): void {
    if (isUnread(type)) return;
    const earlier = this.given.get(parameter);
    if (earlier?.kind !== 'type') this.given.set(parameter, { kind: 'type', type });
    else if (keyOf(earlier.type) !== keyOf(type) && !converts) {
      throw new Refusal(deducedTwice(this.name, parameter, describeType(earlier.type), describeType(type)));
    }
  }
}

export function deduce(template: Template, name: string, args: readonly Token[][], site: Site): Instance {
  const patterns = patternsOf(template, name, site).slice(0, args.length);
  const types = patterns.map((_, index) => decayed(typeOfExpression(args[index], site)));
  if (types.some((type) => type.kind === 'unknown' && type.refused)) throw new Refusal(ALREADY_REPORTED);
  const deduction = new Deduction(name);
  // Containers speak first and literals last. A later argument converts as in any call, but never loses its fraction.
  const rankOf = (index: number): number =>
    patterns[index].kind !== 'placeholder' ? 0 : args[index].some(isVariable) ? 1 : 2;
  for (const rank of [0, 1, 2]) {
    const settled = new Set(deduction.given.keys());
    for (const [index, pattern] of patterns.entries()) {
      const earlier =
        pattern.kind === 'placeholder' && settled.has(pattern.name) ? deduction.given.get(pattern.name) : undefined;
      const converts =
        earlier?.kind === 'type' && !(categoryOf(types[index]) === 'real' && categoryOf(earlier.type) === 'integer');
      // Beside a value of unknown type, a literal says nothing: `largest(1, atof(s))` is not for ints.
      const isOutweighed = (): boolean =>
        patterns.some((other, i) => keyOf(unqualified(other)) === keyOf(unqualified(pattern)) && isUnread(types[i]));
      if (rankOf(index) === rank && !(rank === 2 && isOutweighed())) deduction.match(pattern, types[index], converts);
    }
  }
  const missing = template.parameters.find((parameter) => !parameter.default && !deduction.given.has(parameter.name));
  if (missing)
    throw new Refusal(
      cannotDeduce(
        name,
        missing.name,
        template.positional.map((parameter) => parameter.name),
      ),
    );
  for (const argument of deduction.given.values()) if (argument.kind === 'type') checkElement(argument.type);
  return instantiate(template, deduction.given, site);
}
