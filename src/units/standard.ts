// What gengen knows of the system's headers, which it never reads.
import { words } from '../syntax/tokens';

export type Nature = 'integer' | 'float' | 'struct' | 'opaque';

const WIDTHS = ['8', '16', '32', '64'];
const EXACT_INTEGERS = ['int', 'int_least', 'int_fast'].flatMap((stem) =>
  WIDTHS.flatMap((width) => [`${stem}${width}_t`, `u${stem}${width}_t`]),
);

/** Every instance has these, from <stddef.h> and <stdint.h>. */
export const BUILT_IN_TYPES = new Set([
  ...EXACT_INTEGERS,
  ...words('size_t ptrdiff_t wchar_t intptr_t uintptr_t intmax_t uintmax_t'),
]);

const NATURES: Record<Nature, Iterable<string>> = {
  integer: [
    ...BUILT_IN_TYPES,
    ...words(`time_t clock_t wint_t char16_t char32_t sig_atomic_t ssize_t off_t off64_t pid_t uid_t gid_t id_t mode_t dev_t
      ino_t nlink_t blksize_t blkcnt_t key_t useconds_t suseconds_t clockid_t socklen_t sa_family_t in_addr_t in_port_t nfds_t
      u_char u_short u_int u_long u_int8_t u_int16_t u_int32_t u_int64_t __int128_t __uint128_t`),
  ],
  float: words('float_t double_t'),
  struct: words(
    'div_t ldiv_t lldiv_t imaxdiv_t fpos_t mbstate_t max_align_t FILE DIR fd_set sigset_t stack_t regex_t regmatch_t glob_t sem_t mtx_t cnd_t pthread_mutex_t pthread_cond_t pthread_attr_t',
  ),
  opaque: words('pthread_t pthread_key_t thrd_t locale_t va_list jmp_buf'),
};

export const STANDARD_TYPES = new Map(
  Object.entries(NATURES).flatMap(([nature, names]) => [...names].map((name) => [name, nature as Nature] as const)),
);

export const STANDARD_TAGS = words(
  'tm timespec timeval lconv stat dirent sockaddr sockaddr_in sockaddr_in6 in_addr iovec pollfd',
);

const withVariants = (names: string): string => [...words(names)].map((name) => `${name} ${name}f ${name}l`).join(' ');

const ISO_NAMES: Record<string, string> = {
  'assert.h': 'assert static_assert',
  'ctype.h':
    'isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper',
  'errno.h': 'errno EDOM EILSEQ ERANGE EINVAL ENOMEM',
  'float.h': 'FLT_MAX FLT_MIN FLT_EPSILON DBL_MAX DBL_MIN DBL_EPSILON',
  'inttypes.h': ['d', 'i', 'u', 'x', 'X']
    .flatMap((letter) => [...WIDTHS, 'PTR', 'MAX'].map((width) => `PRI${letter}${width}`))
    .join(' '),
  'limits.h':
    'CHAR_BIT CHAR_MIN CHAR_MAX UCHAR_MAX SHRT_MIN SHRT_MAX USHRT_MAX INT_MIN INT_MAX UINT_MAX LONG_MIN LONG_MAX ULONG_MAX LLONG_MIN LLONG_MAX ULLONG_MAX',
  'math.h': `${withVariants('sin cos tan asin acos atan atan2 exp log log2 log10 pow sqrt cbrt hypot fabs floor ceil round lround trunc fmod fmin fmax')} isnan isinf isfinite signbit NAN INFINITY HUGE_VAL`,
  'stdalign.h': '',
  'stdarg.h': 'va_list va_start va_arg va_end va_copy',
  'stdbool.h': 'bool true false',
  'stddef.h': 'NULL offsetof size_t ptrdiff_t wchar_t',
  'stdint.h': `${[...BUILT_IN_TYPES].filter((name) => name.includes('int')).join(' ')} SIZE_MAX PTRDIFF_MAX PTRDIFF_MIN INTPTR_MAX UINTPTR_MAX
    ${WIDTHS.map((width) => `INT${width}_MIN INT${width}_MAX UINT${width}_MAX INT${width}_C UINT${width}_C`).join(' ')}`,
  'stdio.h': `FILE EOF BUFSIZ SEEK_SET SEEK_CUR SEEK_END stdin stdout stderr printf fprintf sprintf snprintf vprintf vfprintf vsnprintf scanf
    fscanf sscanf puts fputs putchar putc fputc getchar getc fgetc fgets ungetc fopen fclose fflush fread fwrite fseek ftell feof ferror perror`,
  'stdlib.h': `malloc calloc realloc free aligned_alloc abort exit atexit getenv system qsort bsearch abs labs llabs div ldiv lldiv div_t ldiv_t
    lldiv_t rand srand atoi atol atoll atof strtol strtoll strtoul strtoull strtod strtof strtold mblen mbtowc wctomb mbstowcs wcstombs
    RAND_MAX EXIT_SUCCESS EXIT_FAILURE`,
  'string.h': `memcpy memmove memset memcmp memchr strlen strcmp strncmp strcoll strcpy strncpy strcat strncat strchr strrchr strstr strspn
    strcspn strpbrk strtok strerror strxfrm`,
  'time.h': 'time_t clock_t time clock difftime mktime gmtime localtime strftime CLOCKS_PER_SEC',
};

/** The header of ISO C that declares each of its better known names. */
export const ISO_HEADER_OF = new Map(
  Object.entries(ISO_NAMES).flatMap(([header, names]) => [...words(names)].map((name) => [name, header] as const)),
);

/** What C libraries add to a header beyond ISO C. Old code often has its own. */
const EXTENSIONS: Record<string, string> = {
  'stdio.h': 'getline getdelim remove rename rewind fileno fdopen popen pclose dprintf asprintf getw putw tmpfile',
  'stdlib.h': `random srandom initstate setstate drand48 lrand48 srand48 alloca valloc reallocarray putenv setenv unsetenv clearenv mktemp
    mkstemp mkdtemp realpath on_exit ecvt fcvt gcvt a64l l64a getsubopt getloadavg select pselect fd_set fd_mask timer_t key_t id_t off_t pid_t
    ssize_t mode_t dev_t time_t caddr_t daddr_t register_t quad_t uint ulong ushort u_char u_short u_int u_long`,
  'string.h': `index rindex bcopy bzero bcmp ffs ffsl strdup strndup strnlen strcasecmp strncasecmp strsep strsignal strtok_r stpcpy stpncpy
    memccpy memmem mempcpy memrchr strcasestr strchrnul strlcpy strlcat basename locale_t`,
};

/** The names that including a header may declare. */
export function namesIn(header: string): string[] {
  return [...words(`${ISO_NAMES[header] ?? ''} ${EXTENSIONS[header] ?? ''}`)];
}

const OTHER_ISO_HEADERS = words(
  'complex.h fenv.h iso646.h locale.h setjmp.h signal.h stdatomic.h stdnoreturn.h tgmath.h threads.h uchar.h wchar.h wctype.h',
);
const POSIX_HEADER =
  /^(?:(?:sys|net|netinet|arpa)\/\w+|unistd|fcntl|dirent|pthread|poll|netdb|strings|termios|dlfcn|regex|glob|getopt|libgen|pwd|grp|sched|semaphore|syslog|alloca|malloc|memory)\.h$/;

export function isIsoHeader(path: string): boolean {
  return Object.hasOwn(ISO_NAMES, path) || OTHER_ISO_HEADERS.has(path);
}

/** Whether it is a header of C or POSIX, and so declares no name that looks like gengen's. */
export function isSystemHeader(path: string): boolean {
  return isIsoHeader(path) || POSIX_HEADER.test(path);
}

/** Macros that choose what the system's headers declare, and only work before the first of them. */
export function isFeatureMacro(name: string): boolean {
  return /^_\w+_SOURCE(?:_EXTENDED)?$|^_(?:FILE_OFFSET|TIME)_BITS$|^__STDC_WANT_|^_REENTRANT$|^__USE_MINGW_ANSI_STDIO$|^_CRT_SECURE_NO_/.test(
    name,
  );
}
