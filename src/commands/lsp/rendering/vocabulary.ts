// The names that the templates in sight give a program, with their documentation.
import { fromBytes } from '../../../support/bytes';
import { getOrAdd } from '../../../support/collections';
import { snakeCase } from '../../../support/words';
import { spell } from '../../../syntax/tokens';
import { commentOn, type PublicName, publicNamesOf } from '../../../templates/describe';
import type { Template } from '../../../templates/template';

export interface Term extends PublicName {
  template: Template;
}

const ORDER = ['scanned', 'folder', 'built-in'];
/** Built-in templates never change, and their bodies take a while to parse. */
const builtInTerms = new Map<string, Term[]>();

/** The parameters as the pragma has them. */
export function parametersOf({ parameters }: Template): string[] {
  return parameters.map(({ kind, name, type, default: fallback }) =>
    fromBytes(`${kind === 'value' ? `${spell(type)} ` : ''}${name}${fallback ? ` = ${spell(fallback)}` : ''}`),
  );
}

export function withParameters(name: string, { positional }: Template): string {
  return positional.length > 0 ? `${name}(${positional.map((parameter) => parameter.name).join(', ')})` : name;
}

function readTerms(template: Template): Term[] {
  const { name, source, pasting } = template;
  const names = pasting ? [] : publicNamesOf(template);
  const own = names.find((one) => one.name === name);
  const comment = (pasting ? '' : commentOn(template)) || (own?.comment ?? '');
  const itself = { name, isType: true, head: name, ...own, comment, offset: source.start };
  return [itself, ...names.filter((one) => one !== own)].map((one) => ({ ...one, template }));
}

export class Vocabulary {
  readonly templates: Template[];
  private readonly terms = new Map<Template, Term[]>();
  private readonly found = new Map<string, Term | undefined>();

  constructor(all: readonly Template[]) {
    const byName = new Map<string, Template>();
    for (const origin of ORDER)
      for (const template of all) if (template.origin === origin) getOrAdd(byName, template.name, () => template);
    this.templates = [...byName.values()];
  }

  /** The template's own name comes first. */
  termsOf(template: Template): Term[] {
    const read = (): Term[] => readTerms(template);
    return template.isBuiltIn ? getOrAdd(builtInTerms, template.name, read) : getOrAdd(this.terms, template, read);
  }

  find(word: string): Term | undefined {
    return getOrAdd(this.found, word, () =>
      this.templates
        .filter(({ name, prefix }) => word.startsWith(name) || word.startsWith(`${prefix}_`))
        .flatMap((template) => this.termsOf(template))
        .find(({ name }) => name === word),
    );
  }

  /** By its spelling alone, so also a mangled name or a misspelled one. */
  mayOwn(word: string): boolean {
    return (
      word === 'foreach' ||
      this.templates.some(({ name, prefix }) => word.startsWith(name) || word.startsWith(`${prefix}_`))
    );
  }

  has(word: string): boolean {
    return word === 'foreach' || this.find(word) !== undefined;
  }

  /** Whether the word may be one of the names, half typed. */
  isBegun(word: string): boolean {
    const begins = (name: string): boolean => name.startsWith(word) || word.startsWith(name);
    return (
      word.length > 2 &&
      ('foreach'.startsWith(word) ||
        this.templates.some(({ name, prefix }) => name.startsWith(word) || begins(`${prefix}_`)))
    );
  }
}

/** A quick test of whether a text may hold a use, of these templates or of those with the names in `others`. */
export function namedIn({ templates }: Vocabulary, others: readonly string[]): (text: string) => boolean {
  const names = [...templates.map(({ name }) => name), ...others].filter((name) => /^\w+$/.test(name));
  const pattern = new RegExp(
    `\\b(?:${['foreach\\b', 'gengen\\b', ...names, ...names.map((name) => `${snakeCase(name)}_`)].join('|')})`,
  );
  return (text) => pattern.test(text);
}
