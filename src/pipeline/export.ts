// A library's public headers, translated, with all that they need, for people who have only a C compiler.
import { statSync } from 'node:fs';
import { join, posix, relative, resolve, sep } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { exportedTwice, exportOverSource, nothingToExport } from '../diagnostics/messages/command';
import { assemble } from '../emit/assemble';
import { bundlesOf } from '../emit/output';
import type { Layout } from '../link/copy-paths';
import { discover, type FoundFile } from '../sources/discover';
import { Disk, realPathToBe } from '../sources/disk';
import { writeIfChanged } from '../sources/file-system';
import { type ScanOptions, type Settings, settle } from '../sources/settings';
import type { Summary } from '../summary/summary';
import { uniqueBy } from '../support/collections';
import { copyPathOf, isHeaderPath, toPosix } from '../support/paths';
import { hasErrors, load, Pipeline } from './compile';
import type { GenResult } from './gen';

const isWithin = (folder: string, path: string): boolean => path.startsWith(join(folder, sep));

function commonFolder(paths: readonly string[], separator: string): string {
  const [first, ...others] = paths.map((path) => path.split(separator).slice(0, -1));
  const differing = first.findIndex((word, at) => others.some((other) => other[at] !== word));
  return (differing < 0 ? first : first.slice(0, differing)).map((word) => word + separator).join('');
}

/** What each header's name counts from: the folder that was given, or for a file, its `-I` folder or its neighbours'. */
function topFolders({ cwd, paths, includeDirs }: Settings): string[] {
  const given = paths.map((path) => resolve(cwd, path));
  const folders = given.filter((path) => statSync(path).isDirectory());
  const searched = includeDirs.map((path) => resolve(cwd, path));
  const files = given.filter((path) => !folders.includes(path));
  const alone = files.filter((path) => !searched.some((folder) => isWithin(folder, path)));
  const holding = searched.filter((folder) => files.some((path) => isWithin(folder, path)));
  return [...folders, ...holding, ...(alone.length > 0 ? [commonFolder(alone, sep)] : [])];
}

/** All that gengen adds lies in a folder of this library's own, so that two libraries can be installed side by side. */
function layoutOf(cwd: string, tops: readonly string[], headers: readonly FoundFile[]): Layout {
  const nameOf = (path: string): string | undefined => {
    const top = tops.find((folder) => isWithin(folder, resolve(cwd, path)));
    return top && toPosix(relative(top, resolve(cwd, path)));
  };
  const names = headers.map(({ path }) => nameOf(path) ?? posix.basename(path));
  const twice = names.findIndex((name, at) => names.indexOf(name) !== at);
  if (twice >= 0)
    throw new GengenError(exportedTwice(names[twice], headers[names.indexOf(names[twice])].path), {
      file: headers[twice].path,
    });
  const shared = commonFolder(names, '/');
  const instances = shared ? `${shared}gengen/` : `${names[0].replace(/\.\w+$|\/.*/, '')}.gengen/`;
  const places = new Map(headers.map(({ path }, at) => [path, names[at]]));
  return { instances, copyOf: (path) => places.get(path) ?? nameOf(path) ?? `${instances}headers/${copyPathOf(path)}` };
}

/** A header that another of them includes is translated there, since it may not stand by itself. */
function summariseHeaders(pipeline: Pipeline, headers: readonly FoundFile[]): Summary[] {
  const { project, summaries } = pipeline;
  const files = headers.map(({ path }) => project.fileNamed(path));
  const included = new Set(files.flatMap((file) => summaries.includedBy(file)));
  const seen = new Set<string>();
  return [...files.filter(({ path }) => !included.has(path)), ...files].flatMap((file) => {
    if (seen.has(file.path)) return [];
    const summary = pipeline.summarise(file);
    for (const path of [file.path, ...summaries.library.store.get(summary.demands).files]) seen.add(path);
    return [summary];
  });
}

/** `alsoScanned` are where else types and templates may be. */
export function exportHeaders(options: ScanOptions, alsoScanned: readonly string[]): GenResult {
  const given = settle(options);
  const { cwd, out } = given;
  const disk = new Disk();
  const isNoOutput = ({ realPath }: FoundFile): boolean =>
    !isWithin(out, realPath) || given.paths.some((path) => isWithin(out, join(realPathToBe(resolve(cwd, path)), sep)));
  const found = discover(disk, given).filter(isNoOutput);
  const headers = found.filter(({ path }) => isHeaderPath(path));
  if (headers.length === 0) throw new GengenError(nothingToExport(given.paths), undefined, 2);
  const tops = topFolders(given);
  const settings = { ...given, includeDirs: [...tops, ...given.includeDirs], copiesAll: true };
  const others = alsoScanned.length > 0 ? discover(disk, { ...given, paths: alsoScanned }).filter(isNoOutput) : [];
  const pipeline = new Pipeline(
    load(
      settings,
      disk,
      uniqueBy([...found, ...others], ({ realPath }) => realPath),
    ),
  );
  const summaries = summariseHeaders(pipeline, headers);
  const layout = layoutOf(cwd, tops, headers);
  const { plan, diagnostics } = pipeline.link(summaries, { headerOnly: true, standAlone: true, layout });
  if (hasErrors(diagnostics)) return { files: [], diagnostics };

  const { files } = assemble(bundlesOf(plan, pipeline.texts), (text) => Buffer.from(text, 'latin1'));
  const source = [...files.keys()].map((path) => join(out, path)).find((path) => disk.files.has(realPathToBe(path)));
  if (source) throw new GengenError(exportOverSource(), { file: relative(cwd, source) });
  for (const [path, bytes] of files) writeIfChanged(join(out, path), bytes as Buffer);
  return { files: [...files.keys()].map((path) => relative(cwd, join(out, path))).sort(), diagnostics };
}
