// gengen templates [NAME]

import { parseArgs } from 'node:util';
import { GengenError } from '../diagnostics/diagnostic';
import { unknownTemplate } from '../diagnostics/messages/templates';
import { load, Pipeline } from '../pipeline/compile';
import { Disk } from '../sources/disk';
import { settle } from '../sources/settings';
import { sortedBy, uniqueBy } from '../support/collections';
import type { Catalog } from '../templates/catalog';
import { describeTemplate, headline, summaryOf } from '../templates/describe';
import type { Template } from '../templates/template';
import { parseCommand, SOURCE_OPTIONS, usageError } from './arguments';
import { printDiagnostics } from './print';

const ORDER = ['scanned', 'folder', 'built-in'];

function visibleIn({ templates }: Catalog): Template[] {
  const visible = ORDER.flatMap((origin) => templates.filter((template) => template.origin === origin));
  return sortedBy(
    uniqueBy(visible, ({ name }) => name),
    ({ name }) => name,
  );
}

function listOf(templates: readonly Template[]): string {
  const width = Math.max(...templates.map((template) => headline(template).length));
  return templates.map((template) => `${headline(template).padEnd(width)}  ${summaryOf(template)}\n`).join('');
}

/** Those that are found without reading any source. Of the other arguments, only `-t` counts. */
function nearby(argv: readonly string[]): Template[] {
  const { values } = parseArgs({ args: [...argv], options: SOURCE_OPTIONS, strict: false });
  const templateDirs = [values.templates ?? []].flat().filter((folder) => typeof folder === 'string');
  return visibleIn(load(settle({ templateDirs }), new Disk(), []).catalog);
}

export function templatesForGen(argv: readonly string[]): string {
  return listOf(nearby(argv)).replace(/^(?=.)/gm, '  ');
}

/** What `gen` would take, for a template's name or a use that was given in place of a command. */
export function argumentsForGen(word: string, argv: readonly string[]): string | undefined {
  const [name] = word.split('(');
  const template = nearby(argv).find((one) => one.name === name || one.prefix === name);
  if (!template) return undefined;
  if (template.pasting && word !== template.name && name === word)
    return [word, ...(argv.length > 0 ? argv : ['--help'])].join(' ');
  const parameters = template.positional.map((parameter) => parameter.name).join(', ');
  return `'${name !== word ? word : template.name + (parameters && `(${parameters})`)}'`;
}

export function templatesCommand(argv: string[]): number {
  const { values, positionals } = parseCommand('templates', argv, SOURCE_OPTIONS);
  const [name] = positionals;
  if (positionals.length > 1) throw usageError('templates takes at most one name', 'templates');
  const settings = settle({
    includeDirs: values['include-dir'],
    templateDirs: values.templates,
    exclude: values.exclude,
  });
  const { loaded, diagnostics } = new Pipeline(load(settings, new Disk()));
  const templates = visibleIn(loaded.catalog);
  printDiagnostics(diagnostics);
  if (name === undefined) process.stdout.write(listOf(templates));
  else {
    const template = templates.find((one) => one.name === name) ?? templates.find((one) => one.prefix === name);
    if (!template)
      throw new GengenError(
        unknownTemplate(
          name,
          templates.map((one) => one.name),
        ),
        undefined,
        2,
      );
    process.stdout.write(describeTemplate(template));
  }
  return diagnostics.some(({ severity }) => severity === 'error') ? 1 : 0;
}
