/** Where a source's copy goes under the output folder. `path` is from the current folder, with forward slashes. */
export function copyPathOf(path: string): string {
  return path.replace(/(?<=^|\/)\.\.(?=\/)/g, '__').replace(':', '_');
}
