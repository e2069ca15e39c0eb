// gengen scan
import { DEFAULT_OUT, type ScanOptions } from '../options';
import type { Extras, ScanResult } from '../scan';
import { type Parsed, parseCommand, SOURCE_OPTIONS, usageError } from './arguments';
import { progressLine } from './progress';

export const SCAN_OPTIONS = {
  ...SOURCE_OPTIONS,
  out: { type: 'string', short: 'o' },
  'dry-run': { type: 'boolean', short: 'n' },
  json: { type: 'boolean' },
  check: { type: 'boolean' },
  'header-only': { type: 'boolean' },
  depfile: { type: 'string' },
  verbose: { type: 'boolean', short: 'v' },
  quiet: { type: 'boolean', short: 'q' },
} as const;

export interface Presentation {
  json?: boolean;
  verbose?: boolean;
  quiet?: boolean;
}

export function readOptions(
  command: string,
  { values, positionals }: Parsed<typeof SCAN_OPTIONS>,
): ScanOptions & Presentation & { paths: string[]; out: string } {
  const { out = DEFAULT_OUT, json, check, depfile, exclude, verbose, quiet } = values;
  if ([out, depfile, ...positionals, ...(exclude ?? [])].includes('')) throw usageError('a path is empty', command);
  const [includeDirs, templateDirs, dryRun, headerOnly] = [
    values['include-dir'],
    values.templates,
    values['dry-run'],
    values['header-only'],
  ];
  return {
    paths: positionals,
    out,
    includeDirs,
    templateDirs,
    exclude,
    dryRun,
    headerOnly,
    check,
    depfile,
    json,
    verbose,
    quiet,
  };
}

export async function scanAndTell(options: ScanOptions & Presentation & Extras): Promise<ScanResult> {
  const { runScan } = await import('../scan');
  const progress = options.quiet ? undefined : progressLine();
  let result: ScanResult;
  try {
    result = runScan({ ...options, progress: progress?.update });
  } finally {
    progress?.clear();
  }
  if (!options.quiet || !result.ok || options.json || options.dryRun) (await import('./report')).tell(result, options);
  return result;
}

export async function scanCommand(argv: string[]): Promise<number> {
  return (await scanAndTell(readOptions('scan', parseCommand('scan', argv, SCAN_OPTIONS)))).ok ? 0 : 1;
}
