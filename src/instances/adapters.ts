// The pieces that gengen writes itself: a name for each awkward type argument, and a function for each hook.

import { spellConditions } from '../syntax/conditions';
import { Refusal } from '../syntax/refusal';
import { STANDARD_HOOKS } from '../templates/catalog';
import { spellType } from '../types/print';
import { fileOf } from '../types/tags';
import { unqualified } from '../types/type';
import type { Instance, NameArgument, Type } from '../units/model';
import { hookOptions } from './argument';
import { HookWriter } from './default-hooks';
import { FEED, FeedWriter } from './feed-hook';
import { findHook } from './hooks';
import { makePiece, type Piece } from './piece';
import { Requirements } from './requirements';
import { assumedTraits } from './traits';

const RESULTS: Record<string, string> = {
  cmp: 'int',
  eq: '_Bool',
  hash: 'uint64_t',
  drop: 'void',
  clone: '_Bool',
  store: '_Bool',
  [FEED]: 'void',
};

/** Put in for `T`, a pointer would bind to one declarator only, and a `const` could come twice. */
export function needsAlias(type: Type): boolean {
  return (
    type.kind === 'pointer' ||
    type.const === true ||
    type.volatile === true ||
    (type.kind === 'named' && type.isMacro === true)
  );
}

/** How the instance's code spells a type parameter. */
export function spellParameter(
  instance: Instance,
  parameter: string,
  type: Type,
  complete: boolean,
  requirements: Requirements,
): string {
  requirements.type(type, complete);
  if (!needsAlias(type)) return spellType(type);
  requirements.refer({ instance, name: parameter }, true, true);
  return instance.nameOf(parameter);
}

export function aliasPiece(instance: Instance, parameter: string, type: Type): Piece {
  const requirements = new Requirements();
  requirements.type(type, false);
  return makePiece(instance, 'type', [parameter], requirements, {
    text: `typedef ${spellType(type, instance.nameOf(parameter))};`,
  });
}

export function indented(lines: readonly string[]): string {
  let depth = 1;
  return lines
    .map((line) =>
      line.startsWith('#') ? line : '    '.repeat(line === '}' ? --depth : line.endsWith('{') ? depth++ : depth) + line,
    )
    .join('\n');
}

/** To learn a function's type, the lines call it with zeros where nothing is evaluated. */
function quietly(lines: readonly string[]): string[] {
  const pragma = '#pragma GCC diagnostic';
  return [`${pragma} push`, `${pragma} ignored "-Wnonnull"`, ...lines, `${pragma} pop`];
}

/** Whether gengen writes a function for the hook, in each instance that calls it. */
export function hasOwnPiece(hook: string): boolean {
  return Object.hasOwn(RESULTS, hook);
}

function hookBody(instance: Instance, type: Type, hook: string, requirements: Requirements): string[] {
  const writerWith = (withoutConditional: boolean, withMacros: boolean): HookWriter =>
    hook === FEED
      ? new FeedWriter(instance, requirements, withoutConditional, withMacros)
      : new HookWriter(requirements, withoutConditional, withMacros);
  const writer = writerWith(false, false);
  const direct = writer.body(type, hook);
  const isMacro = [...writer.probed].map((name) => `defined(${name})`).join(' || ');
  const lines = isMacro
    ? [`#if ${isMacro}`, ...writerWith(false, true).body(type, hook), '#else', ...quietly(direct), '#endif']
    : direct;
  if (writer.conditions.length === 0) return lines;
  try {
    return [
      `#if ${spellConditions(writer.conditions)}`,
      ...lines,
      '#else',
      ...writerWith(true, false).body(type, hook),
      '#endif',
    ];
  } catch (error) {
    if (error instanceof Refusal) return lines;
    throw error;
  }
}

export function hookPiece(instance: Instance, parameter: string, type: Type, hook: string): Piece {
  const requirements = new Requirements();
  const name = `${parameter}_${hook}`;
  const spelled = spellParameter(instance, parameter, type, false, requirements);
  const reads = `const ${spelled} *`;
  const first = hook === 'drop' || hook === 'clone' || hook === 'store' ? `${spelled} *` : reads;
  const other = hook === 'store' ? `${spelled} ` : hook === FEED ? 'void *' : reads;
  const second = hook === 'hash' || hook === 'drop' ? '' : `, ${other}gengen_b`;
  const declaration = `${RESULTS[hook]} ${instance.nameOf(name)}(${first}gengen_a${second})`;
  let text = '';
  try {
    requirements.type(type, true);
    text = `${declaration} {\n${indented(hookBody(instance, unqualified(type), hook, requirements))}\n}`;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    requirements.refuse(error.reason);
  }
  // A user's template keeps its warnings, but this function is not the user's.
  const quiet = text &&
    !instance.template.isBuiltIn && { preamble: 'GENGEN_QUIET_BEGIN', text: `${text}\nGENGEN_QUIET_END` };
  return makePiece(instance, 'inline', [name], requirements, { text, declaration, ...quiet });
}

/** Makes the compiler check what gengen answered to a user's template, where a flag can change the answer. */
export function assumptionPieces(instance: Instance): Piece[] {
  return assumedTraits(instance).map(({ word, parameter, type, trait, value }) => {
    const requirements = new Requirements();
    const test = `GENGEN_${trait.toUpperCase()}(*(${spellParameter(instance, parameter, type, true, requirements)} *)0)`;
    const why = `gengen took ${word} in ${instance.template.name} to be ${Number(value)}: spell the type out, or give gengen the flags with --cc`;
    const text = `GENGEN_ASSUME(${value ? '' : '!'}${test}, "${why}");`;
    return makePiece(instance, 'type', [`gengen_assumed_${word}`], requirements, { text });
  });
}

/** Mentions the static functions that were given or found as hooks, so that none draws a warning for being unused. */
export function keepAlivePiece(instance: Instance): Piece[] {
  if (instance.template.origin === 'internal') return [];
  const given: NameArgument[] = [...instance.bindings.values()].flatMap((argument) => {
    if (argument.kind !== 'type') return argument.kind === 'name' ? [argument] : [];
    const found = [...instance.unit.session.catalog.hookNames].map((hook) => findHook(argument.type, hook));
    const overridden = STANDARD_HOOKS.map(
      (hook) => argument.type.hooks?.[hook] && findHook({ ...argument.type, hooks: undefined }, hook),
    );
    return [
      ...hookOptions(argument.type).map(([, option]) => option),
      ...[...found, ...overridden].flatMap((hook) => (hook?.kind === 'function' ? [hook.given] : [])),
    ];
  });
  const requirements = new Requirements();
  const lines = new Set<string>();
  for (const one of given) {
    const [name] = one.names;
    const storage = name?.declaration?.storage ?? [];
    if (!storage.includes('static') || (storage.includes('inline') && fileOf(name)?.isHeader)) continue;
    const conditions = name.origin?.entry.localConditions(name.token) ?? [];
    requirements.given(one, conditions.length > 0);
    lines.add(
      conditions.length > 0
        ? `#if ${spellConditions(conditions)}\n    (void)${one.text};\n#endif`
        : `(void)${one.text};`,
    );
  }
  const text = `void ${instance.nameOf('gengen_hooks')}(void) {\n${indented([...lines])}\n}`;
  return lines.size > 0 ? [makePiece(instance, 'inline', ['gengen_hooks'], requirements, { text })] : [];
}
