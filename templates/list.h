/* A doubly linked list. A position is a pointer to an element, and stays valid until that
   element is removed. */
#pragma gengen template List(T, name malloc = malloc, name realloc = realloc, name free = free)
#include <assert.h>

typedef struct Node {
    GengenLink link;
    uint32_t slab_offset;
    T value;
} Node;

typedef struct List {
    GengenChain(GengenLink) nodes;
    size_t len;
    GengenPool(malloc = malloc, realloc = realloc, free = free) pool;
} List;

typedef struct ListIterator {
    GengenLink *link;
} ListIterator;

static inline T *value_of(GengenLink *link) { return &((Node *)(void *)link)->value; }

static inline T *value_or_null(GengenLink *link) { return link ? value_of(link) : NULL; }

static inline GengenLink *link_of(const T *position) { return (void *)((char *)position - offsetof(Node, value)); }

/* Links a node before `next`, or last if that is NULL, and gives the place for its value. */
static inline T *add_node(List *l, GengenLink *next) {
    uint32_t slab_offset;
    Node *node = gengen_pool_take(&l->pool, l->len, sizeof(Node), GENGEN_ALIGNOF(Node), &slab_offset);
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

static inline bool insert(List *l, GengenLink *next, T value) {
    T stored;
    if (!T_store(&stored, value)) return false;
    T *place = add_node(l, next);
    if (place) *place = stored;
#if T_has_store
    else gengen_handover_unstore(T)(&stored);
#endif
    return place != NULL;
}

static inline T take(List *l, GengenLink *link) {
    T value = *value_of(link);
    remove_node(l, link);
    return value;
}

static inline int compare_nodes(const GengenLink *a, const GengenLink *b) {
    return T_cmp(&((const Node *)(const void *)a)->value, &((const Node *)(const void *)b)->value);
}

/* The number of elements. */
static inline size_t list_len(const List *l) { return l->len; }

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
static inline T *list_find(const List *l, T value) {
    for (GengenLink *link = l->nodes.first; link; link = link->next)
        if (T_eq(value_of(link), &value)) return value_of(link);
    return NULL;
}

/* Adds an element after the last. */
static inline bool list_push_back(List *l, T value) { return insert(l, NULL, value); }

/* Adds an element before the first. */
static inline bool list_push_front(List *l, T value) { return insert(l, l->nodes.first, value); }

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
static inline void list_splice(List *l, List *other) {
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

/* Sorts by the cmp hook and keeps equal elements in order. Only the links change. */
static inline void list_sort(List *l) { gengen_chain_sort(&l->nodes, l->len, compare_nodes); }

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
        int order = compare_nodes(i, j);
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
#pragma gengen end
