/** Any two versions differ by changed, added and removed files, and neighbours by a file that becomes a folder. */
export function outputVersion(version: number): Map<string, Buffer> {
  const files = {
    'same.c': 'same',
    'src/changed.c': `version ${version}`,
    [`src/only${version}.c`]: 'added',
    [`folder${version}/deep/file.h`]: 'added',
    [version % 2 ? 'either' : 'either/inside.c']: `either ${version}`,
  };
  return new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
}
