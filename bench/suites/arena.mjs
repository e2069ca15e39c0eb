export const title = 'Containers in an arena';
export const method = [
  'Time for each element, to fill a container of `int`, walk it and free it, at 10, 1,000 and 100,000 elements. The `allocator` is a bump allocator without `resize`.',
  'The peers are `vector`, `deque`, `list`, `unordered_map` and `map` of `std::pmr`, on a `monotonic_buffer_resource`. Both start in a buffer that is large enough.',
].join(' ');

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  const sizes = [10, 1e3, 1e5];
  return context.compare({
    folder: 'arena',
    peers: [{ name: 'std::pmr', source: 'std.cpp', flags: ['-std=c++17'] }],
    cases: ['Vector', 'Deque', 'List', 'HashMap', 'TreeMap'].map((name) => ({
      name,
      args: [name],
      sizes,
      target: 0.9,
    })),
  });
}
