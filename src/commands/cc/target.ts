// What `gengen_target` says of a CMake target, in two files that hold one argument of a scan on each line.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { GengenError } from '../../diagnostics/diagnostic';
import { unreadableArguments } from '../../diagnostics/messages/output';
import { systemReason } from '../../sources/file-system';
import { SOURCE_OPTIONS } from '../arguments';

export interface Target {
  /** The listed C files that exist by now. Their templates, types and hooks serve every source, as in a scan. */
  paths: string[];
  templateDirs: string[];
  exclude: string[];
  headerOnly: boolean;
  /** Where the instances are also put, for people and for `gengen size`. */
  out: string;
  /** A change of these recompiles whatever has a use. */
  inputs: string[];
}

const OPTIONS = { ...SOURCE_OPTIONS, 'header-only': { type: 'boolean' }, out: { type: 'string' } } as const;

function linesOf(file: string): string[] {
  try {
    return readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean);
  } catch (error) {
    throw new GengenError(unreadableArguments(systemReason(error)), { file }, 2);
  }
}

export function readTarget(folder: string): Target {
  const file = join(folder, 'options.txt');
  // The other options of a scan have no meaning here.
  const { values, positionals } = parseArgs({ args: linesOf(file), options: OPTIONS, strict: false });
  return {
    paths: [...linesOf(join(folder, 'files.txt')), ...positionals].filter(existsSync),
    templateDirs: (values.templates ?? []).map(String),
    exclude: (values.exclude ?? []).map(String),
    headerOnly: values['header-only'] === true,
    out: String(values.out),
    inputs: [file, process.argv[1]],
  };
}
