/* A hash table of distinct elements, in no particular order. T needs `hash` and `eq`. */
#pragma gengen template HashSet(T, name malloc = malloc, name realloc = realloc, name free = free)

typedef struct HashSet {
    GengenTable(T, T, malloc = malloc, realloc = realloc, free = free) table;
} HashSet;

typedef GengenTableIterator(T, T, malloc = malloc, realloc = realloc, free = free) HashSetIterator;

/* The number of elements. */
static inline size_t hash_set_len(const HashSet *set) { return set->table.index.len; }

/* Whether the element is present. */
static inline bool hash_set_contains(const HashSet *set, T value) {
    GengenIndexProbe probe;
    return gengen_table_search(&set->table, &value, &probe) != NULL;
}

/* Gives 1 if the element was added, 0 if it was present, and -1 without memory. */
static inline int hash_set_add(HashSet *set, T value) {
    GengenIndexProbe probe;
    if (gengen_table_search(&set->table, &value, &probe)) {
        gengen_handover_discard(T)(&value);
        return 0;
    }
    T stored;
    if (!T_store(&stored, value)) return -1;
    T *slot = gengen_table_claim(&set->table, probe.hash);
    if (slot) *slot = stored;
    else gengen_handover_unstore(T)(&stored);
    return slot ? 1 : -1;
}

/* Drops an element, and tells whether it was present. */
static inline bool hash_set_remove(HashSet *set, T value) { return gengen_table_remove(&set->table, &value); }

/* Makes room for `count` elements in all. Gives false without memory. */
static inline bool hash_set_reserve(HashSet *set, size_t count) { return gengen_table_reserve(&set->table, count); }

/* Asks `keep` once about each element, and drops those for which it gives false. */
static inline void hash_set_retain(HashSet *set, bool (*keep)(T *, void *), void *context) {
    gengen_table_retain(&set->table, keep, context);
}

/* Drops the elements and keeps the memory. */
static inline void hash_set_clear(HashSet *set) { gengen_table_clear(&set->table); }

/* Drops the elements and releases the memory. The set is then empty and usable. */
static inline void hash_set_free(HashSet *set) { gengen_table_free(&set->table); }

/* Makes `to` a deep copy, without freeing what it held. Gives false without memory. */
static inline bool hash_set_clone(HashSet *to, const HashSet *from) { return gengen_table_clone(&to->table, &from->table); }

static inline HashSetIterator hash_set_begin(const HashSet *set) { return gengen_table_begin(&set->table); }
static inline bool hash_set_done(const HashSetIterator *it) { return gengen_table_done(it); }
static inline T *hash_set_current(const HashSetIterator *it) { return gengen_table_current(it); }
static inline void hash_set_advance(HashSetIterator *it) { gengen_table_advance(it); }
#pragma gengen end
