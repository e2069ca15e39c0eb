// Reads from output folders which instances there are, and which of them each piece of internal code serves.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readRecord } from '../../output/record';
import { addTo, reachable } from '../../support/collections';
import { DEFAULT_OUT } from '../../support/paths';

/** For each instance, internal ones too, those that its files include. */
export type Includes = Map<string, Set<string>>;

/** The built-in templates are made of internal ones, which users never name. */
export const isInternal = (name: string): boolean => name.startsWith('gengen_');

/** The default one, and those that Make, CMake and Meson leave beside a program. */
export function likelyOutputFolders(program: string): string[] {
  const names = readdirSync(dirname(program)).filter((name) => /gengen|\.p$/.test(name));
  const beside = names.map((name) => join(dirname(program), name));
  return [DEFAULT_OUT, ...beside, ...beside.map((folder) => join(folder, 'out'))];
}

function includedBy(file: string): string[] {
  try {
    return [...readFileSync(file, 'utf8').matchAll(/^#include "([^"./]+)\./gm)].map(([, name]) => name);
  } catch {
    // Someone has removed it since the scan.
    return [];
  }
}

/** Gives nothing if none is an output folder. */
export function readIncludes(folders: readonly string[]): Includes | undefined {
  let includes: Includes | undefined;
  for (const folder of folders) {
    for (const { path } of readRecord(folder)?.files ?? []) {
      includes ??= new Map();
      const name = /^gengen\/([^./]+)\./.exec(path)?.[1];
      if (!name || name === 'gengen') continue;
      includes.set(name, new Set([...(includes.get(name) ?? []), ...includedBy(join(folder, path))]));
    }
  }
  return includes;
}

/** For each internal instance, the user's instances that are built on it, in order. */
export function usersOfInternals(includes: Includes): Map<string, string[]> {
  const users = new Map<string, string[]>();
  const internalsOf = (name: string): string[] => [...(includes.get(name) ?? [])].filter(isInternal);
  for (const name of [...includes.keys()].filter((one) => !isInternal(one)).sort()) {
    for (const internal of reachable(internalsOf(name), internalsOf)) addTo(users, internal, name);
  }
  return users;
}
