/* For rare types. What gengen could not read of one, the compiler chooses by or checks. */
#ifndef GENGEN_CHECKS_H
#define GENGEN_CHECKS_H

#include "gengen.hooks.h"

GENGEN_QUIET_SUPPORT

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

#endif
