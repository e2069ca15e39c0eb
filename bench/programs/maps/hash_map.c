#include "key.h"

typedef HashMap(Key, Value) Map;

static inline void map_init(Map *map) { *map = (Map){0}; }
static inline void map_put(Map *map, Key key, Value value) { hash_map_put(map, key, value); }
static inline const Value *map_get(Map *map, Key key) { return hash_map_get(map, key); }
static inline int map_remove(Map *map, Key key) { return hash_map_remove(map, key); }
static inline void map_release(Map *map) { hash_map_free(map); }

static inline uint64_t map_sum(Map *map) {
    uint64_t sum = 0;
    foreach (entry, map) sum += entry->value;
    return sum;
}

#define MAP_RESERVE(map, n) hash_map_reserve(map, n)
#include "workload.h"
