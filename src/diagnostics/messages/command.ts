import type { Message } from '../diagnostic';
import { nearest } from '../suggest';

export const unknownCommand = (command: string, known: readonly string[]): Message => ({
  code: 'unknown-command',
  text: `there is no command '${command}'`,
  advice: `did you mean ${nearest(command, known)}? gengen --help lists the commands`,
});

export const templateAsCommand = (name: string, forGen: string): Message => ({
  code: 'unknown-command',
  text: `'${name}' is a template, and no command`,
  advice: `to write the files of an instance: gengen gen ${forGen}`,
});

export const badCommandLine = (reason: string, command: string): Message => ({
  code: 'bad-command-line',
  text: reason,
  advice: `gengen ${command} --help tells what it takes`,
});

export const notAnInstance = (text: string): Message => ({
  code: 'not-an-instance',
  text: `'${text}' names no instance`,
  advice: "write a use, such as 'Vector(int)', or the name of a manifest; gengen templates lists them",
});

export const wouldOverwrite = (): Message => ({
  code: 'would-overwrite',
  text: 'gengen did not write this file, and will not replace it',
  advice: 'move it away, or choose another --outputdir',
});

export const internalError = (reason: string): Message => ({
  code: 'internal-error',
  text: `gengen itself has failed: ${reason}`,
  advice: 'please report this with the input that causes it; GENGEN_DEBUG=1 shows where it happened',
});

export const typeNotFound = (name: string): Message => ({
  code: 'type-not-found',
  text: `no scanned header declares '${name}', so the functions that compare or hash it are left out`,
  advice: 'name its header with --scan, or else declare it before you include these files',
});

const firstLine = (failure: unknown): string => String(failure).replace(/^\w*Error: |\n.*/gs, '');

export const noParser = (native: unknown, wasm: unknown): Message => ({
  code: 'no-parser',
  text: `the C parser loads neither natively (${firstLine(native)}) nor as WebAssembly (${firstLine(wasm)}): install gengen again`,
});

export const compilerSilent = (compiler: string, reason: string): Message => ({
  code: 'compiler-silent',
  text: `cannot ask '${compiler}' for its macros and include folders: ${reason}`,
  advice: 'give the command that compiles your sources, with gcc, clang or tcc, or leave it out for a portable scan',
});

export const nothingToExport = (paths: readonly string[]): Message => ({
  code: 'nothing-to-export',
  text: `there is no header in ${paths.join(', ')}`,
});

export const exportedTwice = (name: string, other: string): Message => ({
  code: 'exported-twice',
  text: `this and ${other} would both be exported as ${name}`,
  advice: 'name a folder above them, or export them to different folders',
});

export const exportOverSource = (): Message => ({
  code: 'export-over-source',
  text: 'the export would overwrite this file, which it reads',
  advice: 'give -o a folder outside the sources',
});
