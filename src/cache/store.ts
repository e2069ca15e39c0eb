// The cache is one file in the output folder, of two lines of JSON. The first tells whether there is anything to do.
// The second is read only if there is. A cache that does not match in every way is ignored, and then replaced.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { realPathToBe } from '../sources/disk';
import type { Settings } from '../sources/settings';
import { buildId } from '../support/package-root';
import { type Inputs, ShortPaths } from './inputs';

const CACHE_NAME = '.gengen-cache';

export interface Cache {
  /** That of the output which it describes. */
  stamp: string;
  inputs: Inputs;
  instanceCount: number;
  /** Only warnings, since an error writes nothing. */
  diagnostics: Diagnostic[];
  /** See memory.ts. */
  memory: Buffer;
}

/** All that the output depends on, apart from the inputs. */
function keyOf(settings: Settings): string {
  const { cwd, out, paths, includeDirs, templateDirs, exclude, headerOnly } = settings;
  const short = new ShortPaths(settings);
  const given = [paths, includeDirs, templateDirs].map((list) =>
    list.flatMap((path) => [short.shorten(resolve(cwd, path)), short.shorten(realPathToBe(resolve(cwd, path)))]),
  );
  return JSON.stringify([buildId, short.shorten(out), given, exclude, headerOnly, process.env.GEN_TEMPLATE_PATH]);
}

export function readCache(settings: Settings): Cache | undefined {
  try {
    const bytes = readFileSync(`${settings.out}/${CACHE_NAME}`);
    const lineEnd = bytes.indexOf('\n');
    const { key, ...cache } = JSON.parse(bytes.toString('utf8', 0, lineEnd));
    return key === keyOf(settings) ? { ...cache, memory: bytes.subarray(lineEnd + 1) } : undefined;
  } catch {
    return undefined;
  }
}

export function cacheFiles(settings: Settings, { memory, ...cache }: Cache): Map<string, Uint8Array> {
  const firstLine = Buffer.from(`${JSON.stringify({ key: keyOf(settings), ...cache })}\n`);
  return new Map([[CACHE_NAME, Buffer.concat([firstLine, memory])]]);
}
