export const title = 'BitSet';
export const method = [
  'Time for each number, against `boost::dynamic_bitset`, with 1,000 to a million bits of which about a fifth are set.',
  'The peer has a fixed size and checks no index, where `BitSet` checks each one and grows.',
].join(' ');

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  return context.compare({
    folder: 'bits',
    peers: [{ name: 'boost::dynamic_bitset', source: 'boost.cpp' }],
    cases: [{ name: 'bits', args: [], sizes: [1e3, 1e5, 1e6], target: 0.9, pooled: true }],
  });
}
