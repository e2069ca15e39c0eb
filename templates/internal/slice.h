/* What Vector, Array and Span do alike to `len` elements in a row. `data` may be NULL when
   `len` is zero. Nothing here allocates. */
#pragma gengen template GengenSlice(T)

static inline void gengen_slice_drop(T *data, size_t len) {
    for (size_t i = 0; i < len; i++) T_drop(&data[i]);
}

/* Consumes values that were to be stored, and found no room. */
static inline void gengen_slice_discard(T *values, size_t len) {
    for (size_t i = 0; i < len; i++) gengen_handover_discard(T)(&values[i]);
}

/* Stores all of `from`, which does not overlap `to`, or none of it. */
static inline bool gengen_slice_store(T *to, const T *from, size_t len) {
#if T_has_store
    for (size_t i = 0; i < len; i++) {
        if (T_store(&to[i], from[i])) continue;
        while (i > 0) gengen_handover_unstore(T)(&to[--i]);
        return false;
    }
#else
    gengen_bytes_copy(to, from, len * sizeof(T));
#endif
    return true;
}

/* Clones all of `from`, or none of it. */
static inline bool gengen_slice_clone(T *GENGEN_RESTRICT to, const T *GENGEN_RESTRICT from, size_t len) {
    for (size_t i = 0; i < len; i++) {
        if (T_clone(&to[i], &from[i])) continue;
        gengen_slice_drop(to, i);
        return false;
    }
    return true;
}

/* Gives the number of elements kept, which are now the first. */
static inline size_t gengen_slice_retain(T *data, size_t len, bool (*keep)(T *, void *), void *context) {
    size_t kept = 0;
    for (size_t i = 0; i < len; i++) {
        if (keep(&data[i], context)) data[kept++] = data[i];
        else T_drop(&data[i]);
    }
    return kept;
}

/* Drops each element that equals the one kept before it, and gives the number that are left. */
static inline size_t gengen_slice_dedup(T *data, size_t len) {
    size_t kept = len > 0;
    for (size_t i = 1; i < len; i++) {
        if (T_eq(&data[kept - 1], &data[i])) T_drop(&data[i]);
        else data[kept++] = data[i];
    }
    return kept;
}

static inline void gengen_slice_reverse(T *data, size_t len) {
#if T_is_pointer
    gengen_sort_reverse(uintptr_t)((uintptr_t *)(void *)data, len);
#else
    for (size_t i = 0; i < len / 2; i++) {
        T held = data[i];
        data[i] = data[len - 1 - i];
        data[len - 1 - i] = held;
    }
#endif
}

static inline T *gengen_slice_find(const T *data, size_t len, const T *value) {
    size_t i = 0;
#if T_is_integer && !T_has_eq && !T_has_cmp
    while (len - i >= 4 && data[i] != *value && data[i + 1] != *value && data[i + 2] != *value && data[i + 3] != *value)
        i += 4;
#endif
    for (; i < len; i++)
        if (T_eq(&data[i], value)) return (T *)&data[i];
    return NULL;
}

/* The first of the least elements, or of the greatest. */
static inline T *gengen_slice_extreme(const T *data, size_t len, bool greatest) {
    const T *best = len ? data : NULL;
    for (size_t i = 1; i < len; i++)
        if (greatest ? T_cmp(best, &data[i]) < 0 : T_cmp(&data[i], best) < 0) best = &data[i];
    return (T *)best;
}

/* How many elements are less than `value`, or with `equal_too` not greater. The steps of this binary
   search depend on the length alone, so that no branch is mispredicted. */
static inline GENGEN_ALWAYS_INLINE size_t gengen_slice_bound(const T *data, size_t len, const T *value, bool equal_too) {
    size_t low = 0;
    if (len == 0) return 0;
    while (len > 1) {
        size_t half = len / 2;
        len -= half;
        GENGEN_PREFETCH(&data[low + len / 2]);
        GENGEN_PREFETCH(&data[low + half + len / 2]);
        low = T_cmp(&data[low + half - 1], value) < equal_too ? low + half : low;
    }
    return low + (T_cmp(&data[low], value) < equal_too);
}

static inline int gengen_slice_cmp(const T *a, size_t a_len, const T *b, size_t b_len) {
    for (size_t i = 0; i < a_len && i < b_len; i++) {
        int order = T_cmp(&a[i], &b[i]);
        if (order) return order;
    }
    return (a_len > b_len) - (a_len < b_len);
}

static inline bool gengen_slice_eq(const T *a, size_t a_len, const T *b, size_t b_len) {
    if (a_len != b_len) return false;
#if T_is_integer && !T_has_eq && !T_has_cmp
    return a_len == 0 || gengen_same_bytes(a, b, a_len * sizeof(T));
#else
    for (size_t i = 0; i < a_len; i++)
        if (!T_eq(&a[i], &b[i])) return false;
    return true;
#endif
}

static inline uint64_t gengen_slice_hash(const T *data, size_t len) {
#if T_is_integer && !T_has_hash && !T_has_eq && !T_has_cmp
    return len ? gengen_hash_bytes(data, len * sizeof(T)) : 0;
#else
    uint64_t hash = len;
    for (size_t i = 0; i < len; i++) hash = gengen_hash_combine(hash, T_hash(&data[i]));
    return hash;
#endif
}

/* The rest picks the instance of GengenSort that suits T. It only ever copies an element's bytes,
   so pointers of every type can share the instances for uintptr_t. */

#if T_is_pointer && !T_is_string
typedef GengenSortClosure(uintptr_t, BY_CLOSURE = 1) WordOrder;

typedef struct Comparison {
    int (*by)(const T *, const T *);
    int (*with)(const T *, const T *, void *);
    void *context;
} Comparison;

static inline T pointer_in(const uintptr_t *word) {
    T pointer;
    gengen_bytes_copy(&pointer, word, sizeof(T));
    return pointer;
}

static inline int call_by(const uintptr_t *a, const uintptr_t *b, void *comparison) {
    T left = pointer_in(a), right = pointer_in(b);
    return ((Comparison *)comparison)->by(&left, &right);
}

static inline int call_with(const uintptr_t *a, const uintptr_t *b, void *comparison) {
    T left = pointer_in(a), right = pointer_in(b);
    return ((Comparison *)comparison)->with(&left, &right, ((Comparison *)comparison)->context);
}

#if T_has_cmp
static inline int call_hook(const uintptr_t *a, const uintptr_t *b, void *unused) {
    T left = pointer_in(a), right = pointer_in(b);
    (void)unused;
    return T_cmp(&left, &right);
}
#endif
#endif

static inline void gengen_slice_sort(T *data, size_t len) {
#if T_is_pointer && !T_is_string && T_has_cmp
    WordOrder order = {call_hook, NULL};
    gengen_sort_unstable(uintptr_t, BY_CLOSURE = 1)((uintptr_t *)(void *)data, len, &order);
#elif T_is_pointer && !T_is_string
    gengen_sort_unstable(uintptr_t)((uintptr_t *)(void *)data, len, NULL);
#elif T_is_float && !T_has_cmp
    gengen_float_sort_run(float, uint32_t)((uint32_t *)(void *)data, len);
#elif T_is_double && !T_has_cmp
    if (sizeof(T) == sizeof(uint64_t)) gengen_float_sort_run(double, uint64_t)((uint64_t *)(void *)data, len);
    else gengen_float_sort_run(float, uint32_t)((uint32_t *)(void *)data, len);
#else
    gengen_sort_unstable(T)(data, len, NULL);
#endif
}

static inline void gengen_slice_sort_descending(T *data, size_t len) {
    gengen_slice_sort(data, len);
    gengen_slice_reverse(data, len);
}

static inline void gengen_slice_sort_by(T *data, size_t len, int (*cmp)(const T *, const T *)) {
#if T_is_pointer && !T_is_string
    Comparison comparison = {cmp, NULL, NULL};
    WordOrder order = {call_by, &comparison};
    gengen_sort_unstable(uintptr_t, BY_CLOSURE = 1)((uintptr_t *)(void *)data, len, &order);
#else
    gengen_sort_unstable(T, BY_FUNCTION = 1)(data, len, cmp);
#endif
}

static inline void gengen_slice_sort_with(T *data, size_t len, int (*cmp)(const T *, const T *, void *), void *context) {
#if T_is_pointer && !T_is_string
    Comparison comparison = {NULL, cmp, context};
    WordOrder order = {call_with, &comparison};
    gengen_sort_unstable(uintptr_t, BY_CLOSURE = 1)((uintptr_t *)(void *)data, len, &order);
#else
    GengenSortClosure(T, BY_CLOSURE = 1) order = {cmp, context};
    gengen_sort_unstable(T, BY_CLOSURE = 1)(data, len, &order);
#endif
}

/* `scratch` has room for `room` elements. Half of `len` is enough, and none will do. */
static inline void gengen_slice_stable_sort(T *data, size_t len, T *scratch, size_t room) {
#if (T_is_integer || (T_is_pointer && !T_is_string)) && !T_has_cmp
    /* Equal elements cannot be told apart. */
    (void)scratch;
    (void)room;
    gengen_slice_sort(data, len);
#elif T_is_pointer && !T_is_string
    WordOrder order = {call_hook, NULL};
    gengen_sort_stable(uintptr_t, BY_CLOSURE = 1)((uintptr_t *)(void *)data, len, (uintptr_t *)(void *)scratch, room, &order);
#else
    gengen_sort_stable(T)(data, len, scratch, room, NULL);
#endif
}
#pragma gengen end
