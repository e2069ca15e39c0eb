// The workload's functions for a Map with the standard interface.
#include <new>

static inline void map_init(Map *map) { new (map) Map(); }
static inline void map_put(Map *map, Key key, Value value) { map->insert_or_assign(key, value); }
static inline bool map_remove(Map *map, Key key) { return map->erase(key); }
static inline void map_release(Map *map) { map->~Map(); }

static inline const Value *map_get(Map *map, Key key) {
    auto found = map->find(key);
    return found == map->end() ? nullptr : &found->second;
}

static inline uint64_t map_sum(Map *map) {
    uint64_t sum = 0;
    for (auto &entry : *map) sum += entry.second;
    return sum;
}

#include "workload.h"
