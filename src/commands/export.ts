// gengen export PATH... -o DIR
import { exportHeaders } from '../pipeline/export';
import { parseCommand, SOURCE_OPTIONS, usageError } from './arguments';
import { printDiagnostics } from './print';

const OPTIONS = {
  ...SOURCE_OPTIONS,
  out: { type: 'string', short: 'o' },
  scan: { type: 'string', short: 's', multiple: true },
  quiet: { type: 'boolean', short: 'q' },
} as const;

export function exportCommand(argv: string[]): number {
  const { values, positionals: paths } = parseCommand('export', argv, OPTIONS);
  const { out, scan = [], exclude, templates: templateDirs, 'include-dir': includeDirs } = values;
  if (paths.length === 0 || !out)
    throw usageError('export needs the public headers or their folder, and -o DIR', 'export');
  const { files, diagnostics } = exportHeaders({ paths, out, exclude, includeDirs, templateDirs }, scan);
  printDiagnostics(diagnostics);
  if (files.length > 0 && !values.quiet)
    process.stderr.write(`gengen: exported ${files.length} file${files.length === 1 ? '' : 's'} to ${out}\n`);
  return files.length > 0 ? 0 : 1;
}
