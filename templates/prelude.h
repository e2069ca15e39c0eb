/* What every instance includes: portable attributes, and the hash of an integer.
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
#define GENGEN_QUIET_DIALECT \
    GENGEN_IGNORE("-Wpragmas") GENGEN_IGNORE("-Wunknown-warning-option") GENGEN_IGNORE("-Wpedantic") GENGEN_IGNORE("-Wmissing-braces") \
    GENGEN_IGNORE("-Wold-style-cast") GENGEN_IGNORE("-Wuseless-cast") GENGEN_IGNORE("-Wzero-as-null-pointer-constant") GENGEN_IGNORE("-Wmissing-field-initializers")
#elif defined(__GNUC__) && __GNUC__ >= 14
#define GENGEN_QUIET_DIALECT GENGEN_IGNORE("-Wpragmas") GENGEN_IGNORE("-Wuseless-cast") GENGEN_IGNORE("-Wzero-as-null-pointer-constant")
#else
#define GENGEN_QUIET_DIALECT
#endif
#if defined(__clang__) && __clang_major__ >= 5
#define GENGEN_QUIET_SUPPORT \
    GENGEN_QUIET_C GENGEN_QUIET_DIALECT GENGEN_IGNORE("-Wpragma-clang-attribute") GENGEN_IGNORE("-Wunknown-sanitizers") \
    GENGEN_IGNORE("-Wunused-function") GENGEN_IGNORE("-Wunreachable-code") GENGEN_IGNORE("-Wunreachable-code-return") \
    GENGEN_PRAGMA(clang attribute push(__attribute__((no_sanitize("unsigned-integer-overflow", "unsigned-shift-base"))), apply_to = function))
#define GENGEN_QUIET_END _Pragma("clang attribute pop") _Pragma("GCC diagnostic pop")
#elif defined(__GNUC__)
#define GENGEN_QUIET_SUPPORT GENGEN_QUIET_C GENGEN_QUIET_DIALECT
#define GENGEN_QUIET_END _Pragma("GCC diagnostic pop")
#else
#define GENGEN_QUIET_SUPPORT
#define GENGEN_QUIET_END
#endif
GENGEN_QUIET_SUPPORT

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

/* For an object that stands alone: code of which the linker may keep one copy, and a variable of which it must. */
#if defined(__GNUC__) || defined(__clang__)
#define GENGEN_MERGED __attribute__((__weak__, __visibility__("hidden")))
#define GENGEN_ONCE __attribute__((__weak__))
#else
#define GENGEN_MERGED GENGEN_WEAK
#define GENGEN_ONCE GENGEN_WEAK
#endif

/* The default `store` and `clone`, which cannot fail. */
#define GENGEN_ASSIGN(gengen_to, gengen_value) ((void)((gengen_to) = (gengen_value)), 1)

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

/* A little-endian word from any address. */
static inline uint64_t gengen_load64(const unsigned char *gengen_at) {
    uint64_t gengen_word = 0;
#if defined(__GNUC__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    __builtin_memcpy(&gengen_word, gengen_at, sizeof gengen_word);
#else
    for (int gengen_i = 0; gengen_i < 8; gengen_i++) gengen_word |= (uint64_t)gengen_at[gengen_i] << 8 * gengen_i;
#endif
    return gengen_word;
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

/* The top bit of each byte of a word that is zero. */
static inline uint64_t gengen_zero_bytes(uint64_t gengen_word) {
    uint64_t gengen_low_bits = UINT64_C(0x7f7f7f7f7f7f7f7f);
    return ~(((gengen_word & gengen_low_bits) + gengen_low_bits) | gengen_word | gengen_low_bits);
}

GENGEN_QUIET_END

/* GNU C89 takes this file and a template that was written for it, but not the built-in ones. */
#if defined(__GNUC__) && !defined(__clang__) && !defined(__cplusplus) && !defined(__STDC_VERSION__)
#define GENGEN_QUIET_BEGIN GENGEN_PRAGMA(GCC error "gengen's containers need C99 or later: compile with -std=gnu99")
#else
#define GENGEN_QUIET_BEGIN GENGEN_QUIET_SUPPORT
#endif

#endif
