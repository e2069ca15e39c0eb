// gengen size PROGRAM
import { noOutputToNameInstances } from '../diagnostics/messages/size';
import { type InstanceSize, instancesInOutput, sizesByInstance, totalBytes } from './instances';
import { functionsOf } from './symbols';

export interface SizeOptions {
  json: boolean;
  /** The output folder that the program was built from. */
  out?: string;
}

function formatTable(instances: readonly InstanceSize[], codeBytes: number): string {
  const total = totalBytes(instances);
  const rows = [
    ['bytes', 'instance'],
    ...instances.map(({ bytes, name }) => [bytes, name]),
    [total, `in all, of ${codeBytes} bytes of code; what was inlined counts for its caller`],
  ];
  const width = Math.max('bytes'.length, String(total).length);
  return rows.map(([bytes, name]) => `${String(bytes).padStart(width)}  ${name}\n`).join('');
}

/** Prints the report, and gives the exit status. */
export function runSize(program: string, { json, out = 'gengen-out' }: SizeOptions): number {
  const functions = functionsOf(program);
  const known = instancesInOutput(out);
  if (!known) {
    const { text, advice } = noOutputToNameInstances(out);
    process.stderr.write(`note: ${text}; ${advice}\n`);
  }
  const instances = sizesByInstance(functions, known ?? []);
  const codeBytes = totalBytes(functions);
  process.stdout.write(
    json ? `${JSON.stringify({ instances, codeBytes }, null, 2)}\n` : formatTable(instances, codeBytes),
  );
  return 0;
}
