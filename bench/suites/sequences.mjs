export const title = 'Vector, Deque, Queue and List';
export const method =
  'Time for each element, against the libstdc++ container of that name. Elements are `int` unless the row says otherwise, a struct has 24 bytes, and nothing is reserved. Walks, indexing and "pop and push" start after one untimed pass. A walk is the same loop on both sides, so its ratio is 1 give or take noise. A ring of ten million loses where page faults are dear: its pages fault again each time `realloc` moves them, and those of `std::deque` never move.';

export function run(context) {
  return context.compare({
    folder: 'sequences',
    peers: [{ name: 'libstdc++', source: 'std.cpp', flags: [] }],
    cases: ['Vector', 'Deque', 'Queue', 'List'].map((name) => ({
      name,
      args: [name],
      sizes: [1e3, 1e5, 1e7],
      target: 1,
    })),
  });
}
