// gengen size PROGRAM
import { noOutputToNameInstances } from '../../diagnostics/messages/size';
import { DEFAULT_OUT } from '../../support/paths';
import { type Share, sharesOf, totalBytes } from './instances';
import { likelyOutputFolders, readIncludes } from './output';
import { functionsOf } from './symbols';

export interface SizeOptions {
  json: boolean;
  /** The output folder that the program was built from. */
  out?: string;
}

const MOST_NAMED_USERS = 3;

function labelOf({ users }: Share): string {
  if (users.length < 2) return users[0] ?? '(inside the built-in templates)';
  const more = users.length - MOST_NAMED_USERS;
  return `(shared by ${users.slice(0, MOST_NAMED_USERS).join(', ')}${more > 0 ? ` and ${more} more` : ''})`;
}

function formatJson(shares: readonly Share[], codeBytes: number): string {
  const instances = shares.flatMap(({ users, ...rest }) => (users.length === 1 ? [{ name: users[0], ...rest }] : []));
  const shared = shares.filter(({ users }) => users.length !== 1);
  return `${JSON.stringify({ instances, shared, codeBytes }, null, 2)}\n`;
}

function formatTable(shares: readonly Share[], codeBytes: number): string {
  const total = totalBytes(shares);
  const rows = [
    ['bytes', 'instance'],
    ...shares.map((share) => [share.bytes, labelOf(share)]),
    [total, `in all, of ${codeBytes} bytes of code; what was inlined counts for its caller`],
  ];
  const width = Math.max('bytes'.length, String(total).length);
  return rows.map(([bytes, name]) => `${String(bytes).padStart(width)}  ${name}\n`).join('');
}

/** Prints the report, and gives the exit status. */
export function runSize(program: string, { json, out }: SizeOptions): number {
  const functions = functionsOf(program);
  const includes = readIncludes(out === undefined ? likelyOutputFolders(program) : [out]);
  if (!includes) {
    const { text, advice } = noOutputToNameInstances(out ?? DEFAULT_OUT);
    process.stderr.write(`note: ${text}; ${advice}\n`);
  }
  const format = json ? formatJson : formatTable;
  process.stdout.write(format(sharesOf(functions, includes ?? new Map()), totalBytes(functions)));
  return 0;
}
