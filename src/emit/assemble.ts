// From bundles to the files of the output folder. A bundle that the folder already holds is not rendered.
import { GengenError } from '../diagnostics/diagnostic';
import { outputPathTaken } from '../diagnostics/messages/files';
import type { Bundle } from './bundle';

export interface Assembled<Content> {
  /** Without content where it is as before. */
  files: Map<string, Content | undefined>;
  /** The paths that each bundle gave, by its key. */
  bundles: Record<string, string[]>;
}

export function assemble<Content>(
  all: readonly Bundle[],
  contentOf: (text: string) => Content,
  earlier: Assembled<Content>['bundles'] = {},
): Assembled<Content> {
  const { files, bundles }: Assembled<Content> = { files: new Map(), bundles: {} };
  for (const { key, render, givesWay, source } of all) {
    const paths: string[] = [];
    const add = (path: string, text?: string): void => {
      if (files.has(path) && !givesWay) throw new GengenError(outputPathTaken(path), { file: source });
      if (!files.has(path)) files.set(path, text === undefined ? undefined : contentOf(text));
      paths.push(path);
    };
    const known = key === undefined ? undefined : earlier[key];
    if (known) for (const path of known) add(path);
    else for (const [path, text] of render()) add(path, text);
    if (key !== undefined) bundles[key] = paths;
  }
  return { files, bundles };
}
