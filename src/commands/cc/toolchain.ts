// The little that every command needs to know of its compiler.
import { CompilerFacts, NoAnswer } from '../../sources/compiler-facts';
import { type Argument, isOddFolder } from '../../sources/compiler-flags';
import type { Invocation } from './invocation';

export interface Toolchain {
  family: 'gcc' | 'clang' | 'tcc' | 'other';
  major: number;
  /** Where it looks for the headers of C without being told. */
  folders: string[];
}

/** Any other flag would only make the compiler be asked more often. */
const MOVES_FOLDERS =
  /^(?:-m|-nostdinc$|-nostdlibinc|-nobuiltininc|--?sysroot|-isysroot|-imulti|-B|--?specs|--?target|-arch|--config|--?gcc-|-resource-dir)/;
const FAMILIES = [
  ['tcc', '__TINYC__'],
  ['clang', '__clang_major__'],
  ['gcc', '__GNUC__'],
] as const;

function factsOf({ compiler, args }: Invocation): CompilerFacts | undefined {
  const matters = (one: Argument): boolean =>
    isOddFolder(one) || (one.role === 'other' && MOVES_FOLDERS.test(one.flag));
  const flags = args.filter(matters).flatMap(({ words }) => words);
  try {
    return new CompilerFacts(compiler, flags, process.cwd());
  } catch (error) {
    if (error instanceof NoAnswer) return undefined;
    throw error;
  }
}

export function toolchainOf(invocation: Invocation): Toolchain {
  const facts = factsOf(invocation);
  const numberOf = (macro: string): number =>
    Number(new RegExp(`^#define ${macro} (\\d+)`, 'm').exec(facts?.macros ?? '')?.[1] ?? 0);
  const [family, macro] = FAMILIES.find(([, name]) => numberOf(name) > 0) ?? ['other'];
  return {
    family,
    major: macro ? numberOf(macro) : 0,
    folders: facts?.folders ?? [],
  };
}
