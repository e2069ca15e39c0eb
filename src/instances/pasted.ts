// An instance whose template has values pasted in. Its text is used as it comes out.

import { GengenError } from '../diagnostics/diagnostic';
import { pastedNameIsNotC } from '../diagnostics/messages/templates';
import type { SourceFile } from '../sources/source-file';
import { reachable } from '../support/collections';
import { declaredBy } from '../syntax/declared';
import { parseDefinitions } from '../syntax/definitions';
import { lex } from '../syntax/lexer';
import { Outline } from '../syntax/outline';
import { Refusal } from '../syntax/refusal';
import type { Pasteable, PastedDependency, PastedFile, Pasting } from '../templates/pasting';
import { mangleType } from '../types/print';
import { fileOf } from '../types/tags';
import { findPart, partsOf } from '../types/type';
import type { Argument, Instance, PastedText, Type } from '../units/model';
import type { Site } from '../units/scope';
import { describeArgument, mangleArgument } from './argument';
import { TemplateInstance } from './instance';
import { spellForPasting, typedefOfTag, underTypedefs, valueArgument } from './pasted-arguments';
import { withSources } from './pasted-sources';
import { type Body, makePiece } from './piece';
import { Requirements } from './requirements';
import { type Given, instantiate } from './use';

function headerOf(types: readonly Type[]): SourceFile | undefined {
  const declared = types.map((type) =>
    findPart(type, (part) => (part.kind === 'tag' || part.kind === 'named') && part.names.length > 0),
  );
  const files = declared.flatMap((type) =>
    type?.kind === 'tag' || type?.kind === 'named' ? (fileOf(type.names[0]) ?? []) : [],
  );
  return files.find(
    ({ isHeader, outline }) => isHeader && (outline.branches.guard !== undefined || outline.hasPragmaOnce),
  );
}

function declaredIn(headers: readonly PastedFile[]): PastedText['declared'] {
  const names: PastedText['declared'] = new Map();
  for (const { items, branches } of headers.map(({ text }) => new Outline(text))) {
    const definitions = items.flatMap((item) => parseDefinitions(item.headTokens(), () => false));
    for (const { kind, token, specifier } of definitions.flatMap(({ declaration }) => declaredBy(declaration))) {
      if (kind === 'tag') names.set(`${specifier?.keyword.text} ${token.text}`, 'type');
      else names.set(token.text, kind === 'typedef' ? 'type' : 'object');
    }
    for (const { macro } of branches.directives) if (macro) names.set(macro.name, 'object');
  }
  return names;
}

function pasteable(argument: Argument): Pasteable {
  if (argument.kind !== 'type') return { spelled: describeArgument(argument), mangled: mangleArgument(argument) };
  return { spelled: spellForPasting(argument.type), mangled: mangleType(underTypedefs(argument.type)) };
}

/** A dependency is given a type where ours was one, so that it is the instance that a use of it would give. */
function instanceOfDependency({ id, name, values }: PastedDependency, { unit, typeArguments }: Instance): Instance[] {
  const site: Site = { scope: unit.scope, conditions: [] };
  const { catalog } = unit.session;
  const template = catalog.templates.find(({ pasting }) => pasting?.id === id) ?? catalog.find(name, site);
  if (!template) return [];
  const given: Given = new Map();
  for (const [parameter, text] of values) {
    const takesType = template.parameters.some((one) => one.name === parameter && one.kind === 'type');
    const type = takesType ? typeArguments.find((ours) => spellForPasting(ours) === text) : undefined;
    given.set(parameter, type ? { kind: 'type', type } : valueArgument(text));
  }
  return [instantiate(template, given, site)];
}

function paste(instance: Instance, pasting: Pasting): PastedText {
  const { template, bindings, overridden, typeArguments } = instance;
  const { disk } = instance.unit.session.project;
  const given = [...template.parameters.filter(({ kind }) => kind === 'type'), ...overridden];
  const values = new Map(given.map(({ name }) => [name, pasteable(bindings.get(name) as Argument)]));
  const typeHeader = pasting.takesHeader ? headerOf(typeArguments) : undefined;
  for (const path of pasting.inputs) if (disk.findFile(path)) disk.read(path);
  const { name, files: written, dependencies } = pasting.paste(values, typeHeader !== undefined);
  const files = written.map((file) => withSources(file, `${name}.h`, instance.unit));
  const instances = dependencies.flatMap((dependency) => instanceOfDependency(dependency, instance));
  if (!/^[\w\x80-\xff]+$/.test(name))
    throw new Refusal(pastedNameIsNotC(name, instance.describeArguments().join(', ')));
  const declared = declaredIn(files.filter((file) => file.name.endsWith('.h')));
  const type = [name, `${name}_t`, `struct ${name}`].find((candidate) => declared.get(candidate) === 'type') ?? name;
  return { name, type, files, declared, typeHeader, instances };
}

export class PastedInstance extends TemplateInstance {
  private knownText: PastedText | undefined;

  override get pasted(): PastedText {
    try {
      this.knownText ??= paste(this, this.template.pasting as Pasting);
      return this.knownText;
    } catch (error) {
      if (!(error instanceof GengenError)) throw error;
      const { code, message, advice, file } = error.diagnostic;
      throw new Refusal({ code, text: file ? `${file}: ${message}` : message, advice });
    }
  }

  override declares(): boolean {
    return false;
  }

  override offers(name: string): boolean {
    return this.pasted.declared.get(name) === 'object';
  }

  override nameOf(name: string): string {
    return name === this.template.name ? this.pasted.type : name;
  }

  override meaningOf(): undefined {
    return undefined;
  }
}

/** What a pasted name means: an instance that an earlier use gave options, or else the one without. */
export function bearerOfName(plain: Instance, { scope }: Site): Instance {
  const earlier = reachable(scope.unit.withOptions, ({ pasted }) => pasted?.instances ?? []);
  return [...earlier].find(({ pasted }) => pasted?.name === plain.pasted?.name) ?? plain;
}

/** One piece for the header, and one for the rest. */
export function pastedBody(instance: Instance, { files, declared, instances }: PastedText): Body {
  const requirements = new Requirements();
  const site: Site = { scope: instance.unit.scope, conditions: [] };
  for (const type of instance.typeArguments) {
    requirements.type(type, true);
    for (const part of reachable([type], partsOf)) {
      const word = part.kind === 'basic' && part.name === '_Bool' ? 'bool' : typedefOfTag(part);
      if (word) requirements.freeName(word, site);
    }
  }
  for (const argument of [...instance.template.positional, ...instance.overridden].map(({ name }) =>
    instance.bindings.get(name),
  )) {
    const words = argument?.kind === 'name' ? lex(argument.text).filter(({ kind }) => kind === 'name') : [];
    for (const { text } of words) requirements.freeName(text, site);
  }
  for (const dependency of instances)
    requirements.refer({ instance: dependency, name: dependency.template.name }, true, true);
  const textOf = (ending: string): string =>
    files
      .filter(({ name }) => name.endsWith(ending))
      .map(({ text }) => text)
      .join('\n');
  const code = makePiece(instance, 'function', ['code'], new Requirements(), { text: textOf('.c'), isStatic: false });
  if (code.text) requirements.refer({ instance, name: 'code' }, false, true);
  const header = makePiece(instance, 'type', [instance.template.name, ...declared.keys()], requirements, {
    text: textOf('.h'),
  });
  return { pieces: code.text ? [header, code] : [header], macros: '', includes: '', plainWords: new Set() };
}
