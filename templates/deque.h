/* A double-ended queue in a ring buffer. */
#pragma gengen template Deque(T, name malloc = malloc, name realloc = realloc, name free = free)
#include <assert.h>

/* head and tail count on freely and wrap as size_t does. Since cap is zero or a power of two,
   their low bits are an index into data, and each end of the deque changes only its own. */
typedef struct Deque {
    T *data;
    size_t head;
    size_t tail;
    size_t cap;
} Deque;

/* The elements lie in two runs: up to the end of the ring, and then from its start. */
typedef struct DequeIterator {
    T *item;
    T *end;
    T *wrapped;
    T *wrapped_end;
} DequeIterator;

typedef GengenBuffer(malloc = malloc, realloc = realloc, free = free) Buffer;

static inline T *slot(const Deque *d, size_t position) { return &d->data[position & (d->cap - 1)]; }

static inline void next_run(DequeIterator *it) {
    *it = (DequeIterator){it->wrapped, it->wrapped_end, it->wrapped_end, it->wrapped_end};
}

static inline bool grow(Deque *d, size_t cap) {
    size_t len = d->tail - d->head, head = len ? d->head & (d->cap - 1) : 0;
    Buffer buffer = gengen_buffer_grown_ring((Buffer){d->data, d->cap}, &head, len, cap, sizeof(T), GENGEN_ALIGNOF(T));
    if (!buffer.data) return false;
    *d = (Deque){buffer.data, head, head + len, buffer.cap};
    return true;
}

/* Replaces *value with its stored form and makes room for it, or does neither. */
static inline bool admit(Deque *d, T *value) {
#if T_has_store
    T stored;
    if (!T_store(&stored, *value)) return false;
    if (d->tail - d->head == d->cap && !grow(d, d->cap + 1)) {
        gengen_handover_unstore(T)(&stored);
        return false;
    }
    *value = stored;
    return true;
#else
    (void)value;
    return GENGEN_LIKELY(d->tail - d->head != d->cap) || grow(d, d->cap + 1);
#endif
}

/* The number of elements. */
static inline size_t deque_len(const Deque *d) { return d->tail - d->head; }

/* The element at an index below the length, counted from the front. */
static inline T *deque_at(const Deque *d, size_t index) {
    assert(index < deque_len(d));
    return slot(d, d->head + index);
}

/* The first element, or NULL. */
static inline T *deque_front(const Deque *d) { return d->head != d->tail ? slot(d, d->head) : NULL; }

/* The last element, or NULL. */
static inline T *deque_back(const Deque *d) { return d->head != d->tail ? slot(d, d->tail - 1) : NULL; }

/* Adds an element after the last. */
static inline bool deque_push_back(Deque *d, T value) {
    if (!admit(d, &value)) return false;
    *slot(d, d->tail++) = value;
    return true;
}

/* Adds an element before the first. */
static inline bool deque_push_front(Deque *d, T value) {
    if (!admit(d, &value)) return false;
    *slot(d, --d->head) = value;
    return true;
}

/* Takes the last element out and hands it back. */
static inline T deque_pop_back(Deque *d) {
    assert(deque_len(d) > 0);
    return *slot(d, --d->tail);
}

/* Takes the first element out and hands it back. */
static inline T deque_pop_front(Deque *d) {
    assert(deque_len(d) > 0);
    return *slot(d, d->head++);
}

/* Makes room for `cap` elements in all. */
static inline bool deque_reserve(Deque *d, size_t cap) { return cap <= d->cap || grow(d, cap); }

/* Drops the elements for which `keep` gives false. The others stay in order. */
static inline void deque_retain(Deque *d, bool (*keep)(T *, void *), void *context) {
    size_t kept = d->head;
    for (size_t i = d->head; i != d->tail; i++) {
        T *item = slot(d, i);
        if (keep(item, context)) *slot(d, kept++) = *item;
        else T_drop(item);
    }
    d->tail = kept;
}

/* Drops the elements and keeps the memory. */
static inline void deque_clear(Deque *d) {
#if T_has_drop
    for (size_t i = d->head; i != d->tail; i++) T_drop(slot(d, i));
#endif
    d->head = d->tail = 0;
}

/* Drops the elements and releases the memory. The deque is empty and usable. */
static inline void deque_free(Deque *d) {
    deque_clear(d);
    gengen_buffer_release(malloc = malloc, realloc = realloc, free = free)(d->data, GENGEN_ALIGNOF(T));
    d->data = NULL;
    d->cap = 0;
}

/* Overwrites `to` with a deep copy of `from`. */
bool deque_clone(Deque *to, const Deque *from) {
    Deque copy = {NULL, 0, 0, 0};
    if (!deque_reserve(&copy, deque_len(from))) return false;
    for (DequeIterator run = deque_begin(from); !deque_done(&run); next_run(&run)) {
        size_t count = (size_t)(run.end - run.item);
        if (!gengen_slice_clone(T)(&copy.data[copy.tail], run.item, count)) {
            deque_free(&copy);
            return false;
        }
        copy.tail += count;
    }
    *to = copy;
    return true;
}

/* Orders two deques as a dictionary orders words. */
int deque_cmp(const Deque *a, const Deque *b) {
    size_t i = a->head, j = b->head;
    for (; i != a->tail && j != b->tail; i++, j++) {
        int order = T_cmp(slot(a, i), slot(b, j));
        if (order) return order;
    }
    return (i != a->tail) - (j != b->tail);
}

/* Whether two deques have equal elements in the same order. */
bool deque_eq(const Deque *a, const Deque *b) {
    if (deque_len(a) != deque_len(b)) return false;
    for (size_t i = a->head, j = b->head; i != a->tail; i++, j++)
        if (!T_eq(slot(a, i), slot(b, j))) return false;
    return true;
}

/* A hash of the elements, in order. */
uint64_t deque_hash(const Deque *d) {
    uint64_t hash = deque_len(d);
    for (size_t i = d->head; i != d->tail; i++) hash = gengen_hash_combine(hash, T_hash(slot(d, i)));
    return hash;
}

/* foreach goes from the front to the back. */
static inline DequeIterator deque_begin(const Deque *d) {
    if (d->head == d->tail) return (DequeIterator){NULL, NULL, NULL, NULL};
    T *first = slot(d, d->head), *end = slot(d, d->tail - 1) + 1;
    if (first < end) return (DequeIterator){first, end, end, end};
    return (DequeIterator){first, d->data + d->cap, d->data, end};
}

static inline bool deque_done(const DequeIterator *it) { return it->item == it->end; }
static inline T *deque_current(const DequeIterator *it) { return it->item; }

static inline void deque_advance(DequeIterator *it) {
    if (GENGEN_UNLIKELY(++it->item == it->end)) next_run(it);
}
#pragma gengen end
