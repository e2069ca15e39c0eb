/* A hash table from keys to values, in no particular order. K needs `hash` and `eq`. */
#pragma gengen template HashMap(K, V, name malloc = malloc, name realloc = realloc, name free = free)

/* Has the members `key` and `value`. */
typedef GengenEntry(K, V) HashMapEntry;

typedef struct HashMap {
    GengenTable(K, GengenEntry(K, V), malloc = malloc, realloc = realloc, free = free) table;
} HashMap;

typedef GengenTableIterator(K, GengenEntry(K, V), malloc = malloc, realloc = realloc, free = free) HashMapIterator;

/* The number of entries. */
static inline size_t hash_map_len(const HashMap *map) { return map->table.index.len; }

/* The value of a key, or NULL. */
static inline V *hash_map_get(const HashMap *map, K key) {
    GengenIndexProbe probe;
    HashMapEntry *entry = gengen_table_search(&map->table, &key, &probe);
    return entry ? &entry->value : NULL;
}

/* Whether the key is present. */
static inline bool hash_map_contains(const HashMap *map, K key) {
    GengenIndexProbe probe;
    return gengen_table_search(&map->table, &key, &probe) != NULL;
}

/* Adds an entry, or replaces the value of a key that is present. Gives false without memory. */
static inline bool hash_map_put(HashMap *map, K key, V value) {
    GengenIndexProbe probe;
    HashMapEntry entry, *slot = gengen_table_search(&map->table, &key, &probe);
    if (slot) return gengen_entry_replace(slot, key, value);
    if (!gengen_entry_fill(&entry, key, value)) return false;
    slot = gengen_table_claim(&map->table, probe.hash);
    if (slot) *slot = entry;
    else gengen_entry_unfill(&entry);
    return slot != NULL;
}

/* The value of a key, which is added with a zeroed value if absent. Gives NULL without memory. */
static inline V *hash_map_get_or_add(HashMap *map, K key) {
    GengenIndexProbe probe;
    HashMapEntry *slot = gengen_table_search(&map->table, &key, &probe);
    if (slot) {
        gengen_handover_discard(K)(&key);
        return &slot->value;
    }
    K stored;
    if (!K_store(&stored, key)) return NULL;
    slot = gengen_table_claim(&map->table, probe.hash);
    if (slot) return gengen_entry_start(slot, stored);
    gengen_handover_unstore(K)(&stored);
    return NULL;
}

/* Drops the entry of a key, and tells whether there was one. */
static inline bool hash_map_remove(HashMap *map, K key) { return gengen_table_remove(&map->table, &key); }

/* Makes room for `count` entries in all. Gives false without memory. */
static inline bool hash_map_reserve(HashMap *map, size_t count) { return gengen_table_reserve(&map->table, count); }

/* Asks `keep` once about each entry, and drops those for which it gives false. */
static inline void hash_map_retain(HashMap *map, bool (*keep)(HashMapEntry *, void *), void *context) {
    gengen_table_retain(&map->table, keep, context);
}

/* Drops the entries and keeps the memory. */
static inline void hash_map_clear(HashMap *map) { gengen_table_clear(&map->table); }

/* Drops the entries and releases the memory. The map is then empty and usable. */
static inline void hash_map_free(HashMap *map) { gengen_table_free(&map->table); }

/* Makes `to` a deep copy, without freeing what it held. Gives false without memory. */
static inline bool hash_map_clone(HashMap *to, const HashMap *from) { return gengen_table_clone(&to->table, &from->table); }

static inline HashMapIterator hash_map_begin(const HashMap *map) { return gengen_table_begin(&map->table); }
static inline bool hash_map_done(const HashMapIterator *it) { return gengen_table_done(it); }
static inline HashMapEntry *hash_map_current(const HashMapIterator *it) { return gengen_table_current(it); }
static inline void hash_map_advance(HashMapIterator *it) { gengen_table_advance(it); }
#pragma gengen end
