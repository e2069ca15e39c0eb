import type { Message } from '../diagnostic';

export const unreadableProgram = (reason: string): Message => ({
  code: 'unreadable-program',
  text: `cannot read this program: ${reason}`,
});

export const notAProgram = (): Message => ({
  code: 'not-a-program',
  text: 'this is not a program or a shared library (ELF, Mach-O or PE)',
  advice: 'give the file that the linker made',
});

export const damagedProgram = (): Message => ({
  code: 'damaged-program',
  text: 'this program is cut short or damaged',
  advice: 'build it again',
});

export const strippedProgram = (): Message => ({
  code: 'stripped-program',
  text: 'this program has no symbol table, so its code cannot be told apart',
  advice: 'link it without -s, and measure it before strip',
});

export const noOutputToNameInstances = (folder: string): Message => ({
  code: 'no-output-to-name-instances',
  text: `${folder} is not gengen's output, so the instances are inferred from the names of their functions`,
  advice: 'give the output folder with -o',
});

export const nmFailed = (nm: string): Message => ({
  code: 'nm-failed',
  text: `a program of this format is read with ${nm}, which is missing or cannot read it`,
  advice: 'set NM to the nm of the toolchain that built it',
});
