// gengen wrap SCAN-ARGS... -- WRAPPER...
// A scan, then one wrapper for each .c file among the paths, in their order, and a last one for gengen.c.
import { readFileSync, utimesSync } from 'node:fs';
import { resolve } from 'node:path';
import { GengenError } from '../diagnostics/diagnostic';
import { unreadableArguments, wrongWrapperCount } from '../diagnostics/messages/output';
import { type ScanInputs, writeDepfile } from '../output/depfile';
import { checkReplaceable, writeWrappers } from '../output/wrappers';
import { systemReason, writingTo } from '../sources/file-system';
import { settle } from '../sources/settings';
import { parseCommand } from './arguments';
import { commandsFor, foldersOf } from './compile-commands';
import { readOptions, SCAN_OPTIONS, scanAndTell } from './scan';

/** `@FILE` holds one argument on each line, since a large target's do not fit a command line. */
function expandArgument(argument: string): string[] {
  if (!argument.startsWith('@')) return [argument];
  const file = argument.slice(1);
  try {
    return readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean);
  } catch (error) {
    throw new GengenError(unreadableArguments(systemReason(error)), { file }, 2);
  }
}

export async function wrapCommand(given: string[]): Promise<number> {
  const start = new Date();
  const argv = given.flatMap(expandArgument);
  const split = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const parsed = parseCommand('wrap', argv.slice(0, split), SCAN_OPTIONS);
  // Here the database gives only folders, since the headers that the build generates may not exist yet.
  const { compileCommands: database, ...options } = readOptions('wrap', parsed);
  const sources = options.paths.filter((path) => path.endsWith('.c'));
  const wrappers = argv.slice(split + 1);
  if (wrappers.length !== sources.length + 1) {
    throw new GengenError(wrongWrapperCount(sources.length, wrappers.length), undefined, 2);
  }
  checkReplaceable(wrappers);

  const databases = database === undefined ? [] : [resolve(database)];
  const folders = foldersOf(
    databases.flatMap((file) => commandsFor(wrappers, file)),
    options.includeDirs,
  );
  const { depfile, ...scanOptions } = options;
  const onWritten = (inputs: ScanInputs): void => {
    writeWrappers(options.out, sources, wrappers);
    if (depfile === undefined) return;
    // The depfile is also the step's stamp. It is dated back, so that a file saved during the scan is newer.
    writeDepfile(depfile, settle(options), { ...inputs, files: [...inputs.files, ...databases] }, depfile);
    writingTo(depfile, () => utimesSync(depfile, start, start));
  };
  return (await scanAndTell({ ...scanOptions, ...folders, onWritten })) ? 0 : 1;
}
