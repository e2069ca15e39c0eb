// gengen lsp [--clangd PROGRAM] [--templates DIR] [CLANGD'S ARGUMENTS...]
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { GengenError } from '../../diagnostics/diagnostic';
import { clangdIsGengen, noClangd } from '../../diagnostics/messages/editor';
import { templateFolders } from '../../templates/load';
import { usageError } from '../arguments';
import { tuneForServer } from '../tuning';
import { serve } from './server';
import { STARTED_BY_GENGEN } from './session/clangd';
import type { Options } from './session/session';

/** With these, clangd prints something and stops. */
const NO_SERVER = /^--?(?:version|check|help-\w+)(?:=|$)/;

function readOptions(argv: readonly string[]): Options {
  const options: Options = { clangd: 'clangd', clangdArguments: [], templateDirs: [] };
  for (let at = 0; at < argv.length; at++) {
    const [, name, joined] = /^(--clangd|--templates|-t)(?:=(.*))?$/s.exec(argv[at]) ?? [];
    const value = name && (joined ?? argv[++at]);
    // Some editors add `--stdio` to any server's command.
    if (!name) options.clangdArguments.push(...(argv[at] === '--stdio' ? [] : [argv[at]]));
    else if (!value) throw usageError(`${name} needs a value`, 'lsp');
    else if (name === '--clangd') options.clangd = value;
    else options.templateDirs.push(resolve(value));
  }
  return options;
}

export function lspCommand(argv: string[]): number | Promise<number> {
  if (process.env[STARTED_BY_GENGEN]) throw new GengenError(clangdIsGengen(), undefined, 2);
  const options = readOptions(argv);
  templateFolders(process.cwd(), options.templateDirs);
  tuneForServer();
  if (!options.clangdArguments.some((word) => NO_SERVER.test(word))) return serve(options);
  const { status, error } = spawnSync(options.clangd, options.clangdArguments, { stdio: 'inherit' });
  if (error) throw new GengenError(noClangd(options.clangd, error.message));
  return status ?? 1;
}
