#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>

static boost::unordered_flat_map<uint32_t, uint32_t> map;

static inline uint32_t count(uint32_t key) { return ++map[key]; }

static inline uint32_t toggle(uint32_t key) {
    auto [entry, is_new] = map.try_emplace(key, 1);
    if (!is_new) map.erase(entry);
    return is_new;
}

#include "workload.h"
