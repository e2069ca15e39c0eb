// A scan: compile, lay out the files, and write them.
import { join, relative, resolve, sep } from 'node:path';
import { compile, open, type Progress } from './compile';
import type { Diagnostic } from './diagnostics/diagnostic';
import { Layout, SOURCE_LIST } from './emit/output';
import { type ScanOptions, type Settings, settle } from './options';
import { formatDepfile, outdatedFiles, writeIfChanged, writeOutput } from './output/folder';
import { type InstanceReport, reportInstances } from './report';
import { Disk } from './sources/disk';

export interface ScanResult {
  /** In order of name. */
  instances: InstanceReport[];
  diagnostics: Diagnostic[];
  /** There was no error, and with `check` nothing is out of date. */
  ok: boolean;
  /** Paths under the output folder. */
  written: string[];
  removed: string[];
  outdated: string[];
}

/** What the command line adds to the public options. */
export interface Extras {
  progress?: Progress;
  /** The target of the depfile's rule. Default: the list of sources. */
  depfileTarget?: string;
}

export function writeDepfile(options: ScanOptions & Extras, { cwd, out }: Settings, inputs: readonly string[]): void {
  if (options.depfile === undefined) return;
  const shown = (path: string): string => (path.startsWith(cwd + sep) ? relative(cwd, path) : path);
  writeIfChanged(
    resolve(cwd, options.depfile),
    formatDepfile(options.depfileTarget ?? shown(join(out, SOURCE_LIST)), inputs.map(shown)),
  );
}

export function runScan(options: ScanOptions & Extras): ScanResult {
  const settings = settle(options);
  const disk = new Disk();
  const opened = open(settings, disk, options.progress);
  const program = compile(
    opened,
    { ...settings, onlyUses: options.dryRun === true && !options.check },
    options.progress,
  );
  const { diagnostics } = program;
  const ok = !diagnostics.some(({ severity }) => severity === 'error');
  const result: ScanResult = {
    instances: reportInstances(program),
    diagnostics,
    ok,
    written: [],
    removed: [],
    outdated: [],
  };
  if (!ok || (options.dryRun && !options.check)) return result;
  const { files } = new Layout(program).fill(opened.survey.sources);
  if (options.check) {
    const outdated = outdatedFiles(settings.out, files);
    return { ...result, outdated, ok: outdated.length === 0 };
  }
  const inputs = [...disk.files.keys()].sort();
  const { written, removed } = writeOutput(settings.out, files, { inputs });
  writeDepfile(options, settings, inputs);
  return { ...result, written, removed };
}
