// An instance of a manifest template. Its text is rendered as the manifest says, and then used as it is.
import { GengenError } from '../diagnostics/diagnostic';
import { manifestNameIsNotC } from '../diagnostics/messages/templates';
import { Refusal } from '../diagnostics/refusal';
import type { Manifest } from '../manifests/manifest';
import { type RenderedFile, renderManifest } from '../manifests/render';
import { fromBytes, type SourceFile, toBytes } from '../sources/source-file';
import { lex } from '../syntax/lexer';
import { HEADER_ARGUMENT, parameterName, pascalCase, typeSlots } from '../templates/manifest-template';
import { describeType, mangleType, spellType } from '../types/print';
import { fileOf } from '../types/tags';
import { findPart, type Type } from '../types/type';
import type { Site } from '../units/scope';
import type { Argument } from './argument';
import type { Instance } from './instance';
import { type Body, makePiece } from './piece';
import { Requirements } from './requirements';
import { instantiate } from './use';

/** Stands for the path of the header that declares the type, which is known only when the output is laid out. */
export const HEADER_MARK = 'gengen-header-of-the-type';
const HARMLESS_HEADER = 'stddef.h';

export interface ManifestText {
  name: string;
  files: RenderedFile[];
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

/** A symbol may be pasted into names, so a type is spelled by its typedef where it has one. */
function spellForManifest(type: Type): string {
  const plain = spellType(type, '', (part) =>
    part.kind === 'tag' && part.aliases.includes(part.name)
      ? part.name
      : part.kind === 'member'
        ? part.instance.plainName + part.instance.suffixOf(part.name)
        : undefined,
  );
  return fromBytes(plain);
}

/** The dependency's arguments: a type where ours was one, so that it is the instance that a use of it would give. */
function forward(dependency: Manifest, values: Record<string, string>, instance: Instance): Map<string, Argument> {
  const given = new Map<string, Argument>();
  for (const arg of dependency.args.filter(({ name }) => Object.hasOwn(values, name) && name !== HEADER_ARGUMENT)) {
    const text = values[arg.name];
    const isSlot = typeSlots(dependency).some(({ spelled }) => spelled === arg);
    const type = instance.typeArguments.find((ours) => spellForManifest(ours) === text) ?? {
      kind: 'named',
      name: text,
      id: text,
      meanings: [],
      names: [],
    };
    given.set(
      parameterName(arg),
      isSlot ? { kind: 'type', type } : { kind: 'name', text, description: text, key: text, names: [] },
    );
  }
  return given;
}

function render(instance: Instance, manifest: Manifest): ManifestText {
  const { catalog, project } = instance.unit.session;
  const values: Record<string, string> = {};
  for (const { spelled, mangled } of typeSlots(manifest)) {
    const argument = instance.bindings.get(parameterName(spelled));
    if (argument?.kind !== 'type') continue;
    values[spelled.name] = spellForManifest(argument.type);
    if (mangled) values[mangled.name] = fromBytes(mangleType(argument.type));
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
  const { name, files, dependencies } = renderManifest(manifest, values, catalog.findManifest);
  const site: Site = { scope: instance.unit.scope, conditions: [] };
  const needed = dependencies.flatMap((dependency) => {
    const template =
      catalog.templates.find((candidate) => candidate.manifest === dependency.manifest) ??
      catalog.find(pascalCase(dependency.manifest.name), site);
    return template ? [instantiate(template, forward(dependency.manifest, dependency.values, instance), site)] : [];
  });
  return { name: toBytes(name), files, header, dependencies: needed };
}

export function renderInstance(instance: Instance): ManifestText {
  try {
    const text = render(instance, instance.template.manifest as Manifest);
    if (/^[\w\x80-\xff]+$/.test(text.name)) return text;
    throw new Refusal(manifestNameIsNotC(text.name, describeType(instance.typeArguments[0])));
  } catch (error) {
    if (!(error instanceof GengenError)) throw error;
    const { code, message, advice, file } = error.diagnostic;
    throw new Refusal({ code, text: file ? `${file}: ${message}` : message, advice });
  }
}

/** One piece for the header, and one for the rest. */
export function manifestBody(instance: Instance): Body {
  const { files, dependencies } = instance.manifestText;
  const requirements = new Requirements();
  const site: Site = { scope: instance.unit.scope, conditions: [] };
  for (const type of instance.typeArguments) {
    requirements.type(type, true);
    const tagged = findPart(type, (part) => part.kind === 'tag' && part.aliases.includes(part.name));
    if (tagged?.kind === 'tag') requirements.freeName(tagged.name, site);
  }
  for (const argument of instance.overridden.map(({ name }) => instance.bindings.get(name))) {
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
  const header = makePiece(instance, 'type', [instance.template.name], requirements, { text: textOf('.h') });
  return { pieces: code.text ? [header, code] : [header], macros: '', includes: '', plainWords: new Set() };
}
