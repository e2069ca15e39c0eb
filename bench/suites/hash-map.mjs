export const title = 'HashMap';
export const method = [
  'Time for each operation, and heap bytes for each entry, against `boost::unordered_flat_map` of Boost 1.81.',
  'Insert fills an empty map, and reserved does so after `reserve`. Look-ups come in random order. Churn is one removal and one insertion.',
  'From a million entries on, most of the time of filling goes to fresh pages.',
  'Keys are scattered `uint32_t`, `uint64_t` that count up in steps of 48, borrowed strings of 6 to 21 letters',
  '(`string_view` in Boost), and a struct of three `int32_t` with derived hooks.',
].join(' ');
export const meanTarget = 0.95;

const sizes = [1e3, 1e5, 1e6, 1e7];
const target = { insert: 1.15, reserved: 1.15, hit: 1.15, miss: 1.15, churn: 1.15, iterate: 1.15, memory: 1 };

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  return ['int', 'long', 'string', 'struct'].flatMap((name) =>
    context.compare({
      folder: 'maps',
      source: 'hash_map.c',
      include: `keys/${name}`,
      peers: [{ name: 'boost::unordered_flat_map', source: 'boost.cpp' }],
      cases: [{ name, args: ['reserve'], sizes, target }],
    }),
  );
}
