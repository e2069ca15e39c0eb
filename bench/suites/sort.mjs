export const title = 'Sorting';
export const method = [
  'Time for each element, against `std::sort`, at 100 to a million elements: `int32`, `int64`, `double`, and a struct of 16 bytes',
  'with a `cmp` on two members, which both sides inline. That tests the first member with `!=`, or, in the branching struct, with `<` and then `>`.',
].join(' ');
export const headlines = [
  { work: 'Sorting numbers: random order', peer: '`std::sort`', everyday: 'random', all: '^(int|double)' },
  { work: 'Sorting structs: random order', peer: '`std::sort`', everyday: 'random', all: 'struct' },
];

const sizes = [1e2, 1e3, 1e5, 1e6];
const elements = {
  int32: 'int32',
  int64: 'int64',
  double: 'double',
  struct: 'struct',
  'branching struct': 'branching',
};

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  return context.compare({
    folder: 'sort',
    peers: [{ name: 'std::sort', source: 'std.cpp' }],
    cases: Object.entries(elements).map(([name, arg]) => ({ name, args: [arg], sizes, target: 1, pooled: true })),
  });
}
