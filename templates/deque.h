/* A double-ended queue in a ring buffer. */
#pragma gengen template Deque(T, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)
#include <assert.h>

/* head and tail count on freely and wrap as size_t does. Since cap is zero or a power of two,
   their low bits are an index into data, and each end of the deque changes only its own. */
typedef struct Deque {
    T *data;
    size_t head;
    size_t tail;
    size_t cap;
#if !allocator_is_default
    allocator *allocator;
#endif
} Deque;

/* The elements lie in two runs: up to the end of the ring, and then from its start. */
typedef struct DequeIterator {
    T *item;
    T *end;
    T *wrapped;
    T *wrapped_end;
} DequeIterator;

typedef struct DequeReverseIterator {
    const Deque *deque;
    size_t left;
} DequeReverseIterator;

typedef GengenBuffer(...) Buffer;

#if allocator_is_default
#define ALLOCATOR(d) NULL
#else
#define ALLOCATOR(d) ((d)->allocator)
#endif

static inline T *slot(const Deque *d, size_t position) { return &d->data[position & (d->cap - 1)]; }

static inline void next_run(DequeIterator *it) {
    *it = (DequeIterator){it->wrapped, it->wrapped_end, it->wrapped_end, it->wrapped_end};
}

static inline bool grow(Deque *d, size_t cap) {
    size_t len = d->tail - d->head, head = len ? d->head & (d->cap - 1) : 0;
    Buffer buffer = gengen_buffer_grown_ring((Buffer){d->data, d->cap}, &head, len, cap, sizeof(T), GENGEN_ALIGNOF(T), ALLOCATOR(d));
    if (!buffer.data) return false;
    d->data = (T *)buffer.data;
    d->head = head;
    d->tail = head + len;
    d->cap = buffer.cap;
    return true;
}

/* Makes room for one more element. */
static inline bool make_room(Deque *d) { return GENGEN_LIKELY(d->tail - d->head != d->cap) || grow(d, d->cap + 1); }

#if T_has_store
/* Stores a value and makes room for it, or does neither. */
static inline bool admit(Deque *d, T *stored, T value) {
    if (!T_store(stored, value)) return false;
    if (make_room(d)) return true;
    gengen_handover_unstore(T)(stored);
    return false;
}
#endif

/* Moves the elements into one row, and gives the first. */
static T *in_a_row(Deque *d) {
    size_t len = deque_len(d);
    if (len == 0) return NULL;
    T *first = slot(d, d->head);
    size_t before_wrap = (size_t)(d->data + d->cap - first);
    if (len <= before_wrap) return first;
    size_t after_wrap = len - before_wrap;
    gengen_bytes_move(d->data + after_wrap, first, before_wrap * sizeof(T));
    gengen_slice_reverse(T)(d->data, after_wrap);
    gengen_slice_reverse(T)(d->data + after_wrap, before_wrap);
    gengen_slice_reverse(T)(d->data, len);
    d->head = 0;
    d->tail = len;
    return d->data;
}

/* The first of the least elements, or of the greatest. */
static T *extreme(const Deque *d, bool greatest) {
    T *best = deque_front(d);
    for (size_t i = 1; i < deque_len(d); i++) {
        T *item = deque_at(d, i);
        if (greatest ? T_cmp(best, item) < 0 : T_cmp(item, best) < 0) best = item;
    }
    return best;
}

/* How many elements are less than `value`, or with `equal_too` not greater. */
static size_t bound(const Deque *d, const T *value, bool equal_too) {
    size_t count = 0;
    for (DequeIterator run = deque_begin(d); !deque_done(&run); next_run(&run))
        count += gengen_slice_bound(T)(run.item, (size_t)(run.end - run.item), value, equal_too);
    return count;
}

/* A deque of these elements, from the front. Without memory it is empty. */
Deque deque_of(GENGEN_LIST T *items, size_t count) {
    Deque d = {0};
    if (count > 0 && deque_reserve(&d, count) && gengen_slice_store(T)(d.data, items, count)) {
        d.tail = count;
    } else {
        gengen_slice_discard(T)(items, count);
        deque_free(&d);
    }
    return d;
}

/* The number of elements. */
static inline size_t deque_len(const Deque *d) { return d->tail - d->head; }

/* Whether there are no elements. */
static inline bool deque_is_empty(const Deque *d) { return d->head == d->tail; }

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
static inline bool deque_push_back(Deque *d, GENGEN_CONST T value) {
#if T_has_store
    T stored;
    if (!admit(d, &stored, value)) return false;
    *slot(d, d->tail++) = stored;
#else
    if (!make_room(d)) return false;
    *slot(d, d->tail++) = value;
#endif
    return true;
}

/* Adds an element before the first. */
static inline bool deque_push_front(Deque *d, GENGEN_CONST T value) {
#if T_has_store
    T stored;
    if (!admit(d, &stored, value)) return false;
    *slot(d, --d->head) = stored;
#else
    if (!make_room(d)) return false;
    *slot(d, --d->head) = value;
#endif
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

/* Drops each element that is equal to the one before it. */
void deque_dedup(Deque *d) {
    T *data = in_a_row(d);
    d->tail = d->head + gengen_slice_dedup(T)(data, deque_len(d));
}

/* The first element equal to `value`, or NULL. */
T *deque_find(const Deque *d, T value) {
    T *found = NULL;
    for (DequeIterator run = deque_begin(d); !found && !deque_done(&run); next_run(&run))
        found = gengen_slice_find(T)(run.item, (size_t)(run.end - run.item), &value);
    return found;
}

/* Whether an element is equal to `value`. */
bool deque_contains(const Deque *d, T value) { return deque_find(d, value) != NULL; }

/* The first of the least elements, or NULL. */
T *deque_min(const Deque *d) { return extreme(d, false); }

/* The first of the greatest elements, or NULL. */
T *deque_max(const Deque *d) { return extreme(d, true); }

/* In a sorted deque, the index of the first element not less than `value`, or the length. */
size_t deque_lower_bound(const Deque *d, T value) { return bound(d, &value, false); }

/* In a sorted deque, the index of the first element greater than `value`, or the length. */
size_t deque_upper_bound(const Deque *d, T value) { return bound(d, &value, true); }

/* Sorts by the cmp hook, without allocating. Equal elements may change places. */
void deque_sort(Deque *d) { gengen_slice_sort(T)(in_a_row(d), deque_len(d)); }

/* As deque_sort, with the greatest element first. */
void deque_sort_descending(Deque *d) { gengen_slice_sort_descending(T)(in_a_row(d), deque_len(d)); }

/* As deque_sort, by another order. */
void deque_sort_by(Deque *d, int (*cmp)(const T *, const T *)) { gengen_slice_sort_by(T)(in_a_row(d), deque_len(d), cmp); }

/* As deque_sort, by an order that also gets `context`. */
void deque_sort_with(Deque *d, int (*cmp)(const T *, const T *, void *), void *context) {
    gengen_slice_sort_with(T)(in_a_row(d), deque_len(d), cmp, context);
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
    gengen_memory_release(...)(ALLOCATOR(d), d->data, d->cap * sizeof(T), GENGEN_ALIGNOF(T));
    d->data = NULL;
    d->cap = 0;
}

/* Overwrites `to` with a deep copy of `from`. */
bool deque_clone(Deque *to, const Deque *from) {
    Deque copy = {0};
#if !allocator_is_default
    copy.allocator = from->allocator;
#endif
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

/* For foreach: from the back to the front. */
static inline DequeReverseIterator deque_reversed(const Deque *d) { return (DequeReverseIterator){d, deque_len(d)}; }

static inline bool deque_reversed_done(const DequeReverseIterator *it) { return it->left == 0; }
static inline T *deque_reversed_current(const DequeReverseIterator *it) { return deque_at(it->deque, it->left - 1); }
static inline void deque_reversed_advance(DequeReverseIterator *it) { it->left--; }
#pragma gengen end
