// A scan: compile, lay out the files, and write them.
import { inputsOf, pathsOf, ShortPaths } from '../cache/inputs';
import { formatMemory, remember } from '../cache/memory';
import { cacheFiles } from '../cache/store';
import { Layout } from '../emit/output';
import { type ScanInputs, writeDepfile } from '../output/depfile';
import { outdatedFiles, writeOutput } from '../output/folder';
import { Disk } from '../sources/disk';
import { type ScanOptions, settle } from '../sources/settings';
import { compile, open, type Progress } from './compile';
import { reportInstances } from './report';
import type { ScanResult } from './result';

/** What the command line adds to the public options. */
export interface Extras {
  progress?: Progress;
  /** Called once the output folder is up to date. */
  onWritten?: (inputs: ScanInputs) => void;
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
  const { files, paths } = new Layout(program).fill(opened.survey.sources);
  if (options.check) {
    const outdated = outdatedFiles(settings.out, files);
    return { ...result, outdated, ok: outdated.length === 0 };
  }
  const memory = formatMemory(remember(program, opened.survey, paths, new ShortPaths(settings)));
  const inputs = inputsOf(disk, settings);
  const instanceCount = result.instances.length;
  const { written, removed } = writeOutput(settings.out, files, {
    inputs: [...disk.files.keys()].sort(),
    hidden: (stamp) => cacheFiles(settings, { stamp, inputs, instanceCount, diagnostics, memory }),
  });
  if (options.depfile !== undefined) writeDepfile(options.depfile, settings, pathsOf(inputs, settings));
  options.onWritten?.(pathsOf(inputs, settings));
  return { ...result, written, removed };
}
