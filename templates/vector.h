/* A growable array. The members data, len and cap are public. */
#pragma gengen template Vector(T, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

typedef struct Vector {
    T *data;
    size_t len;
    size_t cap;
#if !allocator_is_default
    allocator *allocator;
#endif
} Vector;

typedef struct VectorIterator {
    T *item;
    T *end;
} VectorIterator;

typedef GengenBackward(T) VectorReverseIterator;

/* Whatever needs no more of T than its size is done by code that all element types share. */
typedef GengenBuffer(...) Buffer;
typedef GengenRawVector(...) Raw;

#if allocator_is_default
#define ALLOCATOR(v) NULL
#else
#define ALLOCATOR(v) ((v)->allocator)
#endif

static inline GENGEN_ALWAYS_INLINE bool adopt(Vector *v, Buffer buffer) {
    if (!buffer.data) return false;
    v->data = (T *)buffer.data;
    v->cap = buffer.cap;
    return true;
}

/* Makes room for one more element. */
static inline GENGEN_ALWAYS_INLINE bool make_room(Vector *v) {
    return GENGEN_LIKELY(v->len != v->cap) ||
           adopt(v, gengen_buffer_doubled((Buffer){v->data, v->cap}, sizeof(T), GENGEN_ALIGNOF(T), ALLOCATOR(v)));
}

static inline GENGEN_ALWAYS_INLINE void release(const Vector *v) {
    gengen_memory_release(...)(ALLOCATOR(v), v->data, v->cap * sizeof(T), GENGEN_ALIGNOF(T));
}

/* An empty vector with the allocator of `v`. */
static Vector empty_like(const Vector *v) {
    Vector empty = *v;
    empty.data = NULL;
    empty.len = empty.cap = 0;
    return empty;
}

/* A vector of these elements. Without memory it is empty. */
Vector vector_of(GENGEN_LIST T *items, size_t count) {
    Vector v = {0};
    if (!vector_append(&v, items, count)) gengen_slice_discard(T)(items, count);
    return v;
}

/* The number of elements. */
static inline size_t vector_len(const Vector *v) { return v->len; }

/* Whether there are no elements. */
static inline bool vector_is_empty(const Vector *v) { return v->len == 0; }

/* The element at an index below len. */
static inline T *vector_at(const Vector *v, size_t index) {
    gengen_raw_vector_check_index(...)(index, v->len);
    return &v->data[index];
}

/* The first element, or NULL. */
static inline T *vector_front(const Vector *v) { return v->len ? v->data : NULL; }

/* The last element, or NULL. */
static inline T *vector_back(const Vector *v) { return v->len ? &v->data[v->len - 1] : NULL; }

/* Adds an element at the end. */
static inline bool vector_push(Vector *v, GENGEN_CONST T value) {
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
    gengen_raw_vector_check_pop(...)(v->len);
    return v->data[--v->len];
}

/* Adds an element before an index, which may be len. */
bool vector_insert(Vector *v, size_t index, T value) {
    T stored;
    if (!T_store(&stored, value)) return false;
    T *gap = (T *)gengen_raw_vector_insert((Raw *)v, index, sizeof(T), GENGEN_ALIGNOF(T), ALLOCATOR(v));
    if (gap) *gap = stored;
#if T_has_store
    else gengen_handover_unstore(T)(&stored);
#endif
    return gap != NULL;
}

/* Drops an element and closes the gap. */
void vector_remove(Vector *v, size_t index) {
#if T_has_drop
    T_drop(vector_at(v, index));
#endif
    gengen_raw_vector_remove((Raw *)v, index, sizeof(T));
}

/* Drops an element and moves the last one into its place. */
static inline void vector_swap_remove(Vector *v, size_t index) {
    T *gap = vector_at(v, index);
#if T_has_drop
    T_drop(gap);
#endif
    *gap = v->data[--v->len];
}

/* Adds all of `count` elements at the end, or none. They may be the vector's own. */
static inline bool vector_append(Vector *v, const T *items, size_t count) {
#if T_has_store
    return count == 0 || store_all(v, items, count);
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
    return gengen_raw_vector_append((Raw *)v, items, count, sizeof(T), GENGEN_ALIGNOF(T), ALLOCATOR(v));
#endif
}

#if T_has_store
/* A store can fail, so a block that is too small is given up only after the last one. */
bool store_all(Vector *v, const T *items, size_t count) {
    Vector result = *v;
    bool moves = count > v->cap - v->len;
    if (moves) {
        Buffer none = {NULL, v->cap};
        if (!adopt(&result, gengen_buffer_grown(none, v->len, count, sizeof(T), GENGEN_ALIGNOF(T), ALLOCATOR(v)))) return false;
    }
    if (!gengen_slice_store(T)(&result.data[v->len], items, count)) {
        if (moves) release(&result);
        return false;
    }
    if (moves) {
        if (v->len) gengen_bytes_copy(result.data, v->data, v->len * sizeof(T));
        release(v);
    }
    result.len += count;
    *v = result;
    return true;
}
#endif

/* Makes room for `cap` elements in all. */
static inline bool vector_reserve(Vector *v, size_t cap) {
    return cap <= v->cap ||
           adopt(v, gengen_buffer_resized((Buffer){v->data, v->cap}, v->len, cap, sizeof(T), GENGEN_ALIGNOF(T), ALLOCATOR(v)));
}

/* Sets len, by dropping elements from the end or adding zeroed ones. */
bool vector_resize(Vector *v, size_t len) {
#if T_has_drop
    if (len < v->len) gengen_slice_drop(T)(&v->data[len], v->len - len);
#endif
    return gengen_raw_vector_resize((Raw *)v, len, sizeof(T), GENGEN_ALIGNOF(T), ALLOCATOR(v));
}

/* Drops the elements after the first `len`, if there are any. */
void vector_truncate(Vector *v, size_t len) {
    if (len >= v->len) return;
    gengen_slice_drop(T)(v->data + len, v->len - len);
    v->len = len;
}

/* Gives back the memory beyond len. */
bool vector_shrink(Vector *v) { return gengen_raw_vector_shrink((Raw *)v, sizeof(T), GENGEN_ALIGNOF(T), ALLOCATOR(v)); }

/* Drops the elements for which `keep` gives false. The others stay in order. */
static inline void vector_retain(Vector *v, bool (*keep)(T *, void *), void *context) {
    v->len = gengen_slice_retain(T)(v->data, v->len, keep, context);
}

/* Drops each element that is equal to the one before it. */
void vector_dedup(Vector *v) { v->len = gengen_slice_dedup(T)(v->data, v->len); }

/* The first element equal to `value`, or NULL. */
T *vector_find(const Vector *v, T value) { return gengen_slice_find(T)(v->data, v->len, &value); }

/* Whether an element is equal to `value`. */
bool vector_contains(const Vector *v, T value) { return gengen_slice_find(T)(v->data, v->len, &value) != NULL; }

/* The first of the least elements, or NULL. */
T *vector_min(const Vector *v) { return gengen_slice_extreme(T)(v->data, v->len, false); }

/* The first of the greatest elements, or NULL. */
T *vector_max(const Vector *v) { return gengen_slice_extreme(T)(v->data, v->len, true); }

/* In a sorted vector, the index of the first element not less than `value`, or len. */
size_t vector_lower_bound(const Vector *v, T value) { return gengen_slice_bound(T)(v->data, v->len, &value, false); }

/* In a sorted vector, the index of the first element greater than `value`, or len. */
size_t vector_upper_bound(const Vector *v, T value) { return gengen_slice_bound(T)(v->data, v->len, &value, true); }

/* Sorts by the cmp hook, without allocating. Equal elements may change places. */
void vector_sort(Vector *v) { gengen_slice_sort(T)(v->data, v->len); }

/* As vector_sort, with the greatest element first. */
void vector_sort_descending(Vector *v) { gengen_slice_sort_descending(T)(v->data, v->len); }

/* As vector_sort, by another order. */
void vector_sort_by(Vector *v, int (*cmp)(const T *, const T *)) { gengen_slice_sort_by(T)(v->data, v->len, cmp); }

/* As vector_sort, by an order that also gets `context`. */
void vector_sort_with(Vector *v, int (*cmp)(const T *, const T *, void *), void *context) {
    gengen_slice_sort_with(T)(v->data, v->len, cmp, context);
}

/* Sorts by the cmp hook and keeps equal elements in order. It borrows memory for half of the
   elements, and is only slower if there is none. */
void vector_stable_sort(Vector *v) {
#if (T_is_integer || (T_is_pointer && !T_is_string)) && !T_has_cmp
    vector_sort(v);
#else
    Vector scratch = empty_like(v);
    if (v->len > 32) vector_reserve(&scratch, v->len / 2);
    gengen_slice_stable_sort(T)(v->data, v->len, scratch.data, scratch.cap);
    release(&scratch);
#endif
}

/* Reverses the order of the elements. */
void vector_reverse(Vector *v) { gengen_slice_reverse(T)(v->data, v->len); }

/* Drops the elements and keeps the memory. */
static inline void vector_clear(Vector *v) {
#if T_has_drop
    gengen_slice_drop(T)(v->data, v->len);
#endif
    v->len = 0;
}

/* Drops the elements and releases the memory. The vector is empty and usable. */
static inline void vector_free(Vector *v) {
#if T_has_drop
    gengen_slice_drop(T)(v->data, v->len);
#endif
    release(v);
    v->data = NULL;
    v->len = v->cap = 0;
}

/* Overwrites `to` with a deep copy of `from`. */
bool vector_clone(Vector *to, const Vector *from) {
#if T_is_pointer && !T_has_clone && !T_has_drop && allocator_is_default
    return gengen_raw_vector_copy((Raw *)to, (const Raw *)from, sizeof(T), GENGEN_ALIGNOF(T), NULL);
#else
    Vector copy = empty_like(from);
    if (!vector_reserve(&copy, from->len)) return false;
    if (!gengen_slice_clone(T)(copy.data, from->data, from->len)) {
        release(&copy);
        return false;
    }
    copy.len = from->len;
    *to = copy;
    return true;
#endif
}

/* Orders two vectors as a dictionary orders words. */
int vector_cmp(const Vector *a, const Vector *b) {
    return gengen_slice_cmp(T)(a->data, a->len, b->data, b->len);
}

/* Whether two vectors have equal elements in the same order. */
bool vector_eq(const Vector *a, const Vector *b) {
    return gengen_slice_eq(T)(a->data, a->len, b->data, b->len);
}

/* A hash of the elements, in order. */
uint64_t vector_hash(const Vector *v) { return gengen_slice_hash(T)(v->data, v->len); }

/* foreach goes from the first element to the last. */
static inline VectorIterator vector_begin(const Vector *v) {
    return (VectorIterator){v->data, v->len ? v->data + v->len : v->data};
}

static inline bool vector_done(const VectorIterator *it) { return it->item == it->end; }
static inline T *vector_current(const VectorIterator *it) { return it->item; }
static inline void vector_advance(VectorIterator *it) { it->item++; }

/* For foreach: from the last element to the first. */
static inline VectorReverseIterator vector_reversed(const Vector *v) {
    return (VectorReverseIterator){v->data, v->len ? v->data + v->len : v->data};
}
#pragma gengen end
