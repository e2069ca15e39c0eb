import {
  missingManifestArguments,
  outputNameEscapes,
  unknownManifestArgument,
  unreadableGenerator,
} from '../../diagnostics/messages/manifests';
import { placeOf, systemReason } from '../../sources/file-system';
import { fromBytes, toBytes } from '../../support/bytes';
import { isPlainPath } from '../../support/paths';
import type { PastedFile } from '../pasting';
import { checkDependencies, errorIn, missingArguments, nameOf, resolveDependency } from './dependencies';
import type { LookUp, Manifest, Values } from './manifest';
import { readText } from './text';

export interface RenderedManifest {
  /** The rendered `outformat`. */
  name: string;
  files: PastedFile[];
  dependencies: { manifest: Manifest; values: Record<string, string> }[];
}

function withDefaults(manifest: Manifest, given: Values): Values {
  const known = manifest.args.map(nameOf);
  const stranger = Object.keys(given).find((name) => !known.includes(name));
  if (stranger !== undefined) throw errorIn(manifest, unknownManifestArgument(manifest.name, stranger, known));
  const missing = missingArguments(manifest, given);
  if (missing.length > 0) throw errorIn(manifest, missingManifestArguments(manifest.name, missing));
  return { ...Object.fromEntries(manifest.args.map((arg) => [arg.name, arg.default ?? ''])), ...given };
}

/** One pass, longest symbol first, and only where no letter or digit touches the symbol. */
export function replacerFor(manifest: Manifest, values: Values): (bytes: string) => string {
  if (manifest.args.length === 0) return (bytes) => bytes;
  const bySymbol = new Map(manifest.args.map(({ name, symbol }) => [toBytes(symbol), toBytes(values[name])]));
  const symbols = [...bySymbol.keys()].sort((a, b) => b.length - a.length);
  const choices = symbols.map((symbol) => symbol.replace(/\W/g, '\\$&')).join('|');
  const pattern = new RegExp(`(#??)(?<![A-Za-z0-9])(${choices})(?![A-Za-z0-9])`, 'g');
  return (bytes) =>
    bytes.replace(pattern, (_, hash: string, symbol: string) => {
      const value = bySymbol.get(symbol) ?? symbol;
      return hash || manifest.verbatim ? value : value.replaceAll(' ', '_');
    });
}

function readGenerator(manifest: Manifest, path: string): string {
  try {
    return readText(path);
  } catch (error) {
    throw errorIn(manifest, unreadableGenerator(manifest.name, placeOf(path).file, systemReason(error)));
  }
}

/** Renders one instance, and tells which others it needs. `given` is by argument name. */
export function renderManifest(manifest: Manifest, given: Values, lookUp: LookUp): RenderedManifest {
  checkDependencies(manifest, lookUp);
  const values = withDefaults(manifest, given);
  const replace = replacerFor(manifest, values);
  const renderName = (format: string): string => fromBytes(replace(toBytes(format)));
  const files = manifest.generators.map(({ from, output }) => {
    const name = renderName(output);
    if (!isPlainPath(name)) throw errorIn(manifest, outputNameEscapes(manifest.name, name));
    const generator = readGenerator(manifest, from);
    return { name, text: replace(generator), generator, from };
  });
  const dependencies = manifest.deps.map((dependency) => ({
    manifest: resolveDependency(manifest, dependency, lookUp),
    values: Object.fromEntries(Object.entries(dependency.forward).map(([theirs, ours]) => [theirs, values[ours]])),
  }));
  return { name: renderName(manifest.outformat), files, dependencies };
}
