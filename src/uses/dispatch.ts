// Where only the compiler knows the first argument's type, `_Generic` picks among the instances in use.
import { uniqueBy } from '../collections';
import { digest } from '../digest';
import type { Member } from '../instances/argument';
import type { Reference } from '../instances/requirements';
import { beyond, type Conditions, excludes, spellConditions } from '../syntax/conditions';
import { spellType } from '../types/print';
import { underlying } from '../types/tags';
import { pointerTo, type Type, unqualified } from '../types/type';
import type { Findings, OpenCall } from './findings';

interface Choice extends Member {
  /** What must hold besides the call's own conditions for the instance to exist. */
  conditions: Conditions;
}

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
    const [conditions] = uses.map((use) => beyond(use.conditions, call.conditions)).sort((a, b) => a.length - b.length);
    const isUsable =
      member.instance.offers(member.name) &&
      receiverTypes(member).length > 0 &&
      (call.members !== undefined || isServed(member));
    return isUsable && (conditions || call.members) ? [{ ...member, conditions: conditions ?? [] }] : [];
  });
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
  const arms = choices.map((choice) =>
    receiverTypes(choice)
      .map((type) => `, ${spellType(type)}: ${choice.instance.nameOf(choice.name)}`)
      .join(''),
  );
  const fallback = call.hasFallback ? `, default: ${call.token.text}` : '';
  const tests = choices.map(({ conditions }) => spellConditions(conditions));
  const name = `${call.token.text}_any_${digest([...arms, ...tests, fallback].join())}`;
  const lines = choices.flatMap((choice, index) => {
    findings.token = call.token;
    findings.conditions = [...call.conditions, ...choice.conditions];
    findings.refer(choice, false, true);
    return tests[index]
      ? [
          `#if ${tests[index]}`,
          `#define ${name}_${index} ${arms[index]}`,
          '#else',
          `#define ${name}_${index}`,
          '#endif',
        ]
      : [];
  });
  const all = arms.map((arm, index) => (tests[index] ? ` ${name}_${index}` : arm)).join('');
  findings.replace(call.token, call.token, name);
  return [
    ...lines,
    `#define ${name}(...) (GENGEN_EXTENSION _Generic((GENGEN_FIRST(__VA_ARGS__, 0))${all}${fallback}))(__VA_ARGS__)`,
  ];
}
