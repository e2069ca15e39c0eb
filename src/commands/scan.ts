// gengen scan

import { type Cache, readCache } from '../cache/header';
import { pathsOf } from '../cache/inputs';
import type { Extras, Outcome } from '../pipeline/scan';
import { type ScanOptions, type Settings, settle } from '../sources/settings';
import { DEFAULT_OUT } from '../support/paths';
import { type Parsed, parseCommand, SOURCE_OPTIONS, usageError } from './arguments';
import { type Presentation, tell } from './report';
import { expectShortRun, noticeLongRun } from './tuning';

export const SCAN_OPTIONS = {
  ...SOURCE_OPTIONS,
  cc: { type: 'string' },
  'compile-commands': { type: 'string' },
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
  const { out = DEFAULT_OUT, json, check, depfile, exclude, verbose, quiet, cc } = values;
  const compileCommands = values['compile-commands'];
  if (cc?.trim() === '') throw usageError('--cc names no compiler', command);
  if ([out, depfile, compileCommands, ...positionals, ...(exclude ?? [])].includes(''))
    throw usageError('a path is empty', command);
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
    cc,
    compileCommands,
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

/** With nothing to do, the compiler is not even loaded. */
async function repeatOutcome(options: Request, settings: Settings, cache: Cache): Promise<Outcome> {
  const { check, depfile, onWritten } = options;
  const { instanceCount, diagnostics, inputs } = cache;
  if (!check && depfile !== undefined)
    (await import('../output/depfile')).writeDepfile(depfile, settings, pathsOf(inputs, settings));
  if (!check) onWritten?.(pathsOf(inputs, settings));
  return { instances: [], instanceCount, diagnostics, ok: true, written: [], removed: [], outdated: [] };
}

async function scan(options: Request, settings: Settings, cache: Cache | undefined): Promise<Outcome> {
  const { runScan } = await import('../pipeline/scan');
  const line = options.quiet ? undefined : (await import('./progress')).progressLine();
  const progress: Extras['progress'] = (stage, done, total) => {
    noticeLongRun(cache ? 0 : total);
    line?.update(stage, done, total);
  };
  expectShortRun();
  try {
    return runScan({ ...options, progress }, settings, cache ?? null);
  } finally {
    line?.clear();
  }
}

/** Gives whether it succeeded. */
export async function scanAndTell(options: Request): Promise<boolean> {
  const { json, verbose, dryRun, quiet } = options;
  const request = { ...options, isBrief: !json && !verbose && !dryRun };
  const settings = settle(options);
  const cache = readCache(settings);
  const outcome = await (request.isBrief && cache?.isCurrent
    ? repeatOutcome(request, settings, cache)
    : scan(request, settings, cache));
  if (!quiet || !outcome.ok || json || dryRun) await tell(outcome, options);
  return outcome.ok;
}

export async function scanCommand(argv: string[]): Promise<number> {
  // With this, gengen.mk passes the compiler's command word by word.
  const parsed = parseCommand('scan', argv, { ...SCAN_OPTIONS, 'folders-of': { type: 'string', multiple: true } });
  const options = readOptions('scan', parsed);
  const command = parsed.values['folders-of'];
  const folders =
    command && (await import('./compile-commands')).foldersOf([{ command, cwd: process.cwd() }], options.includeDirs);
  return (await scanAndTell({ ...options, ...folders })) ? 0 : 1;
}
