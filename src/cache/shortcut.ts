// The ways around a full scan. With nothing to do, the compiler is not even loaded.
import type { Diagnostic } from '../diagnostics/diagnostic';
import { outputStamp } from '../output/stamp';
import type { Settings } from '../sources/settings';
import { editedFiles, type Inputs } from './inputs';
import { readCache } from './store';

export interface Shortcut {
  instanceCount: number;
  diagnostics: Diagnostic[];
  written: string[];
  inputs: Inputs;
}

/** Brings the output up to date if that takes little, or with `mayWrite` false, nothing. */
export async function takeShortcut(settings: Settings, mayWrite: boolean): Promise<Shortcut | undefined> {
  const cache = readCache(settings);
  const edited = cache && editedFiles(cache.inputs, settings);
  if (!cache || !edited || outputStamp(settings.out) !== cache.stamp) return undefined;
  const { instanceCount, diagnostics, inputs } = cache;
  if (edited.length === 0) return { instanceCount, diagnostics, written: [], inputs };
  const updated = mayWrite ? (await import('./update')).update(settings, cache, edited) : undefined;
  return updated && { instanceCount, diagnostics, ...updated };
}
