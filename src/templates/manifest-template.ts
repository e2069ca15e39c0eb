// A manifest's arguments as the parameters of a template, so that `Box(vec2)` and `box_vec2` can ask for it.
import type { Manifest, ManifestArgument } from '../manifests/manifest';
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

/** What the names of its instances start with, as `queue_` for the outformat `queue_$T`. */
export function outputStem({ outformat, args }: Manifest): string {
  const symbolAt = (symbol: string): number =>
    outformat.search(new RegExp(`(?<![A-Za-z0-9])${symbol.replace(/\W/g, '\\$&')}(?![A-Za-z0-9])`));
  const starts = args.map(({ symbol }) => symbolAt(symbol)).filter((start) => start >= 0);
  return outformat.slice(0, Math.min(outformat.length, ...starts));
}
