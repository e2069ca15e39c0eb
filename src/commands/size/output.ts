// Reads from output folders which instances there are, and which of them each piece of internal code serves.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readRecord } from '../../output/record';
import { addTo, reachable } from '../../support/collections';
import { DEFAULT_OUT } from '../../support/paths';

/** For each instance, internal ones too, the internal ones that its code names. */
export type Includes = Map<string, Set<string>>;

/** The built-in templates are made of internal ones, which users never name. */
export const isInternal = (name: string): boolean => name.startsWith('gengen_');

/** The default one, and those that Make, CMake and Meson leave beside a program. */
export function likelyOutputFolders(program: string): string[] {
  const names = readdirSync(dirname(program)).filter((name) => /gengen|\.p$/.test(name));
  const beside = names.map((name) => join(dirname(program), name));
  return [DEFAULT_OUT, ...beside, ...beside.map((folder) => join(folder, 'out'))];
}

/** How the code of an internal instance is known: by the guard around it. */
const GUARD = /^#ifndef GENGEN_([A-Z_\d]+)_[HC]$|^#ifndef GENGEN_([a-z_]+_[0-9a-f]{8})/gm;

function textOf(file: string): string {
  try {
    return readFileSync(file, 'latin1');
  } catch {
    // Someone has removed it since the scan.
    return '';
  }
}

/** `gengen_target` leaves the instances without a record. */
function pathsIn(folder: string): string[] {
  const recorded = readRecord(folder)?.files.map(({ path }) => path);
  const isOfTarget = !recorded && existsSync(join(folder, 'gengen/gengen.h'));
  return isOfTarget ? readdirSync(join(folder, 'gengen')).map((name) => `gengen/${name}`) : (recorded ?? []);
}

/** Gives nothing if none is an output folder. */
export function readIncludes(folders: readonly string[]): Includes | undefined {
  const texts = new Map<string, string[]>();
  const internals = new Set<string>();
  const recorded = folders.flatMap((folder) => pathsIn(folder).map((path) => ({ folder, path })));
  for (const { folder, path } of recorded) {
    const name = /^(?:gengen\/([^./]+)\.|gengen\.c$)/.exec(path);
    const text = name ? textOf(join(folder, path)) : '';
    const isCommon = !name?.[1] || name[1] === 'gengen' || /^#ifndef GENGEN_\w+_ALL$/m.test(text);
    if (!isCommon) addTo(texts, name[1], text);
    const guards = [...text.matchAll(GUARD)];
    for (const [at, { 1: common, 2: pooled, index }] of guards.entries()) {
      const internal = `gengen_${(common ?? pooled).toLowerCase()}`;
      internals.add(internal);
      if (isCommon) addTo(texts, internal, text.slice(index, guards[at + 1]?.index));
    }
  }
  const mentionedIn = (all: string[] = []): Set<string> =>
    new Set([...internals].filter((name) => all.some((text) => text.includes(`${name}_`))));
  const names = [...texts.keys(), ...internals];
  return recorded.length > 0 ? new Map(names.map((name) => [name, mentionedIn(texts.get(name))])) : undefined;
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
