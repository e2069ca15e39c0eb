// Finds the function behind a hook: an option, a function beside the type, or an instance's own.
import type { Message } from '../diagnostics/diagnostic';
import { hookIsMacro, misplacedHook, wrongHookShape } from '../diagnostics/messages/hooks';
import type { MacroDefinition } from '../syntax/tokens';
import { STANDARD_HOOKS } from '../templates/catalog';
import { describeType, mangleType } from '../types/print';
import { typeOfName } from '../types/resolve';
import { declaredBeside, fileOf, macrosBeside, meaningOf, underlying } from '../types/tags';
import { findPart, isVoid, keyOf, unqualified } from '../types/type';
import type { FunctionType, NameArgument, Type } from '../units/model';
import type { Name } from '../units/scope';

export type Hook =
  | {
      kind: 'function';
      given: NameArgument /** Found beside the type, and not named by an option. */;
      beside?: boolean;
    }
  /** The user wrote one, but it cannot serve. That must never fall back to the default. */
  | { kind: 'unusable'; reason: Message };

const OPERANDS: Record<string, number> = { cmp: 2, eq: 2, hash: 1, drop: 1, clone: 2, store: 2 };

/** The declaration to write, for advice. */
export function hookDeclaration(type: Type, hook: string, name = `${mangleType(unqualified(type))}_${hook}`): string {
  const plain = unqualified(type);
  const pointer = (parameter: string, isConst: boolean): string =>
    describeType({ kind: 'pointer', to: { ...plain, const: isConst } }, parameter);
  const pair = `${pointer('a', true)}, ${pointer('b', true)}`;
  const declarations: Record<string, string> = {
    cmp: `int ${name}(${pair})`,
    eq: `bool ${name}(${pair})`,
    hash: `uint64_t ${name}(${pointer('value', true)})`,
    drop: `void ${name}(${pointer('value', false)})`,
    clone: `bool ${name}(${pointer('to', false)}, ${pointer('from', true)})`,
    store: `bool ${name}(${pointer('slot', false)}, ${describeType(plain, 'value')})`,
  };
  return Object.hasOwn(declarations, hook) ? declarations[hook] : `void ${name}(${pointer('value', true)})`;
}

function signatureOfNames(names: readonly Name[]): FunctionType | undefined {
  const types = names
    .map((name) => underlying(typeOfName(name)))
    .map((type) => (type.kind === 'pointer' ? underlying(type.to) : type));
  return types.find((type): type is FunctionType => type.kind === 'function' && type.prototyped);
}

/** Undefined where the declaration is outside the scanned files. */
export function signatureOfGiven({ member, names }: NameArgument): FunctionType | undefined {
  return signatureOfNames(member ? (member.instance.scope.names.get(member.name) ?? []) : names);
}

/** The type without its names and qualifiers, at every level of pointer. */
export function bareKey(type: Type): string {
  const plain = underlying(type);
  return plain.kind === 'pointer' ? `*${bareKey(plain.to)}` : keyOf(unqualified(plain));
}

export function isVoidPointer(type: Type): boolean {
  const plain = underlying(type);
  return plain.kind === 'pointer' && isVoid(underlying(plain.to));
}

/** `exact` is for a function that is only a hook if it looks like one. */
function fits(signature: FunctionType | undefined, type: Type, hook: string, exact: boolean): boolean {
  if (!signature || !STANDARD_HOOKS.includes(hook)) return !exact;
  const key = bareKey(type);
  const takesType = (parameter: Type): boolean => [key, `*${key}`].includes(bareKey(parameter));
  return (
    signature.parameters.length === OPERANDS[hook] &&
    (!exact ||
      signature.parameters.every((parameter) => takesType(parameter) || (hook !== 'store' && isVoidPointer(parameter))))
  );
}

/** The declarations beside which a hook may stand, each with the word that the hook's name starts with. */
function homesOf(type: Type): { name: Name; stem: string }[] {
  if (type.kind === 'pointer') return homesOf(type.to).map(({ name, stem }) => ({ name, stem: `${stem}_ptr` }));
  return type.kind === 'tag' || type.kind === 'named'
    ? type.names.map((name) => ({ name, stem: name.token.text }))
    : [];
}

function isSameDeclaration(type: Type, homes: readonly { name: Name }[]): boolean {
  return homesOf(type).some((own) =>
    homes.some(({ name }) => fileOf(name) === fileOf(own.name) && name.token.start === own.name.token.start),
  );
}

/** A function of the hook's name in another file, which speaks of this very type. */
function findMisplaced(type: Type, hook: string): Hook | undefined {
  const homes = homesOf(type);
  const [first] = homes;
  if (!first || !STANDARD_HOOKS.includes(hook)) return undefined;
  const { session } = first.name.scope.unit;
  const stems = new Set([...homes.map(({ stem }) => stem), ...(type.kind === 'tag' ? type.aliases : [])]);
  for (const word of [...stems].map((stem) => `${stem}_${hook}`)) {
    for (const file of session.index.filesWithHook(word)) {
      const { scope } = session.alone(file);
      const names = scope.names.get(word)?.filter((name) => name.kind === 'function' && fileOf(name) === file) ?? [];
      const signature = signatureOfNames(names);
      // Read on its own, the file may give the type another context, or not know it at all.
      const mentions = (parameter: Type): boolean =>
        findPart(
          parameter,
          (part) =>
            isSameDeclaration(part, homes) ||
            (part.kind === 'named' && part.meanings.length === 0 && stems.has(part.name)),
        ) !== undefined;
      const seesType = homes.some(({ name }) => scope.unit.inclusionOf(fileOf(name) ?? file));
      const takesType = (parameter: Type): boolean =>
        mentions(parameter) || (seesType && hook !== 'store' && isVoidPointer(parameter));
      if (signature?.parameters.length !== OPERANDS[hook] || !signature.parameters.every(takesType)) continue;
      const line = file.lineAt(names[0].token.at).line;
      return {
        kind: 'unusable',
        reason: misplacedHook(
          word,
          `${file.path}:${line}`,
          describeType(unqualified(type)),
          fileOf(first.name)?.path ?? '',
          hookDeclaration(type, hook, word),
        ),
      };
    }
  }
  return undefined;
}

/** For `#define vec2_cmp by_length`: the function that the name stands for. */
function aliasedFunction(home: Name, macros: readonly MacroDefinition[]): readonly Name[] {
  const [{ parameters, body }] = macros;
  if (macros.length > 1 || parameters || body.length !== 1) return [];
  return home.scope.find(body[0].text, home.conditions).filter(({ kind }) => kind === 'function');
}

function findBeside(type: Type, hook: string): Hook | undefined {
  for (const { name, stem } of homesOf(type)) {
    const written = `${stem}_${hook}`;
    const declared = declaredBeside(name, written);
    const macros = declared.length === 0 ? macrosBeside(name, written) : [];
    const names = macros.length > 0 ? aliasedFunction(name, macros) : declared;
    if (names.length === 0 && macros.length > 0 && hook !== 'store')
      return { kind: 'unusable', reason: hookIsMacro(written, hookDeclaration(type, hook, written)) };
    if (names.length === 0) continue;
    const word = names[0].token.text;
    if (fits(signatureOfNames(names), type, hook, hook === 'store')) {
      return {
        kind: 'function',
        beside: true,
        given: { kind: 'name', text: word, description: word, key: word, names },
      };
    }
    // Many a `config_store` saves its argument to a file, and has nothing to do with containers.
    if (hook !== 'store')
      return { kind: 'unusable', reason: wrongHookShape(word, hook, hookDeclaration(type, hook, word)) };
  }
  return findMisplaced(type, hook);
}

function findOwn(type: Type, hook: string): Hook | undefined {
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
  return fits(signatureOfGiven(given), type, hook, hook === 'store' || hook === 'drop')
    ? { kind: 'function', given }
    : undefined;
}

/** Undefined if the type has only the default, or none. */
export function findHook(type: Type, hook: string): Hook | undefined {
  const given = type.hooks && Object.hasOwn(type.hooks, hook) ? type.hooks[hook] : undefined;
  if (given && fits(signatureOfGiven(given), type, hook, false)) return { kind: 'function', given };
  if (given)
    return {
      kind: 'unusable',
      reason: wrongHookShape(given.description, hook, hookDeclaration(type, hook, given.description)),
    };
  const found = findOwn(type, hook) ?? findBeside(type, hook);
  const meaning = found ? undefined : meaningOf(type);
  return meaning && meaning.kind !== 'choice' ? findHook(meaning, hook) : found;
}
