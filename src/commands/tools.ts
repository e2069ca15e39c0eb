// gengen size and gengen path

import { parseCommand, usageError } from './arguments';
import { helperPath } from './helper-path';

export async function sizeCommand(argv: string[]): Promise<number> {
  const { values, positionals } = parseCommand('size', argv, {
    json: { type: 'boolean' },
    out: { type: 'string', short: 'o' },
  });
  if (positionals.length !== 1) throw usageError('size takes one program', 'size');
  const { runSize } = await import('./size/command');
  return runSize(positionals[0], { json: values.json ?? false, out: values.out });
}

export function pathCommand([tool, ...rest]: string[]): number {
  if ((tool !== 'make' && tool !== 'cmake') || rest.length > 0)
    throw usageError("path takes 'make' or 'cmake'", 'path');
  process.stdout.write(`${helperPath(tool)}\n`);
  return 0;
}
