/* A doubly linked list of objects that someone else owns, through the IntrusiveLink in T that
   `member` names. It never allocates, and an object can be in one list for each link it has. */
#pragma gengen template IntrusiveList(T, name member)
#include <assert.h>

typedef struct IntrusiveList {
    GengenChain(IntrusiveLink) links;
    size_t len;
} IntrusiveList;

typedef struct IntrusiveListIterator {
    IntrusiveLink *link;
} IntrusiveListIterator;

typedef struct IntrusiveListReverseIterator {
    IntrusiveLink *link;
} IntrusiveListReverseIterator;

static inline T *owner(IntrusiveLink *link) { return (T *)(void *)((char *)link - offsetof(T, member)); }

static inline T *owner_or_null(IntrusiveLink *link) { return link ? owner(link) : NULL; }

/* A list of the objects at these addresses, from the front. */
static inline IntrusiveList intrusive_list_of(GENGEN_LIST T **items, size_t count) {
    IntrusiveList l = {{NULL, NULL}, 0};
    for (size_t i = 0; i < count; i++) intrusive_list_push_back(&l, items[i]);
    return l;
}

/* The number of objects. */
static inline size_t intrusive_list_len(const IntrusiveList *l) { return l->len; }

/* Whether there are no objects. */
static inline bool intrusive_list_is_empty(const IntrusiveList *l) { return l->len == 0; }

/* The first object, or NULL. */
static inline T *intrusive_list_front(const IntrusiveList *l) { return owner_or_null(l->links.first); }

/* The last object, or NULL. */
static inline T *intrusive_list_back(const IntrusiveList *l) { return owner_or_null(l->links.last); }

/* The object after one that is in the list, or NULL. */
static inline T *intrusive_list_next(const IntrusiveList *l, const T *item) {
    (void)l;
    return owner_or_null(item->member.next);
}

/* The object before one that is in the list, or NULL. */
static inline T *intrusive_list_prev(const IntrusiveList *l, const T *item) {
    (void)l;
    return owner_or_null(item->member.prev);
}

/* Links an object before another, or at the end if that is NULL. */
static inline void intrusive_list_insert_before(IntrusiveList *l, T *position, T *item) {
    gengen_chain_insert(&l->links, position ? &position->member : NULL, &item->member);
    l->len++;
}

/* Links an object after the last. */
static inline void intrusive_list_push_back(IntrusiveList *l, T *item) { intrusive_list_insert_before(l, NULL, item); }

/* Links an object before the first. */
static inline void intrusive_list_push_front(IntrusiveList *l, T *item) {
    intrusive_list_insert_before(l, intrusive_list_front(l), item);
}

/* Unlinks an object that is in the list. A foreach that is at this object can go on. */
static inline void intrusive_list_remove(IntrusiveList *l, T *item) {
    IntrusiveLink *link = &item->member;
    assert(link == (link->prev ? link->prev->next : l->links.first));
    gengen_chain_remove(&l->links, link);
    l->len--;
}

/* Unlinks the first object and gives it. */
static inline T *intrusive_list_pop_front(IntrusiveList *l) {
    assert(l->len > 0);
    T *item = owner(l->links.first);
    intrusive_list_remove(l, item);
    return item;
}

/* Unlinks the last object and gives it. */
static inline T *intrusive_list_pop_back(IntrusiveList *l) {
    assert(l->len > 0);
    T *item = owner(l->links.last);
    intrusive_list_remove(l, item);
    return item;
}

/* Forgets the objects, without touching them. */
static inline void intrusive_list_clear(IntrusiveList *l) {
    l->links.first = l->links.last = NULL;
    l->len = 0;
}

/* The same as intrusive_list_clear, since the list owns nothing. */
static inline void intrusive_list_free(IntrusiveList *l) { intrusive_list_clear(l); }

/* foreach goes from the front to the back, and gives the objects themselves. */
static inline IntrusiveListIterator intrusive_list_begin(const IntrusiveList *l) {
    return (IntrusiveListIterator){l->links.first};
}

static inline bool intrusive_list_done(const IntrusiveListIterator *it) { return !it->link; }
static inline T *intrusive_list_current(const IntrusiveListIterator *it) { return owner(it->link); }
static inline void intrusive_list_advance(IntrusiveListIterator *it) { it->link = it->link->next; }

/* For foreach: from the back to the front. */
static inline IntrusiveListReverseIterator intrusive_list_reversed(const IntrusiveList *l) {
    return (IntrusiveListReverseIterator){l->links.last};
}

static inline bool intrusive_list_reversed_done(const IntrusiveListReverseIterator *it) { return !it->link; }
static inline T *intrusive_list_reversed_current(const IntrusiveListReverseIterator *it) { return owner(it->link); }
static inline void intrusive_list_reversed_advance(IntrusiveListReverseIterator *it) { it->link = it->link->prev; }
#pragma gengen end
