#include <stdint.h>

static HashMap(uint32_t, uint32_t) map;

static inline uint32_t count(uint32_t key) { return ++*hash_map_get_or_add(&map, key); }

static inline uint32_t toggle(uint32_t key) { return !hash_map_remove(&map, key) && hash_map_put(&map, key, 1); }

#include "workload.h"
