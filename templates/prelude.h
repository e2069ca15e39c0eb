/* What every instance includes: portable attributes, and the default hashes and string orders.
   It needs only a freestanding C99 compiler. Every name here, parameters too, has a prefix, so
   that no macro or global of the program can collide with it. */
#ifndef GENGEN_PRELUDE_H
#define GENGEN_PRELUDE_H

#if defined(__STRICT_ANSI__) && !defined(__cplusplus) && (!defined(__STDC_VERSION__) || __STDC_VERSION__ < 199901L)
#error "gengen's output needs C99 or later: compile it with -std=c99"
#endif

#include <stddef.h>
#include <stdint.h>

#if defined(__cplusplus) && !defined(_Bool)
#define _Bool bool
#endif

/* Around the built-in code, which compares floats exactly, gives out the elements of a const container,
   and lets hashes and ring positions wrap around. */
#define GENGEN_PRAGMA(gengen_text) _Pragma(#gengen_text)
#define GENGEN_IGNORE(gengen_warning) GENGEN_PRAGMA(GCC diagnostic ignored gengen_warning)
#define GENGEN_QUIET_C \
    _Pragma("GCC diagnostic push") GENGEN_IGNORE("-Wfloat-equal") GENGEN_IGNORE("-Wcast-qual") GENGEN_IGNORE("-Wpadded")
#ifdef __cplusplus
#define GENGEN_QUIET_CXX \
    GENGEN_IGNORE("-Wpedantic") GENGEN_IGNORE("-Wold-style-cast") GENGEN_IGNORE("-Wzero-as-null-pointer-constant") \
    GENGEN_IGNORE("-Wmissing-field-initializers") GENGEN_IGNORE("-Wmissing-braces")
#else
#define GENGEN_QUIET_CXX
#endif
#if defined(__clang__) && __clang_major__ >= 5
#define GENGEN_QUIET_BEGIN \
    GENGEN_QUIET_C GENGEN_QUIET_CXX GENGEN_IGNORE("-Wpragma-clang-attribute") GENGEN_IGNORE("-Wunknown-sanitizers") \
    GENGEN_IGNORE("-Wunused-function") \
    GENGEN_PRAGMA(clang attribute push(__attribute__((no_sanitize("unsigned-integer-overflow", "unsigned-shift-base"))), apply_to = function))
#define GENGEN_QUIET_END _Pragma("clang attribute pop") _Pragma("GCC diagnostic pop")
#elif defined(__GNUC__)
#define GENGEN_QUIET_BEGIN GENGEN_QUIET_C GENGEN_QUIET_CXX
#define GENGEN_QUIET_END _Pragma("GCC diagnostic pop")
#else
#define GENGEN_QUIET_BEGIN
#define GENGEN_QUIET_END
#endif
GENGEN_QUIET_BEGIN

#if defined(__GNUC__) || defined(__clang__)
#if defined(_WIN32) || defined(__CYGWIN__)
/* The GNU linker for Windows does not resolve a reference from another file to a weak definition. */
#define GENGEN_WEAK
#else
#define GENGEN_WEAK __attribute__((__weak__))
#endif
#define GENGEN_UNUSED __attribute__((__unused__))
#define GENGEN_PURE __attribute__((__pure__))
#if defined(__cplusplus) && !defined(__clang__)
/* The functions of a private instance are inline, and no flag keeps g++ from objecting. */
#define GENGEN_NOINLINE
#else
#define GENGEN_NOINLINE __attribute__((__noinline__))
#endif
#define GENGEN_EXTENSION __extension__
#define GENGEN_LIKELY(x) __builtin_expect(!!(x), 1)
#define GENGEN_UNLIKELY(x) __builtin_expect(!!(x), 0)
#define GENGEN_ALIGNOF(type) __alignof__(type)
#define GENGEN_RESTRICT __restrict
#define GENGEN_TRAP() __builtin_trap()
#else
#if defined(__TINYC__)
/* glibc defines __attribute__ away for tcc, but leaves this spelling alone. */
#define GENGEN_WEAK __attribute((weak))
#define GENGEN_ALIGNOF(type) __alignof__(type)
#else
#define GENGEN_WEAK
#define GENGEN_ALIGNOF(type) offsetof(struct { char gengen_pad; type gengen_member; }, gengen_member)
#endif
#define GENGEN_UNUSED
#define GENGEN_PURE
#define GENGEN_NOINLINE
#define GENGEN_EXTENSION
#define GENGEN_LIKELY(x) (x)
#define GENGEN_UNLIKELY(x) (x)
#define GENGEN_RESTRICT
#define GENGEN_TRAP() ((void)(*(volatile char *)0 = 0))
#endif

/* Where a processor has no such instruction, clang may stop instead of leaving it out. */
#if defined(__GNUC__) && (!defined(__clang__) || defined(__x86_64__) || defined(__i386__) || defined(__aarch64__) || \
                          defined(__arm__) || defined(__powerpc__) || defined(__s390__) || defined(__riscv))
#define GENGEN_PREFETCH(address) __builtin_prefetch(address)
#else
#define GENGEN_PREFETCH(address) ((void)(address))
#endif

/* Only for speed, so not in a build for debugging or for size. It is not for public functions: at
   -O1, gcc refuses to call such a function through a pointer. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define GENGEN_ALWAYS_INLINE __attribute__((__always_inline__))
#else
#define GENGEN_ALWAYS_INLINE
#endif

/* For a parameter that is never written. Only if it is const does gcc inline a call without a copy of a large argument. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__clang__)
#define GENGEN_CONST const
#else
#define GENGEN_CONST
#endif

/* The argument by whose type _Generic chooses a function. */
#define GENGEN_FIRST(gengen_first, ...) gengen_first

/* Marks the parameter that takes a call's remaining arguments. They arrive as GENGEN_ARRAY(int[3]){1, 2, 3}, 3,
   or as GENGEN_ITEMS(int, 1, 2, 3) where only the compiler can count them. C++ has no such literals. */
#define GENGEN_LIST
#if defined(__cplusplus) && __cplusplus >= 201103L
extern "C++" {
template <class gengen_A> struct gengen_array {
    gengen_A &operator=(gengen_A &&gengen_all) const { return gengen_all; }
};
template <class gengen_T, size_t gengen_N> gengen_T (&gengen_items(gengen_T (&&gengen_all)[gengen_N]))[gengen_N] { return gengen_all; }
}
#define GENGEN_ARRAY(type) gengen_array<type>() =
#define GENGEN_ITEMS(type, ...) gengen_items<type>({__VA_ARGS__}), sizeof(gengen_items<type>({__VA_ARGS__})) / sizeof(type)
#else
/* Without the extension and the address, gcc would warn under -Wc++-compat. */
#define GENGEN_ARRAY(type) GENGEN_EXTENSION &*(type)
#define GENGEN_ITEMS(type, ...) GENGEN_ARRAY(type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}) / sizeof(type)
#endif

/* assert, for a build without a C library. */
#ifdef NDEBUG
#define GENGEN_CHECK(condition) ((void)0)
#else
#define GENGEN_CHECK(condition) (GENGEN_LIKELY(condition) ? (void)0 : GENGEN_TRAP())
#endif

/* The vector instructions that hash tables probe with. GENGEN_NO_SIMD asks for plain C. The types
   are the compiler's own, since <emmintrin.h> takes longer to compile than a whole table. */
#if defined(__GNUC__) && defined(__SSE2__) && !defined(GENGEN_NO_SIMD)
#define GENGEN_SSE2 1
#else
#define GENGEN_SSE2 0
#endif
#if (defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 9)) && defined(__ARM_NEON) && \
    !defined(__ARM_BIG_ENDIAN) && !defined(GENGEN_NO_SIMD)
#define GENGEN_NEON 1
#else
#define GENGEN_NEON 0
#endif

#if GENGEN_SSE2 || GENGEN_NEON
typedef unsigned char gengen_u8x16 __attribute__((__vector_size__(16)));
typedef char gengen_i8x16 __attribute__((__vector_size__(16)));
typedef uint32_t gengen_u32x4 __attribute__((__vector_size__(16)));
typedef uint64_t gengen_u64x2 __attribute__((__vector_size__(16)));

/* The upper half of a word four times over, with 1 for each byte that is 0. */
static inline gengen_u8x16 gengen_spread(uint64_t gengen_word) {
    gengen_u64x2 gengen_words = {gengen_word, 0};
    gengen_u32x4 gengen_halves = (gengen_u32x4)gengen_words, gengen_ones = {0x1010101, 0x1010101, 0x1010101, 0x1010101};
#if GENGEN_SSE2 && !defined(__clang__)
    gengen_u32x4 gengen_upper = __builtin_shuffle(gengen_halves, gengen_ones & 1);
    return (gengen_u8x16)__builtin_ia32_pmaxub128((gengen_i8x16)gengen_upper, (gengen_i8x16)gengen_ones);
#else
    gengen_u32x4 gengen_upper = {gengen_halves[1], gengen_halves[1], gengen_halves[1], gengen_halves[1]};
    gengen_u8x16 gengen_zeros = (gengen_u8x16)((gengen_u8x16)gengen_upper < (gengen_u8x16)gengen_ones);
    return ((gengen_u8x16)gengen_ones & gengen_zeros) | ((gengen_u8x16)gengen_upper & ~gengen_zeros);
#endif
}

/* Packs the result of a comparison into a word: one bit for each byte with SSE2, four with NEON. */
static inline uint64_t gengen_gather(gengen_u8x16 gengen_bytes) {
#if GENGEN_SSE2
    return (unsigned)__builtin_ia32_pmovmskb128((gengen_i8x16)gengen_bytes);
#else
    typedef uint16_t gengen_u16x8 __attribute__((__vector_size__(16)));
    typedef unsigned char gengen_u8x8 __attribute__((__vector_size__(8)));
    return (uint64_t)__builtin_convertvector((gengen_u16x8)gengen_bytes >> 4, gengen_u8x8);
#endif
}
#endif

/* For a word that is not zero. */
static inline unsigned gengen_trailing_zeros(uint64_t gengen_word) {
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(gengen_word);
#else
    unsigned gengen_count = 0;
    for (; !(gengen_word & 1); gengen_word >>= 1) gengen_count++;
    return gengen_count;
#endif
}

/* Little-endian words from any address. */
static inline uint64_t gengen_load32(const unsigned char *gengen_at) {
#if defined(__GNUC__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    uint32_t gengen_word;
    __builtin_memcpy(&gengen_word, gengen_at, sizeof gengen_word);
    return gengen_word;
#else
    return gengen_at[0] | (uint32_t)gengen_at[1] << 8 | (uint32_t)gengen_at[2] << 16 | (uint32_t)gengen_at[3] << 24;
#endif
}

static inline uint64_t gengen_load64(const unsigned char *gengen_at) {
#if defined(__GNUC__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    uint64_t gengen_word;
    __builtin_memcpy(&gengen_word, gengen_at, sizeof gengen_word);
    return gengen_word;
#else
    return gengen_load32(gengen_at) | gengen_load32(gengen_at + 4) << 32;
#endif
}

/* The two halves of a 128-bit product, xored: each input bit reaches most output bits. */
static inline uint64_t gengen_fold(uint64_t gengen_a, uint64_t gengen_b) {
#ifdef __SIZEOF_INT128__
    GENGEN_EXTENSION unsigned __int128 gengen_product = (unsigned __int128)gengen_a * gengen_b;
    return (uint64_t)gengen_product ^ (uint64_t)(gengen_product >> 64);
#else
    uint64_t gengen_a0 = (uint32_t)gengen_a, gengen_a1 = gengen_a >> 32;
    uint64_t gengen_b0 = (uint32_t)gengen_b, gengen_b1 = gengen_b >> 32;
    uint64_t gengen_cross = gengen_a1 * gengen_b0 + (gengen_a0 * gengen_b0 >> 32);
    uint64_t gengen_carry = gengen_a0 * gengen_b1 + (uint32_t)gengen_cross;
    return gengen_a * gengen_b ^ (gengen_a1 * gengen_b1 + (gengen_cross >> 32) + (gengen_carry >> 32));
#endif
}

#define GENGEN_GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)

static inline uint64_t gengen_mix(uint64_t gengen_value) {
    return gengen_fold(gengen_value, GENGEN_GOLDEN_RATIO);
}

/* Multiples of the golden ratio differ most evenly in their top bytes, and tables index by the low
   ones. With the bytes reversed, keys that count up collide less than random ones would. */
static inline uint64_t gengen_hash_u64(uint64_t gengen_value) {
    uint64_t gengen_mixed = gengen_mix(gengen_value);
#ifdef __GNUC__
    return __builtin_bswap64(gengen_mixed);
#else
    uint64_t gengen_reversed = 0;
    for (int gengen_i = 0; gengen_i < 64; gengen_i += 8) gengen_reversed = gengen_reversed << 8 | (gengen_mixed >> gengen_i & 0xff);
    return gengen_reversed;
#endif
}

/* Adds one more hash, or an integer as it is, to a running hash. The order matters. */
static inline uint64_t gengen_hash_combine(uint64_t gengen_seed, uint64_t gengen_next) {
    return gengen_mix((gengen_seed << 23 | gengen_seed >> 41) + gengen_next + 0x243f6a89);
}

/* A cheaper gengen_hash_combine, for the members of a struct. gengen_hash_u64 must follow the last. */
static inline uint64_t gengen_hash_step(uint64_t gengen_seed, uint64_t gengen_next) {
    uint64_t gengen_product = gengen_seed * GENGEN_GOLDEN_RATIO;
    return (gengen_product << 29 | gengen_product >> 35) + gengen_next;
}

/* All NaNs hash alike, and so do the two zeros. */
static inline uint64_t gengen_hash_double(double gengen_value) {
    union { double gengen_real; uint64_t gengen_bits; } gengen_as;
    gengen_as.gengen_bits = 0;
    if (gengen_value < 0 || gengen_value > 0) gengen_as.gengen_real = gengen_value;
    return gengen_hash_u64(gengen_as.gengen_bits);
}

/* Sixteen bytes to a multiplication. The last words overlap those before them, so that all sizes
   from 4 to 16 take one path and no branch depends on which it is. */
static inline uint64_t gengen_hash_bytes(const void *gengen_data, size_t gengen_size) {
    const unsigned char *gengen_at = (const unsigned char *)gengen_data;
    uint64_t gengen_state = UINT64_C(0xa4093822299f31d0), gengen_a = 0, gengen_b = 0;
    uint64_t gengen_salt = UINT64_C(0x82efa98ec4e6c894);
    if (GENGEN_LIKELY(gengen_size - 4 <= 12)) {
        size_t gengen_step = gengen_size / 8 * 4, gengen_last = gengen_size - 4;
        gengen_a = gengen_load32(gengen_at) << 32 | gengen_load32(gengen_at + gengen_step);
        gengen_b = gengen_load32(gengen_at + gengen_last) << 32 | gengen_load32(gengen_at + gengen_last - gengen_step);
    } else if (gengen_size > 16) {
        const unsigned char *gengen_tail;
#ifdef __GNUC__
        /* gcc would warn about these loads for a small object, whose size never leads here. */
        __asm__("" : "+r"(gengen_at));
#endif
        gengen_tail = gengen_at + gengen_size - 16;
        for (; gengen_at < gengen_tail; gengen_at += 16)
            gengen_state = gengen_fold(gengen_load64(gengen_at) ^ gengen_salt, gengen_load64(gengen_at + 8) ^ gengen_state);
        gengen_a = gengen_load64(gengen_tail);
        gengen_b = gengen_load64(gengen_tail + 8);
    } else if (gengen_size > 0) {
        gengen_a = (uint64_t)gengen_at[0] << 16 | (uint64_t)gengen_at[gengen_size / 2] << 8 | gengen_at[gengen_size - 1];
    }
    return gengen_mix(gengen_fold(gengen_a ^ gengen_salt, gengen_b ^ gengen_state) + gengen_size);
}

/* The top bit of each byte of a word that is zero. */
static inline uint64_t gengen_zero_bytes(uint64_t gengen_word) {
    uint64_t gengen_low_bits = UINT64_C(0x7f7f7f7f7f7f7f7f);
    return ~(((gengen_word & gengen_low_bits) + gengen_low_bits) | gengen_word | gengen_low_bits);
}

/* A string in an array is read a word at a time, since libc's wider loads would stall on a key that
   was just copied. What follows the NUL changes no result, but MemorySanitizer cannot tell. */
#if defined(__has_feature)
#if __has_feature(memory_sanitizer)
#define GENGEN_READS_WORDS 0
#endif
#endif
#ifndef GENGEN_READS_WORDS
#define GENGEN_READS_WORDS 1
#endif

/* Hashes an array of gengen_size characters, up to its NUL if it has one. */
static inline uint64_t gengen_hash_chars(const char *gengen_text, size_t gengen_size) {
    const unsigned char *gengen_bytes = (const unsigned char *)gengen_text;
    size_t gengen_len = 0;
    uint64_t gengen_ends = 0;
    for (; GENGEN_READS_WORDS && gengen_len + 8 <= gengen_size; gengen_len += 8) {
        gengen_ends = gengen_zero_bytes(gengen_load64(gengen_bytes + gengen_len));
        if (gengen_ends) break;
    }
    if (gengen_ends) gengen_len += gengen_trailing_zeros(gengen_ends) / 8;
    else while (gengen_len < gengen_size && gengen_bytes[gengen_len]) gengen_len++;
    return gengen_hash_bytes(gengen_bytes, gengen_len);
}

static inline uint64_t gengen_hash_string(const char *gengen_text) {
    size_t gengen_len = 0;
    if (GENGEN_UNLIKELY(!gengen_text)) return 0;
#if defined(__GNUC__) && __STDC_HOSTED__
    gengen_len = __builtin_strlen(gengen_text);
#else
    while (gengen_text[gengen_len]) gengen_len++;
#endif
    return gengen_hash_bytes(gengen_text, gengen_len);
}

/* The result of a `cmp` that does not give an int, where a cast could lose the sign. */
static inline int gengen_sign(double gengen_order) { return (gengen_order > 0) - (gengen_order < 0); }

/* Orders two arrays of gengen_size characters as strncmp does. */
static inline int gengen_cmp_chars(const char *gengen_left, const char *gengen_right, size_t gengen_size) {
    const unsigned char *gengen_a = (const unsigned char *)gengen_left, *gengen_b = (const unsigned char *)gengen_right;
    size_t gengen_i = 0;
    for (; GENGEN_READS_WORDS && gengen_i + 8 <= gengen_size; gengen_i += 8) {
        uint64_t gengen_word = gengen_load64(gengen_a + gengen_i);
        uint64_t gengen_stops = (gengen_word ^ gengen_load64(gengen_b + gengen_i)) | gengen_zero_bytes(gengen_word);
        if (!gengen_stops) continue;
        gengen_i += gengen_trailing_zeros(gengen_stops) / 8;
        return gengen_a[gengen_i] - gengen_b[gengen_i];
    }
    for (; gengen_i < gengen_size; gengen_i++) {
        if (gengen_a[gengen_i] != gengen_b[gengen_i] || !gengen_a[gengen_i]) return gengen_a[gengen_i] - gengen_b[gengen_i];
    }
    return 0;
}

/* Orders as strcmp does, with a null string first. */
static inline int gengen_cmp_string(const char *gengen_a, const char *gengen_b) {
    if (GENGEN_UNLIKELY(!gengen_a || !gengen_b)) return !gengen_b - !gengen_a;
#if defined(__GNUC__) && __STDC_HOSTED__
    return __builtin_strcmp(gengen_a, gengen_b);
#else
    for (; *gengen_a && *gengen_a == *gengen_b; gengen_a++) gengen_b++;
    return (unsigned char)*gengen_a - (unsigned char)*gengen_b;
#endif
}

static inline int gengen_eq_string(const char *gengen_a, const char *gengen_b) {
    return gengen_a == gengen_b || gengen_cmp_string(gengen_a, gengen_b) == 0;
}

/* From here on: only for rare types. What gengen could not read of one, the compiler chooses by or checks. */
#ifdef __cplusplus
extern "C++" {
template <class gengen_T> inline const char *GENGEN_TEXT(gengen_T) { return 0; }
inline const char *GENGEN_TEXT(char *gengen_x) { return gengen_x; }
inline const char *GENGEN_TEXT(const char *gengen_x) { return gengen_x; }
template <class gengen_T> inline long double GENGEN_REAL(gengen_T) { return 0; }
inline long double GENGEN_REAL(float gengen_x) { return static_cast<long double>(gengen_x); }
inline long double GENGEN_REAL(double gengen_x) { return static_cast<long double>(gengen_x); }
inline long double GENGEN_REAL(long double gengen_x) { return gengen_x; }
template <class gengen_T> inline gengen_T *GENGEN_HANDLE(gengen_T &gengen_x) { return &gengen_x; }
template <class gengen_T> inline gengen_T *GENGEN_HANDLE(gengen_T *&gengen_x) { return gengen_x; }
template <class gengen_T> inline gengen_T *GENGEN_HANDLE(gengen_T *const &gengen_x) { return gengen_x; }
}
#define GENGEN_OPERAND(f, count, x) GENGEN_HANDLE(x)
#define GENGEN_FITS(type, may_narrow, ...) (__VA_ARGS__)
#define GENGEN_RELY(x, type) ((void)sizeof(x))
#define GENGEN_ASSUME(test, why) struct gengen_unchecked
#else
#define GENGEN_PICK(x, ...) (GENGEN_EXTENSION _Generic((x), __VA_ARGS__))
/* The value if it is a string or a real, and else zero. */
#define GENGEN_TEXT(x) ((const char *)GENGEN_PICK(x, char *: (x), const char *: (x), default: (const char *)0))
#define GENGEN_REAL(x) ((long double)GENGEN_PICK(x, float: (x), double: (x), long double: (x), default: 0))
/* The size of an integer, more than any of those for a real, and else zero. */
#define GENGEN_RANK(x) GENGEN_PICK(x, _Bool: 1, char: 2, signed char: 2, unsigned char: 2, GENGEN_RANK_OF(short), \
    GENGEN_RANK_OF(int), GENGEN_RANK_OF(long), GENGEN_RANK_OF(long long) GENGEN_RANK_128, float: 101, double: 102, long double: 103, default: 0)
#define GENGEN_RANK_OF(type) type: 1 + (int)sizeof(type), unsigned type: 1 + (int)sizeof(type)
#ifdef __SIZEOF_INT128__
#define GENGEN_RANK_128 , __int128_t: 17, __uint128_t: 17
#else
#define GENGEN_RANK_128
#endif
#define GENGEN_IS_INTEGER(x) (GENGEN_RANK(x) > 0 && GENGEN_RANK(x) < 100)
#define GENGEN_IS_FLOAT(x) (GENGEN_RANK(x) == 101)
#define GENGEN_IS_DOUBLE(x) (GENGEN_RANK(x) == 102)
#define GENGEN_IS_STRING(x) GENGEN_PICK(x, char *: 1, const char *: 1, default: 0)

#ifdef __GNUC__
#define GENGEN_IS_POINTER(x) (__builtin_classify_type(x) == 5)
#define GENGEN_IS_STRUCT(x) (__builtin_classify_type(x) >= 12)
#define GENGEN_ASSUME(test, why) __extension__ _Static_assert(test, why)
#else
#define GENGEN_IS_POINTER(x) GENGEN_PICK(x, void *: 1, const void *: 1, char *: 1, const char *: 1, default: 0)
#define GENGEN_IS_STRUCT(x) 0
#define GENGEN_ASSUME(test, why) extern char gengen_flag_changed_a_trait[test ? 1 : -1]
#endif

#if defined(__GNUC__) || defined(__TINYC__)
/* A handle goes to a hook as it is and anything else by address, unless the hook is declared otherwise. */
#define GENGEN_HANDLE(x) __builtin_choose_expr(GENGEN_IS_POINTER(x), (x), &(x))
#define GENGEN_OPERAND(f, count, x) __builtin_choose_expr(GENGEN_IS_STRUCT(x) || GENGEN_TAKES(f, count, __typeof__(((void)0, x))) || \
    (!GENGEN_IS_POINTER(x) && GENGEN_TAKES(f, count, void)), &(x), (x))
#define GENGEN_TAKES(f, count, type) (GENGEN_HAS(f, GENGEN_LIST_##count, type *) || GENGEN_HAS(f, GENGEN_LIST_##count, const type *))
#define GENGEN_HAS(f, list, type) __builtin_types_compatible_p(__typeof__(*f), __typeof__(f list(0)) list(type))
#define GENGEN_LIST_1(x) (x)
#define GENGEN_LIST_2(x) (x, x)
#define GENGEN_NUMBER(x) __builtin_choose_expr(GENGEN_RANK(x) > 0, (x), 0)
#define GENGEN_IS_EXACT(to, x) (__builtin_constant_p(GENGEN_NUMBER(x)) && (GENGEN_RANK(to) > 100 || \
    !(_Bool)((long double)(__typeof__(GENGEN_NUMBER(to)))GENGEN_NUMBER(x) - (long double)GENGEN_NUMBER(x))))
#else
#define GENGEN_HANDLE(x) (&(x))
#define GENGEN_OPERAND(f, count, x) (&(x))
#define GENGEN_IS_EXACT(to, x) 0
#endif

/* Nothing defines these. A call of one is left in the program only if its check has failed. */
#if defined(__GNUC__) && (!defined(__clang__) || __clang_major__ >= 14)
#define GENGEN_ERROR(why) __attribute__((__error__(why)))
#else
#define GENGEN_ERROR(why)
#endif
void gengen_argument_is_narrowed(void) GENGEN_ERROR("an argument is wider than the type that gengen deduced from the others: spell the call out, or cast the argument");
void gengen_flag_changed_a_type(void) GENGEN_ERROR("a flag replaced the type that gengen wrote this hook for: name a hook as an option, or give gengen the flags with --cc");
#define GENGEN_RELY(x, type) (GENGEN_PICK(x, type: 1, default: 0) ? (void)0 : gengen_flag_changed_a_type())
#define GENGEN_FITS(type, may_narrow, ...) \
    (GENGEN_NARROWS(*(type *)0, may_narrow, (__VA_ARGS__)) ? gengen_argument_is_narrowed() : (void)0, (__VA_ARGS__))
#define GENGEN_NARROWS(to, may_narrow, x) (GENGEN_RANK(to) > 0 && \
    GENGEN_RANK(x) > (!may_narrow ? GENGEN_RANK(to) : GENGEN_RANK(to) < 100 ? 100 : 200) && !GENGEN_IS_EXACT(to, x))
#endif

static inline int gengen_long_sign(long double gengen_order) { return (gengen_order > 0) - (gengen_order < 0); }

/* The value is scaled into the range of a double, and hashed as two of them. */
static inline uint64_t gengen_hash_long_double(long double gengen_value) {
    long double gengen_size = gengen_value < 0 ? -gengen_value : gengen_value, gengen_step = 4294967296.0L;
    uint64_t gengen_scale = 1024;
    for (; gengen_size > gengen_step && gengen_size / 2 < gengen_size; gengen_scale++) gengen_size /= gengen_step;
    for (; gengen_size > 0 && gengen_size * gengen_step < 1; gengen_scale--) gengen_size *= gengen_step;
    gengen_scale = gengen_hash_combine(gengen_scale * 2 + (gengen_value < 0), gengen_hash_double((double)gengen_size));
    return gengen_hash_combine(gengen_scale, gengen_hash_double((double)(gengen_size - (long double)(double)gengen_size)));
}

GENGEN_QUIET_END

/* GNU C89 takes this file and a template that was written for it, but not the built-in ones. */
#if defined(__GNUC__) && !defined(__clang__) && !defined(__cplusplus) && !defined(__STDC_VERSION__)
#undef GENGEN_QUIET_BEGIN
#define GENGEN_QUIET_BEGIN GENGEN_PRAGMA(GCC error "gengen's containers need C99 or later: compile with -std=gnu99")
#endif

#endif
