// gengen wrap SCAN-ARGS... -- WRAPPER...
// One wrapper for each .c file among the paths, in their order, and a last one for gengen.c.
import { GengenError } from '../diagnostics/diagnostic';
import { wrongWrapperCount } from '../diagnostics/messages/output';
import { checkReplaceable, writeWrappers } from '../output/wrappers';

const sourcesAmong = (paths: string[]): string[] => paths.filter((path) => path.endsWith('.c'));

/** For before the scan, so that a wrong command line changes nothing. */
export function checkWrappers(paths: string[], wrappers: string[]): void {
  const { length } = sourcesAmong(paths);
  if (wrappers.length !== length + 1) throw new GengenError(wrongWrapperCount(length, wrappers.length), undefined, 2);
  checkReplaceable(wrappers);
}

/** For after a scan that succeeded. */
export function writeWrappersFor(options: { paths: string[]; out: string }, wrappers: string[]): void {
  writeWrappers(options.out, sourcesAmong(options.paths), wrappers);
}
