// The package's API.
import { GengenError } from './diagnostics/diagnostic';
import type { ScanOptions } from './options';
import { runScan, type ScanResult } from './scan';

export type { ChainLink, Diagnostic, Position } from './diagnostics/diagnostic';
export { GengenError } from './diagnostics/diagnostic';
export type {
  GenerateOptions,
  GenerateResult,
  TemplateDefinition,
  TemplateDependency,
  TemplateSymbols,
  TemplateValues,
} from './manifests/api';
export { defineTemplate, generate } from './manifests/api';
export type { InstanceReport } from './report';
export type { ScanOptions, ScanResult };

/** Does what `gengen scan` does, and prints nothing. Whatever goes wrong is among the result's diagnostics. */
export function scan(options: ScanOptions = {}): ScanResult {
  try {
    return runScan(options);
  } catch (error) {
    if (!(error instanceof GengenError)) throw error;
    return { instances: [], diagnostics: [error.diagnostic], ok: false, written: [], removed: [], outdated: [] };
  }
}
