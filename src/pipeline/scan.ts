// A scan: summarise each unit, link, lay out the files, and write those that differ.
import { join, relative } from 'node:path';
import { CacheDamaged, cacheFiles, readContent } from '../cache/content';
import { type Cache, readCache } from '../cache/header';
import { inputsOf, pathsOf } from '../cache/inputs';
import { SpillingShelf } from '../cache/spill';
import { assemble } from '../emit/assemble';
import type { Bundle } from '../emit/bundle';
import { bundlesOf } from '../emit/output';
import { formatResponseFile } from '../emit/path-lists';
import { type ScanInputs, writeDepfile } from '../output/depfile';
import { outdatedFiles, writeOutput } from '../output/folder';
import { Disk } from '../sources/disk';
import { type ScanOptions, type Settings, settle } from '../sources/settings';
import type { SourceFile } from '../sources/source-file';
import { toBytes } from '../support/bytes';
import { SHARED_SOURCE, toPosix } from '../support/paths';
import { Store } from '../support/store';
import { hasErrors, load, Pipeline, type Progress } from './compile';
import { listedInstances, reportInstances } from './report';
import type { ScanResult } from './result';

/** What the command line adds to the public options. */
export interface Extras {
  progress?: Progress;
  /** Called once the output folder is up to date. */
  onWritten?: (inputs: ScanInputs) => void;
  /** The instances are only counted. */
  isBrief?: boolean;
}

export type Outcome = ScanResult & { instanceCount: number };

function sourceList({ cwd, out }: Settings, sources: readonly SourceFile[]): Bundle {
  const folder = toPosix(join(relative(cwd, out), '/'));
  const paths = [...sources.map(({ outputPath }) => outputPath), SHARED_SOURCE];
  const list = paths.map((path) => (out === cwd ? path : folder + path));
  return { render: () => [['sources.txt', toBytes(formatResponseFile(list))]] };
}

/** Undefined if another scan changed the output folder meanwhile. */
function scanWith(options: ScanOptions & Extras, settings: Settings, cache: Cache | undefined): Outcome | undefined {
  const { dryRun = false, check = false, progress } = options;
  const disk = new Disk();
  const content = cache && readContent(cache, settings.out);
  const shelf = new SpillingShelf();
  try {
    const store = new Store(content?.data, shelf);
    const earlier = content && { remembered: content.remembered, untouched: cache.untouched };
    const pipeline = new Pipeline(load(settings, disk), { earlier, isKept: !dryRun && !check, store, progress });
    const compiled = pipeline.link(pipeline.summariseAll(dryRun && !check), settings);
    const { plan, diagnostics } = compiled;
    const instanceCount = listedInstances(plan).length;
    const instances = options.isBrief ? [] : reportInstances(compiled);
    const ok = !hasErrors(diagnostics);
    const outcome = { instances, diagnostics, ok, written: [], removed: [], outdated: [], instanceCount };
    if (!ok || (dryRun && !check)) return outcome;

    const basedOn = content && cache.isOutputIntact ? cache.stamp : undefined;
    const { files, bundles } = assemble(
      [sourceList(settings, pipeline.survey.sources), ...bundlesOf(plan, pipeline.texts)],
      (text) => Buffer.from(text, 'latin1'),
      basedOn ? content?.bundles : undefined,
    );
    if (check) {
      const outdated = outdatedFiles(settings.out, files);
      return { ...outcome, outdated, ok: outdated.length === 0 };
    }
    const next = { remembered: pipeline.memory.remembered(), bundles };
    const inputs = inputsOf(disk, settings);
    const { written, removed, superseded } = writeOutput(settings.out, files, {
      inputs: [...disk.files.keys()].sort(),
      basedOn,
      hidden: (stamp) =>
        cacheFiles(settings, { stamp, inputs, instanceCount, diagnostics }, next, store, content?.data),
    });
    if (superseded) return undefined;
    if (options.depfile !== undefined) writeDepfile(options.depfile, settings, pathsOf(inputs, settings));
    options.onWritten?.(pathsOf(inputs, settings));
    return { ...outcome, written, removed };
  } finally {
    content?.data.close();
    shelf.close();
  }
}

export function runScan(
  options: ScanOptions & Extras,
  settings: Settings = settle(options),
  cache: Cache | null = readCache(settings) ?? null,
): Outcome {
  try {
    const outcome = cache && scanWith(options, settings, cache);
    if (outcome) return outcome;
  } catch (error) {
    if (!(error instanceof CacheDamaged)) throw error;
  }
  return scanWith(options, settings, undefined) as Outcome;
}
