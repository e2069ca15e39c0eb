/* A hash table from keys to values, in no particular order. K needs `hash` and `eq`. */
#pragma gengen template HashMap(K, V, name malloc = malloc, name realloc = realloc, name free = free, allocator = void, name seed = void)

/* Has the members `key` and `value`. */
typedef GengenEntry(K, V) HashMapEntry;

typedef struct HashMap {
    GengenTable(K, GengenEntry(K, V), ...) table;
#if !allocator_is_default
    allocator *allocator;
#endif
} HashMap;

typedef GengenTableIterator(K, GengenEntry(K, V), ...) HashMapIterator;

#if allocator_is_default
#define ALLOCATOR(map) NULL
#else
#define ALLOCATOR(map) ((map)->allocator)
#endif

/* A map of these entries. Of two with one key, the later value stays. Without memory it is empty. */
HashMap hash_map_of(GENGEN_LIST HashMapEntry *items, size_t count) {
    HashMap map = {0};
    size_t taken = 0;
    while (taken < count && hash_map_put(&map, items[taken].key, items[taken].value)) taken++;
    if (taken < count) hash_map_free(&map);
    for (; taken < count; taken++) {
        gengen_handover_discard(K)(&items[taken].key);
        gengen_handover_discard(V)(&items[taken].value);
    }
    return map;
}

/* The number of entries. */
static inline size_t hash_map_len(const HashMap *map) { return map->table.index.len; }

/* Whether there are no entries. */
static inline bool hash_map_is_empty(const HashMap *map) { return map->table.index.len == 0; }

/* The value of a key, or NULL. */
static inline V *hash_map_get(const HashMap *map, K key) {
    GengenIndexProbe probe;
    HashMapEntry *entry = gengen_table_search(&map->table, &key, &probe);
    return entry ? &entry->value : NULL;
}

/* Whether the key is present. */
static inline bool hash_map_contains(const HashMap *map, K key) { return hash_map_get(map, key) != NULL; }

/* Adds an entry, or replaces the value of a key that is present. Gives false without memory. */
static inline bool hash_map_put(HashMap *map, K key, GENGEN_CONST V value) {
    GengenIndexProbe probe;
    HashMapEntry *slot = gengen_table_search(&map->table, &key, &probe);
#if K_has_store || K_has_drop || V_has_store || V_has_drop
    HashMapEntry entry;
    if (slot) return gengen_entry_replace(slot, key, value);
    if (!gengen_entry_fill(&entry, key, value)) return false;
    slot = gengen_table_claim(&map->table, probe.hash, ALLOCATOR(map));
    if (slot) *slot = entry;
    else gengen_entry_unfill(&entry);
    return slot != NULL;
#else
    if (!slot) {
        slot = gengen_table_claim(&map->table, probe.hash, ALLOCATOR(map));
        if (!slot) return false;
        slot->key = key;
    }
    slot->value = value;
    return true;
#endif
}

/* Adds an entry and gives 1. If the key is present it keeps the old value, drops the
   arguments and gives 0. Gives -1 without memory. */
int hash_map_add(HashMap *map, K key, V value) {
    GengenIndexProbe probe;
    HashMapEntry entry, *slot = gengen_table_search(&map->table, &key, &probe);
    if (slot) {
        gengen_handover_discard(K)(&key);
        gengen_handover_discard(V)(&value);
        return 0;
    }
    if (!gengen_entry_fill(&entry, key, value)) return -1;
    slot = gengen_table_claim(&map->table, probe.hash, ALLOCATOR(map));
    if (slot) *slot = entry;
    else gengen_entry_unfill(&entry);
    return slot ? 1 : -1;
}

/* The value of a key, which is added with a zeroed value if absent. Gives NULL without memory. */
static inline V *hash_map_get_or_add(HashMap *map, K key) {
    GengenIndexProbe probe;
    HashMapEntry *slot = gengen_table_search(&map->table, &key, &probe);
#if K_has_store || K_has_drop
    if (slot) {
        gengen_handover_discard(K)(&key);
        return &slot->value;
    }
    K stored;
    if (!K_store(&stored, key)) return NULL;
    slot = gengen_table_claim(&map->table, probe.hash, ALLOCATOR(map));
    if (slot) return gengen_entry_start(slot, stored);
    gengen_handover_unstore(K)(&stored);
    return NULL;
#else
    if (slot) return &slot->value;
    slot = gengen_table_claim(&map->table, probe.hash, ALLOCATOR(map));
    return slot ? gengen_entry_start(slot, key) : NULL;
#endif
}

/* Drops the entry of a key, and tells whether there was one. */
static inline bool hash_map_remove(HashMap *map, K key) {
#if K_has_drop || V_has_drop
    HashMapEntry *entry = gengen_table_vacate(&map->table, &key);
    if (!entry) return false;
    K_drop(&entry->key);
    V_drop(&entry->value);
    return true;
#else
    return gengen_table_vacate(&map->table, &key) != NULL;
#endif
}

/* Removes the entry of a key and hands its value back in *value, undropped. Tells whether there was one. */
bool hash_map_take(HashMap *map, K key, V *value) {
    HashMapEntry *entry = gengen_table_vacate(&map->table, &key);
    if (!entry) return false;
    *value = entry->value;
    K_drop(&entry->key);
    return true;
}

/* Makes room for `count` entries in all. Gives false without memory. */
bool hash_map_reserve(HashMap *map, size_t count) { return gengen_table_reserve(&map->table, count, ALLOCATOR(map)); }

/* Asks `keep` once about each entry, and drops those for which it gives false. */
void hash_map_retain(HashMap *map, bool (*keep)(HashMapEntry *, void *), void *context) {
    gengen_table_retain(&map->table, keep, context);
}

/* Drops the entries and keeps the memory. */
void hash_map_clear(HashMap *map) { gengen_table_clear(&map->table); }

/* Drops the entries and releases the memory. The map is then empty and usable. */
void hash_map_free(HashMap *map) { gengen_table_free(&map->table, ALLOCATOR(map)); }

/* Makes `to` a deep copy, without freeing what it held. Gives false without memory. */
bool hash_map_clone(HashMap *to, const HashMap *from) {
    HashMap copy = *from;
    if (!gengen_table_clone(&copy.table, &from->table, ALLOCATOR(from))) return false;
    *to = copy;
    return true;
}

/* Whether two maps have the same keys, with equal values. */
bool hash_map_eq(const HashMap *a, const HashMap *b) {
    if (hash_map_len(a) != hash_map_len(b)) return false;
    for (HashMapIterator it = hash_map_begin(a); !hash_map_done(&it); hash_map_advance(&it)) {
        const HashMapEntry *entry = hash_map_current(&it);
        const V *other = hash_map_get(b, entry->key);
        if (!other || !V_eq(&entry->value, other)) return false;
    }
    return true;
}

static inline HashMapIterator hash_map_begin(const HashMap *map) {
    return (HashMapIterator){map->table.entries, gengen_index_walk(&map->table.index)};
}

static inline bool hash_map_done(const HashMapIterator *it) { return !it->walk.batch.set; }
static inline HashMapEntry *hash_map_current(const HashMapIterator *it) { return &it->entries[gengen_index_walk_slot(&it->walk)]; }
static inline void hash_map_advance(HashMapIterator *it) { gengen_index_walk_on(&it->walk); }
#pragma gengen end
