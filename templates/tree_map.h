/* A B-tree from keys to values, in the order of K's `cmp`. */
#pragma gengen template TreeMap(K, V, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

/* Has the members `key` and `value`. */
typedef GengenEntry(K, V) TreeMapEntry;

typedef struct TreeMap {
    GengenTree(K, GengenEntry(K, V), ...) tree;
#if !allocator_is_default
    allocator *allocator;
#endif
} TreeMap;

typedef GengenTreeIterator(K, GengenEntry(K, V), ...) TreeMapIterator;
typedef GengenTreeReverseIterator(K, GengenEntry(K, V), ...) TreeMapReverseIterator;

#if allocator_is_default
#define ALLOCATOR(map) NULL
#else
#define ALLOCATOR(map) ((map)->allocator)
#endif

/* A map of these entries. Of two with one key, the later value stays. Without memory it is empty. */
TreeMap tree_map_of(GENGEN_LIST TreeMapEntry *items, size_t count) {
    TreeMap map = {0};
    size_t taken = 0;
    while (taken < count && tree_map_put(&map, items[taken].key, items[taken].value)) taken++;
    if (taken < count) tree_map_free(&map);
    for (; taken < count; taken++) {
        gengen_handover_discard(K)(&items[taken].key);
        gengen_handover_discard(V)(&items[taken].value);
    }
    return map;
}

/* The number of entries. */
static inline size_t tree_map_len(const TreeMap *map) { return map->tree.len; }

/* Whether there are no entries. */
static inline bool tree_map_is_empty(const TreeMap *map) { return map->tree.len == 0; }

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
    slot = gengen_tree_claim(&map->tree, gap, ALLOCATOR(map));
    if (slot) *slot = entry;
    else gengen_entry_unfill(&entry);
    return slot != NULL;
}

/* Adds an entry and gives 1. If the key is present it keeps the old value, drops the
   arguments and gives 0. Gives -1 without memory. */
int tree_map_add(TreeMap *map, K key, V value) {
    GengenNodePosition gap;
    TreeMapEntry entry, *slot = gengen_tree_locate(&map->tree, &key, &gap);
    if (slot) {
        gengen_handover_discard(K)(&key);
        gengen_handover_discard(V)(&value);
        return 0;
    }
    if (!gengen_entry_fill(&entry, key, value)) return -1;
    slot = gengen_tree_claim(&map->tree, gap, ALLOCATOR(map));
    if (slot) *slot = entry;
    else gengen_entry_unfill(&entry);
    return slot ? 1 : -1;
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
    slot = gengen_tree_claim(&map->tree, gap, ALLOCATOR(map));
    if (slot) return gengen_entry_start(slot, stored);
    gengen_handover_unstore(K)(&stored);
    return NULL;
}

/* Drops the entry of a key, and tells whether there was one. */
bool tree_map_remove(TreeMap *map, K key) { return gengen_tree_remove(&map->tree, &key, ALLOCATOR(map)); }

/* Removes the entry of a key and hands its value back in *value, undropped. Tells whether there was one. */
bool tree_map_take(TreeMap *map, K key, V *value) {
    TreeMapEntry entry;
    if (!gengen_tree_take(&map->tree, &key, &entry, ALLOCATOR(map))) return false;
    *value = entry.value;
    K_drop(&entry.key);
    return true;
}

/* The entry with the first key, or NULL. */
static inline TreeMapEntry *tree_map_min(const TreeMap *map) { return gengen_tree_min(&map->tree); }

/* The entry with the last key, or NULL. */
static inline TreeMapEntry *tree_map_max(const TreeMap *map) { return gengen_tree_max(&map->tree); }

/* The first entry whose key is not before `key`, or NULL. */
static inline TreeMapEntry *tree_map_lower_bound(const TreeMap *map, K key) { return gengen_tree_lower_bound(&map->tree, &key); }

/* The first entry whose key is after `key`, or NULL. */
TreeMapEntry *tree_map_upper_bound(const TreeMap *map, K key) { return gengen_tree_upper_bound(&map->tree, &key); }

/* For foreach: the entries from the last key to the first. */
static inline TreeMapReverseIterator tree_map_reversed(const TreeMap *map) { return gengen_tree_reversed(&map->tree); }

/* For foreach: the entries from `low` up to, and without, `high`. */
static inline TreeMapIterator tree_map_range(const TreeMap *map, K low, K high) { return gengen_tree_range(&map->tree, &low, &high); }

/* For foreach: the entries from `low` to the end. */
static inline TreeMapIterator tree_map_range_from(const TreeMap *map, K low) { return gengen_tree_range(&map->tree, &low, NULL); }

/* Asks `keep` once about each entry, in order, and drops those for which it gives false. */
void tree_map_retain(TreeMap *map, bool (*keep)(TreeMapEntry *, void *), void *context) {
    gengen_tree_retain(&map->tree, keep, context, ALLOCATOR(map));
}

/* Drops the entries. An empty tree has no nodes, so this releases the memory too. */
static inline void tree_map_clear(TreeMap *map) { gengen_tree_free(&map->tree, ALLOCATOR(map)); }

/* Drops the entries and releases the memory. The map is then empty and usable. */
static inline void tree_map_free(TreeMap *map) { gengen_tree_free(&map->tree, ALLOCATOR(map)); }

/* Makes `to` a deep copy, without freeing what it held. Gives false without memory. */
bool tree_map_clone(TreeMap *to, const TreeMap *from) {
    TreeMap copy = *from;
    if (!gengen_tree_clone(&copy.tree, &from->tree, ALLOCATOR(from))) return false;
    *to = copy;
    return true;
}

/* Whether two maps have the same keys, with equal values. */
bool tree_map_eq(const TreeMap *a, const TreeMap *b) {
    if (tree_map_len(a) != tree_map_len(b)) return false;
    for (TreeMapIterator i = tree_map_begin(a), j = tree_map_begin(b); !tree_map_done(&i); tree_map_advance(&i)) {
        const TreeMapEntry *left = tree_map_current(&i), *right = tree_map_current(&j);
        if (K_cmp(&left->key, &right->key) != 0 || !V_eq(&left->value, &right->value)) return false;
        tree_map_advance(&j);
    }
    return true;
}

static inline TreeMapIterator tree_map_begin(const TreeMap *map) { return gengen_tree_begin(&map->tree); }
static inline bool tree_map_done(const TreeMapIterator *it) { return gengen_tree_done(it); }
static inline TreeMapEntry *tree_map_current(const TreeMapIterator *it) { return gengen_tree_current(it); }
static inline void tree_map_advance(TreeMapIterator *it) { gengen_tree_advance(it); }
#pragma gengen end
