export const title = 'Sorting';
export const method =
  'Time for each element, against `std::sort`. The struct has 16 bytes and a `cmp` on two members, which both sides inline. It tests the first member with `!=`, or, where it branches, with `<` and then `>`.';

const sizes = [1e2, 1e3, 1e5, 1e7];
const patterned = { sorted: 0.8, reversed: 0.8, '16 values': 0.8 };
const targets = { int32: 0.4, int64: 0.4, double: 0.4, struct: 0.8 };

export function run(context) {
  const cases = Object.entries(targets).map(([name, random]) => ({
    name,
    args: [name],
    sizes,
    target: { random, ...patterned },
  }));
  return context.compare({
    folder: 'sort',
    peers: [{ name: 'std::sort', source: 'std.cpp' }],
    cases: [...cases, { name: 'struct whose `cmp` branches', args: ['branching'], sizes: [1e3, 1e5], target: 0.8 }],
  });
}
