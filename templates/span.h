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

/* The number of elements. */
static inline size_t span_len(const Span *s) { return s->len; }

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
static inline T *span_find(const Span *s, T value) { return gengen_slice_find(T)(s->data, s->len, &value); }

/* In a sorted span, the index of the first element not less than `value`, or len. */
static inline size_t span_lower_bound(const Span *s, T value) {
    return gengen_slice_lower_bound(T)(s->data, s->len, &value);
}

#if !T_is_const
/* Sorts by the cmp hook. Equal elements may change places. */
static inline void span_sort(Span *s) { gengen_slice_sort(T)(s->data, s->len); }

/* As span_sort, by another order. */
static inline void span_sort_by(Span *s, int (*cmp)(const T *, const T *)) {
    gengen_slice_sort_by(T)(s->data, s->len, cmp);
}

/* Sorts by the cmp hook and keeps equal elements in order, in place. */
static inline void span_stable_sort(Span *s) { gengen_slice_stable_sort(T)(s->data, s->len, NULL, 0); }

/* Reverses the order of the elements. */
static inline void span_reverse(Span *s) { gengen_slice_reverse(T)(s->data, s->len); }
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
#pragma gengen end
