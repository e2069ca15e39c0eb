// The cache is two files in the output folder. `.gengen-cache` is two lines of JSON. The first, which is all that this
// module parses, tells whether there is anything to do. A cache that does not match is ignored, and then replaced.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { outputStamp } from '../output/stamp';
import { realPathToBe } from '../sources/disk';
import type { Settings } from '../sources/settings';
import { ShortPaths } from '../sources/short-paths';
import { buildId } from '../support/package-root';
import { hasSameFiles, type Inputs, untouchedFiles } from './inputs';

export const CACHE_NAME = '.gengen-cache';

export interface CacheHeader {
  /** That of the output which it describes. */
  stamp: string;
  inputs: Inputs;
  instanceCount: number;
  /** Only warnings, since an error writes nothing. */
  diagnostics: Diagnostic[];
}

export interface Cache extends CacheHeader {
  /** See content.ts. */
  secondLine: Buffer;
  untouched: Map<string, string>;
  isOutputIntact: boolean;
  /** A scan would change nothing. */
  isCurrent: boolean;
}

/** All that the output depends on, apart from the inputs. */
function keyOf(settings: Settings): string {
  const { cwd, out, paths, includeDirs, templateDirs, compilerStamp: _, ...others } = settings;
  const short = new ShortPaths(settings);
  const given = [paths, includeDirs, templateDirs].map((list) =>
    list.flatMap((path) => [short.shorten(resolve(cwd, path)), short.shorten(realPathToBe(resolve(cwd, path)))]),
  );
  return JSON.stringify([buildId, short.shorten(out), given, others, process.env.GEN_TEMPLATE_PATH]);
}

export function readCache(settings: Settings): Cache | undefined {
  try {
    const bytes = readFileSync(`${settings.out}/${CACHE_NAME}`);
    const lineEnd = bytes.indexOf('\n');
    const { key, compilerStamp, ...header }: CacheHeader & { key: string; compilerStamp?: string } = JSON.parse(
      bytes.toString('utf8', 0, lineEnd),
    );
    if (key !== keyOf(settings)) return undefined;
    const { inputs, stamp } = header;
    const untouched = untouchedFiles(inputs, settings);
    const isOutputIntact = outputStamp(settings.out) === stamp;
    // After a change of flags, each unit still finds out for itself whether that concerns it.
    const isCurrent =
      isOutputIntact &&
      compilerStamp === settings.compilerStamp &&
      untouched.size === inputs.files.length &&
      hasSameFiles(inputs, settings);
    return { ...header, secondLine: bytes.subarray(lineEnd + 1), untouched, isOutputIntact, isCurrent };
  } catch {
    return undefined;
  }
}

export function formatHeader(settings: Settings, header: CacheHeader): Buffer {
  return Buffer.from(`${JSON.stringify({ key: keyOf(settings), compilerStamp: settings.compilerStamp, ...header })}\n`);
}
