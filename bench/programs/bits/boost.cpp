#include <boost/dynamic_bitset.hpp>

using bits = boost::dynamic_bitset<>;
#define BITS(name, n) bits name(n)

static inline int bits_contains(const bits *set, size_t value) { return set->test(value); }
static inline void bits_add(bits *set, size_t value) { set->set(value); }
static inline void bits_remove(bits *set, size_t value) { set->reset(value); }
static inline size_t bits_len(const bits *set) { return set->count(); }
static inline void bits_unite(bits *set, const bits *other) { *set |= *other; }
static inline void bits_intersect(bits *set, const bits *other) { *set &= *other; }
static inline void bits_free(bits *) {}

static inline size_t bits_sum(const bits *set) {
    size_t sum = 0;
    for (size_t value = set->find_first(); value != bits::npos; value = set->find_next(value)) sum += value;
    return sum;
}

#include "workload.h"
