export const title = 'Heap';
export const method = [
  'Time for one push and one pop, against `std::priority_queue`, at 1,000 to a million elements. Keys are random unless the line says otherwise.',
  'Elements are `int`, `double`, and a struct of 16 bytes with a `cmp` on a `double`.',
].join(' ');
export const headlines = [
  { work: '`Heap`: random keys', peer: '`std::priority_queue`', everyday: 'fill and drain|pop and push' },
];

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  const sizes = [1e3, 1e5, 1e6];
  return context.compare({
    folder: 'heap',
    peers: [{ name: 'std::priority_queue', source: 'std.cpp' }],
    cases: ['int', 'double', 'struct'].map((name) => ({ name, args: [name], sizes, target: 1, pooled: true })),
  });
}
