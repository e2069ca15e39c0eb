export const title = 'StringBuilder';
export const method = [
  'Time for each byte, word, text or line, against `std::string`, with 1,000 and 100,000 of them. A word has 3 to 12 bytes, and nothing is reserved.',
  'The peer prints with `snprintf` and `append`, splits with `string_view::find`, and reads with `std::getline`. It holds up to 15 bytes without allocating.',
].join(' ');

export function run(/** @type {import('../runner/context.mjs').Context} */ context) {
  return context.compare({
    folder: 'text',
    peers: [{ name: 'std::string', source: 'std.cpp', flags: ['-std=c++17'] }],
    cases: [{ name: 'text', args: [], sizes: [1e3, 1e5], target: 0.9, pooled: true }],
  });
}
