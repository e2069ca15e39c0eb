// What a scan read, in a form from which the next can tell what has changed without reading it again.
import { type Dirent, readdirSync } from 'node:fs';
import { sep } from 'node:path';
import type { ScanInputs } from '../output/depfile';
import { type Disk, Interest, type Listing, lookUp } from '../sources/disk';
import type { Settings } from '../sources/settings';
import { ShortPaths } from '../sources/short-paths';
import { currentSignature } from '../sources/signature';

export interface Inputs {
  files: [path: string, signature: string][];
  folders: [path: string, signature: string, interest: number, names: string][];
  probes: [path: string, found: string][];
}

const TELLING_NAME = /^(?:\.gitignore|\.gengen-record|CMakeCache\.txt|CMakeLists\.txt)$/;

/** The entries that could change a scan. Object files come and go, and so does the output folder. */
function namesThatCount(folder: string, { entries, interest }: Omit<Listing, 'signature'>, out: string): string {
  const counts = (entry: Dirent): boolean => {
    const { name } = entry;
    if (name.endsWith('.tpl') || (interest >= Interest.files && /\.[ch]$/.test(name))) return true;
    if (interest < Interest.tree) return false;
    return TELLING_NAME.test(name) || (!entry.isFile() && name[0] !== '.' && folder + sep + name !== out);
  };
  const kindOf = (entry: Dirent): string => (entry.isFile() ? 'f' : entry.isDirectory() ? 'd' : 'l');
  return entries
    .filter(counts)
    .map((entry) => kindOf(entry) + entry.name)
    .sort()
    .join('/');
}

export function inputsOf({ files, folders, probes }: Disk, settings: Settings): Inputs {
  const paths = new ShortPaths(settings);
  return {
    files: Array.from(files, ([path, signature]) => [paths.shorten(path), signature]),
    folders: Array.from(folders, ([folder, listing]) => [
      paths.shorten(folder),
      listing.signature,
      listing.interest,
      namesThatCount(folder, listing, settings.out),
    ]),
    probes: Array.from(probes, ([path, found]) => [paths.shorten(path), paths.shorten(found)]),
  };
}

export function pathsOf({ files, folders, probes }: Inputs, settings: Settings): ScanInputs {
  const paths = new ShortPaths(settings);
  const expand = ([path]: [string, ...unknown[]]): string => paths.expand(path);
  const database = settings.compileCommands === undefined ? [] : [settings.compileCommands];
  return { files: [...files.map(expand), ...database], folders: folders.map(expand), probes: probes.map(expand) };
}

/** The signatures of the files that are as they were, by real path. */
export function untouchedFiles({ files }: Inputs, settings: Settings): Map<string, string> {
  const paths = new ShortPaths(settings);
  const untouched = new Map<string, string>();
  for (const [short, signature] of files) {
    const path = paths.expand(short);
    if (currentSignature(path) === signature) untouched.set(path, signature);
  }
  return untouched;
}

/** Whether a scan would find the same files. */
export function hasSameFiles({ folders, probes }: Inputs, settings: Settings): boolean {
  const paths = new ShortPaths(settings);
  const isSame = ([short, signature, interest, names]: Inputs['folders'][number]): boolean => {
    const folder = paths.expand(short);
    if (currentSignature(folder) === signature) return true;
    const entries = readdirSync(folder, { withFileTypes: true });
    return namesThatCount(folder, { entries, interest }, settings.out) === names;
  };
  try {
    return folders.every(isSame) && probes.every((probe) => lookUp(paths.expand(probe[0])) === paths.expand(probe[1]));
  } catch {
    return false;
  }
}
