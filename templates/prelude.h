/* What every instance includes: portable attributes, and the default hashes and string orders.
   It needs only a freestanding C99 compiler. Every name here, parameters too, has a prefix, so
   that no macro or global of the program can collide with it. */
#ifndef GENGEN_PRELUDE_H
#define GENGEN_PRELUDE_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) || defined(__clang__)
#define GENGEN_WEAK __attribute__((__weak__))
#define GENGEN_UNUSED __attribute__((__unused__))
#define GENGEN_NOINLINE __attribute__((__noinline__))
#define GENGEN_ALWAYS_INLINE __attribute__((__always_inline__))
#define GENGEN_EXTENSION __extension__
#define GENGEN_LIKELY(x) __builtin_expect(!!(x), 1)
#define GENGEN_UNLIKELY(x) __builtin_expect(!!(x), 0)
#define GENGEN_ALIGNOF(type) __alignof__(type)
#define GENGEN_PREFETCH(address) __builtin_prefetch(address)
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
#define GENGEN_NOINLINE
#define GENGEN_ALWAYS_INLINE
#define GENGEN_EXTENSION
#define GENGEN_LIKELY(x) (x)
#define GENGEN_UNLIKELY(x) (x)
#define GENGEN_PREFETCH(address) ((void)(address))
#define GENGEN_TRAP() ((void)(*(volatile char *)0 = 0))
#endif

/* assert, for a build without a C library. */
#ifdef NDEBUG
#define GENGEN_CHECK(condition) ((void)0)
#else
#define GENGEN_CHECK(condition) (GENGEN_LIKELY(condition) ? (void)0 : GENGEN_TRAP())
#endif

/* The two halves of a 128-bit product, xored: each input bit reaches most output bits. */
static inline GENGEN_UNUSED uint64_t gengen_fold(uint64_t gengen_a, uint64_t gengen_b) {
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

static inline GENGEN_UNUSED uint64_t gengen_hash_u64(uint64_t gengen_value) {
    return gengen_fold(gengen_value, UINT64_C(0x9e3779b97f4a7c15));
}

/* Adds one more hash to a running one. The order matters. */
static inline GENGEN_UNUSED uint64_t gengen_hash_combine(uint64_t gengen_seed, uint64_t gengen_next) {
    return gengen_hash_u64((gengen_seed << 23 | gengen_seed >> 41) + gengen_next + UINT64_C(0x243f6a8885a308d3));
}

/* All NaNs hash alike, and so do the two zeros. */
static inline GENGEN_UNUSED uint64_t gengen_hash_double(double gengen_value) {
    union { double gengen_real; uint64_t gengen_bits; } gengen_as;
    gengen_as.gengen_bits = 0;
    if (gengen_value < 0 || gengen_value > 0) gengen_as.gengen_real = gengen_value;
    return gengen_hash_u64(gengen_as.gengen_bits);
}

static inline GENGEN_UNUSED uint64_t gengen_hash_bytes(const void *gengen_data, size_t gengen_size) {
    const unsigned char *gengen_byte = (const unsigned char *)gengen_data;
    uint64_t gengen_state = gengen_size;
    while (gengen_size > 0) {
        uint64_t gengen_word = 0;
        for (int gengen_i = 0; gengen_i < 8 && gengen_size > 0; gengen_i++, gengen_size--)
            gengen_word = gengen_word << 8 | *gengen_byte++;
        gengen_state = gengen_hash_combine(gengen_state, gengen_word);
    }
    return gengen_state;
}

/* Hashes up to the NUL, or gengen_max characters if that comes first. */
static inline GENGEN_UNUSED uint64_t gengen_hash_chars(const char *gengen_text, size_t gengen_max) {
    size_t gengen_len = 0;
    while (gengen_len < gengen_max && gengen_text[gengen_len]) gengen_len++;
    return gengen_hash_bytes(gengen_text, gengen_len);
}

static inline GENGEN_UNUSED uint64_t gengen_hash_string(const char *gengen_text) {
    return gengen_text ? gengen_hash_chars(gengen_text, SIZE_MAX) : 0;
}

/* Orders as strncmp does. */
static inline GENGEN_UNUSED int gengen_cmp_chars(const char *gengen_a, const char *gengen_b, size_t gengen_max) {
    for (size_t gengen_i = 0; gengen_i < gengen_max; gengen_i++) {
        int gengen_order = (unsigned char)gengen_a[gengen_i] - (unsigned char)gengen_b[gengen_i];
        if (gengen_order || !gengen_a[gengen_i]) return gengen_order;
    }
    return 0;
}

/* Orders as strcmp does, with a null string first. */
static inline GENGEN_UNUSED int gengen_cmp_string(const char *gengen_a, const char *gengen_b) {
    if (GENGEN_UNLIKELY(!gengen_a || !gengen_b)) return !gengen_b - !gengen_a;
#if defined(__GNUC__) && __STDC_HOSTED__
    return __builtin_strcmp(gengen_a, gengen_b);
#else
    return gengen_cmp_chars(gengen_a, gengen_b, SIZE_MAX);
#endif
}

#endif
