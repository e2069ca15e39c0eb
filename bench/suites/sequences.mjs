export const title = 'Vector, Deque, Queue and List';
export const method = [
  'Time for each element, against the libstdc++ container of that name, at 1,000, 100,000 and ten million elements (a sixteenth of that for 64-byte structs).',
  'Elements are `int` unless the line says otherwise, a plain struct has 24 bytes, and nothing is reserved. Walks, indexing and "pop and push" start after one untimed pass.',
  'The walk of a vector or a list is the same loop on both sides, so its ratio shows the noise.',
].join(' ');
export const headlines = [
  { work: '`Vector`: push, append, pop', peer: '`std::vector`', everyday: 'push|append', all: '^Vector' },
  { work: '`Deque` and `Queue`: push, pop', peer: '`std::deque`', everyday: 'push|fill', all: '^(Deque|Queue)' },
];

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  const sizes = [1e3, 1e5, 1e7];
  return context.compare({
    folder: 'sequences',
    peers: [{ name: 'libstdc++', source: 'std.cpp' }],
    cases: ['Vector', 'Deque', 'Queue', 'List'].map((name) => ({ name, args: [name], sizes, target: 1 })),
  });
}
