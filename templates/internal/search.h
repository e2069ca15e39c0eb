/* Finds a key among the sorted entries of a tree's node, in the way that suits its type. An entry E
   is a key K, or a struct that starts with one. */
#pragma gengen template GengenSearch(K, E)

/* A search from the root down. It starts zeroed. */
typedef struct GengenSearch {
    size_t index; /* in the last node, of the first entry that is not before the key */
    /* The characters that a string is known to share with the nearest keys before and after it. */
    size_t shared_before, shared_after;
} GengenSearch;

static inline const K *key_of(const E *entry) { return (const K *)entry; }

/* All ones or none. Where clang sees the comparison behind a mask, it makes a branch of it. */
static inline GENGEN_ALWAYS_INLINE size_t mask_of(bool condition) {
    size_t mask = 0 - (size_t)condition;
#ifdef __clang__
    __asm__("" : "+r"(mask));
#endif
    return mask;
}

#if K_is_string && !K_has_cmp
/* As K_cmp, for strings that share *shared characters. Those that it finds equal are added. */
static inline int compare_rest(const char *a, const char *b, size_t *shared) {
    if (GENGEN_UNLIKELY(!a || !b)) return gengen_cmp_string(a, b);
    size_t at = *shared;
    for (size_t last = 2 * at + 2; a[at] == b[at]; at++) {
        /* On a longer run libc is faster, and what is known to be shared has at least doubled. */
        if (!a[at] || at == last) {
            *shared = at;
            return a[at] ? gengen_cmp_string(a + at, b + at) : 0;
        }
    }
    *shared = at;
    return (unsigned char)a[at] - (unsigned char)b[at];
}
#endif

#if K_is_string || (K_is_pointer && K_has_cmp)
/* A comparison may wait for memory. With branches, the processor starts on the next one meanwhile. */
static inline GENGEN_ALWAYS_INLINE bool bisect(GengenSearch *search, const E *entries, size_t len, const K *key) {
    size_t low = 0, high = len;
    while (low < high) {
        /* What the key shares with both neighbours, it shares with all between them. */
        size_t shared = search->shared_before < search->shared_after ? search->shared_before : search->shared_after;
        size_t middle = (low + high) / 2;
#if K_has_cmp
        int order = K_cmp(key_of(&entries[middle]), key);
#else
        int order = compare_rest(*key_of(&entries[middle]), *key, &shared);
#endif
        if (order < 0) {
            low = middle + 1;
            search->shared_before = shared;
        } else if (order > 0) {
            high = middle;
            search->shared_after = shared;
        } else {
            search->index = middle;
            return true;
        }
    }
    search->index = low;
    return false;
}
#else
/* Each comparison is a coin toss, so its result is a mask and not a branch. */
static inline GENGEN_ALWAYS_INLINE bool bisect(GengenSearch *search, const E *entries, size_t len, const K *key) {
    size_t low = 0;
    for (size_t gaps = len + 1; gaps > 1; gaps -= gaps / 2) {
        size_t half = gaps / 2;
        int order = K_cmp(key_of(&entries[low + half - 1]), key);
        if (order == 0) {
            search->index = low + half - 1;
            return true;
        }
        low += half & mask_of(order < 0);
    }
    search->index = low;
    return false;
}
#endif

/* Sets the index for a node of `len` entries, which is not 0, and tells whether the key is there. */
static inline GENGEN_ALWAYS_INLINE bool gengen_search_node(GengenSearch *search, const E *entries, size_t len, const K *key) {
#if (K_is_integer || K_is_float || K_is_double) && !K_has_cmp
    /* A number, unless it is NaN, needs one instruction to compare and one to select. */
    if (GENGEN_LIKELY(*key <= *key)) {
        const E *low = entries;
        for (size_t count = len; count > 1; count -= count / 2) {
#ifdef __clang__
            low += count / 2 & mask_of(*key_of(low + count / 2) <= *key);
#else
            const E *middle = low + count / 2;
            low = *key_of(middle) <= *key ? middle : low;
#endif
        }
        search->index = (size_t)(low - entries) + (*key_of(low) < *key);
        return *key_of(low) == *key;
    }
#endif
    return bisect(search, entries, len, key);
}
#pragma gengen end
