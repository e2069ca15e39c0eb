#include <glib.h>

#include "key.h"

/* Numbers are stored in the pointers themselves, and a struct key is copied to the heap. */
typedef struct { GHashTable *table; Value found; } Map;

#if defined(KEY_IS_STRUCT)
static guint hash_key(gconstpointer pointer) {
    const Key *key = pointer;
    return ((guint)key->x * 1000003 + (guint)key->y) * 1000003 + (guint)key->z;
}
static gboolean same_key(gconstpointer a, gconstpointer b) { return memcmp(a, b, sizeof(Key)) == 0; }
#define NEW_TABLE() g_hash_table_new_full(hash_key, same_key, g_free, NULL)
#define BORROW(key) (&(key))
#define KEEP(key) g_memdup2(&(key), sizeof(Key))
#else
#if defined(KEY_IS_STRING)
#define NEW_TABLE() g_hash_table_new(g_str_hash, g_str_equal)
#else
#define NEW_TABLE() g_hash_table_new(NULL, NULL)
#endif
#define BORROW(key) ((gpointer)(uintptr_t)(key))
#define KEEP BORROW
#endif

static inline void map_init(Map *map) { map->table = NEW_TABLE(); }
static inline void map_put(Map *map, Key key, Value value) { g_hash_table_insert(map->table, KEEP(key), GSIZE_TO_POINTER(value)); }
static inline int map_remove(Map *map, Key key) { return g_hash_table_remove(map->table, BORROW(key)); }
static inline void map_release(Map *map) { g_hash_table_destroy(map->table); }

static inline const Value *map_get(Map *map, Key key) {
    gpointer value;
    if (!g_hash_table_lookup_extended(map->table, BORROW(key), NULL, &value)) return NULL;
    map->found = (Value)GPOINTER_TO_SIZE(value);
    return &map->found;
}

static inline uint64_t map_sum(Map *map) {
    uint64_t sum = 0;
    GHashTableIter walk;
    gpointer value;
    g_hash_table_iter_init(&walk, map->table);
    while (g_hash_table_iter_next(&walk, NULL, &value)) sum += GPOINTER_TO_SIZE(value);
    return sum;
}

#include "workload.h"
