// The user's side of `#pragma gengen derive`: whether the line can mean anything, and the functions that it names.
import type { Message } from '../diagnostics/diagnostic';
import * as messages from '../diagnostics/messages/derive';
import { derivedFunction, functionAround, isDerived } from '../instances/derived';
import type { Location } from '../sources/source-file';
import { covers } from '../syntax/conditions';
import type { Item } from '../syntax/outline';
import { makeToken, type Token } from '../syntax/tokens';
import { derivedNames } from '../templates/derive-pragma';
import { isUsers, namedType } from '../types/resolve';
import { fileOf, tagType, underlying } from '../types/tags';
import type { Inclusion } from '../units/inclusion';
import type { Member, Type } from '../units/model';
import type { Site } from '../units/scope';
import type { Unit } from '../units/unit';

/** The types that a word names, as a typedef and as a tag. */
function typesCalled(word: string, site: Site): Type[] {
  const keyword = site.scope.find(word, site.conditions, true)[0]?.specifier?.keyword;
  const tagged = keyword && tagType({ kind: 'tag', keyword, name: makeToken('name', word, 0, 0) }, site);
  return [namedType(word, site), tagged].filter((type) => type !== undefined);
}

/** For `student_free` and its siblings, unless the user has a function of that name. */
export function derivedCallee(word: string, site: Site): Member | undefined {
  const { scope, conditions } = site;
  if (!scope.unit.session.catalog.isDerivedFunction(word)) return undefined;
  if (scope.find(word, conditions).length > 0 || isUsers(word, site)) return undefined;
  const cut = word.lastIndexOf('_');
  // A variable of the type's name does not hide its functions.
  const types = [site, { scope: scope.unit.scope, conditions }].flatMap((from) =>
    typesCalled(word.slice(0, cut), from),
  );
  const type = types.find((one) => isDerived(underlying(one)));
  return type && derivedFunction(type, word.slice(cut + 1), site);
}

function flawOf(word: string, inclusion: Inclusion, site: Site): Message | undefined {
  const types = typesCalled(word, site).map(underlying);
  const struct = types.find((type) => type.kind === 'tag' && type.keyword === 'struct');
  if (struct?.kind !== 'tag')
    return types.length > 0 ? messages.deriveNotStruct(word) : messages.deriveNotBeside(word, undefined);
  const homes = struct.definitions.length > 0 ? struct.names : [];
  const own = homes.filter((name) => fileOf(name) === inclusion.file);
  if (own.length === 0) return messages.deriveNotBeside(word, homes.map(fileOf)[0]?.path);
  return own.some(({ conditions }) => covers(conditions, [site.conditions])) ? undefined : messages.deriveUnderIf(word);
}

/** The function may hold no use, and so never be walked: its tokens must tell. */
function flawOfLocal(word: string, offset: number, item: Item, { file: { outline } }: Inclusion): Message | undefined {
  const tokens = item.tokens();
  const defines = ({ text }: Token, index: number): boolean =>
    text === word && (tokens[index - 1]?.text === '}' || tokens[index + 1]?.text === '{');
  const homes = tokens.filter(defines).map(({ at }) => outline.conditionsAt(at));
  if (homes.length === 0) return messages.deriveNotBeside(word, undefined);
  return homes.some((home) => covers(home, [outline.conditionsAt(offset)])) ? undefined : messages.deriveUnderIf(word);
}

export function deriveErrors(unit: Unit): { message: Message; location: Location }[] {
  if (!unit.session.catalog.hasDerived) return [];
  return unit.inclusions.flatMap((inclusion) =>
    inclusion.file.outline.branches.directives.flatMap(derivedNames).flatMap(({ text, start }) => {
      const around = functionAround(inclusion.file, start);
      const site = { scope: unit.scope, conditions: inclusion.conditionsAt(start) };
      const message = around ? flawOfLocal(text, start, around, inclusion) : flawOf(text, inclusion, site);
      return message ? [{ message, location: { file: inclusion.file, offset: start } }] : [];
    }),
  );
}
