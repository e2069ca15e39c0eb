// Reads the head of a `foreach`, gives its variables their types, and writes the macro that it becomes.

import * as messages from '../diagnostics/messages/uses';
import { bitFieldVariable, wrongVariableCount } from '../diagnostics/messages/values';
import { uniqueBy } from '../support/collections';
import { digest } from '../support/digest';
import { Refusal } from '../syntax/refusal';
import { isIdentifier, type Token } from '../syntax/tokens';
import { typeOfExpression } from '../types/expression-type';
import { describeType } from '../types/print';
import { membersOf, underlying } from '../types/tags';
import { decayed, findPart, oneOf, optionsOf, pointerTo, qualified, unqualified } from '../types/type';
import type { ArrayType, Type } from '../units/model';
import type { Site } from '../units/scope';
import { isUnknown, receiversOf, variantsOf } from './callee';
import type { Findings } from './findings';
import { CONTAINER, iteratorWalk, LoopNames, loopDefinition, type Variable, type Walk } from './loop-macro';
import { Speller } from './spelling';
import {
  arrayBehind,
  arrayLength,
  elementPointer,
  type InstanceRange,
  instanceRange,
  iterableOf,
  PROTOCOL,
  pointee,
  protocolOf,
} from './walks';

export interface LoopHead {
  keyword: Token;
  variables: Token[];
  container: Token[];
}

/** What a variable points at: a member of the element, or without a name the whole. */
interface Binding {
  member: string | undefined;
  type: Type;
}

/** `header` runs from the word `foreach` to its closing parenthesis. */
export function readHead(header: readonly Token[]): LoopHead {
  const variables: Token[] = [];
  let next = 2;
  for (; isIdentifier(header[next]) && header[next + 1].text === ','; next += 2) variables.push(header[next]);
  return { keyword: header[0], variables, container: header.slice(next, -1) };
}

function bindingsOf(pointer: Type, count: number): Binding[] {
  if (count === 1) return [{ member: undefined, type: pointer }];
  const element = pointee(pointer) ?? pointer;
  const plain = underlying(element);
  const [definition, other] = plain.kind === 'tag' && plain.keyword === 'struct' ? plain.definitions : [];
  const all = definition?.plain && !other ? membersOf(definition) : [];
  const members = all.some(({ obscure }) => obscure) ? [] : all;
  if (members.length !== count)
    throw new Refusal(
      wrongVariableCount(
        count,
        describeType(element),
        members.map(({ name }) => name),
      ),
    );
  return members.map(({ name, type, bitField }) => {
    if (bitField) throw new Refusal(bitFieldVariable(name));
    // A container finds an entry by its key, so a loop must not change one.
    const isConst = plain.const || (name === 'key' && plain.kind === 'tag' && plain.owner !== undefined);
    return { member: name, type: pointerTo(qualified(type, { const: isConst, volatile: plain.volatile })) };
  });
}

class LoopWriter {
  private readonly names: LoopNames;

  constructor(
    private readonly head: LoopHead,
    private readonly site: Site,
    private readonly findings: Findings,
  ) {
    this.names = new LoopNames(head.variables.length);
  }

  overInstance({ instance, begin, steps, iterator, pointer }: InstanceRange): Type[] {
    const { findings, names, head } = this;
    const speller = new Speller(
      this.site,
      findings,
      instance,
      head.variables.map(({ text }) => text),
    );
    for (const name of begin ? [begin, ...steps] : steps) findings.refer({ instance, name }, false, true);
    findings.type(iterator, true);
    const start = `${begin ? instance.nameOf(begin) : ''}(${CONTAINER})`;
    const state = `${speller.spell(iterator, names.it)} = ${start}, *${names.once} = &${names.it}`;
    const walk = iteratorWalk(
      names,
      [state],
      steps.map((name) => instance.nameOf(name)),
    );
    const bindings = bindingsOf(pointer, head.variables.length);
    const definition = loopDefinition(names, walk, this.variables(walk, pointer, bindings, speller));
    const isUsual = begin && bindings.length === 1 && speller.isPlain(pointer) && !pointee(pointer)?.const;
    const macro = `gengen_foreach_${instance.nameOf(instance.template.name)}${isUsual ? '' : `_${digest(definition)}`}`;
    return this.finish(macro, [`#define ${macro}${definition}`], bindings);
  }

  /** The file may need nothing else of gengen's, so this uses no name from a header. */
  overArray(array: ArrayType): Type[] {
    const { names, head } = this;
    const { it, once } = names;
    const speller = new Speller(
      this.site,
      this.findings,
      undefined,
      head.variables.map(({ text }) => text),
    );
    const pointer = pointerTo(array.of);
    const end = names.own('end');
    const declare = (name: string): string =>
      speller.canSpell(pointer) ? speller.spell(pointer, name) : `__typeof__(**(${CONTAINER})) *${name}`;
    const another = (name: string): string => declare(name).replace(/^__typeof__\(.*?\)\) |^[^*(]*/, '');
    const length = arrayLength(array, head.container, CONTAINER);
    const walk: Walk = {
      state: [
        `${declare(it)} = *(${CONTAINER}), ${another(once)} = ${it}, \\\n         ${another(end)} = ${it} + ${length}`,
      ],
      isOpen: `${once} != ${end}`,
      close: `${once} = ${end}`,
      hasMore: `${it} != ${end}`,
      current: it,
      advance: `${it}++`,
    };
    const bindings = bindingsOf(pointer, head.variables.length);
    const definition = loopDefinition(names, walk, this.variables(walk, pointer, bindings, speller));
    const macro = `gengen_foreach_${digest(definition)}`;
    // Nothing here shows that the loop is meant for gengen, and a header that it cannot read may have its own.
    const lines = ['#ifdef foreach', `#define ${macro} foreach`, '#else', `#define ${macro}${definition}`, '#endif'];
    return this.finish(macro, lines, bindings);
  }

  private variables(walk: Walk, pointer: Type, bindings: readonly Binding[], speller: Speller): Variable[] {
    const { element, variables } = this.names;
    const variable = (name: string, type: Type, value: string): Variable => {
      const canSpell = speller.canSpell(type);
      if (canSpell && !this.isLocal(type)) this.findings.type(type, bindings.length > 1);
      return { name, value, declaration: canSpell ? speller.spell(type, name) : `__typeof__(${value}) ${name}` };
    };
    const access = pointee(pointer) ? '->' : '.';
    return [
      variable(element, pointer, walk.current),
      ...bindings.flatMap(({ member, type }, index) =>
        member ? [variable(variables[index], type, `&${element}${access}${member}`)] : [],
      ),
    ];
  }

  private isLocal(type: Type): boolean {
    return findPart(type, (part) => 'local' in part && part.local === true) !== undefined;
  }

  private finish(macro: string, lines: readonly string[], bindings: readonly Binding[]): Type[] {
    const { findings, head, site } = this;
    // A test counts as a use, for a compiler that warns of a macro whose loop an `#if` left out.
    findings.define(site.conditions.length > 0 ? [...lines, `#ifdef ${macro}`, '#endif'] : lines, false);
    findings.replace(head.keyword, head.keyword, macro);
    return bindings.map(({ type }) => type);
  }
}

/** Where `#if` chooses the container, the compiler has to choose the loop. Gives the variables' types if so. */
function leaveOpen({ keyword, variables }: LoopHead, type: Type, findings: Findings): Type[] | undefined {
  const variants = variantsOf(type);
  const loops = variants.flatMap((variant) => {
    const instance = pointee(variant) && iterableOf(variant);
    return instance ? [{ instance, name: protocolOf(instance)[0], variant }] : [];
  });
  const members = uniqueBy(loops, ({ instance }) => instance);
  const bindingsIn = ({ instance, variant }: (typeof loops)[number]): Binding[] =>
    bindingsOf(elementPointer(instance, variant), variables.length);
  const fields = loops[0] && (variables.length > 1 ? bindingsIn(loops[0]).flatMap(({ member }) => member ?? []) : []);
  if (!findings.leaveOpen(keyword, members, members.length > 0 && variants.length > 1, false, fields)) return undefined;
  const choices = loops.map(bindingsIn);
  return variables.map((_, index) => oneOf(choices.map((bindings) => bindings[index].type)));
}

/** Gives the variables' types, or undefined if this `foreach` is not gengen's. */
export function rewriteForeach(head: LoopHead, hasBody: boolean, site: Site, findings: Findings): Type[] | undefined {
  const { scope, conditions } = site;
  const mayBeForeign = scope.unit.hasForeignMacros && !scope.template;
  const doubt = (message: messages.Message): undefined => void findings.doubts.push({ message, token: head.keyword });
  if (scope.find('foreach', conditions).length > 0) return undefined;
  if (head.variables.length === 0 || head.container.length === 0)
    return mayBeForeign ? undefined : doubt(messages.malformedForeach());
  const written = typeOfExpression(head.container, site);
  const type = decayed(written);
  if (type.kind === 'unknown' && type.refused) throw new Refusal(messages.ALREADY_REPORTED);
  const chosen = leaveOpen(head, type, findings);
  if (chosen) return chosen;
  const range = instanceRange(type, head.container, site);
  if (range) return new LoopWriter(head, site, findings).overInstance(range);
  const isArray = underlying(written).kind === 'array';
  // Without a body it may be the call of a function that another library calls foreach.
  const array = hasBody && !isArray ? arrayBehind(type) : undefined;
  if (array) return new LoopWriter(head, site, findings).overArray(array);
  const [receiver] = receiversOf(type);
  if (receiver)
    throw new Refusal(
      messages.notIterable(describeType(unqualified(receiver)), receiver.instance.template.prefix, PROTOCOL),
    );
  if (isUnknown(type, site) || optionsOf(underlying(pointee(type) ?? type)).length > 1)
    return doubt(messages.foreachOverUnknown());
  if (mayBeForeign) return undefined;
  return doubt(
    isArray ? messages.foreachByValue(describeType(written)) : messages.foreachOverOther(describeType(type)),
  );
}
