import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { GengenError } from '../../diagnostics/diagnostic';
import {
  damagedProgram,
  nmFailed,
  notAProgram,
  strippedProgram,
  unreadableProgram,
} from '../../diagnostics/messages/size';
import { systemReason } from '../../sources/file-system';
import { type CodeSymbol, elfFunctions } from './elf';

const ELF_MAGIC = '7f454c46';
const MACH_O_MAGIC = /^(c[ef]faedfe|cafebabe)/;
const PE_MAGIC = /^4d5a/;

function readProgram(program: string): Buffer {
  try {
    return statSync(program).isFile() ? readFileSync(program) : Buffer.alloc(0);
  } catch (error) {
    throw new GengenError(unreadableProgram(systemReason(error)), { file: program }, 2);
  }
}

/** Mach-O and PE record no sizes, so a function reaches as far as the next one. */
function functionsByNm(program: string): CodeSymbol[] {
  const nm = process.env.NM || 'nm';
  const { status, stdout } = spawnSync(nm, ['-n', resolve(program)], { encoding: 'utf8', maxBuffer: Infinity });
  if (status !== 0) throw new GengenError(nmFailed(nm), { file: program });
  const code = [...stdout.matchAll(/^([0-9a-f]+) [TtW] (\S+)/gm)].map(([, address, name]) => ({ address, name }));
  // PE has a symbol for each section of each object, and two for a weak function.
  const starts = new Map<number, string>();
  for (const { address, name } of code) {
    const start = Number.parseInt(address, 16);
    if (!starts.has(start) || !name.startsWith('.text')) starts.set(start, name.replace(/^\.weak\./, ''));
  }
  const sorted = [...starts];
  return sorted.slice(0, -1).map(([start, name], index) => {
    return { name: name.replace(/^_/, ''), bytes: sorted[index + 1][0] - start };
  });
}

function functionsByFormat(program: string): CodeSymbol[] {
  const file = readProgram(program);
  const magic = file.toString('hex', 0, 4);
  if (MACH_O_MAGIC.test(magic) || PE_MAGIC.test(magic)) return functionsByNm(program);
  if (magic !== ELF_MAGIC) throw new GengenError(notAProgram(), { file: program });
  try {
    return elfFunctions(file);
  } catch (error) {
    throw error instanceof RangeError ? new GengenError(damagedProgram(), { file: program }) : error;
  }
}

export function functionsOf(program: string): CodeSymbol[] {
  const functions = functionsByFormat(program);
  if (functions.length === 0) throw new GengenError(strippedProgram(), { file: program });
  return functions;
}
