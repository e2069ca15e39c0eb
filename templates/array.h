/* Up to N elements in the struct itself, without any heap. The members data and len are public. */
#pragma gengen template Array(T, size_t N)
#include <assert.h>

typedef struct Array {
    T data[N];
    size_t len;
} Array;

typedef struct ArrayIterator {
    T *item;
    T *end;
} ArrayIterator;

typedef GengenBackward(T) ArrayReverseIterator;

#define CAP ((size_t)N)

/* An array of these elements. It asserts that they are at most N, and is empty if they cannot all be stored. */
Array array_of(GENGEN_LIST T *items, size_t count) {
    Array a;
    assert(count <= CAP);
    gengen_bytes_fill(&a, 0, sizeof a);
    if (!array_append(&a, items, count)) gengen_slice_discard(T)(items, count);
    return a;
}

/* The number of elements. */
static inline size_t array_len(const Array *a) { return a->len; }

/* Whether there are no elements. */
static inline bool array_is_empty(const Array *a) { return a->len == 0; }

/* The element at an index below len. */
static inline T *array_at(const Array *a, size_t index) {
    assert(index < a->len);
    return (T *)a->data + index;
}

/* The first element, or NULL. */
static inline T *array_front(const Array *a) { return a->len ? (T *)a->data : NULL; }

/* The last element, or NULL. */
static inline T *array_back(const Array *a) { return a->len ? (T *)a->data + (a->len - 1) : NULL; }

/* Adds an element at the end. Gives false when the array is full. */
static inline bool array_push(Array *a, GENGEN_CONST T value) {
    size_t len = a->len;
    if (len >= CAP || !T_store(&a->data[len], value)) return false;
    a->len = len + 1;
    return true;
}

/* Takes the last element out and hands it back. */
static inline T array_pop(Array *a) {
    assert(a->len > 0);
    return a->data[--a->len];
}

/* Adds an element before an index, which may be len. Gives false when the array is full. */
static inline bool array_insert(Array *a, size_t index, T value) {
    assert(index <= a->len);
    T stored;
    if (a->len >= CAP || !T_store(&stored, value)) return false;
    T *slot = a->data + index;
    if (index < a->len) gengen_bytes_move(slot + 1, slot, (a->len - index) * sizeof(T));
    *slot = stored;
    a->len++;
    return true;
}

/* Drops an element and closes the gap. */
static inline void array_remove(Array *a, size_t index) {
    T *slot = array_at(a, index);
    T_drop(slot);
    gengen_bytes_move(slot, slot + 1, (--a->len - index) * sizeof(T));
}

/* Drops an element and moves the last one into its place. */
static inline void array_swap_remove(Array *a, size_t index) {
    T *slot = array_at(a, index);
    T_drop(slot);
    *slot = a->data[--a->len];
}

/* Adds all of `count` elements at the end, or none. They may be the array's own. */
static inline bool array_append(Array *a, const T *items, size_t count) {
    if (count == 0) return true;
    if (count > CAP || a->len > CAP - count) return false;
    if (!gengen_slice_store(T)(a->data + a->len, items, count)) return false;
    a->len += count;
    return true;
}

/* Sets len, by dropping elements from the end or adding zeroed ones. Gives false beyond N. */
static inline bool array_resize(Array *a, size_t len) {
    if (len > CAP) return false;
    if (len > a->len) gengen_bytes_fill(a->data + a->len, 0, (len - a->len) * sizeof(T));
    else gengen_slice_drop(T)(a->data + len, a->len - len);
    a->len = len;
    return true;
}

/* Drops the elements after the first `len`, if there are any. */
static inline void array_truncate(Array *a, size_t len) {
    if (len >= a->len) return;
    gengen_slice_drop(T)(a->data + len, a->len - len);
    a->len = len;
}

/* Drops the elements for which `keep` gives false. The others stay in order. */
static inline void array_retain(Array *a, bool (*keep)(T *, void *), void *context) {
    a->len = gengen_slice_retain(T)(a->data, a->len, keep, context);
}

/* Drops each element that is equal to the one before it. */
void array_dedup(Array *a) { a->len = gengen_slice_dedup(T)(a->data, a->len); }

/* The first element equal to `value`, or NULL. */
T *array_find(const Array *a, T value) { return gengen_slice_find(T)(a->data, a->len, &value); }

/* Whether an element is equal to `value`. */
bool array_contains(const Array *a, T value) { return gengen_slice_find(T)(a->data, a->len, &value) != NULL; }

/* The first of the least elements, or NULL. */
T *array_min(const Array *a) { return gengen_slice_extreme(T)(a->data, a->len, false); }

/* The first of the greatest elements, or NULL. */
T *array_max(const Array *a) { return gengen_slice_extreme(T)(a->data, a->len, true); }

/* In a sorted array, the index of the first element not less than `value`, or len. */
size_t array_lower_bound(const Array *a, T value) { return gengen_slice_bound(T)(a->data, a->len, &value, false); }

/* In a sorted array, the index of the first element greater than `value`, or len. */
size_t array_upper_bound(const Array *a, T value) { return gengen_slice_bound(T)(a->data, a->len, &value, true); }

/* Sorts by the cmp hook. Equal elements may change places. */
void array_sort(Array *a) { gengen_slice_sort(T)(a->data, a->len); }

/* As array_sort, with the greatest element first. */
void array_sort_descending(Array *a) { gengen_slice_sort_descending(T)(a->data, a->len); }

/* As array_sort, by another order. */
void array_sort_by(Array *a, int (*cmp)(const T *, const T *)) { gengen_slice_sort_by(T)(a->data, a->len, cmp); }

/* As array_sort, by an order that also gets `context`. */
void array_sort_with(Array *a, int (*cmp)(const T *, const T *, void *), void *context) {
    gengen_slice_sort_with(T)(a->data, a->len, cmp, context);
}

/* Sorts by the cmp hook and keeps equal elements in order. The unused places are its scratch. */
void array_stable_sort(Array *a) {
    if (CAP > 1) gengen_slice_stable_sort(T)(a->data, a->len, a->data + a->len, CAP - a->len);
}

/* Reverses the order of the elements. */
void array_reverse(Array *a) { gengen_slice_reverse(T)(a->data, a->len); }

/* Drops the elements. */
static inline void array_clear(Array *a) {
    gengen_slice_drop(T)(a->data, a->len);
    a->len = 0;
}

/* The same as array_clear, since there is no memory to release. */
static inline void array_free(Array *a) { array_clear(a); }

/* Overwrites `to` with a deep copy of `from`. After a failure `to` is empty. */
bool array_clone(Array *to, const Array *from) {
    bool cloned = gengen_slice_clone(T)(to->data, from->data, from->len);
    to->len = cloned ? from->len : 0;
    return cloned;
}

/* Orders two arrays as a dictionary orders words. */
static inline int array_cmp(const Array *a, const Array *b) {
    return gengen_slice_cmp(T)(a->data, a->len, b->data, b->len);
}

/* Whether two arrays have equal elements in the same order. */
static inline bool array_eq(const Array *a, const Array *b) {
    return gengen_slice_eq(T)(a->data, a->len, b->data, b->len);
}

/* A hash of the elements, in order. */
static inline uint64_t array_hash(const Array *a) { return gengen_slice_hash(T)(a->data, a->len); }

/* foreach goes from the first element to the last. */
static inline ArrayIterator array_begin(const Array *a) { return (ArrayIterator){(T *)a->data, (T *)a->data + a->len}; }

static inline bool array_done(const ArrayIterator *it) { return it->item == it->end; }
static inline T *array_current(const ArrayIterator *it) { return it->item; }
static inline void array_advance(ArrayIterator *it) { it->item++; }

/* For foreach: from the last element to the first. */
static inline ArrayReverseIterator array_reversed(const Array *a) {
    return (ArrayReverseIterator){(T *)a->data, (T *)a->data + a->len};
}
#pragma gengen end
