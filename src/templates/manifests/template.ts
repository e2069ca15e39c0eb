// A manifest's arguments as the parameters of a template, so that `Box(vec2)` and `box_vec2` can ask for it.

import { posix } from 'node:path';
import { fromBytes, toBytes } from '../../support/bytes';
import { lex } from '../../syntax/lexer';
import {
  HEADER_MARK,
  type NameShape,
  type NameWord,
  type Pasteable,
  type Pasted,
  type PastedDependency,
  type Pasting,
} from '../pasting';
import type { Parameter } from '../pragma';
import { manifestHelp } from './help';
import type { LookUp, Manifest, ManifestArgument } from './manifest';
import { type RenderedManifest, renderManifest, replacerFor } from './render';

const HARMLESS_HEADER = 'stddef.h';
const HEADER_ARGUMENT = 'header';

/** The arguments that one type fills: a `*-name` and `*-type` pair, or a single one. */
interface TypeSlot {
  mangled?: ManifestArgument;
  spelled: ManifestArgument;
}

function typeSlots({ args }: Manifest): TypeSlot[] {
  const required = args.filter((arg) => arg.default === undefined && arg.name !== HEADER_ARGUMENT);
  const partner = (arg: ManifestArgument, own: string, other: string): ManifestArgument | undefined =>
    arg.name.endsWith(own) ? args.find(({ name }) => name === arg.name.slice(0, -own.length) + other) : undefined;
  const slots = new Map<ManifestArgument, TypeSlot>();
  for (const arg of required) {
    const spelled = partner(arg, '-name', '-type') ?? arg;
    slots.set(spelled, { spelled, mangled: partner(spelled, '-type', '-name') });
  }
  return [...slots.values()];
}

function parameterName({ name }: ManifestArgument): string {
  return name.replace(/\W/g, '_');
}

export function manifestParameters(manifest: Manifest): Parameter[] {
  const slots = typeSlots(manifest);
  const options = manifest.args.filter(
    (arg) => arg.name !== HEADER_ARGUMENT && !slots.some(({ mangled, spelled }) => arg === mangled || arg === spelled),
  );
  return [
    ...slots.map(
      ({ spelled }): Parameter => ({ kind: 'type', name: parameterName(spelled), type: [], default: undefined }),
    ),
    ...options.map(
      (arg): Parameter => ({ kind: 'name', name: parameterName(arg), type: [], default: lex(arg.default ?? '') }),
    ),
  ];
}

export function pascalCase(name: string): string {
  return name.replace(/(?:^|[\W_]+)(.)/g, (_, letter: string) => letter.toUpperCase());
}

function findShape(manifest: Manifest): NameShape {
  const slots = typeSlots(manifest);
  const numbers = Object.fromEntries(manifest.args.map(({ name }, index) => [name, `\0${index}`]));
  const format = posix.basename(replacerFor(manifest, numbers)(toBytes(manifest.outformat)));
  const words = format.split('_').map((literal): NameWord => {
    const arg = /^\0\d+$/.test(literal) ? manifest.args[Number(literal.slice(1))] : undefined;
    return arg
      ? { parameter: parameterName(slots.find(({ mangled }) => mangled === arg)?.spelled ?? arg) }
      : { literal };
  });
  const tellsAll = slots.every(({ spelled }) =>
    words.some((word) => 'parameter' in word && word.parameter === parameterName(spelled)),
  );
  const [stem, ...others] = format.split(/\0\d+/);
  const mark = stem ? undefined : others.find((text) => /[^_]/.test(text));
  if (tellsAll && (stem || mark) && /^[\w\0\x80-\xff]+$/.test(format)) return { words, stem, mark };
  // The outformat cannot be read backwards, so a name is read as for any other template.
  const literals = manifest.name.split(/[\W_]/).map((literal) => ({ literal }));
  const parameters = slots.map(({ spelled }) => ({ parameter: parameterName(spelled) }));
  return { words: [...literals, ...parameters], stem: `${manifest.name.replace(/\W/g, '_')}_`, mark: undefined };
}

export class ManifestPasting implements Pasting {
  readonly id: string;
  readonly shape: NameShape;
  readonly takesHeader: boolean;
  readonly inputs: string[];

  constructor(
    private readonly manifest: Manifest,
    private readonly lookUp: LookUp,
  ) {
    this.id = manifest.file ?? manifest.name;
    this.shape = findShape(manifest);
    this.takesHeader = manifest.args.some(({ name }) => name === HEADER_ARGUMENT);
    this.inputs = manifest.generators.map(({ from }) => from);
  }

  pastesSpelling(parameter: string): boolean {
    return typeSlots(this.manifest).some(({ mangled, spelled }) => !mangled && parameterName(spelled) === parameter);
  }

  paste(given: ReadonlyMap<string, Pasteable>, hasHeader: boolean): Pasted & { dependencies: PastedDependency[] } {
    const { manifest } = this;
    const values: Record<string, string> = {};
    for (const arg of manifest.args) {
      const value = given.get(parameterName(arg));
      const twin = typeSlots(manifest).find(({ spelled }) => spelled === arg)?.mangled;
      if (arg.name === HEADER_ARGUMENT) values[arg.name] = hasHeader ? HEADER_MARK : (arg.default ?? HARMLESS_HEADER);
      else if (value) values[arg.name] = fromBytes(value.spelled);
      if (twin && value) values[twin.name] = fromBytes(value.mangled ?? value.spelled);
    }
    const { name, files, dependencies } = renderManifest(manifest, values, this.lookUp);
    return { name: toBytes(posix.basename(name)), files, dependencies: dependencies.map(forwarded) };
  }

  help(): string {
    return manifestHelp(this.manifest);
  }
}

function forwarded({ manifest, values }: RenderedManifest['dependencies'][number]): PastedDependency {
  const args = manifest.args.filter(({ name }) => Object.hasOwn(values, name) && name !== HEADER_ARGUMENT);
  return {
    id: manifest.file ?? manifest.name,
    name: pascalCase(manifest.name),
    values: new Map(args.map((arg) => [parameterName(arg), toBytes(values[arg.name])])),
  };
}
