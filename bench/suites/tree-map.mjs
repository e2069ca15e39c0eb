export const title = 'TreeMap';
export const method = [
  'Time for each operation, and heap bytes for each entry, against `absl::btree_map`. The keys are those of HashMap,',
  'so the `long` ones are inserted and erased in ascending order, and the others in random order.',
].join(' ');

const target = { insert: 1, find: 1, erase: 1, walk: 1 };
// Ten million keys that need a cmp take a minute.
const sizes = {
  int: [1e3, 1e5, 1e6, 1e7],
  long: [1e3, 1e5, 1e6, 1e7],
  string: [1e3, 1e5, 1e6],
  struct: [1e3, 1e5, 1e6],
};

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  return Object.keys(sizes).flatMap((name) =>
    context.compare({
      folder: 'maps',
      source: 'tree_map.c',
      include: `keys/${name}`,
      peers: [{ name: 'absl::btree_map', source: 'absl.cpp' }],
      cases: [{ name, args: ['tree'], sizes: sizes[name], target }],
    }),
  );
}
