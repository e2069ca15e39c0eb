// The output of a scan is compiled later, perhaps with other flags than gengen was given. An arm that would then give an
// element another member, type or hook gets an `#error`, since the instance was made without it.
import type { SourceFile } from '../sources/source-file';
import type { Range } from '../syntax/branches';
import type { Inclusion } from '../units/inclusion';
import type { Name } from '../units/scope';
import type { Unit } from '../units/unit';
import type { Changes } from './changes';

const ERROR = '#error "gengen scanned with flags that skip this arm. Scan with the flags that you compile with."';

/** Where a portable scan finds the name, its hooks and its macros declared. */
function otherDeclarations(unit: Unit, { token, origin }: Name): { file: SourceFile; offset: number }[] {
  const hooks = [...unit.session.catalog.hookNames].map((hook) => `${token.text}_${hook}`);
  const macroNames = origin?.reading.expansions.map(({ macro }) => macro.name) ?? [];
  const isMentioned = ({ file, visit }: Inclusion): boolean | undefined =>
    visit?.skipped.some(({ start, end }) =>
      [token.text, ...macroNames].some((word) => file.text.slice(start, end).includes(word)),
    );
  if (!unit.inclusions.some(isMentioned)) return [];
  const { scope, macros } = unit.portable;
  const names = [
    ...[token.text, ...hooks].flatMap((word) => scope.names.get(word) ?? []),
    ...(scope.tags.get(token.text)?.filter(({ specifier }) => specifier?.body) ?? []),
  ];
  return [
    ...names.flatMap((name) =>
      name.origin ? [{ file: name.origin.entry.inclusion.file, offset: name.token.at }] : [],
    ),
    ...macroNames
      .flatMap((word) => macros.definitionsOf(word))
      .map(({ inclusion, directive }) => ({ file: inclusion.file, offset: directive.start })),
  ];
}

export function refuseSkippedArms(unit: Unit, changes: Changes): void {
  if (!unit.sight || !unit.session.project.compilation?.compilesLater(unit.root)) return;
  const arms = new Map<Range, Inclusion>();
  const add = (inclusion: Inclusion | undefined, matters: (arm: Range) => boolean): void => {
    for (const arm of inclusion?.visit?.skipped.filter(matters) ?? []) arms.set(arm, inclusion as Inclusion);
  };
  for (const name of unit.sight.reliedOn) {
    const { inclusion, item } = name.origin?.entry ?? {};
    if (item && !item.hasBlocks) add(inclusion, ({ start }) => item.start < start && start < item.end);
    for (const { file, offset } of otherDeclarations(unit, name))
      if (unit.skips(file, offset)) add(unit.inclusionOf(file), ({ start, end }) => start <= offset && offset < end);
  }
  for (const [{ start, end }, inclusion] of arms) {
    const { text, outline } = inclusion.file;
    const isAlwaysSkipped = outline.branches.decided.some((range) => range.start === start);
    const isEmpty = !/\S/.test(text.slice(start, end));
    if (!isAlwaysSkipped && !isEmpty)
      changes.insert(inclusion, start + (text.startsWith('\r\n', start) ? 2 : 1), [ERROR]);
  }
}
