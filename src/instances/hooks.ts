// Finds the function behind a hook: an option, a function beside the type, or an instance's own.
import type { Message } from '../diagnostics/diagnostic';
import { hookIsMacro, hookOfOneChoice } from '../diagnostics/messages/hooks';
import { MOST_LEVELS } from '../support/limits';
import type { MacroDefinition } from '../syntax/tokens';
import { STANDARD_HOOKS } from '../templates/catalog';
import { describeType } from '../types/print';
import { declaredBeside, macrosBeside, meaningOf, membersOf, underlying } from '../types/tags';
import { optionsOf, unqualified } from '../types/type';
import type { ChoiceType, FunctionType, Member, NameArgument, TagDefinition, Type } from '../units/model';
import type { Name, Site } from '../units/scope';
import { derivedFunction, isDerived } from './derived';
import { flawOf } from './hook-shape';
import {
  bareKey,
  hookDeclaration,
  isVoidPointer,
  OPERANDS,
  signatureOfGiven,
  signatureOfNames,
  typedefIn,
} from './hook-signature';
import { besideOutside } from './outside-hooks';
import { findStray, homesOf, strayOfTypedef } from './stray-hooks';

export type Hook =
  | {
      kind: 'function';
      given: NameArgument;
      /** The name under which it stands beside the type, if no option gives it. */
      beside?: string;
      /** Why it serves as `eq`, but cannot order. */
      unordered?: Message;
    }
  /** The user wrote one, but it cannot serve. That must never fall back to the default. */
  | { kind: 'unusable'; reason: Message };

const OWNING_HOOKS = ['drop', 'clone', 'store'];

/** Takes what is worth a warning. */
type Doubt = (message: Message) => void;

/** For a function that is only a hook if it looks like one. */
function looksLikeHook(signature: FunctionType | undefined, type: Type, hook: string): boolean {
  const key = bareKey(type);
  const takesType = (parameter: Type): boolean =>
    [key, `*${key}`].includes(bareKey(parameter)) || (hook !== 'store' && isVoidPointer(parameter));
  if (signature?.parameters.length !== OPERANDS[hook] || !signature.parameters.every(takesType)) return false;
  const first = underlying(signature.parameters[0]);
  return hook !== 'store' || (bareKey(first) !== key && first.kind === 'pointer' && !first.to.const);
}

function checked(given: NameArgument, hook: string, type: Type, doubt?: Doubt, beside?: string): Hook {
  const flaw = flawOf(given, hook, type);
  if (flaw?.severity === 'error') return { kind: 'unusable', reason: flaw.message };
  if (flaw?.severity === 'doubt') doubt?.(flaw.message);
  return { kind: 'function', given, beside, unordered: flaw?.severity === 'order' ? flaw.message : undefined };
}

/** For `#define vec2_cmp by_length`: the function that the name stands for. */
function aliasedFunction(home: Name, macros: readonly MacroDefinition[]): readonly Name[] {
  const [{ parameters, body }] = macros;
  if (macros.length > 1 || parameters || body.length !== 1) return [];
  return home.scope.find(body[0].text, home.conditions).filter(({ kind }) => kind === 'function');
}

function findBeside(type: Type, hook: string, doubt?: Doubt): Hook | undefined {
  for (const { name, stem } of homesOf(type)) {
    const written = `${stem}_${hook}`;
    const declared = declaredBeside(name, written);
    const macros = declared.length === 0 ? macrosBeside(name, written) : [];
    const names = macros.length > 0 ? aliasedFunction(name, macros) : declared;
    if (names.length === 0 && macros.length > 0 && hook !== 'store')
      return { kind: 'unusable', reason: hookIsMacro(written, hookDeclaration(type, hook, written)) };
    // Many a `config_store` saves its argument to a file, and has nothing to do with containers.
    if (names.length === 0 || (hook === 'store' && !looksLikeHook(signatureOfNames(names), type, hook))) continue;
    const word = names[0].token.text;
    return checked({ kind: 'name', text: word, description: word, key: word, names }, hook, type, doubt, written);
  }
  const outside = besideOutside(type, hook);
  if (outside && (!STANDARD_HOOKS.includes(hook) || looksLikeHook(signatureOfGiven(outside), type, hook)))
    return checked(outside, hook, type, doubt);
  const stray = findStray(type, hook);
  if (stray && !stray.isSure) doubt?.(stray.reason);
  return stray?.isSure ? { kind: 'unusable', reason: stray.reason } : undefined;
}

function findOwn(type: Type, hook: string, doubt?: Doubt): Hook | undefined {
  if (type.kind !== 'member' || type.instance.template.pasting) return undefined;
  const { instance } = type;
  const { template } = instance;
  const name = `${template.prefix}${instance.suffixOf(type.name)}_${hook === 'drop' ? 'free' : hook}`;
  if (!instance.offers(name)) return undefined;
  const given: NameArgument = {
    kind: 'name',
    text: instance.nameOf(name),
    description: name,
    key: name,
    names: [],
    member: { instance, name },
  };
  const signature = signatureOfGiven(given);
  const isHook =
    hook === 'store' || hook === 'drop'
      ? looksLikeHook(signature, type, hook)
      : !signature || !STANDARD_HOOKS.includes(hook) || signature.parameters.length === OPERANDS[hook];
  return isHook ? checked(given, hook, type, doubt) : undefined;
}

/** gengen does not know which arm the compiler takes, so it cannot call the hook of one. */
function findInChoice({ options }: ChoiceType, chosen: Type, hook: string): Hook | undefined {
  const hooked = STANDARD_HOOKS.includes(hook) ? options.find((option) => findHook(option, hook)) : undefined;
  const [name, declaration] = [describeType(unqualified(chosen)), hookDeclaration(chosen, hook)];
  return hooked && { kind: 'unusable', reason: hookOfOneChoice(name, describeType(hooked), hook, declaration) };
}

/** Whether a value, or a member or an element of it at any depth, passes the test. */
export function holds(type: Type, test: (part: Type) => boolean, depth = 0): boolean {
  if (test(type)) return true;
  return optionsOf(underlying(type)).some((plain) => {
    const members = plain.kind === 'tag' && !plain.owner ? plain.definitions.flatMap((one) => membersOf(one)) : [];
    const parts = plain.kind === 'array' ? [plain.of] : members.map((member) => member.type);
    return depth < MOST_LEVELS && parts.some((part) => holds(part, test, depth + 1));
  });
}

export function hasOwningHook(type: Type): boolean {
  return OWNING_HOOKS.some((hook) => findHook(type, hook) !== undefined);
}

const ownership = new WeakMap<TagDefinition, boolean | 'asking'>();

/** An instance is taken to own something. It cannot be asked, since it may be asking about this very struct. */
function mayOwnMembers(definition: TagDefinition): boolean {
  if (ownership.get(definition) === 'asking') ownership.set(definition, true);
  if (!ownership.has(definition)) {
    ownership.set(definition, 'asking');
    const mayOwn = (part: Type): boolean => part.kind === 'member' || (part.kind !== 'choice' && hasOwningHook(part));
    const found = membersOf(definition).some((member) => holds(member.type, mayOwn));
    ownership.set(definition, found || ownership.get(definition) === true);
  }
  return ownership.get(definition) === true;
}

/** A struct of plain members stays plain. */
function findDerived(type: Type, hook: string): Hook | undefined {
  const isHandover = hook === 'gengen_unstore' || hook === 'gengen_discard';
  if ((!isHandover && !OWNING_HOOKS.includes(hook)) || !isDerived(type)) return undefined;
  const isOwn = (other: string): boolean => (type.hooks?.[other] ?? findBeside(type, other)) !== undefined;
  const isNeeded = type.definitions.some(mayOwnMembers) || (hook === 'clone' && isOwn('drop'));
  if (!isNeeded || (isHandover && isOwn('store'))) return undefined;
  const suffix = `${hook === 'gengen_discard' && findBeside(type, 'drop') ? 'whole' : 'members'}_${hook}`;
  const member = derivedFunction(type, suffix, type.names[0]);
  const { name } = member;
  return {
    kind: 'function',
    given: { kind: 'name', text: member.instance.nameOf(name), description: name, key: name, names: [], member },
  };
}

/** Whether it is a function that an old built-in template gained later. */
function isLate(found: Hook | undefined): found is Hook & { given: { member: Member } } {
  const member = found?.kind === 'function' ? found.given.member : undefined;
  return member !== undefined && !member.instance.template.isLate() && member.instance.template.isLate(member.name);
}

/** Undefined if the type has only the default, or none. */
export function findHook(type: Type, hook: string, doubt?: Doubt): Hook | undefined {
  const found = findNearest(type, hook, doubt);
  if (!isLate(found)) return found;
  // It must change neither an equality that followed from the user's order, nor the answer to `T_has_hook`.
  const isUsers = (other: string): boolean => {
    const rival = findNearest(type, other);
    return rival !== undefined && !isLate(rival);
  };
  if (hook === 'eq' || hook === 'hash') return isUsers('cmp') || isUsers('eq') ? undefined : found;
  const { catalog } = found.given.member.instance.unit.session;
  return !STANDARD_HOOKS.includes(hook) && catalog.isAskedAbout(hook) ? undefined : found;
}

function findNearest(type: Type, hook: string, doubt?: Doubt): Hook | undefined {
  const given = type.hooks && Object.hasOwn(type.hooks, hook) ? type.hooks[hook] : undefined;
  if (given) return given.refusal ? { kind: 'unusable', reason: given.refusal } : checked(given, hook, type, doubt);
  if (type.kind === 'choice') return findInChoice(type, type, hook);
  const found = findOwn(type, hook, doubt) ?? findBeside(type, hook, doubt) ?? findDerived(type, hook);
  const meaning = found ? undefined : meaningOf(type);
  if (meaning?.kind === 'choice') return findInChoice(meaning, type, hook);
  return meaning ? findNearest(meaning, hook, doubt) : found;
}

/** Why a hook that is named after the typedef `word`, or one that this leads through, is not the type's. */
export function hookLostWith(word: string | undefined, type: Type, hook: string, site: Site): Message | undefined {
  if (type.hooks?.[hook] || (word !== undefined && site.scope.argument(word))) return undefined;
  const seen = new Set<Name>();
  for (let [name] = word === undefined ? [] : site.scope.find(word, site.conditions); name && !seen.has(name); ) {
    const { declaration, declarator, token } = name;
    const reason = strayOfTypedef(name, hook);
    const found = reason ? findHook(type, hook) : undefined;
    if (reason) return found?.kind === 'unusable' || found?.beside === `${token.text}_${hook}` ? undefined : reason;
    if (type.kind === 'named' && type.name === token.text && findBeside(type, hook)) return undefined;
    const next = declaration && declarator?.steps?.length === 0 ? typedefIn(declaration) : undefined;
    seen.add(name);
    [name] = next === undefined ? [] : name.scope.find(next, name.conditions);
  }
  return undefined;
}
