/* A B-tree from keys to values, in the order of K's `cmp`. */
#pragma gengen template TreeMap(K, V, name malloc = malloc, name realloc = realloc, name free = free)

/* Has the members `key` and `value`. */
typedef GengenEntry(K, V) TreeMapEntry;

typedef struct TreeMap {
    GengenTree(K, GengenEntry(K, V), malloc = malloc, free = free) tree;
} TreeMap;

typedef GengenTreeIterator(K, GengenEntry(K, V), malloc = malloc, free = free) TreeMapIterator;

/* The number of entries. */
static inline size_t tree_map_len(const TreeMap *map) { return map->tree.len; }

/* The value of a key, or NULL. */
static inline V *tree_map_get(const TreeMap *map, K key) {
    TreeMapEntry *entry = gengen_tree_find(&map->tree, &key);
    return entry ? &entry->value : NULL;
}

/* Whether the key is present. */
static inline bool tree_map_contains(const TreeMap *map, K key) { return gengen_tree_find(&map->tree, &key) != NULL; }

/* Adds an entry, or replaces the value of a key that is present. Gives false without memory. */
bool tree_map_put(TreeMap *map, K key, V value) {
    GengenNodePosition gap;
    TreeMapEntry entry, *slot = gengen_tree_locate(&map->tree, &key, &gap);
    if (slot) return gengen_entry_replace(slot, key, value);
    if (!gengen_entry_fill(&entry, key, value)) return false;
    slot = gengen_tree_claim(&map->tree, gap);
    if (slot) *slot = entry;
    else gengen_entry_unfill(&entry);
    return slot != NULL;
}

/* The value of a key, which is added with a zeroed value if absent. Gives NULL without memory. */
V *tree_map_get_or_add(TreeMap *map, K key) {
    GengenNodePosition gap;
    TreeMapEntry *slot = gengen_tree_locate(&map->tree, &key, &gap);
    if (slot) {
        gengen_handover_discard(K)(&key);
        return &slot->value;
    }
    K stored;
    if (!K_store(&stored, key)) return NULL;
    slot = gengen_tree_claim(&map->tree, gap);
    if (slot) return gengen_entry_start(slot, stored);
    gengen_handover_unstore(K)(&stored);
    return NULL;
}

/* Drops the entry of a key, and tells whether there was one. */
bool tree_map_remove(TreeMap *map, K key) { return gengen_tree_remove(&map->tree, &key); }

/* The entry with the first key, or NULL. */
static inline TreeMapEntry *tree_map_min(const TreeMap *map) { return gengen_tree_min(&map->tree); }

/* The entry with the last key, or NULL. */
static inline TreeMapEntry *tree_map_max(const TreeMap *map) { return gengen_tree_max(&map->tree); }

/* The first entry whose key is not before `key`, or NULL. */
static inline TreeMapEntry *tree_map_lower_bound(const TreeMap *map, K key) { return gengen_tree_lower_bound(&map->tree, &key); }

/* For foreach: the entries from `low` up to, and without, `high`. */
static inline TreeMapIterator tree_map_range(const TreeMap *map, K low, K high) { return gengen_tree_range(&map->tree, &low, &high); }

/* For foreach: the entries from `low` to the end. */
static inline TreeMapIterator tree_map_range_from(const TreeMap *map, K low) { return gengen_tree_range(&map->tree, &low, NULL); }

/* Asks `keep` once about each entry, in order, and drops those for which it gives false. */
static inline void tree_map_retain(TreeMap *map, bool (*keep)(TreeMapEntry *, void *), void *context) {
    gengen_tree_retain(&map->tree, keep, context);
}

/* Drops the entries. An empty tree has no nodes, so this releases the memory too. */
static inline void tree_map_clear(TreeMap *map) { gengen_tree_free(&map->tree); }

/* Drops the entries and releases the memory. The map is then empty and usable. */
static inline void tree_map_free(TreeMap *map) { gengen_tree_free(&map->tree); }

/* Makes `to` a deep copy, without freeing what it held. Gives false without memory. */
static inline bool tree_map_clone(TreeMap *to, const TreeMap *from) { return gengen_tree_clone(&to->tree, &from->tree); }

static inline TreeMapIterator tree_map_begin(const TreeMap *map) { return gengen_tree_begin(&map->tree); }
static inline bool tree_map_done(const TreeMapIterator *it) { return gengen_tree_done(it); }
static inline TreeMapEntry *tree_map_current(const TreeMapIterator *it) { return gengen_tree_current(it); }
static inline void tree_map_advance(TreeMapIterator *it) { gengen_tree_advance(it); }
#pragma gengen end
