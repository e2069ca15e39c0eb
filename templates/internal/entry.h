/* A key and its value, as HashMap and TreeMap keep them, and who owns what on the way in. */
#pragma gengen template GengenEntry(K, V)

typedef struct GengenEntry {
    K key;
    V value;
} GengenEntry;

/* Fills an entry outside the map. Arguments may point into the map, so this comes before anything
   there moves. */
static inline bool gengen_entry_fill(GengenEntry *entry, K key, V value) {
    if (!K_store(&entry->key, key)) return false;
    if (V_store(&entry->value, value)) return true;
    gengen_handover_unstore(K)(&entry->key);
    return false;
}

/* Undoes gengen_entry_fill, for an entry that found no room. */
static inline void gengen_entry_unfill(GengenEntry *entry) {
    gengen_handover_unstore(K)(&entry->key);
    gengen_handover_unstore(V)(&entry->value);
}

/* Gives an entry a new value, and keeps its key. The new value may be made from the old one. */
static inline bool gengen_entry_replace(GengenEntry *entry, K key, V value) {
    V stored;
    if (!V_store(&stored, value)) return false;
    gengen_handover_discard(K)(&key);
    V_drop(&entry->value);
    entry->value = stored;
    return true;
}

/* Writes a stored key and a zeroed value, and gives the value. */
static inline V *gengen_entry_start(GengenEntry *entry, K key) {
    entry->key = key;
    gengen_bytes_fill(&entry->value, 0, sizeof(V));
    return &entry->value;
}

static inline bool gengen_entry_clone(GengenEntry *to, const GengenEntry *from) {
    if (!K_clone(&to->key, &from->key)) return false;
    if (V_clone(&to->value, &from->value)) return true;
    K_drop(&to->key);
    return false;
}

/* Without this hook, a map is freed without a walk over its entries. */
#if K_has_drop || V_has_drop
static inline void gengen_entry_free(GengenEntry *entry) {
    K_drop(&entry->key);
    V_drop(&entry->value);
}
#endif

/* An entry that is put into another container has its strings copied, as a Pair has. */
#if K_has_store || V_has_store
static inline bool gengen_entry_store(GengenEntry *slot, GengenEntry entry) {
    GengenEntry stored;
    if (!gengen_entry_fill(&stored, entry.key, entry.value)) return false;
    *slot = stored;
    return true;
}

static inline void gengen_entry_gengen_unstore(GengenEntry *slot) { gengen_entry_unfill(slot); }

static inline void gengen_entry_gengen_discard(GengenEntry *entry) {
    gengen_handover_discard(K)(&entry->key);
    gengen_handover_discard(V)(&entry->value);
}
#endif
#pragma gengen end
