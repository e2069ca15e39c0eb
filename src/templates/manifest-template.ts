// A manifest's arguments as the parameters of a template, so that `Box(vec2)` and `box_vec2` can ask for it.

import { posix } from 'node:path';
import { Attachment } from '../attachment';
import type { Manifest, ManifestArgument } from '../manifests/manifest';
import { replacerFor } from '../manifests/render';
import { toBytes } from '../sources/source-file';
import { lex } from '../syntax/lexer';
import type { Parameter } from './pragma';

export const HEADER_ARGUMENT = 'header';

/** The arguments that one type fills: a `*-name` and `*-type` pair, or a single one. */
export interface TypeSlot {
  mangled?: ManifestArgument;
  spelled: ManifestArgument;
}

export function typeSlots({ args }: Manifest): TypeSlot[] {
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

export function parameterName({ name }: ManifestArgument): string {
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

/** Whether the parameter's name and its spelling are one text, which must then do for both. */
export function isPastedAsSpelled(manifest: Manifest, parameter: string): boolean {
  return typeSlots(manifest).some(({ mangled, spelled }) => !mangled && parameterName(spelled) === parameter);
}

/** A word of an instance's name: itself, or the place of a parameter. */
export type NameWord = { literal: string } | { parameter: string };

/** How the names of a manifest's instances are made. */
export interface NameShape {
  words: NameWord[];
  /** What they start with, as `queue_` for the outformat `queue_$T`. */
  stem: string;
  /** For those that start with an argument, what they all hold, as `_queue` for `$T_queue`. */
  mark: string | undefined;
}

const shapes = new Attachment<Manifest, NameShape>();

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

export function nameShape(manifest: Manifest): NameShape {
  return shapes.getOrAdd(manifest, () => findShape(manifest));
}
