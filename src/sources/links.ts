// A compiler looks for a header's quoted includes beside the path by which it found the header. For a symbolic link
// that is the link's folder, so one text can be two different headers.
import { basename, dirname, join, sep } from 'node:path';
import { fromBytes } from '../support/bytes';
import type { Disk } from './disk';

const QUOTED_NAME = /^[ \t]*(?:#|%:)[^\n"]*"([^"\n]+)"/gm;
const COMPUTED_INCLUDE = /^[ \t]*#[ \t]*include[ \t]+[A-Za-z_]/m;

/** The path with its folders resolved, but not its last name. */
function placeOf(disk: Disk, path: string): string {
  return join(disk.findFolder(dirname(path)) ?? dirname(path), basename(path));
}

function findsOtherFiles(disk: Disk, place: string, otherPlace: string, seen: Set<string>): boolean {
  const [folder, otherFolder] = [dirname(place), dirname(otherPlace)];
  if (folder === otherFolder || seen.has(place)) return false;
  seen.add(place);
  const text = disk.read(otherPlace);
  return (
    COMPUTED_INCLUDE.test(text) ||
    [...text.matchAll(QUOTED_NAME)].some(([, name]) => {
      const [one, other] = [folder, otherFolder].map((start) => start + sep + fromBytes(name));
      const found = disk.findFile(one);
      if (found !== disk.findFile(other)) return true;
      return found !== undefined && findsOtherFiles(disk, placeOf(disk, one), placeOf(disk, other), seen);
    })
  );
}

/** The link's own place, if `path` is a link from which the header includes other files than from where it lies. */
export function placeOfDistinctLink(disk: Disk, path: string, realPath: string): string | undefined {
  if (path === realPath) return undefined;
  const place = placeOf(disk, path);
  try {
    return findsOtherFiles(disk, place, realPath, new Set()) ? place : undefined;
  } catch {
    // Whoever needs the text reports that it cannot be read.
    return undefined;
  }
}
