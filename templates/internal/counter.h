/* A count of owners that several threads may change. Whoever adds an owner is one already, so that
   needs no order. Whoever finds that it is the last must see all that the others did. */
#pragma gengen template GengenCounter
#if !defined(__GNUC__) && !defined(__clang__) && !(defined(__TINYC__) && defined(__x86_64__))
#include <stdatomic.h>
#endif

/* Gives the count as it was. */
static inline size_t gengen_counter_add(size_t *count, size_t change) {
#if defined(__GNUC__) || defined(__clang__)
    return __atomic_fetch_add(count, change, __ATOMIC_ACQ_REL);
#elif defined(__TINYC__) && defined(__x86_64__)
    __asm__ volatile("lock; xaddq %0, (%2)" : "=r"(change) : "0"(change), "r"(count) : "memory");
    return change;
#else
    return atomic_fetch_add((volatile atomic_size_t *)count, change);
#endif
}

static inline void gengen_counter_raise(size_t *count) {
#if defined(__GNUC__) || defined(__clang__)
    __atomic_fetch_add(count, 1, __ATOMIC_RELAXED);
#else
    gengen_counter_add(count, 1);
#endif
}

static inline size_t gengen_counter_read(size_t *count) {
#if defined(__GNUC__) || defined(__clang__)
    return __atomic_load_n(count, __ATOMIC_ACQUIRE);
#else
    return gengen_counter_add(count, 0);
#endif
}
#pragma gengen end
