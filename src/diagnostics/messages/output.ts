import type { Message } from '../diagnostic';

const OTHER_FOLDER = 'choose another output folder with -o';

export const foreignFileInOutput = (others: number): Message => ({
  code: 'foreign-file-in-output',
  text: `gengen did not write this, and will not replace it${others ? ` (or ${others} more in the way)` : ''}`,
  advice: `move it away, or ${OTHER_FOLDER}; if the folder holds only old output, delete it`,
});

export const outputHoldsSource = (): Message => ({
  code: 'output-holds-source',
  text: 'this is a source, and the output would be written over or around it',
  advice: OTHER_FOLDER,
});

export const outputIsNotAFolder = (): Message => ({
  code: 'output-is-not-a-folder',
  text: 'the output folder cannot be made, because a file is in the way',
  advice: OTHER_FOLDER,
});

export const pathLeavesOutput = (path: string): Message => ({
  code: 'path-leaves-output',
  text: `'${path}' is not a plain path inside the output folder`,
});

export const outputIsBusy = (lock: string): Message => ({
  code: 'output-is-busy',
  text: 'another gengen has been writing to this folder for minutes',
  advice: `let it finish or end it; if there is none, delete ${lock}`,
});

export const cannotWrite = (reason: string): Message => ({
  code: 'cannot-write',
  text: `cannot write here: ${reason}`,
});

export const lineBreakInDepfile = (path: string): Message => ({
  code: 'line-break-in-depfile',
  text: `a depfile cannot name ${JSON.stringify(path)}, which holds a line break`,
  advice: 'rename it, or leave it out with --exclude',
});

export const wrongWrapperCount = (sources: number, wrappers: number): Message => ({
  code: 'wrong-wrapper-count',
  text: `${sources + 1} wrappers are needed after --, and ${wrappers} ${wrappers === 1 ? 'is' : 'are'} given`,
  advice: 'name one for each .c file, in their order, and a last one for gengen.c',
});

export const notAWrapper = (): Message => ({
  code: 'not-a-wrapper',
  text: 'gengen did not write this, and will not replace it with a wrapper',
  advice: 'give each wrapper a name of its own in the build folder',
});

export const repeatedWrapper = (): Message => ({
  code: 'repeated-wrapper',
  text: 'this is named as the wrapper of two files',
  advice: 'give each wrapper a name of its own in the build folder',
});

export const badCompileCommands = (reason: string): Message => ({
  code: 'bad-compile-commands',
  text: `cannot take the compiler's flags from this file: ${reason}`,
  advice: 'give the compile_commands.json of the build that compiles these files, or use -I',
});

export const unreadableArguments = (reason: string): Message => ({
  code: 'unreadable-arguments',
  text: `cannot read the arguments from this file: ${reason}`,
});

export const notADepfile = (): Message => ({
  code: 'not-a-depfile',
  text: 'gengen did not write this, and will not replace it with a depfile',
  advice: 'give --depfile a name of its own, such as gengen.d',
});
