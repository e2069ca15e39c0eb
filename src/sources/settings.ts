import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { DEFAULT_OUT } from '../support/paths';
import type { CompilerFor } from './compiler';
import { compilerFor, compilerStamp } from './compiler-options';
import { realPathToBe } from './disk';

export interface ScanOptions {
  /** Files and folders. Default: the current folder. */
  paths?: readonly string[];
  /** Default: `gengen-out`. */
  out?: string;
  /** Where to look for includes, as the compiler's `-I`. */
  includeDirs?: readonly string[];
  /** The compiler and its flags, as a shell would take them. With it, gengen sees what the compiler sees. */
  cc?: string;
  /** A `compile_commands.json`, which gives that for each file. */
  compileCommands?: string;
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
  /** Searched first, and only for a quoted name. Real paths. */
  quoteDirs?: readonly string[];
  /** The output lies far from the sources, so a header that a copy would reach by a path is copied too. */
  isApart?: boolean;
  /** The output must work without the sources, so every header is copied. */
  copiesAll?: boolean;
  templateDirs: readonly string[];
  exclude: readonly string[];
  headerOnly: boolean;
  compiler?: CompilerFor;
  /** Stands for `compiler` wherever settings are compared, if that comes from `cc` or `compileCommands`. */
  compilerStamp?: string;
  compileCommands?: string;
}

export function settle({
  paths = [],
  out = DEFAULT_OUT,
  includeDirs = [],
  templateDirs = [],
  exclude = [],
  headerOnly = false,
  cwd = '.',
  cc,
  compileCommands,
  compiler,
  quoteDirs,
  isApart,
}: ScanOptions & Pick<Settings, 'compiler' | 'quoteDirs' | 'isApart'>): Settings {
  const here = realpathSync.native(cwd);
  const options = { cwd: here, out: realPathToBe(resolve(here, out)), cc, compileCommands };
  return {
    cwd: here,
    out: options.out,
    paths: paths.length > 0 ? paths : ['.'],
    includeDirs,
    quoteDirs,
    isApart,
    templateDirs,
    exclude,
    headerOnly,
    compiler: compiler ?? compilerFor(options),
    compilerStamp: compilerStamp(options),
    compileCommands: compileCommands && resolve(here, compileCommands),
  };
}

export function includeFoldersOf({ cwd, includeDirs }: Settings): string[] {
  return includeDirs.map((folder) => realPathToBe(resolve(cwd, folder)));
}
