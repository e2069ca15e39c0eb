// What a source's command line brings that its text does not show.
import type { CompilerView } from '../sources/compiler-view';
import type { Preprocessed } from '../sources/preprocess';
import type { Catalog } from '../templates/catalog';

/** As by `-DSET=HashSet`. */
export function isGivenUse(views: readonly CompilerView[], catalog: Catalog): boolean {
  return views.some((view) =>
    [...view.givenMacros].some((name) =>
      view.macros.get(name)?.directive.macro?.body.some(({ text }) => text === 'foreach' || catalog.isCandidate(text)),
    ),
  );
}

/** The paths of the headers that macros name. */
export function computedIncludes(preprocessed: Preprocessed | undefined): string[] {
  const steps = preprocessed?.visits.flatMap((visit) => [...visit.steps.values()]) ?? [];
  return steps.flatMap(({ isComputed, visit }) => (isComputed && visit ? [visit.file.path] : []));
}
