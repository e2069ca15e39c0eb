// What is worth saying of a use's arguments where it is written: hooks that may not fit, hooks that are named after
// a typedef and lost with it, and members that own something which the container knows nothing of.
import type { Message } from '../diagnostics/diagnostic';
import { owningMember, sharedMember } from '../diagnostics/messages/hooks';
import { findHook, hookLostWith } from '../instances/hooks';
import { findUnknownType } from '../instances/unknown-type';
import { closing, QUALIFIER_WORDS, splitAt, type Token } from '../syntax/tokens';
import { STANDARD_HOOKS } from '../templates/catalog';
import { describeType } from '../types/print';
import { typeOfUse } from '../types/resolve';
import { membersOf, underlying } from '../types/tags';
import { unqualified } from '../types/type';
import type { Argument, Instance, Member, NameArgument, Type } from '../units/model';
import type { Site } from '../units/scope';
import type { Findings } from './findings';
import { mentionsMember } from './mentions';

/** A built-in container that cannot be cloned holds what belongs to others. */
function onlyBorrows(type: Type): boolean {
  const template = type.kind === 'member' ? type.instance.template : undefined;
  return (
    template?.isBuiltIn === true && !template.text.declared.has(`${template.prefix}_clone`) && !findHook(type, 'store')
  );
}

/** The first member, at any depth, that has the hook. A struct with a hook of its own answers for what is in it. */
function memberWith(type: Type, hook: string, depth = 0): { path: string[]; type: Type } | undefined {
  const plain = underlying(type);
  if (findHook(type, hook)) return depth > 0 && !onlyBorrows(type) ? { path: [], type } : undefined;
  if (plain.kind === 'array') return memberWith(plain.of, hook, depth);
  if (plain.kind !== 'tag' || plain.owner || depth > 8) return undefined;
  for (const member of plain.definitions.flatMap((definition) => membersOf(definition))) {
    const found = memberWith(member.type, hook, depth + 1);
    if (found) return { path: [member.name, ...found.path], type: found.type };
  }
  return undefined;
}

function isFreedByHand(member: string, { scope }: Site): boolean {
  return mentionsMember(scope.unit, member, (tokens, index) => {
    const call = tokens
      .slice(Math.max(0, index - 20), index)
      .findLast((_, i, near) => near[i + 1]?.text === '(' && near[i + 2]?.text === '&');
    return /free|drop/.test(call?.text ?? '');
  });
}

function ownershipDoubt({ template }: Instance, type: Type, site: Site): Message | undefined {
  const copied = memberWith(type, 'store');
  const found = copied ?? memberWith(type, 'drop');
  if (!found || !template.text.declared.has(`${template.prefix}_free`)) return undefined;
  if (!copied && isFreedByHand(found.path[found.path.length - 1], site)) return undefined;
  const name = describeType(unqualified(type));
  return owningMember(name, found.path.join('.'), describeType(found.type), copied !== undefined, name);
}

/** The type with a hook that cannot serve, for each one that is named after the typedef as which it is written. */
function withLostHooks(type: Type, written: readonly Token[], site: Site, findings: Findings): Type {
  const [word, more] = written.filter(({ text }) => !QUALIFIER_WORDS.has(text));
  const lost = STANDARD_HOOKS.flatMap((hook): [string, NameArgument][] => {
    const refusal = word && !more ? hookLostWith(word.text, type, hook, site) : undefined;
    // A container's own `_free` and `_clone` most likely do the same.
    const isSpare = type.kind === 'member' && (hook === 'drop' || hook === 'clone');
    if (refusal && isSpare) findings.warn(refusal);
    return refusal && !isSpare
      ? [[hook, { kind: 'name', text: '', description: '', key: refusal.text, names: [], refusal }]]
      : [];
  });
  return lost.length > 0 ? { ...type, hooks: { ...type.hooks, ...Object.fromEntries(lost) } } : type;
}

/** Gives the instance as it would be with the lost hooks, if there are any. */
function check(instance: Instance, list: readonly Token[], site: Site, findings: Findings): Instance | undefined {
  const { template } = instance;
  const written = splitAt(list, ',');
  const bindings = new Map<string, Argument>(instance.bindings);
  let hasLost = false;
  for (const [position, { name }] of template.positional.entries()) {
    const argument = bindings.get(name);
    if (argument?.kind !== 'type') continue;
    const { type } = argument;
    const tokens = written[position] ?? [];
    for (const hook of STANDARD_HOOKS) findHook(type, hook, (doubt) => findings.warn(doubt));
    for (const doubt of [ownershipDoubt(instance, type, site), findUnknownType(type, site)?.message])
      if (doubt) findings.warn(doubt);
    const isUse = type.kind === 'member' && tokens[1]?.text === '(' && closing(tokens, 1) === tokens.length - 1;
    const inner = isUse ? typeOfUse(tokens, 0, site)?.member.instance : undefined;
    const probe = inner && check(inner, tokens.slice(2, -1), site, findings);
    const probed =
      probe && type.kind === 'member' ? { ...type, instance: probe } : withLostHooks(type, tokens, site, findings);
    bindings.set(name, { kind: 'type', type: probed });
    hasLost ||= probed !== type;
  }
  const probe = hasLost
    ? site.scope.unit.session.generics.instance(template, bindings, instance.overridden, site)
    : undefined;
  if (probe) findings.probes.push({ instance, probe });
  return probe;
}

/** `list` is what stands between the use's parentheses, if it has any. */
export function checkElements(instance: Instance, list: readonly Token[], site: Site, findings: Findings): void {
  if (!site.scope.template && !instance.template.pasting) check(instance, list, site, findings);
}

/** `vector_push(&v, *entry)` moves what the entry holds, apart from its strings, while the map still owns it. */
export function checkHandover(
  { instance, name }: Member,
  argument: readonly Token[],
  parameter: Type,
  findings: Findings,
): void {
  const entry = argument[0]?.text === '*' && /_(?:push|add|put|insert)/.test(name) ? underlying(parameter) : undefined;
  if (entry?.kind !== 'tag' || entry.owner?.template.origin !== 'internal' || !instance.template.isBuiltIn) return;
  const members = entry.definitions.flatMap((definition) => membersOf(definition));
  const moved = members.find(({ type }) => findHook(type, 'drop') && !findHook(type, 'store'));
  if (moved) findings.warn(sharedMember(moved.name, describeType(moved.type)));
}
