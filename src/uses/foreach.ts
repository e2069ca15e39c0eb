// `foreach (x, &v)` becomes two nested `for` heads, since one can declare only one type. The outer runs once.
import * as messages from '../diagnostics/messages/uses';
import { Refusal } from '../diagnostics/refusal';
import type { Instance } from '../instances/instance';
import { isIdentifier, type Token } from '../syntax/tokens';
import { returnType, typeOfExpression } from '../types/expression-type';
import { describeType, spellType } from '../types/print';
import { meaningOf, underlying } from '../types/tags';
import { decayed, keyOf, optionsOf, pointerTo, qualified, type Type, unqualified } from '../types/type';
import type { Site } from '../units/scope';
import { isUnknown, receiversOf } from './callee';
import type { Findings } from './findings';

export const PROTOCOL = ['begin', 'done', 'current', 'advance'];

function isIterable(instance: Instance): boolean {
  return PROTOCOL.every((step) => instance.offers(`${instance.template.prefix}_${step}`));
}

/** The pointer's target, with the qualifiers of every typedef on the way. */
function pointee(type: Type): Type | undefined {
  if (type.kind === 'pointer') return type.to;
  const meaning = meaningOf(type);
  return meaning && pointee(meaning);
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
  const receivers = receiversOf(type);
  const instance = receivers.map((receiver) => receiver.instance).find(isIterable);
  if (!instance) {
    if (receivers.length > 0)
      throw new Refusal(
        messages.notIterable(describeType(unqualified(receivers[0])), receivers[0].instance.template.prefix, PROTOCOL),
      );
    if (isUnknown(type) || optionsOf(underlying(pointee(type) ?? type)).length > 1)
      return doubt(messages.foreachOverUnknown());
    return mayBeForeign ? undefined : doubt(messages.foreachOverOther(describeType(type)));
  }
  const names = PROTOCOL.map((step) => `${instance.template.prefix}_${step}`);
  const [begin, done, current, advance] = names.map((name) => instance.nameOf(name));
  const iterator = returnType(instance.typeOfObject(names[0]));
  const container = pointee(type);
  const isIterator = keyOf(unqualified(type)) === keyOf(iterator);
  if (!container && !isIterator) throw new Refusal(messages.foreachByValue(describeType(type)));
  const element = returnType(instance.typeOfObject(names[2]));
  const isConst = container !== undefined && underlying(container).const === true;
  const pointer = isConst && element.kind === 'pointer' ? pointerTo(qualified(element.to, { const: true })) : element;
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
    .match(/[\w\x80-\xff]+/g)
    ?.some((word) => word === x || scope.find(word, conditions)[0]?.scope.kind === 'block');
  const loop = `for (${spellType(pointer, x, isHidden ? alias : undefined)}; !${done}(&${it}) && (${x} = ${current}(&${it}), (void)${x}, 1); ${advance}(&${it}))`;
  findings.replace(keyword, comma, `for (${spellType(iterator, it)} = ${isIterator ? '' : begin}(`);
  findings.replace(
    header[header.length - 1],
    header[header.length - 1],
    `), *${once} = &${it}; ${once}; ${once} = 0) ${loop}`,
  );
  return pointer;
}
