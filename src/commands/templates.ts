// gengen templates [NAME]

import { GengenError } from '../diagnostics/diagnostic';
import { unknownTemplate } from '../diagnostics/messages/templates';
import { load, Pipeline } from '../pipeline/compile';
import { Disk } from '../sources/disk';
import { settle } from '../sources/settings';
import { sortedBy, uniqueBy } from '../support/collections';
import { describeTemplate, headline, summaryOf } from '../templates/describe';
import { parseCommand, SOURCE_OPTIONS, usageError } from './arguments';
import { printDiagnostics } from './print';

const ORDER = ['scanned', 'folder', 'built-in'];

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
  const visible = ORDER.flatMap((origin) => loaded.catalog.templates.filter((template) => template.origin === origin));
  const templates = sortedBy(
    uniqueBy(visible, (template) => template.name),
    (template) => template.name,
  );
  printDiagnostics(diagnostics);
  if (name === undefined) {
    const width = Math.max(...templates.map((template) => headline(template).length));
    process.stdout.write(
      templates.map((template) => `${headline(template).padEnd(width)}  ${summaryOf(template)}\n`).join(''),
    );
  } else {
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
