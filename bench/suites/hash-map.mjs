export const title = 'HashMap';
export const method = [
  'Time for each operation, and heap bytes for each entry, against `boost::unordered_flat_map` of Boost 1.81, at 10 to a million entries,',
  'and ten million for `int`. Keys are scattered `uint32_t` (int), `uint64_t` that count up in steps of 48 (long), borrowed strings of 6 to 21 letters',
  '(`string_view` in Boost), and a struct of three `int32_t` with derived hooks. Insert fills an empty map, and reserved does so after `reserve`.',
  'Look-ups come in random order. Churn is one removal and one insertion. The last two lines are the tasks of the udb3 benchmark, rewritten, with its 80 million inputs.',
].join(' ');
export const headlines = [
  {
    work: '`HashMap`: insert, look up, remove',
    peer: '`boost::unordered_flat_map`',
    everyday: ', (insert|hit|miss|erase|churn)$',
  },
];

const peers = [{ name: 'boost::unordered_flat_map', source: 'boost.cpp', flags: ['-std=c++17'] }];
const sizes = [10, 100, 1e3, 1e5, 1e6];

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  const operations = ['int', 'long', 'string', 'struct'].flatMap((name) =>
    context.compare({
      folder: 'maps',
      source: 'hash_map.c',
      include: `keys/${name}`,
      peers,
      cases: [{ name, args: ['reserve'], sizes: name === 'int' ? [...sizes, 1e7] : sizes, target: 1, pooled: true }],
    }),
  );
  const tasks = ['count', 'toggle'].map((task) => ({ name: 'udb3', args: [task], sizes: [8e7], target: 0.9 }));
  return [...operations, ...context.compare({ folder: 'counting', peers, cases: tasks })];
}
