// What a `foreach` can go through: a container, an iterator that a function gave, or an array of C's.
import * as messages from '../diagnostics/messages/uses';
import { arrayEvaluatedTwice } from '../diagnostics/messages/values';
import { Refusal } from '../syntax/refusal';
import { closing, isIdentifier, splitAt, type Token } from '../syntax/tokens';
import { returnType, typeOfExpression } from '../types/expression-type';
import { describeType } from '../types/print';
import { meaningOf, underlying } from '../types/tags';
import { keyOf, pointerTo, qualified, unqualified } from '../types/type';
import type { ArrayType, Instance, Type } from '../units/model';
import type { Site } from '../units/scope';
import { receiversOf } from './callee';
import { functionOf } from './target';

export const PROTOCOL = ['begin', 'done', 'current', 'advance'];

export interface InstanceRange {
  instance: Instance;
  /** Undefined if the loop is given the iterator itself. */
  begin: string | undefined;
  /** The template's names for `done`, `current` and `advance`. */
  steps: string[];
  iterator: Type;
  /** The type of a variable for the whole element. */
  pointer: Type;
}

export function protocolOf({ template }: Instance, stem = template.prefix): string[] {
  return PROTOCOL.map((step) => `${stem}_${step}`);
}

export function iterableOf(type: Type): Instance | undefined {
  return receiversOf(type).find(({ instance }) => protocolOf(instance).every((name) => instance.offers(name)))
    ?.instance;
}

/** The pointer's target, with the qualifiers of every typedef on the way. */
export function pointee(type: Type): Type | undefined {
  if (type.kind === 'pointer') return type.to;
  const meaning = meaningOf(type);
  return meaning && pointee(meaning);
}

/** The type of the variable, in a loop over a value of the type `over`. */
export function elementPointer(instance: Instance, over: Type | undefined, current = protocolOf(instance)[2]): Type {
  const element = returnType(instance.typeOfObject(current));
  const container = over && pointee(over);
  const isConst = container !== undefined && underlying(container).const === true;
  return isConst && element.kind === 'pointer' ? pointerTo(qualified(element.to, { const: true })) : element;
}

/** The names of the functions that step an iterator of this type. */
function stepsFor(iterator: Type & { kind: 'member' }): string[] | undefined {
  const { instance } = iterator;
  const takesIterator = (name: string): boolean => {
    const [first] = functionOf(instance.typeOfObject(name))?.parameters ?? [];
    return first?.kind === 'pointer' && keyOf(unqualified(first.to)) === keyOf(unqualified(iterator));
  };
  return [...instance.scope.names.keys()]
    .filter((name) => name.endsWith('_done'))
    .map((done) => protocolOf(instance, done.slice(0, -'_done'.length)).slice(1))
    .find((steps) => steps.every((name) => instance.offers(name)) && takesIterator(steps[0]));
}

/** For `name(&container, ...)`, whose walk is as const as the container is. */
function walkedContainer(tokens: readonly Token[], site: Site): Type | undefined {
  if (!isIdentifier(tokens[0]) || tokens[1]?.text !== '(' || closing(tokens, 1) !== tokens.length - 1) return undefined;
  const [first] = splitAt(tokens.slice(2, -1), ',');
  const type = first && typeOfExpression(first, site);
  return type && iterableOf(type) && tokens[0].text.endsWith('_reversed') ? type : undefined;
}

export function instanceRange(type: Type, tokens: readonly Token[], site: Site): InstanceRange | undefined {
  for (let layer: Type | undefined = type; layer; layer = meaningOf(layer)) {
    const steps = layer.kind === 'member' ? stepsFor(layer) : undefined;
    if (layer.kind !== 'member' || !steps) continue;
    const pointer = elementPointer(layer.instance, walkedContainer(tokens, site), steps[1]);
    return { instance: layer.instance, begin: undefined, steps, iterator: unqualified(layer), pointer };
  }
  const instance = iterableOf(type);
  if (!instance) return undefined;
  const [begin, ...steps] = protocolOf(instance);
  const iterator = returnType(instance.typeOfObject(begin));
  const isIterator = keyOf(unqualified(type)) === keyOf(iterator);
  if (!pointee(type) && !isIterator) throw new Refusal(messages.foreachByValue(describeType(type)));
  return { instance, begin: isIterator ? undefined : begin, steps, iterator, pointer: elementPointer(instance, type) };
}

export function arrayBehind(type: Type): ArrayType | undefined {
  const target = pointee(type);
  const plain = target && underlying(target);
  return plain?.kind === 'array' ? plain : undefined;
}

/** The number of elements, as C that does not evaluate the expression a second time. */
export function arrayLength(array: ArrayType, tokens: readonly Token[], expression: string): string {
  const mayHaveEffect = tokens.some(
    ({ text }, index) => /^(?:\+\+|--|[-+*/%&|^]?=)$/.test(text) || (text === '(' && isIdentifier(tokens[index - 1])),
  );
  const size = mayHaveEffect ? array.size() : undefined;
  if (size?.words.some(({ names }) => names[0]?.kind === 'object')) throw new Refusal(arrayEvaluatedTwice());
  return size?.value === undefined ? `sizeof *(${expression}) / sizeof **(${expression})` : size.text;
}
