import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { DEFAULT_OUT } from '../support/paths';
import { realPathToBe } from './disk';

export interface ScanOptions {
  /** Files and folders. Default: the current folder. */
  paths?: readonly string[];
  /** Default: `gengen-out`. */
  out?: string;
  /** Where to look for includes, as the compiler's `-I`. */
  includeDirs?: readonly string[];
  templateDirs?: readonly string[];
  /** Globs. */
  exclude?: readonly string[];
  /** Make every instance private. */
  headerOnly?: boolean;
  /** Write nothing. */
  dryRun?: boolean;
  /** Write nothing, and tell which files are out of date. */
  check?: boolean;
  /** Where to write the inputs, in Make's syntax. */
  depfile?: string;
  /** What the other paths are relative to. Default: the process's current folder. */
  cwd?: string;
}

/** The options that the output depends on, with their defaults filled in. `cwd` and `out` are real paths. */
export interface Settings {
  cwd: string;
  out: string;
  paths: readonly string[];
  includeDirs: readonly string[];
  templateDirs: readonly string[];
  exclude: readonly string[];
  headerOnly: boolean;
}

export function settle({
  paths = [],
  out = DEFAULT_OUT,
  includeDirs = [],
  templateDirs = [],
  exclude = [],
  headerOnly = false,
  cwd = '.',
}: ScanOptions): Settings {
  const here = realpathSync.native(cwd);
  return {
    cwd: here,
    out: realPathToBe(resolve(here, out)),
    paths: paths.length > 0 ? paths : ['.'],
    includeDirs,
    templateDirs,
    exclude,
    headerOnly,
  };
}

export function includeFoldersOf({ cwd, includeDirs }: Settings): string[] {
  return includeDirs.map((folder) => realPathToBe(resolve(cwd, folder)));
}
