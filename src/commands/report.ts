// What a scan prints.
import { writeSync } from 'node:fs';
import type { Outcome } from '../pipeline/scan';
import type { ScanOptions } from '../sources/settings';

export interface Presentation {
  json?: boolean;
  verbose?: boolean;
  quiet?: boolean;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function summary(
  { instanceCount, diagnostics, written, removed, outdated }: Outcome,
  { dryRun, check, out }: ScanOptions,
): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const found = counted(instanceCount, 'instance');
  if (errors > 0) return `${counted(errors, 'error')}; nothing was written`;
  if (outdated.length > 0) return `${out} is out of date: ${counted(outdated.length, 'file')}, such as ${outdated[0]}`;
  if (dryRun && !check) return `${found}; nothing was written`;
  if (written.length + removed.length === 0) return `${found}; ${out} is up to date`;
  return `${found}; wrote ${counted(written.length, 'file')} in ${out}${removed.length > 0 ? `, removed ${removed.length}` : ''}`;
}

export async function tell(result: Outcome, options: ScanOptions & Presentation): Promise<void> {
  const { instances, diagnostics, written, removed, outdated } = result;
  const { json, dryRun, verbose = false, quiet } = options;
  if (json) process.stdout.write(`${JSON.stringify({ instances, diagnostics }, null, 2)}\n`);
  else if (dryRun || verbose) process.stdout.write((await import('./tree')).formatTree(instances, verbose));
  if (diagnostics.length > 0) (await import('./print')).printDiagnostics(diagnostics);
  const changes = [
    ...written.map((path) => `wrote ${path}`),
    ...removed.map((path) => `removed ${path}`),
    ...outdated.map((path) => `out of date: ${path}`),
  ];
  if (verbose) process.stderr.write(changes.map((line) => `${line}\n`).join(''));
  if (quiet && result.ok) return;
  const line = `gengen: ${summary(result, options)}\n`;
  // Setting up the stream takes a good part of a run that has nothing to do.
  if (diagnostics.length > 0 || verbose || json || dryRun) process.stderr.write(line);
  else writeSync(2, line);
}
