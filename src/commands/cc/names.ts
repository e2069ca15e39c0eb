// Keeps the store's paths out of what the compiler makes, where a `#line` alone cannot.
import { realpathSync } from 'node:fs';
import { basename, isAbsolute, join, relative } from 'node:path';
import { programsOf } from '../../sources/compiler';
import { fromBytes, toBytes } from '../../support/bytes';
import { quotePath } from '../../support/paths';
import { type Invocation, valuesOf } from './invocation';
import { ask } from './run';
import { originalAt, type Staged } from './staging';
import type { Store } from './store';
import type { Toolchain } from './toolchain';

/** What the store is called where its real path must not show. */
const STORE_NAME = '/gengen-cache';

/** gcc takes the last map that fits, and clang, until version 17, the longest. */
function mapped(name: string, maps: readonly string[], { family, major }: Toolchain): string {
  const fitting = maps
    .map((map) => ({ map, at: family === 'gcc' ? map.lastIndexOf('=') : map.indexOf('=') }))
    .filter(({ map, at }) => at >= 0 && name.startsWith(map.slice(0, at)));
  const last = (family === 'clang' && major < 17 ? fitting.sort((a, b) => a.at - b.at) : fitting).at(-1);
  return last ? last.map.slice(last.at + 1) + name.slice(last.at) : name;
}

/**
 * The compiler knows the file that it was given by its real path, whatever `#line` says. Debug information names the
 * instances where they lie, unless the command shows a wish for an object that does not depend on its maker.
 */
export function prefixMaps(invocation: Invocation, toolchain: Toolchain, units: Staged[], store: Store): string[] {
  const { family, major } = toolchain;
  if ((family !== 'gcc' && family !== 'clang') || store.folder.includes('=')) return [];
  const mapsFor = (flag: string): string[] => {
    const given = valuesOf(invocation, '-ffile-prefix-map=', flag);
    const isOwnChoice =
      mapped(store.folder, given, toolchain) !== store.folder || given.includes(`${store.folder}=${store.folder}`);
    const isHidden = flag === '-fmacro-prefix-map=' || given.length > 0 || process.env.SOURCE_DATE_EPOCH !== undefined;
    const maps = units.flatMap(({ folder, root, originals }) => [
      [join(folder, '/'), ''],
      [root, mapped(originals.get(root)?.name ?? '', given, toolchain)],
    ]);
    return [...(isHidden && !isOwnChoice ? [[store.folder, STORE_NAME]] : []), ...maps]
      .filter((sides) => !sides.join().includes('='))
      .map(([from, to]) => `${flag}${from}=${to}`);
  };
  const hasMacroMaps = major >= (family === 'gcc' ? 8 : 10);
  return [...mapsFor('-fdebug-prefix-map='), ...(hasMacroMaps ? mapsFor('-fmacro-prefix-map=') : [])];
}

/** For preprocessed text. */
export function withOriginalMarkers(text: string, units: readonly Staged[], store: Store): string {
  return text.replace(/^(#(?:line)? \d+ )"(.*)"/gm, (whole, start: string, path: string) => {
    const plain = path.replace(/\\([0-7]{3}|.)/g, (_, escaped: string) =>
      escaped.length > 1 ? String.fromCharCode(Number.parseInt(escaped, 8)) : escaped,
    );
    const original = originalAt(fromBytes(plain), units, store);
    return original ? start + quotePath(original.name) : whole;
  });
}

/** For the messages of tcc, which names a header by the folder of its copy and then by its `#line`. */
export function withoutFolders(text: string, units: readonly Staged[]): string {
  return text.replace(/^(In file included from )?(.+?)(?=:\d+:)/gm, (whole, start = '', path: string) => {
    const unit = units.find(({ folder }) => path.startsWith(toBytes(folder)));
    const names = [...(unit?.originals.values() ?? [])].map(({ name }) => toBytes(name));
    const [name] = names.filter((one) => path.endsWith(`/${one}`)).sort((a, b) => b.length - a.length);
    return name === undefined ? whole : start + name;
  });
}

/** ccache gives the compiler relative paths for those under its `base_dir`, so that two checkouts share entries. */
export function launcherRenaming({ compiler }: Invocation): (name: string) => string {
  const program = [...programsOf(compiler.slice(0, 1), '.').keys()].at(0);
  const real = program && realpathSync(program);
  const isCcache = real !== undefined && basename(real) === 'ccache';
  const base = isCcache ? ask([real, '--get-config', 'base_dir'])?.trim() : undefined;
  return (name) => (base && isAbsolute(name) && name.startsWith(join(base, '/')) ? relative('.', name) : name);
}
