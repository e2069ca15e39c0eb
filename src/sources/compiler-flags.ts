// What each flag of gcc, clang and tcc means to gengen. A flag that is not listed is one word, and is passed on.
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';

export type Role =
  | 'input'
  | 'output'
  /** `-x`. */
  | 'language'
  /** Where the compiler stops. */
  | 'stage'
  | 'dependency'
  | 'define'
  | 'undefine'
  /** `-include`. */
  | 'include'
  /** `-imacros`. */
  | 'macros'
  /** A folder of headers. The flag tells which kind. */
  | 'folder'
  /** Changes where headers are looked for, in a way that only the compiler can work out. */
  | 'search'
  | 'prefix-map'
  | 'link'
  /** Changes what the compiler prints or leaves behind, and not what the source means. */
  | 'side-effect'
  /** The compiler answers a question, and compiles nothing. */
  | 'query'
  /** gengen cannot tell what the command does. */
  | 'opaque'
  | 'other';

export interface Argument {
  /** As the compiler takes it. */
  words: string[];
  role: Role;
  /** In its short spelling, without the value. Empty for an input. */
  flag: string;
  value: string;
  /** It came inside `-Wp,`, `-Xpreprocessor` or `-Xclang`, so the driver does not see it. */
  via?: string;
}

/** `=`: the value is joined. `_`: it is the next word. `*`: it is either. */
const TABLE: [Role, string][] = [
  ['output', '-o*'],
  ['language', '-x*'],
  ['stage', '-c -S -E -fsyntax-only --analyze --precompile'],
  ['dependency', '-M -MM -MD -MMD -MP -MG -MV -MF* -MT* -MQ*'],
  ['define', '-D*'],
  ['undefine', '-U*'],
  ['include', '-include*'],
  ['macros', '-imacros*'],
  ['folder', '-I* -iquote* -isystem* -idirafter*'],
  ['search', '-I- -iprefix* -iwithprefix* -iwithprefixbefore* -isystem-after* -iwithsysroot* -F* -iframework*'],
  ['search', '-ivfsoverlay*'],
  ['prefix-map', '-ffile-prefix-map== -fdebug-prefix-map== -fmacro-prefix-map== -fprofile-prefix-map=='],
  ['prefix-map', '-fcoverage-prefix-map=='],
  ['link', '-l* -L* -Wl,= -Xlinker_ -T* -u_ -e_ -z_ -framework_ -weak_framework_ -rpath_ -install_name_ -soname_'],
  ['link', '-compatibility_version_ -current_version_ -bundle_loader_ -exported_symbols_list_ -undefined_'],
  ['link', '-force_load_ -filelist_ -shared -static -rdynamic -s -r -pie -no-pie -nostdlib -nostartfiles'],
  ['link', '-nodefaultlibs -fuse-ld== -static-libgcc -shared-libgcc -dynamiclib -bundle -run'],
  ['side-effect', '-v -H -P -C -CC -dM -dD -dN -dI -dU -Q -time -pipe -save-temps -save-temps== --save-temps'],
  ['side-effect', '-MJ* -aux-info_ -dumpbase_ -dumpbase-ext_ -dumpdir_ --serialize-diagnostics_ -wrapper_'],
  ['side-effect', '-serialize-diagnostics_ -ftime-report -ftime-trace -ftime-trace== -fdump-= -fstack-usage'],
  ['side-effect', '-fdiagnostics-format== -fdirectives-only -frewrite-includes -fpch-preprocess -fpch-deps'],
  ['side-effect', '-Wa,= -Xassembler_ -gsplit-dwarf -fsave-optimization-record -Xanalyzer_ -emit-pch -emit-llvm'],
  ['side-effect', '-include-pch_ -bench'],
  ['query', '--version --help --help== --target-help -dumpversion -dumpfullversion -dumpmachine -dumpspecs'],
  ['query', '-print-= --print-= -###'],
  ['opaque', '-fpreprocessed -traditional -traditional-cpp -cc1 -cc1as -ar -impdef --driver-mode=cl -ObjC -ObjC++'],
  ['other', '-isysroot* --sysroot_ -imultilib* -imultiarch* -B* -specs_ --param_ -A_ -G_ -target_ -arch_ -mllvm_'],
  ['other', '--config_ -gcc-toolchain_ -resource-dir_ -cxx-isystem* -Xarch_host_ -Xclang_ -Xpreprocessor_'],
  ['other', '-fdebug-compilation-dir_ -mthread-model_ -meabi_ -object-file-name== -objcmt-='],
];

const LONG_SPELLINGS: Record<string, string> = {
  '--output': '-o',
  '--language': '-x',
  '--compile': '-c',
  '--assemble': '-S',
  '--preprocess': '-E',
  '--dependencies': '-M',
  '--user-dependencies': '-MM',
  '--write-dependencies': '-MD',
  '--write-user-dependencies': '-MMD',
  '--define-macro': '-D',
  '--undefine-macro': '-U',
  '--include': '-include',
  '--imacros': '-imacros',
  '--include-directory': '-I',
  '--include-directory-after': '-idirafter',
  '--library-directory': '-L',
  '--verbose': '-v',
};

interface Entry {
  role: Role;
  flag: string;
  form: string;
}

const ENTRIES: Entry[] = TABLE.flatMap(([role, list]) =>
  list.split(' ').map((item) => {
    const form = /[=_*]$/.test(item) ? item.slice(-1) : '';
    return { role, form, flag: form ? item.slice(0, -1) : item };
  }),
);
const BY_FLAG = new Map(ENTRIES.map((entry) => [entry.flag, entry]));
const JOINED = ENTRIES.filter(({ form }) => form === '=' || form === '*').sort((a, b) => b.flag.length - a.flag.length);

function readOne(words: readonly string[], at: number, isInner: boolean): Argument {
  const word = words[at];
  if (word === '-' || !word.startsWith('-')) return { words: [word], role: 'input', flag: '', value: word };
  const [, long = '', joined] = /^(--[a-z-]+)(?:=(.*))?$/s.exec(word) ?? [];
  const short = Object.hasOwn(LONG_SPELLINGS, long) ? LONG_SPELLINGS[long] : undefined;
  const exact = BY_FLAG.get(short ?? word);
  const entry = exact ?? JOINED.find(({ flag }) => word.startsWith(flag));
  if (!entry) return { words: [word], role: 'other', flag: word, value: '' };
  const { role, flag, form } = entry;
  if (!exact) return { words: [word], role, flag, value: word.slice(flag.length) };
  if (short && joined !== undefined) return { words: [word], role, flag, value: joined };
  // Only to the preprocessor itself do these two name their file.
  const takesNext = form === '_' || form === '*' || (isInner && /^-MM?D$/.test(flag));
  if (!takesNext) return { words: [word], role, flag, value: '' };
  if (at + 1 === words.length) return { words: [word], role: 'opaque', flag, value: '' };
  return { words: [word, words[at + 1]], role, flag, value: words[at + 1] };
}

function readAll(words: readonly string[], isInner: boolean): Argument[] {
  const found: Argument[] = [];
  for (let at = 0; at < words.length; at += found[found.length - 1].words.length)
    found.push(readOne(words, at, isInner));
  return found;
}

/** The words that give `inner` to a later stage, by way of `-Wp,`, `-Xpreprocessor` or `-Xclang`. */
export function wrapped(via: string | undefined, inner: readonly string[]): string[] {
  if (via === undefined) return [...inner];
  return via === '-Wp,' ? [via + inner.join(',')] : inner.flatMap((word) => [via, word]);
}

function unwrapped(via: string, inner: readonly string[]): Argument[] {
  return readAll(inner, true).map((argument) => {
    const isUnknown = argument.role === 'input' || argument.role === 'opaque';
    return { ...argument, role: isUnknown ? 'other' : argument.role, words: wrapped(via, argument.words), via };
  });
}

/** One for each flag and each input, in order. Their words, joined, mean what `words` did. */
export function readArguments(words: readonly string[]): Argument[] {
  const outer = readAll(words, false);
  const found: Argument[] = [];
  for (let at = 0; at < outer.length; at++) {
    const { flag, role } = outer[at];
    if (flag.startsWith('-Wp,')) found.push(...unwrapped('-Wp,', flag.slice(4).split(',')));
    else if (role === 'other' && (flag === '-Xclang' || flag === '-Xpreprocessor')) {
      const inner = [outer[at].value];
      while (outer[at + 1]?.flag === flag && outer[at + 1].role === 'other') inner.push(outer[++at].value);
      found.push(...unwrapped(flag, inner));
    } else found.push(outer[at]);
  }
  return found;
}

/** Only the compiler can tell which folder this means. */
export function isOddFolder({ role, value }: Argument): boolean {
  return role === 'search' || (role === 'folder' && /^(?:=|\$SYSROOT)/.test(value));
}

const SHAPES_SOURCE = new Set<Role>(['define', 'undefine', 'include', 'macros', 'folder', 'search', 'other']);

/** The flags that can change what a source means. With only these, the compiler writes no file. */
export function flagsForProbe(all: readonly Argument[]): string[] {
  return all.filter(({ role }) => SHAPES_SOURCE.has(role)).flatMap(({ words }) => words);
}

const SHELL_WORD = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\])+/gs;
const SHELL_QUOTING = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(\W)/gs;

export function shellWords(command: string): string[] {
  const unquote = (_: string, single?: string, double?: string, escaped?: string): string =>
    single ?? escaped ?? double?.replace(/\\(["\\$`])/g, '$1') ?? '';
  return (command.match(SHELL_WORD) ?? []).map((word) => word.replace(SHELL_QUOTING, unquote));
}

const RESPONSE_WORD = /(?:'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?|\\.|[^ \t\n\r\f\v'"\\])+/gs;
const RESPONSE_QUOTING = /'((?:\\.|[^'\\])*)'?|"((?:\\.|[^"\\])*)"?|\\(.)/gs;
const MOST_NESTED_FILES = 50;

/** Unlike in a shell, a backslash escapes inside any quotes. */
function responseWords(text: string): string[] {
  const unquote = (_: string, single?: string, double?: string, escaped?: string): string =>
    escaped ?? (single ?? double ?? '').replace(/\\(.)/gs, '$1');
  return (text.match(RESPONSE_WORD) ?? []).map((word) => word.replace(RESPONSE_QUOTING, unquote));
}

/** Puts each `@FILE`'s words in its place. As for the compiler, one that cannot be read stays as it is. */
export function expandResponseFiles(words: readonly string[], cwd: string, depth = 0): string[] {
  return words.flatMap((word) => {
    if (!word.startsWith('@') || depth > MOST_NESTED_FILES) return [word];
    try {
      const path = resolve(cwd, word.slice(1));
      // Reading a pipe would take its words from the compiler.
      if (!statSync(path).isFile()) return [word];
      const inner = responseWords(readFileSync(path, 'utf8'));
      return inner.includes(word) ? [word] : expandResponseFiles(inner, cwd, depth + 1);
    } catch {
      return [word];
    }
  });
}

const FILE_FOR_COMPILER =
  /\.(?:[chisSCHmMoa]|ii|sx|cc|cp|cpp|cxx|c\+\+|hh|hpp|hxx|mm|obj|lib|lo|bc|ll|dll|dylib|ld|def|res|so(?:\.\d+)*)$/;

const COMPILER = /(?:^|[-/\\])(?:g?cc|tcc|clang|[cg]\+\+|clang\+\+)(?:-[\d.]+)?(?:\.exe)?$/;

/** A launcher may have flags of its own, as `nice -n 5 gcc` has. Gives the end of the compiler's name after them. */
function endOfLaunchedCompiler(words: readonly string[], from: number): number | undefined {
  if (from === 0 || COMPILER.test(words[from - 1])) return undefined;
  let end = from;
  for (const { role, value, words: own } of readAll(words.slice(from), false)) {
    end += own.length;
    if (role === 'input' && FILE_FOR_COMPILER.test(value)) return undefined;
    if (role === 'input' && COMPILER.test(value)) return end;
  }
  return undefined;
}

/** A compiler may be several words, as `ccache gcc` is. It ends before the first flag or file to compile. */
export function splitCommand(words: readonly string[]): { compiler: string[]; flags: string[] } {
  const first = words.findIndex((word) => /^[-@]/.test(word) || FILE_FOR_COMPILER.test(word));
  const end = first < 0 ? words.length : (endOfLaunchedCompiler(words, first) ?? first);
  return { compiler: words.slice(0, end), flags: words.slice(end) };
}
