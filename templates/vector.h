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

/* Memory is managed by code that all element types share. It gets a copy of data and cap, so
   that the compiler can keep a local vector in registers. */
typedef GengenBuffer(malloc = malloc, realloc = realloc, free = free) Buffer;

#define MAX_LEN ((size_t)PTRDIFF_MAX / sizeof(T))

static inline bool grow(Vector *v, size_t extra) {
    Buffer buffer = {v->data, v->cap};
    if (!gengen_buffer_grow(&buffer, v->len, extra, sizeof(T), GENGEN_ALIGNOF(T))) return false;
    v->data = buffer.data;
    v->cap = buffer.cap;
    return true;
}

static inline bool set_cap(Vector *v, size_t cap) {
    Buffer buffer = {v->data, v->cap};
    if (!gengen_buffer_resize(&buffer, v->len, cap, sizeof(T), GENGEN_ALIGNOF(T))) return false;
    v->data = buffer.data;
    v->cap = buffer.cap;
    return true;
}

static inline GENGEN_ALWAYS_INLINE void release(T *data) {
    gengen_buffer_release(malloc = malloc, realloc = realloc, free = free)(data, GENGEN_ALIGNOF(T));
}

#if T_has_store
/* Replaces *value with its stored form and makes room for it, or does neither. */
static inline bool admit(Vector *v, T *value) {
    T stored;
    if (!T_store(&stored, *value)) return false;
    if (v->len == v->cap && !grow(v, 1)) {
        gengen_handover_unstore(T)(&stored);
        return false;
    }
    *value = stored;
    return true;
}
#endif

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
    if (!admit(v, &value)) return false;
#else
    if (GENGEN_UNLIKELY(len == v->cap) && !grow(v, 1)) return false;
#endif
    v->data[len] = value;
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
    assert(index <= v->len);
#if T_has_store
    if (!admit(v, &value)) return false;
#else
    if (v->len == v->cap && !grow(v, 1)) return false;
#endif
    T *slot = &v->data[index];
    gengen_bytes_move(slot + 1, slot, (v->len++ - index) * sizeof(T));
    *slot = value;
    return true;
}

/* Drops an element and closes the gap. */
static inline void vector_remove(Vector *v, size_t index) {
    assert(index < v->len);
    T *slot = &v->data[index];
    T_drop(slot);
    gengen_bytes_move(slot, slot + 1, (--v->len - index) * sizeof(T));
}

/* Drops an element and moves the last one into its place. */
static inline void vector_swap_remove(Vector *v, size_t index) {
    assert(index < v->len);
    T_drop(&v->data[index]);
    v->data[index] = v->data[--v->len];
}

/* Adds all of `count` elements at the end, or none. They may be the vector's own. */
static inline bool vector_append(Vector *v, const T *items, size_t count) {
    if (count == 0) return true;
    if (count > MAX_LEN) return false;
    if (count > v->cap - v->len) {
#if T_has_store
        return append_in_new_block(v, items, count);
#else
        size_t offset = (size_t)((uintptr_t)items - (uintptr_t)v->data) / sizeof(T);
        if (!grow(v, count)) return false;
        if (offset < v->len) items = &v->data[offset];
#endif
    }
    if (!gengen_slice_store(T)(&v->data[v->len], items, count)) return false;
    v->len += count;
    return true;
}

#if T_has_store
/* A store can fail, so the old block is given up only after the last one. */
bool append_in_new_block(Vector *v, const T *items, size_t count) {
    Vector grown = {NULL, v->len, v->cap};
    if (!grow(&grown, count)) return false;
    if (!gengen_slice_store(T)(&grown.data[v->len], items, count)) {
        release(grown.data);
        return false;
    }
    if (v->len) gengen_bytes_copy(grown.data, v->data, v->len * sizeof(T));
    release(v->data);
    grown.len += count;
    *v = grown;
    return true;
}
#endif

/* Makes room for `cap` elements in all. */
static inline bool vector_reserve(Vector *v, size_t cap) { return cap <= v->cap || set_cap(v, cap); }

/* Sets len, by dropping elements from the end or adding zeroed ones. */
static inline bool vector_resize(Vector *v, size_t len) {
    if (len > v->len) {
        if (len > MAX_LEN || (len > v->cap && !grow(v, len - v->len))) return false;
        gengen_bytes_fill(&v->data[v->len], 0, (len - v->len) * sizeof(T));
    } else if (len < v->len) {
        gengen_slice_drop(T)(&v->data[len], v->len - len);
    }
    v->len = len;
    return true;
}

/* Gives back the memory beyond len. */
static inline bool vector_shrink(Vector *v) {
    if (v->len > 0) return v->len == v->cap || set_cap(v, v->len);
    vector_free(v);
    return true;
}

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
    if (v->len > 32) set_cap(&scratch, v->len / 2);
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
    release(v->data);
    *v = (Vector){NULL, 0, 0};
}

/* Overwrites `to` with a deep copy of `from`. */
static inline bool vector_clone(Vector *to, const Vector *from) {
    Vector copy = {NULL, 0, 0};
    if (!vector_reserve(&copy, from->len)) return false;
    if (!gengen_slice_clone(T)(copy.data, from->data, from->len)) {
        release(copy.data);
        return false;
    }
    copy.len = from->len;
    *to = copy;
    return true;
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
