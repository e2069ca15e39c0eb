// Where only the compiler knows the first argument's type, `_Generic` picks among the instances in use.

import type { Reference } from '../instances/requirements';
import { uniqueBy } from '../support/collections';
import { digest } from '../support/digest';
import { beyond, type Conditions, covers, excludes, spellConditions } from '../syntax/conditions';
import { spellType } from '../types/print';
import { underlying } from '../types/tags';
import { pointerTo, unqualified } from '../types/type';
import type { Member, Type } from '../units/model';
import type { Findings, OpenCall } from './findings';
import { CONTAINER, iteratorWalk, LoopNames, loopDefinition } from './loop-macro';
import { elementPointer, PROTOCOL, protocolOf } from './walks';

interface Choice extends Member {
  /** The instance exists where one of these holds, besides the call's own conditions. */
  alternatives: Conditions[];
}

/** What a choice adds to a `_Generic`. */
type Arms = (choice: Choice) => [type: Type, value: string][];

function receiverTypes({ instance, name }: Member): Type[] {
  const signature = underlying(instance.typeOfObject(name));
  const first = signature.kind === 'function' ? signature.parameters[0] : undefined;
  if (first?.kind === 'member') return [first];
  if (first?.kind !== 'pointer' || first.to.kind !== 'member') return [];
  return first.to.const ? [pointerTo(unqualified(first.to)), first] : [first];
}

function choicesFor(call: OpenCall, inUse: readonly Reference[], isServed: (member: Member) => boolean): Choice[] {
  const name = call.token.text;
  const members =
    call.members ??
    uniqueBy(inUse, ({ instance }) => instance)
      .filter(({ instance }) => instance.template === call.template)
      .map(({ instance }) => ({ instance, name }));
  return members.flatMap((member) => {
    const uses = inUse.filter(
      ({ instance, conditions }) => instance === member.instance && !excludes(conditions, call.conditions),
    );
    const alternatives = uniqueBy(
      uses.map((use) => beyond(use.conditions, call.conditions)),
      spellConditions,
    );
    const isUsable =
      member.instance.offers(member.name) &&
      receiverTypes(member).length > 0 &&
      (call.members !== undefined || (uses.length > 0 && isServed(member)));
    return isUsable
      ? [{ ...member, alternatives: uses.length === 0 || covers([], alternatives) ? [[]] : alternatives }]
      : [];
  });
}

/** Writes selections among some choices. No `#if` can stand in a macro, so arms that need one are macros themselves. */
class Selector {
  readonly lines: string[] = [];

  constructor(private readonly choices: readonly Choice[]) {}

  select(operand: string, armsOf: Arms, fallback = ''): string {
    const arms = this.choices.map((choice) => {
      const text = armsOf(choice)
        .map(([type, value]) => `, ${spellType(type)}: ${value}`)
        .join('');
      const tests = choice.alternatives.map(spellConditions);
      const test = tests.length > 1 ? `(${tests.join(') || (')})` : tests[0];
      if (!test) return text;
      const name = `gengen_arm_${digest(test + text)}`;
      this.lines.push(`#undef ${name}`, `#if ${test}`, `#define ${name} ${text}`, '#else', `#define ${name}`, '#endif');
      return ` ${name}`;
    });
    return `(GENGEN_EXTENSION _Generic((${operand})${arms.join('')}${fallback}))`;
  }
}

function callMacro({ token, hasFallback }: OpenCall, selector: Selector): string {
  const arms: Arms = (choice) => receiverTypes(choice).map((type) => [type, choice.instance.nameOf(choice.name)]);
  const fallback = hasFallback ? `, default: ${token.text}` : '';
  return `(...) ${selector.select('GENGEN_FIRST(__VA_ARGS__, 0)', arms, fallback)}(__VA_ARGS__)`;
}

function loopMacro({ fields = [] }: OpenCall, selector: Selector): string {
  const names = new LoopNames(Math.max(fields.length, 1));
  const { it, once, element, variables } = names;
  const container = names.own('of');
  const [begin, ...steps] = PROTOCOL.map((_, step) =>
    selector.select(container, (choice) =>
      receiverTypes(choice).map((type) => [type, choice.instance.nameOf(protocolOf(choice.instance)[step])]),
    ),
  );
  const pointer = selector.select(container, (choice) =>
    receiverTypes(choice).map((type) => [type, `(${spellType(elementPointer(choice.instance, type))})0`]),
  );
  const state = [
    `__typeof__(&*(${CONTAINER})) ${container} = (${CONTAINER}), ${once} = ${container}`,
    `__typeof__(${begin}(${container})) ${it} = ${begin}(${container})`,
  ];
  const walk = iteratorWalk(names, state, steps);
  return loopDefinition(names, walk, [
    { name: element, declaration: `__typeof__(${pointer}) ${element}`, value: walk.current },
    ...fields.map((field, index) => {
      const value = `&${element}->${field}`;
      return { name: variables[index], declaration: `__typeof__(${value}) ${variables[index]}`, value };
    }),
  ]);
}

/**
 * Renames the call to a macro, and gives the lines that define it, or none if no instance could be meant.
 * `isServed` tells whether a function has all the hooks that it needs.
 */
export function dispatch(
  call: OpenCall,
  inUse: readonly Reference[],
  isServed: (member: Member) => boolean,
  findings: Findings,
): string[] {
  const choices = choicesFor(call, inUse, isServed);
  if (choices.length === 0) return [];
  const isLoop = call.token.text === 'foreach';
  findings.token = call.token;
  for (const { instance, name, alternatives } of choices) {
    for (const conditions of alternatives) {
      findings.conditions = [...call.conditions, ...conditions];
      for (const needed of isLoop ? protocolOf(instance) : [name])
        findings.refer({ instance, name: needed }, false, true);
    }
  }
  const selector = new Selector(choices);
  const definition = isLoop ? loopMacro(call, selector) : callMacro(call, selector);
  const name = `${call.token.text}_any_${digest(definition)}`;
  findings.replace(call.token, call.token, name);
  return [...selector.lines, `#define ${name}${definition}`];
}
