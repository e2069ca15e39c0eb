/* A hash table of distinct elements, in no particular order. T needs `hash` and `eq`. */
#pragma gengen template HashSet(T, name malloc = malloc, name realloc = realloc, name free = free, allocator = void, name seed = void)

typedef struct HashSet {
    GengenTable(T, T, ...) table;
#if !allocator_is_default
    allocator *allocator;
#endif
} HashSet;

typedef GengenTableIterator(T, T, ...) HashSetIterator;

#if allocator_is_default
#define ALLOCATOR(set) NULL
#else
#define ALLOCATOR(set) ((set)->allocator)
#endif

/* A set of these elements. Without memory it is empty. */
HashSet hash_set_of(GENGEN_LIST T *items, size_t count) {
    HashSet set = {0};
    size_t taken = 0;
    while (taken < count && hash_set_add(&set, items[taken]) >= 0) taken++;
    if (taken < count) hash_set_free(&set);
    for (; taken < count; taken++) gengen_handover_discard(T)(&items[taken]);
    return set;
}

/* The number of elements. */
static inline size_t hash_set_len(const HashSet *set) { return set->table.index.len; }

/* Whether there are no elements. */
static inline bool hash_set_is_empty(const HashSet *set) { return set->table.index.len == 0; }

/* The set's own element that is equal to `value`, or NULL. */
static inline T *hash_set_get(const HashSet *set, T value) {
    GengenIndexProbe probe;
    return gengen_table_search(&set->table, &value, &probe);
}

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
    T *slot = gengen_table_claim(&set->table, probe.hash, ALLOCATOR(set));
    if (slot) *slot = stored;
    else gengen_handover_unstore(T)(&stored);
    return slot ? 1 : -1;
}

/* Drops an element, and tells whether it was present. */
static inline bool hash_set_remove(HashSet *set, T value) {
    T *element = gengen_table_vacate(&set->table, &value);
#if T_has_drop
    if (element) T_drop(element);
#endif
    return element != NULL;
}

/* Removes an element and hands the set's own back in *taken, undropped. Tells whether it was present. */
bool hash_set_take(HashSet *set, T value, T *taken) {
    T *element = gengen_table_vacate(&set->table, &value);
    if (element) *taken = *element;
    return element != NULL;
}

/* Makes room for `count` elements in all. Gives false without memory. */
bool hash_set_reserve(HashSet *set, size_t count) { return gengen_table_reserve(&set->table, count, ALLOCATOR(set)); }

/* Asks `keep` once about each element, and drops those for which it gives false. */
void hash_set_retain(HashSet *set, bool (*keep)(T *, void *), void *context) {
    gengen_table_retain(&set->table, keep, context);
}

/* Drops the elements and keeps the memory. */
void hash_set_clear(HashSet *set) { gengen_table_clear(&set->table); }

/* Drops the elements and releases the memory. The set is then empty and usable. */
void hash_set_free(HashSet *set) { gengen_table_free(&set->table, ALLOCATOR(set)); }

/* Makes `to` a deep copy, without freeing what it held. Gives false without memory. */
bool hash_set_clone(HashSet *to, const HashSet *from) {
    HashSet copy = *from;
    if (!gengen_table_clone(&copy.table, &from->table, ALLOCATOR(from))) return false;
    *to = copy;
    return true;
}

/* Whether `b` has every element of `a`. */
bool hash_set_is_subset(const HashSet *a, const HashSet *b) {
    if (hash_set_len(a) > hash_set_len(b)) return false;
    for (HashSetIterator it = hash_set_begin(a); !hash_set_done(&it); hash_set_advance(&it))
        if (!hash_set_contains(b, *hash_set_current(&it))) return false;
    return true;
}

/* Whether two sets have the same elements. */
bool hash_set_eq(const HashSet *a, const HashSet *b) { return hash_set_len(a) == hash_set_len(b) && hash_set_is_subset(a, b); }

/* Adds a clone of an element, unless it is present. */
static bool add_clone(HashSet *set, const T *original) {
    GengenIndexProbe probe;
    T copy;
    if (gengen_table_search(&set->table, original, &probe)) return true;
    if (!T_clone(&copy, original)) return false;
    T *slot = gengen_table_claim(&set->table, probe.hash, ALLOCATOR(set));
    if (slot) *slot = copy;
    else T_drop(&copy);
    return slot != NULL;
}

/* Adds the elements of `a` that `b` has too, or those that it lacks. The smaller set is walked if either will do. */
static bool add_some(HashSet *set, const HashSet *a, const HashSet *b, bool shared) {
    const HashSet *walked = shared && hash_set_len(b) < hash_set_len(a) ? b : a;
    for (HashSetIterator it = hash_set_begin(walked); !hash_set_done(&it); hash_set_advance(&it)) {
        const T *item = hash_set_current(&it), *twin = hash_set_get(walked == a ? b : a, *item);
        if ((twin != NULL) == shared && !add_clone(set, walked == a ? item : twin)) return false;
    }
    return true;
}

static bool combine(HashSet *to, const HashSet *a, const HashSet *b, bool only_a, bool shared, bool only_b) {
    HashSet result = {0};
#if !allocator_is_default
    result.allocator = a->allocator;
#endif
    bool done = only_a && shared ? hash_set_clone(&result, a) : add_some(&result, a, b, shared);
    if (!done || (only_b && !add_some(&result, b, a, false))) {
        hash_set_free(&result);
        return false;
    }
    if (to == a || to == b) hash_set_free(to);
    *to = result;
    return true;
}

/* Overwrites `to`, which may be `a` or `b`, with clones of the elements in either set. Gives false without memory. */
bool hash_set_union(HashSet *to, const HashSet *a, const HashSet *b) { return combine(to, a, b, true, true, true); }

/* Overwrites `to`, which may be `a` or `b`, with clones of the elements in both sets. Gives false without memory. */
bool hash_set_intersection(HashSet *to, const HashSet *a, const HashSet *b) { return combine(to, a, b, false, true, false); }

/* Overwrites `to`, which may be `a` or `b`, with clones of the elements of `a` that `b` lacks. Gives false without memory. */
bool hash_set_difference(HashSet *to, const HashSet *a, const HashSet *b) { return combine(to, a, b, true, false, false); }

static inline HashSetIterator hash_set_begin(const HashSet *set) {
    return (HashSetIterator){set->table.entries, gengen_index_walk(&set->table.index)};
}

static inline bool hash_set_done(const HashSetIterator *it) { return !it->walk.batch.set; }
static inline T *hash_set_current(const HashSetIterator *it) { return &it->entries[gengen_index_walk_slot(&it->walk)]; }
static inline void hash_set_advance(HashSetIterator *it) { gengen_index_walk_on(&it->walk); }
#pragma gengen end
