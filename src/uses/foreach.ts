// `foreach (x, &v)` becomes two nested `for` heads, since one can declare only one type. The outer runs once.

import * as messages from '../diagnostics/messages/uses';
import { uniqueBy } from '../support/collections';
import { Refusal } from '../syntax/refusal';
import { isIdentifier, type Token } from '../syntax/tokens';
import { returnType, typeOfExpression } from '../types/expression-type';
import { describeType, spellType } from '../types/print';
import { meaningOf, underlying } from '../types/tags';
import { decayed, keyOf, oneOf, optionsOf, pointerTo, qualified, unqualified } from '../types/type';
import type { Instance, Type } from '../units/model';
import type { Site } from '../units/scope';
import { isUnknown, receiversOf, variantsOf } from './callee';
import type { Findings } from './findings';

export const PROTOCOL = ['begin', 'done', 'current', 'advance'];

export function protocolOf({ template }: Instance): string[] {
  return PROTOCOL.map((step) => `${template.prefix}_${step}`);
}

function iterableOf(type: Type): Instance | undefined {
  return receiversOf(type).find(({ instance }) => protocolOf(instance).every((name) => instance.offers(name)))
    ?.instance;
}

/** The pointer's target, with the qualifiers of every typedef on the way. */
function pointee(type: Type): Type | undefined {
  if (type.kind === 'pointer') return type.to;
  const meaning = meaningOf(type);
  return meaning && pointee(meaning);
}

/** The type of the variable, in a loop over a value of the type `over`. */
export function elementPointer(instance: Instance, over: Type): Type {
  const element = returnType(instance.typeOfObject(protocolOf(instance)[2]));
  const container = pointee(over);
  const isConst = container !== undefined && underlying(container).const === true;
  return isConst && element.kind === 'pointer' ? pointerTo(qualified(element.to, { const: true })) : element;
}

export function innerLoop(declaration: string, x: string, it: string, [, done, current, advance]: string[]): string {
  return `for (${declaration}; !${done}(&${it}) && (${x} = ${current}(&${it}), (void)${x}, 1); ${advance}(&${it}))`;
}

/** Where `#if` chooses the container, the compiler has to choose the loop. Gives the variable's type if so. */
function leaveOpen(keyword: Token, type: Type, findings: Findings): Type | undefined {
  const variants = variantsOf(type);
  const loops = variants.flatMap((variant) => {
    const instance = pointee(variant) && iterableOf(variant);
    return instance ? [{ instance, name: protocolOf(instance)[0], variant }] : [];
  });
  const members = uniqueBy(loops, ({ instance }) => instance);
  if (!findings.leaveOpen(keyword, members, members.length > 0 && variants.length > 1, false)) return undefined;
  return oneOf(loops.map(({ instance, variant }) => elementPointer(instance, variant)));
}

/** Gives the variable's type, or undefined if this `foreach` is not gengen's. */
export function rewriteForeach(header: Token[], site: Site, findings: Findings): Type | undefined {
  const [keyword, , variable, comma] = header;
  const { scope, conditions } = site;
  const mayBeForeign = scope.unit.hasUnseenHeaders && !scope.template;
  const doubt = (message: messages.Message): undefined => void findings.doubts.push({ message, token: keyword });
  if (scope.find('foreach', conditions).length > 0) return undefined;
  if (!isIdentifier(variable) || comma?.text !== ',' || header.length < 6)
    return mayBeForeign ? undefined : doubt(messages.malformedForeach());
  const type = decayed(typeOfExpression(header.slice(4, -1), site));
  if (type.kind === 'unknown' && type.refused) throw new Refusal(messages.ALREADY_REPORTED);
  const chosen = leaveOpen(keyword, type, findings);
  if (chosen) return chosen;
  const instance = iterableOf(type);
  if (!instance) {
    const receivers = receiversOf(type);
    if (receivers.length > 0)
      throw new Refusal(
        messages.notIterable(describeType(unqualified(receivers[0])), receivers[0].instance.template.prefix, PROTOCOL),
      );
    if (isUnknown(type, site) || optionsOf(underlying(pointee(type) ?? type)).length > 1)
      return doubt(messages.foreachOverUnknown());
    return mayBeForeign ? undefined : doubt(messages.foreachOverOther(describeType(type)));
  }
  const names = protocolOf(instance);
  const steps = names.map((name) => instance.nameOf(name));
  const iterator = returnType(instance.typeOfObject(names[0]));
  const isIterator = keyOf(unqualified(type)) === keyOf(iterator);
  if (!pointee(type) && !isIterator) throw new Refusal(messages.foreachByValue(describeType(type)));
  const pointer = elementPointer(instance, type);
  for (const name of names.slice(isIterator ? 1 : 0)) findings.refer({ instance, name }, false, true);
  findings.type(iterator, true);
  findings.type(pointer, false);

  const x = variable.text;
  const [it, once] = [`gengen_${x}_it`, `gengen_${x}_once`];
  // The instance's own name for a type parameter cannot be hidden by one of the user's variables.
  const alias = (part: Type): string | undefined => {
    const parameter = [...instance.bindings].find(
      ([, argument]) => argument.kind === 'type' && keyOf(argument.type) === keyOf(unqualified(part)),
    )?.[0];
    if (!parameter || part.kind === 'basic' || part.kind === 'member' || part === pointer) return undefined;
    findings.refer({ instance, name: parameter }, true, true);
    return instance.nameOf(parameter);
  };
  const isHidden = spellType(pointer)
    .replace(/\b(?:struct|union|enum) [\w\x80-\xff]+/g, '')
    .match(/[\w\x80-\xff]+/g)
    ?.some((word) => word === x || scope.find(word, conditions)[0]?.scope.kind === 'block');
  const loop = innerLoop(spellType(pointer, x, isHidden ? alias : undefined), x, it, steps);
  findings.replace(keyword, comma, `for (${spellType(iterator, it)} = ${isIterator ? '' : steps[0]}(`);
  findings.replace(
    header[header.length - 1],
    header[header.length - 1],
    `), *${once} = &${it}; ${once}; ${once} = 0) ${loop}`,
  );
  return pointer;
}
