// The report of a dry run.
import { createColors } from 'picocolors';
import type { InstanceReport } from '../pipeline/result';
import { addTo } from '../support/collections';
import { wantsColour } from './print';

const MOST_USES_SHOWN = 5;

/** Each instance that the user's code names, and under it those that it pulls in. */
export function formatTree(instances: readonly InstanceReport[], allUses: boolean): string {
  const { bold, dim, yellow } = createColors(wantsColour(process.stdout));
  const needs = new Map<string, InstanceReport[]>();
  for (const instance of instances) for (const name of instance.requiredBy) addTo(needs, name, instance);
  const expanded = new Set<InstanceReport>();
  const linesOf = (instance: InstanceReport, isTop: boolean): string[] => {
    const { name, template, args, linkage, reason, uses } = instance;
    const title = `${bold(name)}  ${template}${args.length > 0 ? `(${args.join(', ')})` : ''}  ${reason ? yellow(linkage) : dim(linkage)}`;
    if (!isTop && (uses.length > 0 || expanded.has(instance))) return [title];
    expanded.add(instance);
    const shown = allUses ? uses : uses.slice(0, MOST_USES_SHOWN);
    const branches = [
      ...(reason ? [[`private because ${reason}`]] : []),
      ...shown.map(({ file, line, column }) => [`used at ${file}:${line}:${column}`]),
      ...(shown.length < uses.length ? [[dim(`and ${uses.length - shown.length} more; --verbose lists them`)]] : []),
      ...(needs.get(name) ?? []).map((other) =>
        linesOf(other, false).map((line, index) => (index === 0 ? `needs ${line}` : line)),
      ),
    ];
    const drawn = branches.flatMap((lines, index) => {
      const [first, rest] = index === branches.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
      return lines.map((line, row) => dim(row === 0 ? first : rest) + line);
    });
    return [title, ...drawn];
  };
  return instances
    .flatMap((instance) => (instance.uses.length > 0 ? linesOf(instance, true) : []))
    .map((line) => `${line}\n`)
    .join('');
}
