import { execute } from '../runner/execute.mjs';

export const title = 'HashMap and the tables of C';
export const method =
  "The work of the HashMap suite with int and string keys, at 1,000 and 100,000 entries, against uthash, `stb_ds.h` and GLib's `GHashTable`.";

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  const glib = execute('pkg-config', ['--cflags', '--libs', 'glib-2.0']).trim().split(/\s+/);
  return ['int', 'string'].flatMap((name) =>
    context.compare({
      folder: 'maps',
      source: 'hash_map.c',
      include: `keys/${name}`,
      peers: [
        { name: 'uthash', source: 'uthash.c' },
        { name: 'stb_ds', source: 'stb_ds.c' },
        { name: 'GLib', source: 'glib.c', flags: glib },
      ],
      cases: [{ name, args: ['hash'], sizes: [1e3, 1e5], pooled: true }],
    }),
  );
}
