import { readdirSync } from 'node:fs';
import { join } from 'node:path';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    // As in any search path, a folder may be absent.
    return [];
  }
}

/** The path of each `NAME.tpl` by name. An earlier folder hides a later one. No file is read. */
export function findManifests(folders: readonly string[]): Map<string, string> {
  const paths = new Map<string, string>();
  for (const folder of folders) {
    for (const file of namesIn(folder)) {
      const name = /^([^.].*)\.tpl$/.exec(file)?.[1];
      if (name && !paths.has(name)) paths.set(name, join(folder, file));
    }
  }
  return paths;
}
