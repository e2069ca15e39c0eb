/* A B-tree of distinct elements, in the order of T's `cmp`. */
#pragma gengen template TreeSet(T, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

typedef struct TreeSet {
    GengenTree(T, T, ...) tree;
#if !allocator_is_default
    allocator *allocator;
#endif
} TreeSet;

typedef GengenTreeIterator(T, T, ...) TreeSetIterator;
typedef GengenTreeReverseIterator(T, T, ...) TreeSetReverseIterator;

#if allocator_is_default
#define ALLOCATOR(set) NULL
#else
#define ALLOCATOR(set) ((set)->allocator)
#endif

/* A set of these elements. Without memory it is empty. */
TreeSet tree_set_of(GENGEN_LIST T *items, size_t count) {
    TreeSet set = {0};
    size_t taken = 0;
    while (taken < count && tree_set_add(&set, items[taken]) >= 0) taken++;
    if (taken < count) tree_set_free(&set);
    for (; taken < count; taken++) gengen_handover_discard(T)(&items[taken]);
    return set;
}

/* The number of elements. */
static inline size_t tree_set_len(const TreeSet *set) { return set->tree.len; }

/* Whether there are no elements. */
static inline bool tree_set_is_empty(const TreeSet *set) { return set->tree.len == 0; }

/* The set's own element that is equal to `value`, or NULL. */
static inline T *tree_set_get(const TreeSet *set, T value) { return gengen_tree_find(&set->tree, &value); }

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
    T *slot = gengen_tree_claim(&set->tree, gap, ALLOCATOR(set));
    if (slot) *slot = stored;
    else gengen_handover_unstore(T)(&stored);
    return slot ? 1 : -1;
}

/* Drops an element, and tells whether it was present. */
bool tree_set_remove(TreeSet *set, T value) { return gengen_tree_remove(&set->tree, &value, ALLOCATOR(set)); }

/* Removes an element and hands the set's own back in *taken, undropped. Tells whether it was present. */
bool tree_set_take(TreeSet *set, T value, T *taken) { return gengen_tree_take(&set->tree, &value, taken, ALLOCATOR(set)); }

/* The first element, or NULL. */
static inline T *tree_set_min(const TreeSet *set) { return gengen_tree_min(&set->tree); }

/* The last element, or NULL. */
static inline T *tree_set_max(const TreeSet *set) { return gengen_tree_max(&set->tree); }

/* The first element that is not before `value`, or NULL. */
static inline T *tree_set_lower_bound(const TreeSet *set, T value) { return gengen_tree_lower_bound(&set->tree, &value); }

/* The first element that is after `value`, or NULL. */
T *tree_set_upper_bound(const TreeSet *set, T value) { return gengen_tree_upper_bound(&set->tree, &value); }

/* For foreach: the elements from the last to the first. */
static inline TreeSetReverseIterator tree_set_reversed(const TreeSet *set) { return gengen_tree_reversed(&set->tree); }

/* For foreach: the elements from `low` up to, and without, `high`. */
static inline TreeSetIterator tree_set_range(const TreeSet *set, T low, T high) { return gengen_tree_range(&set->tree, &low, &high); }

/* For foreach: the elements from `low` to the end. */
static inline TreeSetIterator tree_set_range_from(const TreeSet *set, T low) { return gengen_tree_range(&set->tree, &low, NULL); }

/* Asks `keep` once about each element, in order, and drops those for which it gives false. */
void tree_set_retain(TreeSet *set, bool (*keep)(T *, void *), void *context) {
    gengen_tree_retain(&set->tree, keep, context, ALLOCATOR(set));
}

/* Drops the elements. An empty tree has no nodes, so this releases the memory too. */
static inline void tree_set_clear(TreeSet *set) { gengen_tree_free(&set->tree, ALLOCATOR(set)); }

/* Drops the elements and releases the memory. The set is then empty and usable. */
static inline void tree_set_free(TreeSet *set) { gengen_tree_free(&set->tree, ALLOCATOR(set)); }

/* Makes `to` a deep copy, without freeing what it held. Gives false without memory. */
bool tree_set_clone(TreeSet *to, const TreeSet *from) {
    TreeSet copy = *from;
    if (!gengen_tree_clone(&copy.tree, &from->tree, ALLOCATOR(from))) return false;
    *to = copy;
    return true;
}

/* Whether `b` has every element of `a`. */
bool tree_set_is_subset(const TreeSet *a, const TreeSet *b) {
    if (tree_set_len(a) > tree_set_len(b)) return false;
    for (TreeSetIterator it = tree_set_begin(a); !tree_set_done(&it); tree_set_advance(&it))
        if (!tree_set_contains(b, *tree_set_current(&it))) return false;
    return true;
}

/* Whether two sets have the same elements. */
bool tree_set_eq(const TreeSet *a, const TreeSet *b) {
    if (tree_set_len(a) != tree_set_len(b)) return false;
    for (TreeSetIterator i = tree_set_begin(a), j = tree_set_begin(b); !tree_set_done(&i); tree_set_advance(&i)) {
        if (T_cmp(tree_set_current(&i), tree_set_current(&j)) != 0) return false;
        tree_set_advance(&j);
    }
    return true;
}

/* Walks both sets side by side, and clones the elements that are only in `a`, in both, or only in `b`. */
static bool combine(TreeSet *to, const TreeSet *a, const TreeSet *b, bool only_a, bool shared, bool only_b) {
    TreeSet result = {0};
#if !allocator_is_default
    result.allocator = a->allocator;
#endif
    TreeSetIterator i = tree_set_begin(a), j = tree_set_begin(b);
    while (!tree_set_done(&i) || (only_b && !tree_set_done(&j))) {
        int order = tree_set_done(&i) ? 1 : tree_set_done(&j) ? -1 : T_cmp(tree_set_current(&i), tree_set_current(&j));
        bool is_wanted = order < 0 ? only_a : order > 0 ? only_b : shared;
        if (is_wanted && !gengen_tree_append_clone(&result.tree, tree_set_current(order > 0 ? &j : &i), ALLOCATOR(a))) {
            tree_set_free(&result);
            return false;
        }
        if (order <= 0) tree_set_advance(&i);
        if (order >= 0) tree_set_advance(&j);
    }
    if (to == a || to == b) tree_set_free(to);
    *to = result;
    return true;
}

/* Overwrites `to`, which may be `a` or `b`, with clones of the elements in either set. Gives false without memory. */
bool tree_set_union(TreeSet *to, const TreeSet *a, const TreeSet *b) { return combine(to, a, b, true, true, true); }

/* Overwrites `to`, which may be `a` or `b`, with clones of the elements in both sets. Gives false without memory. */
bool tree_set_intersection(TreeSet *to, const TreeSet *a, const TreeSet *b) { return combine(to, a, b, false, true, false); }

/* Overwrites `to`, which may be `a` or `b`, with clones of the elements of `a` that `b` lacks. Gives false without memory. */
bool tree_set_difference(TreeSet *to, const TreeSet *a, const TreeSet *b) { return combine(to, a, b, true, false, false); }

static inline TreeSetIterator tree_set_begin(const TreeSet *set) { return gengen_tree_begin(&set->tree); }
static inline bool tree_set_done(const TreeSetIterator *it) { return gengen_tree_done(it); }
static inline T *tree_set_current(const TreeSetIterator *it) { return gengen_tree_current(it); }
static inline void tree_set_advance(TreeSetIterator *it) { gengen_tree_advance(it); }
#pragma gengen end
