// What a scan prints.
import { createColors } from 'picocolors';
import { addTo } from '../collections';
import { printDiagnostics, wantsColour } from '../diagnostics/format';
import type { ScanOptions } from '../options';
import type { InstanceReport } from '../report';
import type { ScanResult } from '../scan';
import type { Presentation } from './scan';

const MOST_USES_SHOWN = 5;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Each instance that the user's code names, and under it those that it pulls in. */
function formatTree(instances: readonly InstanceReport[], allUses: boolean): string {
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

function summary(
  { instances, diagnostics, written, removed, outdated }: ScanResult,
  { dryRun, check, out }: ScanOptions,
): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const found = counted(instances.length, 'instance');
  if (errors > 0) return `${counted(errors, 'error')}; nothing was written`;
  if (outdated.length > 0) return `${out} is out of date: ${counted(outdated.length, 'file')}, such as ${outdated[0]}`;
  if (dryRun && !check) return `${found}; nothing was written`;
  if (written.length + removed.length === 0) return `${found}; ${out} is up to date`;
  return `${found}; wrote ${counted(written.length, 'file')} in ${out}${removed.length > 0 ? `, removed ${removed.length}` : ''}`;
}

export function tell(result: ScanResult, options: ScanOptions & Presentation): void {
  const { instances, diagnostics, written, removed, outdated } = result;
  const { json, dryRun, verbose = false, quiet } = options;
  if (json) process.stdout.write(`${JSON.stringify({ instances, diagnostics }, null, 2)}\n`);
  else if (dryRun || verbose) process.stdout.write(formatTree(instances, verbose));
  printDiagnostics(diagnostics);
  const changes = [
    ...written.map((path) => `wrote ${path}`),
    ...removed.map((path) => `removed ${path}`),
    ...outdated.map((path) => `out of date: ${path}`),
  ];
  if (verbose) process.stderr.write(changes.map((line) => `${line}\n`).join(''));
  if (!quiet || !result.ok) process.stderr.write(`gengen: ${summary(result, options)}\n`);
}
