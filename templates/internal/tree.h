/* The B-tree of TreeMap and TreeSet. An entry E is a key K, or a struct that starts with one.
   GengenSearch looks into the nodes, and GengenBalance changes them. */
#pragma gengen template GengenTree(K, E, name malloc = malloc, name free = free, allocator = void)

typedef struct GengenTree {
    GengenNode *root; /* NULL when empty */
    size_t len;
} GengenTree;

/* Steps through a run of entries that lie side by side: the rest of a leaf, or one in a branch. */
typedef struct GengenTreeIterator {
    E *entry, *run_end;
    E *stop; /* the first entry past the range, or NULL */
    GengenNodePosition run_last;
} GengenTreeIterator;

typedef struct GengenTreeReverseIterator {
    GengenNodePosition at;
} GengenTreeReverseIterator;

static inline GENGEN_ALWAYS_INLINE GengenNodeShape shape(void) { return gengen_node_shape(sizeof(E), GENGEN_ALIGNOF(E)); }

static inline E *entries_of(GengenNode *node) { return (E *)gengen_node_entry(node, 0, shape()); }

static inline E *entry_at(GengenNodePosition at) { return at.node ? entries_of(at.node) + at.index : NULL; }

/* The entry with this key, or NULL. *at is set to its position, or to its gap in a leaf. */
static inline E *descend(const GengenTree *tree, const K *key, GengenNodePosition *at) {
    GengenNode *node = tree->root;
    GengenSearch(K, E) search = {0, 0, 0};
    bool found = false;
    while (node) {
        found = gengen_search_node(&search, entries_of(node), node->len, key);
        if (!node->children || found) break;
        node = node->children[search.index];
        gengen_node_prefetch(node, shape());
    }
    *at = (GengenNodePosition){node, (unsigned)search.index, 0};
    return found ? entries_of(node) + search.index : NULL;
}

/* As descend, for a key to add or remove. Those often come in order, so it tries the ends first. */
static inline E *gengen_tree_locate(const GengenTree *tree, const K *key, GengenNodePosition *at) {
    GengenNode *first = tree->root, *last = first;
    if (!first || !first->children) return descend(tree, key, at);
    do {
        first = first->children[0];
        last = last->children[last->len];
    } while (first->children);

    int order = K_cmp(key, (const K *)entries_of(first));
    if (order <= 0) {
        *at = (GengenNodePosition){first, 0, 0};
    } else {
        order = K_cmp(key, (const K *)&entries_of(last)[last->len - 1]);
        if (order < 0) return descend(tree, key, at);
        *at = (GengenNodePosition){last, last->len - (order == 0), 0};
    }
    return order == 0 ? entries_of(at->node) + at->index : NULL;
}

static inline E *gengen_tree_find(const GengenTree *tree, const K *key) {
    GengenNodePosition at;
    return descend(tree, key, &at);
}

static inline GengenNodePosition lower_position(const GengenTree *tree, const K *key) {
    GengenNodePosition at;
    descend(tree, key, &at);
    return gengen_node_settle(at);
}

static inline E *gengen_tree_lower_bound(const GengenTree *tree, const K *key) { return entry_at(lower_position(tree, key)); }

static inline E *gengen_tree_upper_bound(const GengenTree *tree, const K *key) {
    GengenNodePosition at;
    return entry_at(descend(tree, key, &at) ? gengen_node_next(at, shape()) : gengen_node_settle(at));
}

static inline E *gengen_tree_min(const GengenTree *tree) { return entry_at(gengen_node_first(tree->root)); }

static inline E *gengen_tree_max(const GengenTree *tree) { return entry_at(gengen_node_last(tree->root)); }

static inline GENGEN_ALWAYS_INLINE GengenTreeIterator iterate(GengenNodePosition at, E *stop) {
    GengenTreeIterator it = {stop, stop, stop, at};
    if (at.node) {
        if (!at.node->children) it.run_last.index = at.node->len - 1;
        it.entry = entries_of(at.node) + at.index;
        it.run_end = entries_of(at.node) + it.run_last.index + 1;
    }
    return it;
}

static inline GengenTreeIterator gengen_tree_begin(const GengenTree *tree) { return iterate(gengen_node_first(tree->root), NULL); }

/* From `low` up to, and without, `high`. Without a `high`, to the end. */
GengenTreeIterator gengen_tree_range(const GengenTree *tree, const K *low, const K *high) {
    if (high && K_cmp(low, high) >= 0) return iterate(gengen_node_first(NULL), NULL);
    return iterate(lower_position(tree, low), high ? gengen_tree_lower_bound(tree, high) : NULL);
}

static inline bool gengen_tree_done(const GengenTreeIterator *it) { return it->entry == it->stop; }

static inline E *gengen_tree_current(const GengenTreeIterator *it) { return it->entry; }

static inline void gengen_tree_advance(GengenTreeIterator *it) {
    if (GENGEN_UNLIKELY(++it->entry == it->run_end)) *it = iterate(gengen_node_next(it->run_last, shape()), it->stop);
}

static inline GengenTreeReverseIterator gengen_tree_reversed(const GengenTree *tree) {
    return (GengenTreeReverseIterator){gengen_node_last(tree->root)};
}

static inline bool gengen_tree_reversed_done(const GengenTreeReverseIterator *it) { return !it->at.node; }

static inline E *gengen_tree_reversed_current(const GengenTreeReverseIterator *it) { return entries_of(it->at.node) + it->at.index; }

static inline void gengen_tree_reversed_advance(GengenTreeReverseIterator *it) {
    if (GENGEN_LIKELY(it->at.index > 0 && !it->at.node->children)) it->at.index--;
    else it->at = gengen_node_previous(it->at);
}

/* Makes room at a gap, and gives the entry to write, or NULL without memory. */
static inline E *gengen_tree_claim(GengenTree *tree, GengenNodePosition gap, allocator *memory) {
    E *entry;
    if (GENGEN_LIKELY(gap.node && gap.node->len < gap.node->cap)) {
        size_t after = gap.node->len++ - gap.index;
        entry = entries_of(gap.node) + gap.index;
        if (after > 0) gengen_bytes_move(entry + 1, entry, after * sizeof(E));
    } else {
        entry = (E *)gengen_balance_open(...)(&tree->root, gap, shape(), memory);
    }
    if (entry) tree->len++;
    return entry;
}

/* Drops an entry, and gives the position of the next. */
static inline GengenNodePosition erase(GengenTree *tree, GengenNodePosition at, allocator *memory) {
    E_drop(entries_of(at.node) + at.index);
    tree->len--;
    return gengen_balance_close(...)(&tree->root, at, shape(), memory);
}

static inline bool gengen_tree_remove(GengenTree *tree, const K *key, allocator *memory) {
    GengenNodePosition at;
    if (!gengen_tree_locate(tree, key, &at)) return false;
    erase(tree, at, memory);
    return true;
}

/* Moves a key's entry out to *taken, and tells whether there was one. */
static inline bool gengen_tree_take(GengenTree *tree, const K *key, E *taken, allocator *memory) {
    GengenNodePosition at;
    const E *entry = gengen_tree_locate(tree, key, &at);
    if (!entry) return false;
    *taken = *entry;
    tree->len--;
    gengen_balance_close(...)(&tree->root, at, shape(), memory);
    return true;
}

static inline void gengen_tree_retain(GengenTree *tree, bool (*keep)(E *, void *), void *context, allocator *memory) {
    GengenNodePosition at = gengen_node_first(tree->root);
    while (at.node) at = keep(entry_at(at), context) ? gengen_node_next(at, shape()) : erase(tree, at, memory);
}

void gengen_tree_free(GengenTree *tree, allocator *memory) {
#if E_has_drop
    for (GengenTreeIterator it = gengen_tree_begin(tree); !gengen_tree_done(&it); gengen_tree_advance(&it)) E_drop(it.entry);
#endif
    gengen_balance_release(...)(tree->root, shape(), memory);
    *tree = (GengenTree){0};
}

/* Adds a clone of an entry whose key is after all others. */
bool gengen_tree_append_clone(GengenTree *tree, const E *original, allocator *memory) {
    E entry;
    if (!E_clone(&entry, original)) return false;
    GengenNodePosition end = gengen_node_last(tree->root);
    if (end.node) end.index++;
    E *slot = gengen_tree_claim(tree, end, memory);
    if (slot) *slot = entry;
    else E_drop(&entry);
    return slot != NULL;
}

/* Appending in order compares nothing, and leaves the copy's nodes full. */
bool gengen_tree_clone(GengenTree *to, const GengenTree *from, allocator *memory) {
    GengenTree copy = {0};
    for (GengenTreeIterator it = gengen_tree_begin(from); !gengen_tree_done(&it); gengen_tree_advance(&it)) {
        if (gengen_tree_append_clone(&copy, it.entry, memory)) continue;
        gengen_tree_free(&copy, memory);
        return false;
    }
    *to = copy;
    return true;
}
#pragma gengen end
