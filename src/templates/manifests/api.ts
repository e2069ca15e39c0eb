// Text templates for build scripts, with no manifest file.
import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { GengenError } from '../../diagnostics/diagnostic';
import { generatorNotFound } from '../../diagnostics/messages/manifests';
import { checkDependencies } from './dependencies';
import { Fields } from './fields';
import type { Manifest } from './manifest';
import { type GenerateResult, writeInstance } from './write';

export type { GenerateResult };

/** Each symbol's default, or `null` if it is required. */
export type TemplateSymbols = Readonly<Record<string, string | null>>;

export interface TemplateDependency<OwnSymbol extends string = string> {
  /** Any template. `Pick` makes TypeScript compare the members, where it would demand the same symbols. */
  readonly template: Pick<TemplateDefinition, keyof TemplateDefinition>;
  /** For each of the dependency's symbols, the one of this template that it takes its value from. */
  readonly forward?: Readonly<Record<string, OwnSymbol>>;
}

export interface TemplateDefinition<Symbols extends TemplateSymbols = TemplateSymbols> {
  /** For messages. */
  readonly name: string;
  /** For each text file, the name of the file that it gives. Symbols are replaced in that name too. */
  readonly files: Readonly<Record<string, string>>;
  readonly symbols?: Symbols;
  readonly dependencies?: readonly TemplateDependency<keyof Symbols & string>[];
}

/** A value for every required symbol, and for any of the others. */
export type TemplateValues<Symbols extends TemplateSymbols> = {
  readonly [Name in keyof Symbols as Symbols[Name] extends null ? Name : never]: string;
} & { readonly [Name in keyof Symbols]?: string };

export interface GenerateOptions {
  /** The folders to look for the templates' files in, in order. The default is the current folder. */
  searchPaths?: readonly string[];
  /** The output folder. The default is the current folder. */
  out?: string;
}

const fields = new Fields();

function toManifest(definition: unknown, locate: (template: string, file: string) => string): Manifest {
  const { name: givenName, files, symbols, dependencies } = fields.table(definition, 'template');
  const name = fields.text(givenName, 'name');
  return {
    name,
    outformat: name,
    verbatim: true,
    generators: Object.entries(fields.tableOfText(files, 'files')).map(([file, output]) => {
      return { from: locate(name, file), output };
    }),
    args: Object.entries(fields.table(symbols ?? {}, 'symbols')).map(([symbol, fallback]) => ({
      name: symbol,
      symbol: fields.text(symbol, 'each symbol'),
      default: fallback === null || fallback === undefined ? undefined : fields.scalar(fallback, `symbols.${symbol}`),
    })),
    deps: fields.list(dependencies ?? [], 'dependencies').map((item, index) => {
      const { template, forward } = fields.table(item, `dependencies[${index}]`);
      const manifest = toManifest(template, locate);
      return { name: manifest.name, manifest, forward: fields.tableOfText(forward ?? {}, 'forward') };
    }),
  };
}

/** Checks a description of a template, and gives it the type by which `generate` knows its symbols. */
export function defineTemplate<const Symbols extends TemplateSymbols = Record<never, never>>(
  definition: TemplateDefinition<Symbols>,
): TemplateDefinition<Symbols> {
  checkDependencies(
    toManifest(definition, (_, file) => file),
    () => undefined,
  );
  // A frozen copy cannot be made to depend on itself later.
  return Object.freeze({ ...definition, dependencies: Object.freeze([...(definition.dependencies ?? [])]) });
}

/** Writes the files of one instance and of its dependencies. A file that is already right is left alone. */
export function generate<Symbols extends TemplateSymbols>(
  template: TemplateDefinition<Symbols>,
  values: TemplateValues<NoInfer<Symbols>>,
  options: GenerateOptions = {},
): GenerateResult {
  const { searchPaths = ['.'], out = '.' } = fields.options(options, ['searchPaths', 'out']);
  const folders = fields.listOfText(searchPaths, 'searchPaths');
  const manifest = toManifest(template, (name, file) => {
    const path = (isAbsolute(file) ? [file] : folders.map((folder) => join(folder, file))).find(existsSync);
    if (path === undefined) throw new GengenError(generatorNotFound(name, file, folders));
    return path;
  });
  const given = Object.entries(fields.table(values, 'values')).filter(([, value]) => value !== undefined);
  const texts = Object.fromEntries(given.map(([symbol, value]) => [symbol, fields.scalar(value, symbol)]));
  return writeInstance(manifest, texts, () => undefined, fields.text(out, 'out'));
}
