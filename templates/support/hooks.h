/* The default hashes and orders of strings, floats and structs. */
#ifndef GENGEN_HOOKS_H
#define GENGEN_HOOKS_H

#include "gengen.h"

GENGEN_QUIET_SUPPORT

/* As gengen_load64. */
static inline uint64_t gengen_load32(const unsigned char *gengen_at) {
#if defined(__GNUC__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    uint32_t gengen_word;
    __builtin_memcpy(&gengen_word, gengen_at, sizeof gengen_word);
    return gengen_word;
#else
    return gengen_at[0] | (uint32_t)gengen_at[1] << 8 | (uint32_t)gengen_at[2] << 16 | (uint32_t)gengen_at[3] << 24;
#endif
}

/* memcmp and strlen, which a freestanding build does not have. */
static inline int gengen_same_bytes(const void *gengen_a, const void *gengen_b, size_t gengen_size) {
#ifdef __GNUC__
    return __builtin_memcmp(gengen_a, gengen_b, gengen_size) == 0;
#else
    for (size_t gengen_i = 0; gengen_i < gengen_size; gengen_i++)
        if (((const unsigned char *)gengen_a)[gengen_i] != ((const unsigned char *)gengen_b)[gengen_i]) return 0;
    return 1;
#endif
}

static inline size_t gengen_text_len(const char *gengen_text) {
#if defined(__GNUC__) && __STDC_HOSTED__
    return __builtin_strlen(gengen_text);
#else
    size_t gengen_len = 0;
    while (gengen_text[gengen_len]) gengen_len++;
    return gengen_len;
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
    return GENGEN_UNLIKELY(!gengen_text) ? 0 : gengen_hash_bytes(gengen_text, gengen_text_len(gengen_text));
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

GENGEN_QUIET_END

#endif
