/* A B-tree of distinct elements, in the order of T's `cmp`. */
#pragma gengen template TreeSet(T, name malloc = malloc, name realloc = realloc, name free = free)

typedef struct TreeSet {
    GengenTree(T, T, malloc = malloc, free = free) tree;
} TreeSet;

typedef GengenTreeIterator(T, T, malloc = malloc, free = free) TreeSetIterator;

/* The number of elements. */
static inline size_t tree_set_len(const TreeSet *set) { return set->tree.len; }

/* Whether the element is present. */
static inline bool tree_set_contains(const TreeSet *set, T value) { return gengen_tree_find(&set->tree, &value) != NULL; }

/* Gives 1 if the element was added, 0 if it was present, and -1 without memory. */
int tree_set_add(TreeSet *set, T value) {
    GengenNodePosition gap;
    if (gengen_tree_locate(&set->tree, &value, &gap)) {
        gengen_handover_discard(T)(&value);
        return 0;
    }
    T stored;
    if (!T_store(&stored, value)) return -1;
    T *slot = gengen_tree_claim(&set->tree, gap);
    if (slot) *slot = stored;
    else gengen_handover_unstore(T)(&stored);
    return slot ? 1 : -1;
}

/* Drops an element, and tells whether it was present. */
bool tree_set_remove(TreeSet *set, T value) { return gengen_tree_remove(&set->tree, &value); }

/* The first element, or NULL. */
static inline T *tree_set_min(const TreeSet *set) { return gengen_tree_min(&set->tree); }

/* The last element, or NULL. */
static inline T *tree_set_max(const TreeSet *set) { return gengen_tree_max(&set->tree); }

/* The first element that is not before `value`, or NULL. */
static inline T *tree_set_lower_bound(const TreeSet *set, T value) { return gengen_tree_lower_bound(&set->tree, &value); }

/* For foreach: the elements from `low` up to, and without, `high`. */
static inline TreeSetIterator tree_set_range(const TreeSet *set, T low, T high) { return gengen_tree_range(&set->tree, &low, &high); }

/* For foreach: the elements from `low` to the end. */
static inline TreeSetIterator tree_set_range_from(const TreeSet *set, T low) { return gengen_tree_range(&set->tree, &low, NULL); }

/* Asks `keep` once about each element, in order, and drops those for which it gives false. */
static inline void tree_set_retain(TreeSet *set, bool (*keep)(T *, void *), void *context) {
    gengen_tree_retain(&set->tree, keep, context);
}

/* Drops the elements. An empty tree has no nodes, so this releases the memory too. */
static inline void tree_set_clear(TreeSet *set) { gengen_tree_free(&set->tree); }

/* Drops the elements and releases the memory. The set is then empty and usable. */
static inline void tree_set_free(TreeSet *set) { gengen_tree_free(&set->tree); }

/* Makes `to` a deep copy, without freeing what it held. Gives false without memory. */
static inline bool tree_set_clone(TreeSet *to, const TreeSet *from) { return gengen_tree_clone(&to->tree, &from->tree); }

static inline TreeSetIterator tree_set_begin(const TreeSet *set) { return gengen_tree_begin(&set->tree); }
static inline bool tree_set_done(const TreeSetIterator *it) { return gengen_tree_done(it); }
static inline T *tree_set_current(const TreeSetIterator *it) { return gengen_tree_current(it); }
static inline void tree_set_advance(TreeSetIterator *it) { gengen_tree_advance(it); }
#pragma gengen end
