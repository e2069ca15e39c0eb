// Whether a unit's `#if` can be decided, even though its compiler is known.
import type { AddedInclude, Preprocessed } from '../sources/preprocess';
import type { Project } from '../sources/project';
import type { Location, SourceFile } from '../sources/source-file';
import type { Catalog } from '../templates/catalog';

/** An include that the compiler would not find yet. Its macros could change any `#if`. */
export interface MissingInclude {
  path: string;
  location: Location;
}

/** Only the expansion of code shows what a `_Pragma` does to the macros. */
export function popsInCode(text: string): boolean {
  return text.includes('pop_macro') && /(?<!pragma[ \t]+)\bpop_macro/.test(text);
}

function findMissingInclude({ visits }: Preprocessed, catalog: Catalog): MissingInclude | undefined {
  for (const { file, steps } of visits) {
    for (const [offset, { path, quoted, visit }] of steps)
      if (!visit && !catalog.mayBeInstanceHeader(path, quoted)) return { path, location: { file, offset } };
  }
  return undefined;
}

export function decide(
  { project: { compilation }, catalog }: { project: Project; catalog: Catalog },
  root: SourceFile,
  additions: readonly AddedInclude[],
): { preprocessed?: Preprocessed; missingInclude?: MissingInclude } {
  const preprocessed = compilation?.preprocess(root, additions);
  if (!preprocessed) return {};
  const missingInclude = compilation?.compilesLater(root) ? findMissingInclude(preprocessed, catalog) : undefined;
  if (missingInclude) return { missingInclude };
  return preprocessed.visits.some(({ file, isSystem }) => !isSystem && popsInCode(file.text)) ? {} : { preprocessed };
}
