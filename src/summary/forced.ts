// A scan does not see `-include`. If that brings in a `#pragma once` header, a copy of it would be read a second time.
// So a header that is copied only for the sake of `__FILE__` gives way to its original, where there is a sign of that.
import type { Inclusion } from '../units/inclusion';
import type { Unit } from '../units/unit';
import { type CopyPlan, isOnceByPragma } from './copy-edits';

/** Nearly every standard header defines one of these. */
const STANDARD_WITNESSES = ['assert', 'NULL'];

function firstMacroOf({ file: { outline } }: Inclusion): string[] {
  const { directives } = outline.branches;
  const first = directives.find(({ macro, start }) => macro && outline.conditionsAt(start).length === 0);
  return first ? [first.tokens[0].text] : [];
}

export function allowForForcedIncludes({ session, root }: Unit, copies: ReadonlyMap<Inclusion, CopyPlan>): void {
  const { project } = session;
  const own = [...copies.values()].find(({ file }) => file === root);
  const yielding = [...copies].filter(
    ([, { file, hasUses }]) => !hasUses && file !== root && !file.converted && isOnceByPragma(file),
  );
  if (project.compilation || project.settings.isApart || !own || root.isHeader || yielding.length === 0) return;
  for (const [, copy] of yielding) copy.links.push({ form: 'fallback', start: 0, end: 0, target: copy.file });
  own.witnesses = [...new Set([...STANDARD_WITNESSES, ...yielding.flatMap(([inclusion]) => firstMacroOf(inclusion))])];
}
