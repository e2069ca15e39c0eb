export function commentAbove(source: string, from: number, offset: number): string {
  const before = source.slice(from, offset);
  const lineAbove = before.slice(before.lastIndexOf('\n', before.lastIndexOf('\n') - 1) + 1);
  if (!lineAbove.includes('/')) return '';
  const start = /\*\/[ \t]*\r?\n[ \t]*$/.test(lineAbove)
    ? before.lastIndexOf('/*')
    : before.search(/(?:^[ \t]*\/\/.*\r?\n)+[ \t]*$(?![\s\S])/m);
  return start >= 0 && before.slice(before.lastIndexOf('\n', start) + 1, start).trim() === ''
    ? before.slice(start).trimEnd()
    : '';
}
