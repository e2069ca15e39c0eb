export const title = 'Vector, Deque, Queue and List';
export const method =
  'Time for each element, against the libstdc++ container of that name. Elements are `int` or a 24-byte struct, and nothing is reserved.';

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
