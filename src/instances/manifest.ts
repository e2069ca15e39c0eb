// An instance of a manifest template. Its text is rendered as the manifest says, and then used as it is.

import { posix } from 'node:path';
import { Attachment } from '../attachment';
import { reachable } from '../collections';
import { GengenError } from '../diagnostics/diagnostic';
import { manifestNameIsNotC } from '../diagnostics/messages/templates';
import { Refusal } from '../diagnostics/refusal';
import type { Manifest } from '../manifests/manifest';
import { type RenderedFile, renderManifest } from '../manifests/render';
import { fromBytes, type SourceFile, toBytes } from '../sources/source-file';
import { parseDefinitions } from '../syntax/definitions';
import { lex } from '../syntax/lexer';
import { Outline } from '../syntax/outline';
import { HEADER_ARGUMENT, parameterName, pascalCase, typeSlots } from '../templates/manifest-template';
import { mangleType } from '../types/print';
import { fileOf } from '../types/tags';
import { findPart, partsOf, type Type } from '../types/type';
import { declaredBy, type Site } from '../units/scope';
import type { Unit } from '../units/unit';
import { type Argument, describeArgument, mangleArgument } from './argument';
import type { Instance } from './instance';
import { spellForManifest, typedefOfTag, underTypedefs, valueArgument } from './manifest-arguments';
import { type Body, makePiece } from './piece';
import { Requirements } from './requirements';
import { instantiate } from './use';

/** Stands for the path of the header that declares the type, which is known only when the output is laid out. */
export const HEADER_MARK = 'gengen-header-of-the-type';
const HARMLESS_HEADER = 'stddef.h';

export interface ManifestText {
  name: string;
  /** What a use such as `Box(int)` becomes. */
  type: string;
  files: RenderedFile[];
  /** The names that its header declares. Macros count as objects. */
  declared: Map<string, 'type' | 'object'>;
  header: SourceFile | undefined;
  dependencies: Instance[];
}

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

function declaredIn(headers: readonly RenderedFile[]): ManifestText['declared'] {
  const names: ManifestText['declared'] = new Map();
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

/** The dependency's arguments: a type where ours was one, so that it is the instance that a use of it would give. */
function forward(dependency: Manifest, values: Record<string, string>, instance: Instance): Map<string, Argument> {
  const given = new Map<string, Argument>();
  for (const arg of dependency.args.filter(({ name }) => Object.hasOwn(values, name) && name !== HEADER_ARGUMENT)) {
    const text = values[arg.name];
    const isSlot = typeSlots(dependency).some(({ spelled }) => spelled === arg);
    const type = isSlot ? instance.typeArguments.find((ours) => spellForManifest(ours) === text) : undefined;
    given.set(parameterName(arg), type ? { kind: 'type', type } : valueArgument(toBytes(text)));
  }
  return given;
}

function render(instance: Instance, manifest: Manifest): ManifestText {
  const { catalog, project } = instance.unit.session;
  const values: Record<string, string> = {};
  for (const { spelled, mangled } of typeSlots(manifest)) {
    const argument = instance.bindings.get(parameterName(spelled));
    if (!argument) continue;
    const type = argument.kind === 'type' ? argument.type : undefined;
    values[spelled.name] = type ? spellForManifest(type) : fromBytes(describeArgument(argument));
    if (mangled) values[mangled.name] = fromBytes(type ? mangleType(underTypedefs(type)) : mangleArgument(argument));
  }
  for (const parameter of instance.overridden) {
    const argument = instance.bindings.get(parameter.name);
    const arg = manifest.args.find((candidate) => parameterName(candidate) === parameter.name);
    if (arg && argument?.kind === 'name') values[arg.name] = fromBytes(argument.text);
  }
  const headerArgument = manifest.args.find(({ name }) => name === HEADER_ARGUMENT);
  const header = headerArgument && headerOf(instance.typeArguments);
  if (headerArgument) values[HEADER_ARGUMENT] = header ? HEADER_MARK : (headerArgument.default ?? HARMLESS_HEADER);
  for (const { from } of manifest.generators) if (project.disk.findFile(from)) project.disk.read(from);
  const { name: rendered, files, dependencies } = renderManifest(manifest, values, catalog.findManifest);
  const site: Site = { scope: instance.unit.scope, conditions: [] };
  const needed = dependencies.flatMap((dependency) => {
    const template =
      catalog.templates.find((candidate) => candidate.manifest === dependency.manifest) ??
      catalog.find(pascalCase(dependency.manifest.name), site);
    return template ? [instantiate(template, forward(dependency.manifest, dependency.values, instance), site)] : [];
  });
  const declared = declaredIn(files.filter((file) => file.name.endsWith('.h')));
  const name = toBytes(posix.basename(rendered));
  const type = [name, `${name}_t`, `struct ${name}`].find((candidate) => declared.get(candidate) === 'type') ?? name;
  return { name, type, files, declared, header, dependencies: needed };
}

export function renderInstance(instance: Instance): ManifestText {
  try {
    const text = render(instance, instance.template.manifest as Manifest);
    if (/^[\w\x80-\xff]+$/.test(text.name)) return text;
    throw new Refusal(manifestNameIsNotC(text.name, instance.describeArguments().join(', ')));
  } catch (error) {
    if (!(error instanceof GengenError)) throw error;
    const { code, message, advice, file } = error.diagnostic;
    throw new Refusal({ code, text: file ? `${file}: ${message}` : message, advice });
  }
}

const withOptions = new Attachment<Unit, Set<Instance>>();

/** For a use that gives options, which its rendered names may not show. */
export function noteOptions(instance: Instance, { scope: { unit } }: Site): void {
  withOptions.getOrAdd(unit, () => new Set()).add(instance);
}

/** What a rendered name means: an instance that an earlier use gave options, or else the one without. */
export function bearerOfName(plain: Instance, { scope }: Site): Instance {
  const earlier = reachable(withOptions.get(scope.unit) ?? [], ({ manifestText }) => manifestText.dependencies);
  return [...earlier].find(({ manifestText }) => manifestText.name === plain.manifestText.name) ?? plain;
}

/** One piece for the header, and one for the rest. */
export function manifestBody(instance: Instance): Body {
  const { files, declared, dependencies } = instance.manifestText;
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
  for (const dependency of dependencies)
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
