// Walks an instance's template, and cuts the result into pieces.

import type { Message } from '../diagnostics/diagnostic';
import { constMember } from '../diagnostics/messages/hooks';
import {
  aliasPiece,
  assumptionPieces,
  hasOwnPiece,
  hookPiece,
  keepAlivePiece,
  needsAlias,
} from '../instances/adapters';
import { isHookPrototype } from '../instances/declared-hooks';
import { pastedBody } from '../instances/pasted';
import { type Body, makePiece, type Piece } from '../instances/piece';
import { Requirements } from '../instances/requirements';
import { constMemberOf, hookCalledBy } from '../instances/traits';
import type { Edit } from '../support/edits';
import { isInclude } from '../syntax/directives';
import { lastAtOrBefore } from '../syntax/outline';
import type { ParsedItem } from '../templates/text';
import { describeType } from '../types/print';
import { underlying } from '../types/tags';
import type { Instance } from '../units/model';
import { cutPiece } from './cut';
import { DirectiveWriter, macroName } from './directives';
import { dispatch } from './dispatch';
import { Findings } from './findings';
import { Rewriter } from './rewriter';
import { TemplateVisitor, wordsOfArguments } from './template-visitor';
import { Walker } from './walker';

function walkItem(instance: Instance, captured: ReadonlySet<string>, { definitions }: ParsedItem): Findings {
  const findings = new Findings();
  const { outline } = instance.parsed;
  const walker = new Walker(findings, new TemplateVisitor(findings, instance, captured), ({ at }) =>
    outline.conditionsAt(at),
  );
  for (const definition of definitions) walker.definition(definition, instance.scope);
  return findings;
}

/** A user's template may look through a `T *`, or through a T that is a pointer, so the struct must come first if it can. */
function needPointees(instance: Instance, requirements: Requirements): void {
  if (instance.template.isBuiltIn) return;
  for (const type of instance.typeArguments.map(underlying)) {
    const target = type.kind === 'pointer' ? underlying(type.to) : type;
    if (target?.kind !== 'tag' || !target.tag || target.owner || target.definitions.length === 0) continue;
    requirements.need(
      'tag',
      `${target.keyword} ${target.tag}`,
      target.names.filter(({ kind }) => kind === 'tag'),
      true,
    );
  }
}

/** The built-in templates that own their elements move them by assignment. */
function unassignableElement({ template, bindings }: Instance): Message | undefined {
  for (const [name, argument] of template.isBuiltIn ? bindings : []) {
    const isOwned = argument.kind === 'type' && template.text.words.has(`${name}_drop`);
    const member = isOwned ? constMemberOf(argument.type) : undefined;
    if (isOwned && member) return constMember(describeType(argument.type), member);
  }
  return undefined;
}

function addedPieces(instance: Instance, written: readonly Piece[]): { aliases: Piece[]; hooks: Piece[] } {
  const { template, bindings } = instance;
  const { file, from, to } = template.source;
  const passedOn = template.isBuiltIn
    ? []
    : Array.from(file.text.slice(from, to).matchAll(/=\s*(\w+)\s*[,)]/g), ([, word]) => word);
  const referred = written.flatMap(({ requirements }) =>
    requirements.references.filter((reference) => reference.instance === instance),
  );
  const hooks = [...new Set([...referred.map(({ name }) => name), ...passedOn])].flatMap((word) => {
    const called = instance.declares(word) ? undefined : hookCalledBy(instance, word);
    return called && hasOwnPiece(called.hook) ? [hookPiece(instance, called.parameter, called.type, called.hook)] : [];
  });
  const aliases = [...bindings].flatMap(([parameter, argument]) => {
    if (argument.kind !== 'type') return [];
    // A `foreach` falls back on this name where one of the user's variables hides the type's own.
    const mayBeHidden =
      template.origin !== 'internal' &&
      (argument.type.kind === 'named' || (argument.type.kind === 'tag' && !argument.type.tag));
    return needsAlias(argument.type) || mayBeHidden ? [aliasPiece(instance, parameter, argument.type)] : [];
  });
  return { aliases, hooks: [...assumptionPieces(instance), ...hooks, ...keepAlivePiece(instance)] };
}

export function analyse(instance: Instance): Body {
  const { template } = instance;
  if (instance.pasted) return pastedBody(instance, instance.pasted);
  const { items, macros: ownMacros } = instance.parsed;
  const captured = wordsOfArguments(instance);
  const found = new Map(
    items.filter((item) => !isHookPrototype(instance, item)).map((item) => [item, walkItem(instance, captured, item)]),
  );
  const isOwn = (name: string): boolean => ownMacros.has(name);
  const rewriter = new Rewriter<ParsedItem>({
    fileOf: () => 0,
    mayEditInPlace: ({ name }) => isOwn(name),
    nameOf: ({ name, nameEnd }) => (isOwn(name) ? macroName(instance, name, nameEnd) : name),
    refuse: (message, token, item) => found.get(item)?.refuse(message, token),
  });
  const inUse = [...found.values()].flatMap(({ references }) => references);
  const preambles = new Map<ParsedItem, string[]>();
  for (const [item, findings] of found) {
    for (const { message, token } of findings.doubts) findings.refuse(message, token);
    preambles.set(item, [
      ...findings.definitions.flat(),
      ...findings.openCalls.flatMap((call) => dispatch(call, inUse, () => true, findings)),
    ]);
    rewriter.add(item, item.expansions, findings.edits);
  }
  const edits: Edit[] = rewriter.finish().get(0) ?? [];
  const ofDirectives = new Findings();
  const directives = new DirectiveWriter(
    instance,
    new TemplateVisitor(ofDirectives, instance, captured),
    rewriter.inPlace,
  );
  const unassignable = unassignableElement(instance);
  const written = [...found].flatMap(([item, findings]) => {
    const first = lastAtOrBefore(edits.length, (index) => edits[index].start, item.item.start);
    const last = lastAtOrBefore(edits.length, (index) => edits[index].start, item.item.end);
    const piece = cutPiece(instance, item, findings, edits.slice(first, last + 1), directives);
    if (!piece) return [];
    if (piece.kind !== 'type') needPointees(instance, piece.requirements);
    if (piece.kind !== 'type' && unassignable) piece.requirements.refuse(unassignable);
    piece.preamble = [
      ...(preambles.get(item) ?? []),
      ...(rewriter.clones.get(item) ?? []).map(({ text }) => text),
    ].join('\n');
    return [piece];
  });
  const macros = directives.lines((directive) => !isInclude(directive) && directive.name !== 'undef');
  const { project } = instance.unit.session;
  const isSystem = (path: string, quoted: boolean): boolean =>
    path !== 'assert.h' && (template.isBuiltIn || !project.resolveInclude(template.source.file, path, quoted));
  const includes = directives.lines(
    (directive) =>
      isInclude(directive) && (!directive.include || isSystem(directive.include.path, directive.include.quoted)),
  );
  const { aliases, hooks } = addedPieces(instance, written);
  const forDirectives = Object.assign(new Requirements(), { needs: ofDirectives.needs });
  const pieces = [
    ...aliases,
    ...hooks,
    ...written,
    ...(forDirectives.needs.length > 0 ? [makePiece(instance, 'inline', [], forDirectives, {})] : []),
  ];
  const defaults = template.parameters.filter(
    (parameter) =>
      parameter.kind === 'name' && template.isBuiltIn && parameter.default && !instance.overridden.includes(parameter),
  );
  const plainWords = new Set([
    ...[...found.values()].flatMap(({ innerNames }) => [...innerNames]),
    ...defaults.map(({ name }) => name),
  ]);
  return { pieces, macros, includes, plainWords };
}
