#include <uthash.h>

#include "key.h"

typedef struct { Key key; Value value; UT_hash_handle hh; } Item;
typedef struct { Item *items; } Map;

#ifdef KEY_IS_STRING
#define KEY_BYTES(key) (key)
#define KEY_SIZE(key) strlen(key)
#else
#define KEY_BYTES(key) (&(key))
#define KEY_SIZE(key) sizeof(Key)
#endif

static inline Item *find(Map *map, Key key) {
    Item *item;
    HASH_FIND(hh, map->items, KEY_BYTES(key), KEY_SIZE(key), item);
    return item;
}

static inline void map_init(Map *map) { map->items = NULL; }

static inline void map_put(Map *map, Key key, Value value) {
    Item *item = find(map, key);
    if (!item) {
        item = malloc(sizeof *item);
        item->key = key;
        HASH_ADD_KEYPTR(hh, map->items, KEY_BYTES(item->key), KEY_SIZE(item->key), item);
    }
    item->value = value;
}

static inline const Value *map_get(Map *map, Key key) {
    Item *item = find(map, key);
    return item ? &item->value : NULL;
}

static inline int map_remove(Map *map, Key key) {
    Item *item = find(map, key);
    if (!item) return 0;
    HASH_DEL(map->items, item);
    free(item);
    return 1;
}

static inline uint64_t map_sum(Map *map) {
    uint64_t sum = 0;
    for (Item *item = map->items; item; item = item->hh.next) sum += item->value;
    return sum;
}

static inline void map_release(Map *map) {
    Item *item, *next;
    HASH_ITER(hh, map->items, item, next) {
        HASH_DEL(map->items, item);
        free(item);
    }
}

#include "workload.h"
