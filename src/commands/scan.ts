// gengen scan

import { pathsOf } from '../cache/inputs';
import { takeShortcut } from '../cache/shortcut';
import type { Extras } from '../pipeline/scan';
import { type ScanOptions, settle } from '../sources/settings';
import { DEFAULT_OUT } from '../support/paths';
import { type Parsed, parseCommand, SOURCE_OPTIONS, usageError } from './arguments';
import { type Outcome, type Presentation, tell } from './report';
import { tuneFor } from './tuning';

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

type Request = ScanOptions & Presentation & Extras;

async function scanFromCache(options: Request): Promise<Outcome | undefined> {
  const settings = settle(options);
  const { check, depfile, onWritten } = options;
  const shortcut = await takeShortcut(settings, !check);
  if (!shortcut) return undefined;
  const { instanceCount, diagnostics, written, inputs } = shortcut;
  if (!check && depfile !== undefined)
    (await import('../output/depfile')).writeDepfile(depfile, settings, pathsOf(inputs, settings));
  if (!check) onWritten?.(pathsOf(inputs, settings));
  return { instances: [], instanceCount, diagnostics, ok: true, written, removed: [], outdated: [] };
}

async function scanInFull(options: Request): Promise<Outcome> {
  const { runScan } = await import('../pipeline/scan');
  const line = options.quiet ? undefined : (await import('./progress')).progressLine();
  const progress: Extras['progress'] = (stage, done, total) => {
    tuneFor(total);
    line?.update(stage, done, total);
  };
  try {
    const result = runScan({ ...options, progress });
    return { ...result, instanceCount: result.instances.length };
  } finally {
    line?.clear();
  }
}

/** Gives whether it succeeded. */
export async function scanAndTell(options: Request): Promise<boolean> {
  const { json, verbose, dryRun, quiet } = options;
  const listsInstances = json || verbose || dryRun;
  const outcome = (listsInstances ? undefined : await scanFromCache(options)) ?? (await scanInFull(options));
  if (!quiet || !outcome.ok || json || dryRun) await tell(outcome, options);
  return outcome.ok;
}

export async function scanCommand(argv: string[]): Promise<number> {
  return (await scanAndTell(readOptions('scan', parseCommand('scan', argv, SCAN_OPTIONS)))) ? 0 : 1;
}
