/* A growable array. The members data, len and cap are public. */
#pragma gengen template Vector(T, name malloc = malloc, name realloc = realloc, name free = free)
#include <assert.h>

typedef struct Vector {
    T *data;
    size_t len;
    size_t cap;
} Vector;

typedef struct VectorIterator {
    T *item;
    T *end;
} VectorIterator;

/* Whatever needs no more of T than its size is done by code that all element types share. */
typedef GengenBuffer(malloc = malloc, realloc = realloc, free = free) Buffer;
typedef GengenRawVector(malloc = malloc, realloc = realloc, free = free) Raw;

static inline GENGEN_ALWAYS_INLINE bool adopt(Vector *v, Buffer buffer) {
    if (!buffer.data) return false;
    v->data = buffer.data;
    v->cap = buffer.cap;
    return true;
}

/* Makes room for one more element. */
static inline GENGEN_ALWAYS_INLINE bool make_room(Vector *v) {
    if (GENGEN_LIKELY(v->len != v->cap)) return true;
    Buffer buffer = gengen_buffer_doubled((Buffer){v->data, v->cap}, sizeof(T), GENGEN_ALIGNOF(T));
    if (!buffer.data) return false;
    v->data = buffer.data;
    v->cap = buffer.cap;
    return true;
}

static inline GENGEN_ALWAYS_INLINE void release(T *data) {
    gengen_buffer_release(malloc = malloc, realloc = realloc, free = free)(data, GENGEN_ALIGNOF(T));
}

/* The number of elements. */
static inline size_t vector_len(const Vector *v) { return v->len; }

/* The element at an index below len. */
static inline T *vector_at(const Vector *v, size_t index) {
    assert(index < v->len);
    return &v->data[index];
}

/* The first element, or NULL. */
static inline T *vector_front(const Vector *v) { return v->len ? v->data : NULL; }

/* The last element, or NULL. */
static inline T *vector_back(const Vector *v) { return v->len ? &v->data[v->len - 1] : NULL; }

/* Adds an element at the end. */
static inline bool vector_push(Vector *v, T value) {
    size_t len = v->len;
#if T_has_store
    T stored;
    if (!T_store(&stored, value)) return false;
    if (!make_room(v)) {
        gengen_handover_unstore(T)(&stored);
        return false;
    }
    v->data[len] = stored;
#else
    if (!make_room(v)) return false;
    v->data[len] = value;
#endif
    v->len = len + 1;
    return true;
}

/* Takes the last element out and hands it back. */
static inline T vector_pop(Vector *v) {
    assert(v->len > 0);
    return v->data[--v->len];
}

/* Adds an element before an index, which may be len. */
static inline bool vector_insert(Vector *v, size_t index, T value) {
    T stored;
    if (!T_store(&stored, value)) return false;
    T *gap = gengen_raw_vector_insert((Raw *)v, index, sizeof(T), GENGEN_ALIGNOF(T));
    if (gap) *gap = stored;
#if T_has_store
    else gengen_handover_unstore(T)(&stored);
#endif
    return gap != NULL;
}

/* Drops an element and closes the gap. */
static inline void vector_remove(Vector *v, size_t index) {
#if T_has_drop
    T_drop(vector_at(v, index));
#endif
    gengen_raw_vector_remove((Raw *)v, index, sizeof(T));
}

/* Drops an element and moves the last one into its place. */
static inline void vector_swap_remove(Vector *v, size_t index) {
    assert(index < v->len);
    T_drop(&v->data[index]);
    v->data[index] = v->data[--v->len];
}

/* Adds all of `count` elements at the end, or none. They may be the vector's own. */
static inline bool vector_append(Vector *v, const T *items, size_t count) {
#if T_has_store
    return store_all(v, items, count);
#else
#if !T_is_pointer
    /* A short append is inline, where a count that the compiler knows takes a few moves and no call. */
    size_t len = v->len;
    if (GENGEN_LIKELY(count > 0 && count <= 64 && count <= v->cap - len)) {
        gengen_bytes_copy(&v->data[len], items, count * sizeof(T));
        v->len = len + count;
        return true;
    }
#endif
    return gengen_raw_vector_append((Raw *)v, items, count, sizeof(T), GENGEN_ALIGNOF(T));
#endif
}

#if T_has_store
/* A store can fail, so a block that is too small is given up only after the last one. */
bool store_all(Vector *v, const T *items, size_t count) {
    Vector result = *v;
    bool moves = count > v->cap - v->len;
    if (count == 0) return true;
    if (moves && !adopt(&result, gengen_buffer_grown((Buffer){NULL, v->cap}, v->len, count, sizeof(T), GENGEN_ALIGNOF(T))))
        return false;
    if (!gengen_slice_store(T)(&result.data[v->len], items, count)) {
        if (moves) release(result.data);
        return false;
    }
    if (moves) {
        if (v->len) gengen_bytes_copy(result.data, v->data, v->len * sizeof(T));
        release(v->data);
    }
    result.len += count;
    *v = result;
    return true;
}
#endif

/* Makes room for `cap` elements in all. */
static inline bool vector_reserve(Vector *v, size_t cap) {
    return cap <= v->cap ||
           adopt(v, gengen_buffer_resized((Buffer){v->data, v->cap}, v->len, cap, sizeof(T), GENGEN_ALIGNOF(T)));
}

/* Sets len, by dropping elements from the end or adding zeroed ones. */
static inline bool vector_resize(Vector *v, size_t len) {
#if T_has_drop
    if (len < v->len) gengen_slice_drop(T)(&v->data[len], v->len - len);
#endif
    return gengen_raw_vector_resize((Raw *)v, len, sizeof(T), GENGEN_ALIGNOF(T));
}

/* Gives back the memory beyond len. */
static inline bool vector_shrink(Vector *v) { return gengen_raw_vector_shrink((Raw *)v, sizeof(T), GENGEN_ALIGNOF(T)); }

/* Drops the elements for which `keep` gives false. The others stay in order. */
static inline void vector_retain(Vector *v, bool (*keep)(T *, void *), void *context) {
    v->len = gengen_slice_retain(T)(v->data, v->len, keep, context);
}

/* The first element equal to `value`, or NULL. */
static inline T *vector_find(const Vector *v, T value) { return gengen_slice_find(T)(v->data, v->len, &value); }

/* In a sorted vector, the index of the first element not less than `value`, or len. */
static inline size_t vector_lower_bound(const Vector *v, T value) {
    return gengen_slice_lower_bound(T)(v->data, v->len, &value);
}

/* Sorts by the cmp hook, without allocating. Equal elements may change places. */
static inline void vector_sort(Vector *v) { gengen_slice_sort(T)(v->data, v->len); }

/* As vector_sort, by another order. */
static inline void vector_sort_by(Vector *v, int (*cmp)(const T *, const T *)) {
    gengen_slice_sort_by(T)(v->data, v->len, cmp);
}

/* Sorts by the cmp hook and keeps equal elements in order. It borrows memory for half of the
   elements, and is only slower if there is none. */
static inline void vector_stable_sort(Vector *v) {
#if (T_is_integer || (T_is_pointer && !T_is_string)) && !T_has_cmp
    vector_sort(v);
#else
    Vector scratch = {NULL, 0, 0};
    if (v->len > 32) vector_reserve(&scratch, v->len / 2);
    gengen_slice_stable_sort(T)(v->data, v->len, scratch.data, scratch.cap);
    release(scratch.data);
#endif
}

/* Reverses the order of the elements. */
static inline void vector_reverse(Vector *v) { gengen_slice_reverse(T)(v->data, v->len); }

/* Drops the elements and keeps the memory. */
static inline void vector_clear(Vector *v) {
    gengen_slice_drop(T)(v->data, v->len);
    v->len = 0;
}

/* Drops the elements and releases the memory. The vector is empty and usable. */
static inline void vector_free(Vector *v) {
#if T_has_drop
    gengen_slice_drop(T)(v->data, v->len);
#endif
    gengen_buffer_release(malloc = malloc, realloc = realloc, free = free)(v->data, GENGEN_ALIGNOF(T));
    *v = (Vector){NULL, 0, 0};
}

/* Overwrites `to` with a deep copy of `from`. */
static inline bool vector_clone(Vector *to, const Vector *from) {
#if T_is_pointer && !T_has_clone && !T_has_drop
    return gengen_raw_vector_copy((Raw *)to, (const Raw *)from, sizeof(T), GENGEN_ALIGNOF(T));
#else
    Vector copy = {NULL, 0, 0};
    if (!vector_reserve(&copy, from->len)) return false;
    if (!gengen_slice_clone(T)(copy.data, from->data, from->len)) {
        release(copy.data);
        return false;
    }
    copy.len = from->len;
    *to = copy;
    return true;
#endif
}

/* Orders two vectors as a dictionary orders words. */
static inline int vector_cmp(const Vector *a, const Vector *b) {
    return gengen_slice_cmp(T)(a->data, a->len, b->data, b->len);
}

/* Whether two vectors have equal elements in the same order. */
static inline bool vector_eq(const Vector *a, const Vector *b) {
    return gengen_slice_eq(T)(a->data, a->len, b->data, b->len);
}

/* A hash of the elements, in order. */
static inline uint64_t vector_hash(const Vector *v) { return gengen_slice_hash(T)(v->data, v->len); }

/* foreach goes from the first element to the last. */
static inline VectorIterator vector_begin(const Vector *v) {
    return (VectorIterator){v->data, v->len ? v->data + v->len : v->data};
}

static inline bool vector_done(const VectorIterator *it) { return it->item == it->end; }
static inline T *vector_current(const VectorIterator *it) { return it->item; }
static inline void vector_advance(VectorIterator *it) { it->item++; }
#pragma gengen end
