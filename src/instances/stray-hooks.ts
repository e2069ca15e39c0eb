// Functions that are named and shaped as a type's hook, but stand where some file would miss them.
import type { Message } from '../diagnostics/diagnostic';
import { hookOfTypedefElsewhere, hookOfUnreadType, misplacedHook, secondHook } from '../diagnostics/messages/hooks';
import type { SourceFile } from '../sources/source-file';
import { STANDARD_HOOKS } from '../templates/catalog';
import { categoryOf } from '../types/category';
import { describeType } from '../types/print';
import { typeOfName } from '../types/resolve';
import { fileOf, hasHooks } from '../types/tags';
import { findPart, unqualified } from '../types/type';
import { passedToMacro, renamedWithHook } from '../units/hook-words';
import type { Type } from '../units/model';
import type { Name } from '../units/scope';
import { BUILT_IN_TYPES } from '../units/standard';
import type { Unit } from '../units/unit';
import { hookDeclaration, isVoidPointer, OPERANDS, parametersOf, signatureOfNames, typedefIn } from './hook-signature';

/** Unless it `isSure`, a program may well do without it, and gets only a warning. */
export interface Stray {
  reason: Message;
  isSure: boolean;
}

interface Home {
  name: Name;
  stem: string;
}

/** The declarations beside which a hook may stand, each with the word that the hook's name starts with. */
export function homesOf(type: Type): Home[] {
  if (type.kind === 'pointer') return homesOf(type.to).map(({ name, stem }) => ({ name, stem: `${stem}_ptr` }));
  return type.kind === 'tag' || type.kind === 'named'
    ? type.names.map((name) => ({ name, stem: name.token.text }))
    : [];
}

function isSameDeclaration(type: Type, homes: readonly Home[]): boolean {
  return homesOf(type).some((own) =>
    homes.some(({ name }) => fileOf(name) === fileOf(own.name) && name.token.start === own.name.token.start),
  );
}

function placeOf(file: SourceFile, offset: number): string {
  return `${file.path}:${file.lineAt(offset).line}`;
}

/** Whether a parameter of a function, as some unit reads it, speaks of the type. */
type Mentions = (parameter: Type, written: string | undefined, reader: Unit) => boolean;

/** Where the program declares or defines `<stem>_<hook>` for the type, by hand or through a macro. */
function findAnywhere(
  stem: string,
  hook: string,
  unit: Unit,
  home: SourceFile | undefined,
  mentions: Mentions,
): string | undefined {
  const word = `${stem}_${hook}`;
  const { session } = unit;
  const files = new Set([...session.index.filesWithHook(word), ...session.index.filesWithHook(passedToMacro(stem))]);
  for (const reader of [unit, ...[...files].map((file) => session.alone(file))]) {
    const seesType = home === undefined || reader.inclusionOf(home) !== undefined;
    const names = reader.scope.names.get(word)?.filter(({ kind }) => kind === 'function' || kind === 'object') ?? [];
    const parameters = signatureOfNames(names)?.parameters;
    const written = parameters ? parametersOf(names[0]).map(typedefIn) : [];
    const takesType = (parameter: Type, index: number): boolean =>
      mentions(parameter, written[index], reader) || (seesType && hook !== 'store' && isVoidPointer(parameter));
    const file = parameters && fileOf(names[0]);
    if (file && parameters.length === OPERANDS[hook] && parameters.every(takesType))
      return placeOf(file, names[0].token.at);
    const alias = reader.macros.definitionsOf(word).find(({ directive: { macro } }) => {
      if (macro?.parameters) return macro.parameters.length === OPERANDS[hook];
      return macro?.body.length === 1 && macro.body[0].kind === 'name';
    });
    if (alias && seesType && hook !== 'store') return placeOf(alias.inclusion.file, alias.directive.start);
  }
  return undefined;
}

/** For a type from a system header or a flag, which has no file for a hook to stand in. */
function strayOfUnread(type: Type, hook: string): Stray | undefined {
  const core = findPart(type, ({ kind }) => kind !== 'pointer');
  if ((core?.kind !== 'named' && core?.kind !== 'tag') || !core.unit || BUILT_IN_TYPES.has(core.name)) return undefined;
  const stem = core.name + '_ptr'.repeat(describeType(type).split('*').length - 1);
  const mentions: Mentions = (parameter, written) =>
    written === core.name || findPart(parameter, (part) => 'name' in part && part.name === core.name) !== undefined;
  const place = /^\w+$/.test(stem) ? findAnywhere(stem, hook, core.unit, undefined, mentions) : undefined;
  // Many a `time_t_cmp` is there for `qsort`, and orders as the default does.
  const isSure = hook === 'drop' || hook === 'clone' || hook === 'store' || !/integer|real/.test(categoryOf(type));
  return place
    ? { reason: hookOfUnreadType(`${stem}_${hook}`, hook, place, describeType(unqualified(type))), isSure }
    : undefined;
}

/** Whether a header of both units names the type beside a template, so that they may hand each other an instance. */
function shareInstance(unit: Unit, other: Unit, stems: ReadonlySet<string>): boolean {
  const { isTemplateType } = unit.session.catalog;
  return unit.entries.some(({ inclusion: { file, parent }, item }) => {
    if (!parent || !other.inclusionOf(file)) return false;
    return item.names().some((word) => stems.has(word)) && item.names().some(isTemplateType);
  });
}

/** A struct takes the hooks of its typedef, which a unit without that typedef would miss. */
function strayOfOtherTypedef(type: Type, hook: string, unit: Unit, stems: ReadonlySet<string>): Stray | undefined {
  const homes = homesOf(type);
  const { session } = unit;
  for (const file of new Set([...stems].flatMap((stem) => session.index.filesWithHook(renamedWithHook(stem))))) {
    const other = unit.inclusionOf(file) ? undefined : session.alone(file);
    for (const typedef of other?.ownNames.filter(({ kind }) => kind === 'typedef') ?? []) {
      const word = `${typedef.token.text}_${hook}`;
      const names = other?.scope.names.get(word) ?? [];
      const meaning = signatureOfNames(names)?.parameters.length === OPERANDS[hook] ? typeOfName(typedef) : undefined;
      if (!other || meaning?.kind !== 'tag' || !isSameDeclaration(meaning, homes)) continue;
      const place = placeOf(fileOf(names[0]) ?? file, names[0].token.at);
      return {
        reason: hookOfTypedefElsewhere(
          word,
          hook,
          place,
          describeType(unqualified(type)),
          typedef.token.text,
          fileOf(homes[0].name)?.path ?? '',
        ),
        isSure: file.isHeader || shareInstance(unit, other, stems),
      };
    }
  }
  return undefined;
}

/** For a type that has no hook of this name beside it. */
export function findStray(type: Type, hook: string): Stray | undefined {
  if (!STANDARD_HOOKS.includes(hook)) return undefined;
  const homes = homesOf(type);
  const [first] = homes;
  const home = first && fileOf(first.name);
  if (!home) return strayOfUnread(type, hook);
  const unit = type.unit ?? first.name.scope.unit;
  const stems = new Set([...homes.map(({ stem }) => stem), ...(type.kind === 'tag' ? type.aliases : [])]);
  // Read on its own, a file may give the type another context, or not know it at all.
  const mentions: Mentions = (parameter) =>
    findPart(
      parameter,
      (part) =>
        isSameDeclaration(part, homes) || (part.kind === 'named' && part.meanings.length === 0 && stems.has(part.name)),
    ) !== undefined;
  for (const stem of stems) {
    const place = findAnywhere(stem, hook, unit, home, mentions);
    const word = `${stem}_${hook}`;
    if (place)
      return {
        reason: misplacedHook(
          word,
          place,
          describeType(unqualified(type)),
          home.path,
          hookDeclaration(type, hook, word),
        ),
        isSure: true,
      };
  }
  return type.kind === 'tag' ? strayOfOtherTypedef(type, hook, unit, stems) : undefined;
}

/** A typedef with no hook beside it is merely what it names, so its own name has to be asked about where it is written. */
export function strayOfTypedef(typedef: Name, hook: string): Message | undefined {
  const stem = typedef.token.text;
  const home = fileOf(typedef);
  if (!home || typedef.kind !== 'typedef') return undefined;
  const mentions: Mentions = (_, written, reader) => written === stem && reader.inclusionOf(home) !== undefined;
  const place = findAnywhere(stem, hook, typedef.scope.unit, home, mentions);
  const word = `${stem}_${hook}`;
  const named: Type = { kind: 'named', name: stem, id: stem, meanings: [], names: [] };
  if (!place) return undefined;
  return hasHooks(typedef) && place.startsWith(`${home.path}:`)
    ? secondHook(word, hook, stem)
    : misplacedHook(word, place, stem, home.path, hookDeclaration(named, hook, word));
}
