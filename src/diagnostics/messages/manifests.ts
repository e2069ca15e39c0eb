import type { Message } from '../diagnostic';

const listed = (names: readonly string[]): string => names.join(', ') || 'none';

export const unreadableManifest = (reason: string): Message => ({
  code: 'unreadable-manifest',
  text: `cannot read this manifest: ${reason}`,
});

export const manifestIsNotToml = (reason: string): Message => ({
  code: 'manifest-is-not-toml',
  text: `this manifest is not valid TOML: ${reason}`,
});

export const badTemplateField = (field: string, isMissing: boolean, expected: string): Message => ({
  code: 'bad-template-field',
  text: isMissing ? `'${field}' is missing; it must be ${expected}` : `'${field}' must be ${expected}`,
});

export const badGeneratorName = (generator: string): Message => ({
  code: 'bad-generator-name',
  text: `the name of the generator '${generator}' does not tell what kind of file it gives`,
  advice: 'end it in .htpl for a .h file, or in .ctpl for a .c file',
});

export const repeatedSymbol = (symbol: string, first: string, second: string): Message => ({
  code: 'repeated-symbol',
  text: `the arguments '${first}' and '${second}' both have the symbol '${symbol}'`,
});

export const unreadableGenerator = (template: string, path: string, reason: string): Message => ({
  code: 'unreadable-generator',
  text: `cannot read ${path}, a file of the template '${template}': ${reason}`,
});

export const generatorNotFound = (template: string, file: string, folders: readonly string[]): Message => ({
  code: 'generator-not-found',
  text: `cannot find ${file}, a file of the template '${template}', in ${listed(folders)}`,
  advice: 'add its folder to searchPaths',
});

export const unknownManifest = (name: string, known: readonly string[]): Message => ({
  code: 'unknown-manifest',
  text: `there is no manifest template '${name}' (found: ${listed(known)})`,
  advice: `give the folder of ${name}.tpl with --templates or GEN_TEMPLATE_PATH, or write a use such as 'Vector(int)'`,
});

export const unknownDependency = (template: string, dependency: string): Message => ({
  code: 'unknown-dependency',
  text: `the template '${template}' depends on '${dependency}', which was not found`,
  advice: `give the folder of ${dependency}.tpl with --templates or GEN_TEMPLATE_PATH`,
});

export const dependencyCycle = (names: readonly string[]): Message => ({
  code: 'dependency-cycle',
  text: `the dependencies form a cycle: ${names.join(' -> ')}`,
});

export const badForwarding = (dependency: string, owner: string, name: string, known: readonly string[]): Message => ({
  code: 'bad-forwarding',
  text: `the dependency on '${dependency}' names '${name}', which '${owner}' does not have (it has: ${listed(known)})`,
  advice: "write the dependency's argument on the left, and the one that it is taken from on the right",
});

export const missingForwarding = (template: string, dependency: string, names: readonly string[]): Message => ({
  code: 'missing-forwarding',
  text: `the template '${template}' forwards no value for ${listed(names)}, which '${dependency}' requires`,
});

export const missingManifestArguments = (template: string, names: readonly string[]): Message => ({
  code: 'missing-manifest-arguments',
  text: `the template '${template}' needs a value for ${listed(names)}`,
});

export const unknownManifestArgument = (template: string, name: string, known: readonly string[]): Message => ({
  code: 'unknown-manifest-argument',
  text: `the template '${template}' takes no '${name}' (it takes: ${listed(known)})`,
});

export const outputNameEscapes = (template: string, name: string): Message => ({
  code: 'output-name-escapes',
  text: `the template '${template}' would write '${name}', which is not a plain path inside the output folder`,
});

export const outputNameClash = (name: string): Message => ({
  code: 'output-name-clash',
  text: `two different files would both be written as ${name}`,
  advice: 'put every symbol that differs in the output name, or forward the same values',
});

export const outputIsTemplate = (name: string): Message => ({
  code: 'output-is-template',
  text: `writing ${name} would replace a file of the template`,
  advice: 'choose another output folder or output name',
});

export const manifestOptionNeedsValue = (option: string): Message => ({
  code: 'manifest-option-needs-value',
  text: `${option} needs a value`,
  advice: `write ${option}=VALUE`,
});

export const unknownApiOption = (name: string, known: readonly string[]): Message => ({
  code: 'unknown-api-option',
  text: `there is no option '${name}' (there are: ${listed(known)})`,
});
