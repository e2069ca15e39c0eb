// All that one translation unit tells the rest of the program, as short texts. The instances, their names and the
// copies of headers depend only on the union of these over all units. While that stays the same, so do they.
import { copyKey } from '../emit/copy-paths';
import type { Project } from '../sources/project';
import { partSuffix } from '../summary/parts';
import type { Translation } from '../summary/translate';
import { includesIn } from '../survey/survey';

export function factsOf(translation: Translation, project: Project): Set<string> {
  const { root, files, copies, uses, nodes, separate, takenNames, influences, certainFiles, unresolved } = translation;
  const facts = new Set<string>();
  const add = (kind: string, text: string): void => void facts.add(`${kind} ${text}`);
  const isOrdinary = (file: typeof root): boolean => file.isHeader && project.isUnderPaths(file);

  for (const file of root.peek((text) => includesIn(project, root, text).files))
    if (!isOrdinary(file)) add('names', file.path);
  for (const file of files) if (file !== root) add('includes', file.path);
  for (const file of certainFiles) if (file !== root) add('always', file.path);
  for (const { path } of unresolved) if (project.endingIn(path).length > 0) add('lacks', path);
  for (const file of influences.keys()) add('influences', file.path);
  for (const copy of copies.slice(1)) add('copy', `${copy.hasUses} ${copyKey(copy)}`);
  for (const { form, name, target } of copies[0].links)
    if (form === 'forward')
      add('forwards', `${root.path} ${name} ${'links' in target ? copyKey(target) : target.path}`);

  for (const { instance, name, unconditional } of uses) {
    add('use', `${instance.id} ${name}`);
    if (unconditional) add('certain', instance.id);
  }
  for (const part of separate) add('part', part.node.instance.id + partSuffix(part));
  for (const name of takenNames) add('taken', name);
  // The first unit that asks for an instance lends it its declarations.
  for (const { instance, seesUsersNames } of nodes) if (seesUsersNames) add('asks', `${root.path} ${instance.id}`);
  if (translation.declarations) add('declares', `${root.path} ${translation.declarations}`);
  return facts;
}
