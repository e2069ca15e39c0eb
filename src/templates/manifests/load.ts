import { dirname, isAbsolute, join } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { GengenError } from '../../diagnostics/diagnostic';
import {
  badGeneratorName,
  manifestIsNotToml,
  repeatedSymbol,
  unreadableManifest,
} from '../../diagnostics/messages/manifests';
import { placeOf, systemReason } from '../../sources/file-system';
import { Fields } from './fields';
import type { Generator, LookUp, Manifest, ManifestArgument } from './manifest';
import { readText } from './text';

function readToml(file: string): Record<string, unknown> {
  try {
    return parse(Buffer.from(readText(file), 'latin1').toString());
  } catch (error) {
    if (!(error instanceof TomlError)) throw new GengenError(unreadableManifest(systemReason(error)), placeOf(file));
    const reason = error.message.split('\n')[0].replace(/^Invalid TOML document: /, '');
    throw new GengenError(manifestIsNotToml(reason), { ...placeOf(file), line: error.line, column: error.column });
  }
}

function generatorOf(name: string, outformat: string, file: string): Generator {
  const extension = /(\.\w+)tpl$/.exec(name)?.[1];
  if (!extension) throw new GengenError(badGeneratorName(name), placeOf(file));
  return { from: isAbsolute(name) ? name : join(dirname(file), name), output: outformat + extension };
}

function argumentsOf(table: Record<string, unknown>, fields: Fields, file: string): ManifestArgument[] {
  const args: ManifestArgument[] = [];
  for (const [name, value] of Object.entries(table)) {
    const entry = fields.table(value, `args.${name}`);
    const symbol = fields.text(entry.symbol, `args.${name}.symbol`);
    const twin = args.find((other) => other.symbol === symbol);
    if (twin) throw new GengenError(repeatedSymbol(symbol, twin.name, name), placeOf(file));
    const fallback = entry.default === undefined ? undefined : fields.scalar(entry.default, `args.${name}.default`);
    args.push({ name, symbol, default: fallback });
  }
  return args;
}

export function loadManifest(file: string): Manifest {
  const toml = readToml(file);
  const fields = new Fields(placeOf(file));
  const name = fields.text(toml.name, 'name');
  const outformat = fields.text(toml.outformat, 'outformat');
  const generators = fields.listOfText(toml.generators, 'generators');
  return {
    name,
    file,
    outformat,
    generators: generators.map((item) => generatorOf(item, outformat, file)),
    args: argumentsOf(fields.table(toml.args ?? {}, 'args'), fields, file),
    deps: Object.entries(fields.table(toml.deps ?? {}, 'deps')).map(([dependency, forward]) => ({
      name: dependency,
      forward: fields.tableOfText(forward, `deps.${dependency}`),
    })),
  };
}

/** Looks among the result of `findManifests`, by the file's name and then by the `name` in it. Loads each file once. */
export function manifestLookUp(paths: ReadonlyMap<string, string>): LookUp {
  const loaded = new Map<string, Manifest>();
  const load = (path: string): Manifest => {
    const manifest = loaded.get(path) ?? loadManifest(path);
    loaded.set(path, manifest);
    return manifest;
  };
  const isNamed = (path: string, name: string): boolean => {
    try {
      return load(path).name === name;
    } catch {
      // Other tools have `.tpl` files too.
      return false;
    }
  };
  return (name) => {
    const path = paths.get(name) ?? [...paths.values()].find((candidate) => isNamed(candidate, name));
    return path === undefined ? undefined : load(path);
  };
}
