// The package's API.
import { existsSync } from 'node:fs';
import { GengenError } from './diagnostics/diagnostic';
import { noSuchPath } from './diagnostics/messages/files';
import type { ScanResult } from './pipeline/result';
import { runScan } from './pipeline/scan';
import type { ScanOptions } from './sources/settings';
import { Fields } from './templates/manifests/fields';

export type { ChainLink, Diagnostic, Position } from './diagnostics/diagnostic';
export { GengenError } from './diagnostics/diagnostic';
export type { InstanceReport } from './pipeline/result';
export type {
  GenerateOptions,
  GenerateResult,
  TemplateDefinition,
  TemplateDependency,
  TemplateSymbols,
  TemplateValues,
} from './templates/manifests/api';
export { defineTemplate, generate } from './templates/manifests/api';
export type { ScanOptions, ScanResult };

const KINDS: Record<keyof ScanOptions, 'listOfText' | 'text' | undefined> = {
  paths: 'listOfText',
  out: 'text',
  includeDirs: 'listOfText',
  cc: 'text',
  compileCommands: 'text',
  templateDirs: 'listOfText',
  exclude: 'listOfText',
  headerOnly: undefined,
  dryRun: undefined,
  check: undefined,
  depfile: 'text',
  cwd: 'text',
};

/** The caller may be untyped JavaScript. */
function checkOptions(options: ScanOptions): void {
  const fields = new Fields();
  const given = fields.options(options, Object.keys(KINDS));
  for (const [name, kind] of Object.entries(KINDS))
    if (kind && given[name] !== undefined) fields[kind](given[name], name);
  if (options.cwd !== undefined && !existsSync(options.cwd)) throw new GengenError(noSuchPath(options.cwd));
}

/** Does what `gengen scan` does, and prints nothing. Whatever goes wrong is among the result's diagnostics. */
export function scan(options: ScanOptions = {}): ScanResult {
  try {
    checkOptions(options);
    const { instanceCount: _, ...result } = runScan(options);
    return result;
  } catch (error) {
    if (!(error instanceof GengenError)) throw error;
    return { instances: [], diagnostics: [error.diagnostic], ok: false, written: [], removed: [], outdated: [] };
  }
}
