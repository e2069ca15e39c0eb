/* A doubly linked list. A position is a pointer to an element, and stays valid until that
   element is removed. */
#pragma gengen template List(T, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)
#include <assert.h>

typedef struct Node {
    GengenLink link;
    uint32_t slab_offset;
    T value;
} Node;

typedef struct List {
    GengenChain(GengenLink) nodes;
    size_t len;
    GengenPool(...) pool;
#if !allocator_is_default
    allocator *allocator;
#endif
} List;

typedef struct ListIterator {
    GengenLink *link;
} ListIterator;

typedef struct ListReverseIterator {
    GengenLink *link;
} ListReverseIterator;

/* An order that a caller gave, with or without a context. */
typedef struct Comparison {
    int (*by)(const T *, const T *);
    int (*with)(const T *, const T *, void *);
    void *context;
} Comparison;

#if allocator_is_default
#define ALLOCATOR(l) NULL
#else
#define ALLOCATOR(l) ((l)->allocator)
#endif

static inline T *value_of(const GengenLink *link) { return &((Node *)(void *)link)->value; }

static inline T *value_or_null(GengenLink *link) { return link ? value_of(link) : NULL; }

static inline GengenLink *link_of(const T *position) { return (GengenLink *)(void *)((char *)position - offsetof(Node, value)); }

/* Links a node before `next`, or last if that is NULL, and gives the place for its value. */
static inline T *add_node(List *l, GengenLink *next) {
    uint32_t slab_offset;
    Node *node = (Node *)gengen_pool_take(&l->pool, l->len, sizeof(Node), GENGEN_ALIGNOF(Node), ALLOCATOR(l), &slab_offset);
    if (!node) return NULL;
    node->slab_offset = slab_offset;
    gengen_chain_insert(&l->nodes, next, &node->link);
    l->len++;
    return &node->value;
}

static inline void remove_node(List *l, GengenLink *link) {
    gengen_chain_remove(&l->nodes, link);
    l->len--;
    gengen_pool_give_back(&l->pool, link, ((Node *)(void *)link)->slab_offset, GENGEN_ALIGNOF(Node));
}

static inline bool insert(List *l, GengenLink *next, GENGEN_CONST T value) {
#if T_has_store
    T stored;
    if (!T_store(&stored, value)) return false;
    T *place = add_node(l, next);
    if (place) *place = stored;
    else gengen_handover_unstore(T)(&stored);
#else
    T *place = add_node(l, next);
    if (place) *place = value;
#endif
    return place != NULL;
}

static inline T take(List *l, GengenLink *link) {
    T value = *value_of(link);
    remove_node(l, link);
    return value;
}

static int compare_nodes(const GengenLink *a, const GengenLink *b, void *unused) {
    (void)unused;
    return T_cmp(value_of(a), value_of(b));
}

static int compare_backward(const GengenLink *a, const GengenLink *b, void *unused) { return compare_nodes(b, a, unused); }

static int compare_as_given(const GengenLink *a, const GengenLink *b, void *comparison) {
    const Comparison *given = (const Comparison *)comparison;
    return given->by ? given->by(value_of(a), value_of(b)) : given->with(value_of(a), value_of(b), given->context);
}

/* The first of the least elements, or of the greatest. */
static T *extreme(const List *l, bool greatest) {
    GengenLink *best = l->nodes.first;
    for (GengenLink *link = best; link; link = link->next)
        if (greatest ? compare_nodes(best, link, NULL) < 0 : compare_nodes(link, best, NULL) < 0) best = link;
    return value_or_null(best);
}

/* The element after those that are less than `value`, or with `equal_too` not greater. */
static T *bound(const List *l, const T *value, bool equal_too) {
    GengenLink *link = l->nodes.first;
    while (link && T_cmp(value_of(link), value) < equal_too) link = link->next;
    return value_or_null(link);
}

/* A list of these elements, from the front. Without memory it is empty. */
List list_of(GENGEN_LIST T *items, size_t count) {
    List l = {0};
    for (size_t i = 0; i < count; i++) {
        if (list_push_back(&l, items[i])) continue;
        gengen_slice_discard(T)(&items[i], count - i);
        list_free(&l);
        break;
    }
    return l;
}

/* The number of elements. */
static inline size_t list_len(const List *l) { return l->len; }

/* Whether there are no elements. */
static inline bool list_is_empty(const List *l) { return l->len == 0; }

/* The first element, or NULL. */
static inline T *list_front(const List *l) { return value_or_null(l->nodes.first); }

/* The last element, or NULL. */
static inline T *list_back(const List *l) { return value_or_null(l->nodes.last); }

/* The element after a position, or NULL. */
static inline T *list_next(const List *l, const T *position) {
    (void)l;
    return value_or_null(link_of(position)->next);
}

/* The element before a position, or NULL. */
static inline T *list_prev(const List *l, const T *position) {
    (void)l;
    return value_or_null(link_of(position)->prev);
}

/* The first element equal to `value`, or NULL. */
T *list_find(const List *l, T value) {
    for (GengenLink *link = l->nodes.first; link; link = link->next)
        if (T_eq(value_of(link), &value)) return value_of(link);
    return NULL;
}

/* Whether an element is equal to `value`. */
bool list_contains(const List *l, T value) { return list_find(l, value) != NULL; }

/* The first of the least elements, or NULL. */
T *list_min(const List *l) { return extreme(l, false); }

/* The first of the greatest elements, or NULL. */
T *list_max(const List *l) { return extreme(l, true); }

/* In a sorted list, the first element not less than `value`, or NULL. */
T *list_lower_bound(const List *l, T value) { return bound(l, &value, false); }

/* In a sorted list, the first element greater than `value`, or NULL. */
T *list_upper_bound(const List *l, T value) { return bound(l, &value, true); }

/* Adds an element after the last. */
static inline bool list_push_back(List *l, GENGEN_CONST T value) { return insert(l, NULL, value); }

/* Adds an element before the first. */
static inline bool list_push_front(List *l, GENGEN_CONST T value) { return insert(l, l->nodes.first, value); }

/* Adds an element before a position, or at the end if that is NULL. */
static inline bool list_insert_before(List *l, const T *position, T value) {
    return insert(l, position ? link_of(position) : NULL, value);
}

/* Takes the last element out and hands it back. */
static inline T list_pop_back(List *l) {
    assert(l->len > 0);
    return take(l, l->nodes.last);
}

/* Takes the first element out and hands it back. */
static inline T list_pop_front(List *l) {
    assert(l->len > 0);
    return take(l, l->nodes.first);
}

/* Drops the element at a position, and gives the one after it or NULL. */
static inline T *list_erase(List *l, const T *position) {
    assert(position && l->len > 0);
    GengenLink *link = link_of(position), *next = link->next;
    T_drop(value_of(link));
    remove_node(l, link);
    return value_or_null(next);
}

/* Moves all of `other` to the end. Its positions stay valid, and it is left as if freed. */
void list_splice(List *l, List *other) {
    if (l == other) return;
    gengen_chain_splice(&l->nodes, &other->nodes);
    gengen_pool_adopt(&l->pool, &other->pool, GENGEN_ALIGNOF(Node));
    l->len += other->len;
    other->len = 0;
}

/* Drops the elements for which `keep` gives false. */
static inline void list_retain(List *l, bool (*keep)(T *, void *), void *context) {
    T *item = list_front(l);
    while (item) item = keep(item, context) ? list_next(l, item) : list_erase(l, item);
}

/* Drops each element that is equal to the one before it. */
void list_dedup(List *l) {
    for (GengenLink *kept = l->nodes.first; kept; kept = kept->next)
        while (kept->next && T_eq(value_of(kept), value_of(kept->next))) list_erase(l, value_of(kept->next));
}

/* Sorts by the cmp hook and keeps equal elements in order. Only the links change. */
void list_sort(List *l) { gengen_chain_sort(&l->nodes, l->len, compare_nodes, NULL); }

/* As list_sort, with the greatest element first. */
void list_sort_descending(List *l) { gengen_chain_sort(&l->nodes, l->len, compare_backward, NULL); }

/* As list_sort, by another order. */
void list_sort_by(List *l, int (*cmp)(const T *, const T *)) {
    Comparison given = {cmp, NULL, NULL};
    gengen_chain_sort(&l->nodes, l->len, compare_as_given, &given);
}

/* As list_sort, by an order that also gets `context`. */
void list_sort_with(List *l, int (*cmp)(const T *, const T *, void *), void *context) {
    Comparison given = {NULL, cmp, context};
    gengen_chain_sort(&l->nodes, l->len, compare_as_given, &given);
}

/* Reverses the order of the elements. Only the links change. */
static inline void list_reverse(List *l) { gengen_chain_reverse(&l->nodes); }

/* Drops the elements, and keeps the memory for a few. */
static inline void list_clear(List *l) {
    for (GengenLink *link = l->nodes.first, *next; link; link = next) {
        next = link->next;
        T_drop(value_of(link));
        gengen_pool_give_back(&l->pool, link, ((Node *)(void *)link)->slab_offset, GENGEN_ALIGNOF(Node));
    }
    l->nodes.first = l->nodes.last = NULL;
    l->len = 0;
}

/* Drops the elements and releases the memory. The list is empty and usable. */
static inline void list_free(List *l) {
    list_clear(l);
    gengen_pool_trim(&l->pool, GENGEN_ALIGNOF(Node));
}

/* Overwrites `to` with a deep copy of `from`. */
bool list_clone(List *to, const List *from) {
    List copy = {0};
#if !allocator_is_default
    copy.allocator = from->allocator;
#endif
    for (GengenLink *link = from->nodes.first; link; link = link->next) {
        T *place = add_node(&copy, NULL);
        if (place && T_clone(place, value_of(link))) continue;
        if (place) remove_node(&copy, copy.nodes.last);
        list_free(&copy);
        return false;
    }
    *to = copy;
    return true;
}

/* Orders two lists as a dictionary orders words. */
int list_cmp(const List *a, const List *b) {
    for (GengenLink *i = a->nodes.first, *j = b->nodes.first; i && j; i = i->next, j = j->next) {
        int order = T_cmp(value_of(i), value_of(j));
        if (order) return order;
    }
    return (a->len > b->len) - (a->len < b->len);
}

/* Whether two lists have equal elements in the same order. */
bool list_eq(const List *a, const List *b) {
    if (a->len != b->len) return false;
    for (GengenLink *i = a->nodes.first, *j = b->nodes.first; i; i = i->next, j = j->next)
        if (!T_eq(value_of(i), value_of(j))) return false;
    return true;
}

/* A hash of the elements, in order. */
uint64_t list_hash(const List *l) {
    uint64_t hash = l->len;
    for (GengenLink *link = l->nodes.first; link; link = link->next)
        hash = gengen_hash_combine(hash, T_hash(value_of(link)));
    return hash;
}

/* foreach goes from the front to the back. */
static inline ListIterator list_begin(const List *l) { return (ListIterator){l->nodes.first}; }

static inline bool list_done(const ListIterator *it) { return !it->link; }
static inline T *list_current(const ListIterator *it) { return value_of(it->link); }
static inline void list_advance(ListIterator *it) { it->link = it->link->next; }

/* For foreach: from the back to the front. */
static inline ListReverseIterator list_reversed(const List *l) { return (ListReverseIterator){l->nodes.last}; }

static inline bool list_reversed_done(const ListReverseIterator *it) { return !it->link; }
static inline T *list_reversed_current(const ListReverseIterator *it) { return value_of(it->link); }
static inline void list_reversed_advance(ListReverseIterator *it) { it->link = it->link->prev; }
#pragma gengen end
