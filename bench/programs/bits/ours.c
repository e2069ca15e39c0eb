#include <stddef.h>

typedef BitSet bits;
#define BITS(name, n) bits name = {0}; bits_reserve(&name, n)

static inline void bits_reserve(bits *set, size_t n) { bit_set_reserve(set, n); }
static inline int bits_contains(const bits *set, size_t value) { return bit_set_contains(set, value); }
static inline void bits_add(bits *set, size_t value) { bit_set_add(set, value); }
static inline void bits_remove(bits *set, size_t value) { bit_set_remove(set, value); }
static inline size_t bits_len(const bits *set) { return bit_set_len(set); }
static inline void bits_unite(bits *set, const bits *other) { bit_set_union(set, set, other); }
static inline void bits_intersect(bits *set, const bits *other) { bit_set_intersection(set, set, other); }
static inline void bits_free(bits *set) { bit_set_free(set); }

static inline size_t bits_sum(const bits *set) {
    size_t sum = 0;
    foreach (value, set) sum += *value;
    return sum;
}

#include "workload.h"
