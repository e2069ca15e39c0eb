export const title = 'TreeMap';
export const method = [
  'Time for each operation, and heap bytes for each entry, against `absl::btree_map`, at 10 to a million entries (100,000 for strings and structs).',
  'The keys are those of HashMap, so the `long` ones are inserted and erased in ascending order, and the others in random order.',
].join(' ');
export const headlines = [
  { work: '`TreeMap`: insert, find, erase', peer: '`absl::btree_map`', everyday: '^(int|string|struct), (?!walk)' },
];

const target = { insert: 1, find: 1, erase: 1, walk: 1 };
const small = [10, 100, 1e3, 1e5];
const sizes = { int: [...small, 1e6], long: [...small, 1e6], string: small, struct: small };

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  return Object.keys(sizes).flatMap((name) =>
    context.compare({
      folder: 'maps',
      source: 'tree_map.c',
      include: `keys/${name}`,
      peers: [{ name: 'absl::btree_map', source: 'absl.cpp' }],
      cases: [{ name, args: ['tree'], sizes: sizes[name], target, pooled: true }],
    }),
  );
}
