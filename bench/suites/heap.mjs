export const title = 'Heap';
export const method =
  'Time for one push and one pop, with random keys. The struct has 16 bytes and a `cmp` on a `double`.';

export function run(context) {
  return context.compare({
    folder: 'heap',
    peers: [{ name: 'std::priority_queue', source: 'std.cpp', flags: [] }],
    cases: ['int', 'double', 'struct'].map((name) => ({ name, args: [name], sizes: [1e3, 1e5, 1e7], target: 0.8 })),
  });
}
