// A template may declare a hook of its own with a prototype, which the user's function is then held to.
import type { Message } from '../diagnostics/diagnostic';
import * as messages from '../diagnostics/messages/hooks';
import type { ParsedItem } from '../templates/text';
import { categoryOf } from '../types/category';
import { describeType, mangleType } from '../types/print';
import { fileOf, underlying } from '../types/tags';
import { decayed, isVoid, unqualified } from '../types/type';
import { contextOf } from '../units/footprint';
import type { FunctionType, Instance, NameArgument, Type } from '../units/model';
import type { Site } from '../units/scope';
import { bareKey, parametersOf, signatureOfGiven, signatureOfNames, typedefIn } from './hook-signature';
import { findHook } from './hooks';
import { hookCalledBy } from './traits';

export interface DeclaredHook {
  /** How many of the call's arguments the user's function takes, or why it cannot serve. */
  fit(given: NameArgument): number | Message;
  missing(): Message;
}

export function isHookPrototype(instance: Instance, { declared }: ParsedItem): boolean {
  const isHook = (word: string): boolean => !instance.declares(word) && hookCalledBy(instance, word) !== undefined;
  return declared.length > 0 && declared.every(({ kind, token }) => kind === 'function' && isHook(token.text));
}

/** C would convert between a pointer and a number with a mere warning. */
function isOtherKind(wanted: Type, found: Type): boolean {
  const [a, b] = [wanted, found].map((type) =>
    categoryOf(decayed(type)).replace('string', 'pointer').replace('real', 'integer'),
  );
  return a !== b && a !== 'other' && (b !== 'other' || isVoid(underlying(found)));
}

function misfit(wanted: FunctionType, found: FunctionType, fewest: number, element: Type): string | undefined {
  const count = found.parameters.length;
  if (count < fewest || count > wanted.parameters.length) return `takes ${count} argument${count === 1 ? '' : 's'}`;
  const isOperand = (type: Type): boolean => bareKey(type) === `*${bareKey(element)}`;
  const index = found.parameters.findIndex(
    (type, i) => !isOperand(wanted.parameters[i]) && isOtherKind(wanted.parameters[i], type),
  );
  if (index >= 0) return `takes '${describeType(found.parameters[index])}' as argument ${index + 1}`;
  return isOtherKind(wanted.returns, found.returns) ? `gives '${describeType(found.returns)}'` : undefined;
}

/** For a word such as `T_print`, if the template has a prototype of it. */
export function declaredHook(instance: Instance, word: string): DeclaredHook | undefined {
  const names = instance.scope.names.get(word) ?? [];
  const wanted = signatureOfNames(names);
  const called = hookCalledBy(instance, word);
  const item = instance.parsed.items.find(({ declared }) => declared.some(({ token }) => token.text === word))?.item;
  if (!wanted || !called || !item) return undefined;
  const { parameter, hook } = called;
  const type = unqualified(called.type);
  const declaration = (name: string): string =>
    instance.template.source.file.text
      .slice(item.start, item.end - 1)
      .replace(/\w+/g, (part) => (part === word ? name : part === parameter ? describeType(type) : part))
      .replace(/\s+/g, ' ');
  const fewest =
    1 +
    Math.max(
      0,
      parametersOf(names[0]).findLastIndex(({ declarators }) => declarators[0]?.name),
    );
  return {
    fit(given) {
      const found = signatureOfGiven(given);
      const why = found && misfit(wanted, found, Math.min(fewest, wanted.parameters.length), type);
      if (why) return messages.unfitHook(given.description, hook, why, declaration(given.description), false);
      return (found ?? wanted).parameters.length;
    },
    missing() {
      const home = type.kind === 'tag' || type.kind === 'named' ? type.names.map(fileOf)[0]?.path : undefined;
      return messages.missingHook(describeType(type), hook, '', declaration(`${mangleType(type)}_${hook}`), home);
    },
  };
}

/**
 * The hooks of a built-in option, such as an allocator's, must not make a typedef a type of its own wherever it is used.
 * So only here does the typedef `word`, or one that it leads through, stay if such a hook is named after it.
 */
export function withOptionHooks(type: Type, word: string, site: Site): Type {
  const hooks = [...site.scope.unit.session.catalog.optionHookNames];
  const seen = new Set<string>();
  for (let next: string | undefined = word; next !== undefined && !seen.has(next); ) {
    seen.add(next);
    const names = site.scope.find(next, site.conditions);
    const [name] = names;
    if (name?.kind !== 'typedef' || name.scope.kind !== 'file') break;
    const id = `${fileOf(name)?.path}#${next}${contextOf(names)}`;
    const named: Type = { kind: 'named', name: next, id, meanings: [type], names, unit: site.scope.unit };
    const isOwn = (hook: string): boolean => {
      const [kept, plain] = [findHook(named, hook), findHook(type, hook)];
      return kept?.kind === 'function' && (plain?.kind !== 'function' || plain.beside !== kept.beside);
    };
    if (hooks.some(isOwn)) return named;
    next = name.declaration && name.declarator?.steps?.length === 0 ? typedefIn(name.declaration) : undefined;
  }
  return type;
}
