/* The open-addressing table of HashMap and HashSet. An entry E is a key K, or a struct that starts
   with one. GengenIndex describes the probing. */
#pragma gengen template GengenTable(K, E, name malloc = malloc, name realloc = realloc, name free = free, allocator = void, name seed = void)

typedef struct GengenTable {
    E *entries; /* one for each slot, used or not */
    GengenIndex index;
#if !seed_is_default
    uint64_t secret; /* the seed as it was when the table got its memory */
#endif
} GengenTable;

typedef struct GengenTableIterator {
    E *entries;
    GengenIndexWalk walk;
} GengenTableIterator;

#if seed_is_default
#define SECRET(table) 0
#else
#define SECRET(table) ((table)->entries ? (table)->secret : seed)
#endif

/* Where no hook of the program's can run, a loop of look-ups may keep the table in registers. */
#if (K_is_integer || K_is_pointer) && !K_has_eq && !K_has_cmp
#define SEARCH_EFFECTS GENGEN_PURE
#else
#define SEARCH_EFFECTS
#endif

/* A search for an integer is so small that compilers inline it wherever it is hot, and only there. */
#if K_is_integer && !K_has_eq && !K_has_cmp && !K_has_hash
#define SEARCH_INLINING
#else
#define SEARCH_INLINING GENGEN_ALWAYS_INLINE
#endif

/* The entry with this key, or NULL, in whichever group it lies. The table has groups. */
SEARCH_EFFECTS E *gengen_table_search_on(const GengenTable *table, K key, uint64_t hash) {
    const GengenIndex *index = &table->index;
    for (size_t at = (size_t)hash & index->mask, tried = 0;; at = gengen_index_next(index, at, tried++, hash)) {
        for (uint64_t matches = gengen_group_match(&index->groups[at], hash); matches; matches &= matches - 1) {
            E *entry = &table->entries[at * 15 + gengen_group_first(matches)];
            if (K_eq(&key, (const K *)entry)) return entry;
        }
        if (!gengen_group_overflowed(&index->groups[at], hash) || gengen_index_exhausted(index, tried)) return NULL;
    }
}

/* The entry with this key, or NULL. Nearly every search ends at the first matching tag of its home
   group, or for lack of one. Only that much is inline, which needs no loop and few registers. */
static inline SEARCH_INLINING E *gengen_table_search(const GengenTable *table, const K *key, GengenIndexProbe *probe) {
    uint64_t hash = probe->hash = gengen_rehash_hash(K, ...)(key, SECRET(table));
    if (GENGEN_UNLIKELY(!table->index.trusts_hash)) {
        if (!table->index.groups) return NULL;
        hash = probe->hash = gengen_mix(hash);
    }
    size_t home = (size_t)hash & table->index.mask;
    GengenGroup *group = &table->index.groups[home];
    uint64_t matches = gengen_group_match(group, hash);
    if (matches) {
        E *entries = &table->entries[home * 15];
        size_t slot = gengen_group_first(matches);
        gengen_group_prefetch(entries, sizeof(E));
        probe->group = home;
        if (GENGEN_LIKELY(K_eq(key, (const K *)&entries[slot]))) return &entries[slot];
        matches &= matches - 1;
    }
    if (GENGEN_LIKELY(!matches && !gengen_group_overflowed(group, hash))) return NULL;
    E *entry = gengen_table_search_on(table, *key, hash);
    if (entry) probe->group = (size_t)(entry - table->entries) / 15;
    return entry;
}

/* Makes room for `count` entries, and forgets stale marks. */
bool gengen_table_rebuild(GengenTable *table, size_t count, allocator *memory) {
    size_t group_count = gengen_index_group_count(&table->index);
#if !seed_is_default
    table->secret = SECRET(table);
#endif
    void *entries = gengen_block_grow(...)(&table->index, table->entries, count, sizeof(E), GENGEN_ALIGNOF(E), memory);
    if (!entries) return false;
    table->entries = (E *)entries;
#if K_is_pointer && !K_is_string && !K_has_hash && !K_has_eq && !K_has_cmp
    if (sizeof(K) == sizeof(void *)) {
        gengen_rehash_entries(void *, ...)(&table->index, group_count, (char *)entries, sizeof(E), SECRET(table));
        return true;
    }
#endif
    gengen_rehash_entries(K, ...)(&table->index, group_count, (char *)entries, sizeof(E), SECRET(table));
    return true;
}

static inline bool gengen_table_reserve(GengenTable *table, size_t count, allocator *memory) {
    return count <= gengen_index_capacity(gengen_index_group_count(&table->index)) || gengen_table_rebuild(table, count, memory);
}

/* As gengen_table_claim, where the table or the home group is full. */
E *gengen_table_claim_elsewhere(GengenTable *table, uint64_t hash, allocator *memory) {
    GengenIndex *index = &table->index;
    if (index->len >= index->limit) {
        /* A table that stops trusting its hashes never starts again. */
        bool is_mixed_twice = index->groups && !index->trusts_hash;
        if (!gengen_table_rebuild(table, index->len + 1, memory)) return NULL;
        if (!is_mixed_twice) hash = gengen_index_hash(index, hash);
    }
    index->len++;
    return &table->entries[gengen_index_claim(index, hash)];
}

/* Makes room for a key that a search found absent, and gives the entry to write, or NULL without memory. */
static inline E *gengen_table_claim(GengenTable *table, uint64_t hash, allocator *memory) {
    E *entries = table->entries;
    size_t slot;
    if (gengen_index_claim_home(&table->index, hash, &slot)) return &entries[slot];
    return gengen_table_claim_elsewhere(table, hash, memory);
}

/* Takes a key's entry out of the table without dropping it, and gives it or NULL. */
static inline SEARCH_INLINING E *gengen_table_vacate(GengenTable *table, const K *key) {
    GengenIndexProbe probe;
    E *entry = gengen_table_search(table, key, &probe);
    if (entry) gengen_index_vacate(&table->index, probe.group, (size_t)(entry - table->entries));
    return entry;
}

/* No entry moves when another is removed, so each is seen once. */
static inline void gengen_table_retain(GengenTable *table, bool (*keep)(E *, void *), void *context) {
    for (GengenIndexWalk walk = gengen_index_walk(&table->index); walk.batch.set; gengen_index_walk_on(&walk)) {
        size_t slot = gengen_index_walk_slot(&walk);
        if (keep(&table->entries[slot], context)) continue;
        gengen_index_vacate(&table->index, slot / 15, slot);
        E_drop(&table->entries[slot]);
    }
}

/* Drops the first `count` entries. */
static void drop_entries(GengenTable *table, size_t count) {
#if E_has_drop
    for (GengenIndexWalk walk = gengen_index_walk(&table->index); count > 0; count--, gengen_index_walk_on(&walk))
        E_drop(&table->entries[gengen_index_walk_slot(&walk)]);
#else
    (void)table;
    (void)count;
#endif
}

void gengen_table_clear(GengenTable *table) {
    GengenIndex *index = &table->index;
    if (index->len == 0) return;
    drop_entries(table, index->len);
    gengen_bytes_fill(index->groups, 0, gengen_index_group_count(index) * sizeof(GengenGroup));
    gengen_index_renew(index);
    index->len = 0;
}

static void release(GengenTable *table, allocator *memory) {
    gengen_block_release(...)(&table->index, table->entries, sizeof(E), GENGEN_ALIGNOF(E), memory);
}

void gengen_table_free(GengenTable *table, allocator *memory) {
#if E_has_drop
    drop_entries(table, table->index.len);
#endif
    release(table, memory);
    *table = (GengenTable){0};
}

/* Each entry keeps its slot, so nothing is hashed. */
bool gengen_table_clone(GengenTable *to, const GengenTable *from, allocator *memory) {
    GengenTable copy = {0};
    if (from->index.len > 0) {
        copy.entries = (E *)gengen_block_copy(...)(&copy.index, &from->index, sizeof(E), GENGEN_ALIGNOF(E), memory);
        if (!copy.entries) return false;
#if !seed_is_default
        copy.secret = from->secret;
#endif
    }
    size_t cloned = 0;
    for (GengenIndexWalk walk = gengen_index_walk(&from->index); walk.batch.set; gengen_index_walk_on(&walk), cloned++) {
        size_t slot = gengen_index_walk_slot(&walk);
        if (E_clone(&copy.entries[slot], &from->entries[slot])) continue;
        drop_entries(&copy, cloned);
        release(&copy, memory);
        return false;
    }
    *to = copy;
    return true;
}
#pragma gengen end
