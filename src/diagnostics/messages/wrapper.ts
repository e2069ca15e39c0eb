import type { Message } from '../diagnostic';

const NAME_IT = 'name the compiler first, as in gengen cc clang -c main.c, or set GENGEN_CC';

export const compilerNotRun = (program: string, code: string | undefined): Message => ({
  code: 'compiler-not-run',
  text: code === 'ENOENT' ? `there is no compiler '${program}'` : `the compiler '${program}' cannot be run (${code})`,
  advice: NAME_IT,
});

export const compilerIsGengen = (program: string): Message => ({
  code: 'compiler-is-gengen',
  text: `the compiler '${program}' runs gengen again`,
  advice: NAME_IT,
});
