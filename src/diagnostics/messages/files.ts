import { MOST_MEBIBYTES } from '../../support/limits';
import type { Message } from '../diagnostic';

export const noSuchPath = (path: string): Message => ({
  code: 'no-such-path',
  text: `there is no file or folder '${path}'`,
});

export const unreadable = (error: unknown): Message => ({
  code: 'unreadable',
  text: `cannot read this: ${String(error instanceof Error ? error.message : error).replace(/^\w+: |, \w+( '.*')?$/gs, '')}`,
  advice: 'make it readable, or leave it out with --exclude',
});

export const tooLarge = (): Message => ({
  code: 'file-too-large',
  text: `a file that holds uses may have at most ${MOST_MEBIBYTES} MiB`,
  advice: 'move the uses, or the data, to a file of their own',
});

export const missingIncludeFolder = (written: string, found: string): Message => ({
  code: 'missing-include-folder',
  text: `cannot find '${written}', which may be ${found}; the compiler must get the rewritten copy of that`,
  advice: `give gengen the compiler's -I flags, such as -I ${found.slice(0, Math.max(0, found.length - written.length - 1)) || '.'}`,
});

export const outputPathTaken = (path: string): Message => ({
  code: 'output-path-taken',
  text: `its copy would be ${path} in the output folder, which gengen needs for something else`,
  advice: 'rename it, leave it out with --exclude, or scan from the folder above',
});

export const noSources = (paths: readonly string[]): Message => ({
  code: 'no-sources',
  text: `found no .c or .h file in ${paths.join(', ')}`,
  advice: 'files that git ignores are skipped, unless they or their folder are named',
});

export const undecidedWithout = (header: string): Message => ({
  code: 'header-not-found',
  text: `the compiler would not find '${header}', so this file is read without what the compiler sees`,
  advice: 'if the build generates that header, scan after it has',
});
