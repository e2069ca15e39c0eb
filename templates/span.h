/* A view of `len` elements at `data`, which someone else owns. Both members are public.
   Span(const T) is a view that cannot change them. */
#pragma gengen template Span(T)
#include <assert.h>

typedef struct Span {
    T *data;
    size_t len;
} Span;

typedef struct SpanIterator {
    T *item;
    T *end;
} SpanIterator;

typedef struct SpanReverseIterator {
    T *first;
    T *after; /* the place after the current element */
} SpanReverseIterator;

/* A view of these elements, which last as long as the enclosing block. */
static inline Span span_of(GENGEN_LIST T *items, size_t count) { return (Span){items, count}; }

/* The number of elements. */
static inline size_t span_len(const Span *s) { return s->len; }

/* Whether there are no elements. */
static inline bool span_is_empty(const Span *s) { return s->len == 0; }

/* The element at an index below len. */
static inline T *span_at(const Span *s, size_t index) {
    assert(index < s->len);
    return &s->data[index];
}

/* The first element, or NULL. */
static inline T *span_front(const Span *s) { return s->len ? s->data : NULL; }

/* The last element, or NULL. */
static inline T *span_back(const Span *s) { return s->len ? &s->data[s->len - 1] : NULL; }

/* The first element equal to `value`, or NULL. */
T *span_find(const Span *s, T value) { return gengen_slice_find(T)(s->data, s->len, &value); }

/* Whether an element is equal to `value`. */
bool span_contains(const Span *s, T value) { return gengen_slice_find(T)(s->data, s->len, &value) != NULL; }

/* The first of the least elements, or NULL. */
T *span_min(const Span *s) { return gengen_slice_extreme(T)(s->data, s->len, false); }

/* The first of the greatest elements, or NULL. */
T *span_max(const Span *s) { return gengen_slice_extreme(T)(s->data, s->len, true); }

/* In a sorted span, the index of the first element not less than `value`, or len. */
size_t span_lower_bound(const Span *s, T value) { return gengen_slice_bound(T)(s->data, s->len, &value, false); }

/* In a sorted span, the index of the first element greater than `value`, or len. */
size_t span_upper_bound(const Span *s, T value) { return gengen_slice_bound(T)(s->data, s->len, &value, true); }

#if !T_is_const
/* Moves each element that is equal to the one before it behind the others, and out of the view. */
void span_dedup(Span *s) {
    size_t kept = s->len > 0;
    for (size_t i = 1; i < s->len; i++) {
        T item = s->data[i];
        if (T_eq(&s->data[kept - 1], &item)) continue;
        s->data[i] = s->data[kept];
        s->data[kept++] = item;
    }
    s->len = kept;
}

/* Sorts by the cmp hook. Equal elements may change places. */
void span_sort(Span *s) { gengen_slice_sort(T)(s->data, s->len); }

/* As span_sort, with the greatest element first. */
void span_sort_descending(Span *s) { gengen_slice_sort_descending(T)(s->data, s->len); }

/* As span_sort, by another order. */
void span_sort_by(Span *s, int (*cmp)(const T *, const T *)) { gengen_slice_sort_by(T)(s->data, s->len, cmp); }

/* As span_sort, by an order that also gets `context`. */
void span_sort_with(Span *s, int (*cmp)(const T *, const T *, void *), void *context) {
    gengen_slice_sort_with(T)(s->data, s->len, cmp, context);
}

/* Sorts by the cmp hook and keeps equal elements in order, in place. */
void span_stable_sort(Span *s) { gengen_slice_stable_sort(T)(s->data, s->len, NULL, 0); }

/* Reverses the order of the elements. */
void span_reverse(Span *s) { gengen_slice_reverse(T)(s->data, s->len); }
#endif

/* Orders two spans by their elements, as a dictionary orders words. */
static inline int span_cmp(const Span *a, const Span *b) {
    return gengen_slice_cmp(T)(a->data, a->len, b->data, b->len);
}

/* Whether two spans have equal elements in the same order. */
static inline bool span_eq(const Span *a, const Span *b) {
    return gengen_slice_eq(T)(a->data, a->len, b->data, b->len);
}

/* A hash of the elements, in order. */
static inline uint64_t span_hash(const Span *s) { return gengen_slice_hash(T)(s->data, s->len); }

/* foreach goes from the first element to the last. */
static inline SpanIterator span_begin(const Span *s) {
    return (SpanIterator){s->data, s->len ? s->data + s->len : s->data};
}

static inline bool span_done(const SpanIterator *it) { return it->item == it->end; }
static inline T *span_current(const SpanIterator *it) { return it->item; }
static inline void span_advance(SpanIterator *it) { it->item++; }

/* For foreach: from the last element to the first. */
static inline SpanReverseIterator span_reversed(const Span *s) {
    return (SpanReverseIterator){s->data, s->len ? s->data + s->len : s->data};
}

static inline bool span_reversed_done(const SpanReverseIterator *it) { return it->after == it->first; }
static inline T *span_reversed_current(const SpanReverseIterator *it) { return it->after - 1; }
static inline void span_reversed_advance(SpanReverseIterator *it) { it->after--; }
#pragma gengen end
