// What a scan read, in a form from which the next can tell what has changed without reading it again.
import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import type { ScanInputs } from '../output/depfile';
import { type Disk, Interest, type Listing, lookUp } from '../sources/disk';
import type { Settings } from '../sources/settings';
import { signatureOf, UNTRUSTED } from '../sources/signature';
import { packageRoot } from '../support/package-root';

export interface Inputs {
  files: [path: string, signature: string][];
  folders: [path: string, signature: string, interest: number, names: string][];
  probes: [path: string, found: string][];
}

const TELLING_NAME = /^(?:\.gitignore|\.gengen-record|CMakeCache\.txt|CMakeLists\.txt)$/;
const IN_PACKAGE = '\0';

/** The cache tells neither where the project is nor where gengen is installed. */
export class ShortPaths {
  private readonly project: string;
  private readonly templates = `${packageRoot()}${sep}templates`;

  constructor({ cwd }: Settings) {
    this.project = cwd;
  }

  shorten(path: string): string {
    if (path.startsWith(this.templates)) return IN_PACKAGE + path.slice(this.templates.length);
    return path.startsWith(this.project) ? `.${path.slice(this.project.length)}` : path;
  }

  expand(short: string): string {
    if (short[0] === IN_PACKAGE) return this.templates + short.slice(1);
    return short[0] === '.' ? this.project + short.slice(1) : short;
  }
}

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

/** Only the edited files get a new signature. Any other that changed meanwhile must still look changed. */
export function inputsAfterEdit(earlier: Inputs, edited: readonly string[], disk: Disk, settings: Settings): Inputs {
  const paths = new ShortPaths(settings);
  const signatures = new Map(edited.map((path) => [paths.shorten(path), disk.files.get(path) ?? UNTRUSTED]));
  const probes = new Map(inputsOf(disk, settings).probes);
  for (const probe of earlier.probes) probes.delete(probe[0]);
  return {
    files: earlier.files.map((file) => [file[0], signatures.get(file[0]) ?? file[1]]),
    folders: earlier.folders,
    probes: [...earlier.probes, ...probes],
  };
}

export function pathsOf({ files, folders, probes }: Inputs, settings: Settings): ScanInputs {
  const paths = new ShortPaths(settings);
  const expand = ([path]: [string, ...unknown[]]): string => paths.expand(path);
  return { files: files.map(expand), folders: folders.map(expand), probes: probes.map(expand) };
}

/** The real paths of the files that may have been edited. Undefined if more has changed than their content. */
export function editedFiles({ files, folders, probes }: Inputs, settings: Settings): string[] | undefined {
  const paths = new ShortPaths(settings);
  const stat = (short: string): Stats => statSync(paths.expand(short));
  const isSame = ([short, signature, interest, names]: Inputs['folders'][number]): boolean => {
    if (signatureOf(stat(short)) === signature) return true;
    const folder = paths.expand(short);
    const entries = readdirSync(folder, { withFileTypes: true });
    return namesThatCount(folder, { entries, interest }, settings.out) === names;
  };
  try {
    if (!folders.every(isSame)) return undefined;
    if (!probes.every((probe) => lookUp(paths.expand(probe[0])) === paths.expand(probe[1]))) return undefined;
    return files.filter((file) => signatureOf(stat(file[0])) !== file[1]).map((file) => paths.expand(file[0]));
  } catch {
    return undefined;
  }
}
