/* A value or none. `value` is only ever read while `has_value` is true, and {0} is none. */
#pragma gengen template Optional(T)

typedef struct Optional {
    bool has_value;
    T value;
} Optional;

/* No value. */
static inline Optional optional_none(void) {
    Optional none;
    gengen_bytes_fill(&none, 0, sizeof none);
    return none;
}

/* This value, taken as a container takes one, which copies an OwnedString. Without memory it is none. */
static inline Optional optional_some(T value) {
    Optional some = optional_none();
    some.has_value = T_store(&some.value, value);
#if T_has_store
    if (!some.has_value) gengen_handover_discard(T)(&value);
#endif
    return some;
}

/* Whether it is none. */
static inline bool optional_is_empty(const Optional *o) { return !o->has_value; }

/* The value, or else `fallback`. Neither is cloned or dropped. */
static inline T optional_value_or(const Optional *o, T fallback) { return o->has_value ? o->value : fallback; }

/* Orders by value, with none first. */
static inline int optional_cmp(const Optional *a, const Optional *b) {
    return a->has_value && b->has_value ? T_cmp(&a->value, &b->value) : a->has_value - b->has_value;
}

/* Whether both are none, or both have equal values. */
static inline bool optional_eq(const Optional *a, const Optional *b) {
    return a->has_value == b->has_value && (!a->has_value || T_eq(&a->value, &b->value));
}

/* A hash of the value, if there is one. */
static inline uint64_t optional_hash(const Optional *o) {
    return o->has_value ? gengen_hash_combine(1, T_hash(&o->value)) : 0;
}

/* Overwrites `to` with a deep copy of `from`. */
static inline bool optional_clone(Optional *to, const Optional *from) {
    Optional copy = optional_none();
    copy.has_value = from->has_value;
    if (from->has_value && !T_clone(&copy.value, &from->value)) return false;
    *to = copy;
    return true;
}

#if T_has_drop
/* Drops the value, if there is one, and leaves none. It exists when T has a drop hook. */
static inline void optional_free(Optional *o) {
    if (o->has_value) T_drop(&o->value);
    o->has_value = false;
}
#endif

#if T_has_store
/* Overwrites `slot` as a container would, which copies an OwnedString. It exists when T has a
   store hook. */
static inline bool optional_store(Optional *slot, Optional value) {
    Optional stored = optional_none();
    stored.has_value = value.has_value;
    if (value.has_value && !T_store(&stored.value, value.value)) return false;
    *slot = stored;
    return true;
}

/* Stands for optional_some in the argument of a call that stores the result. */
static inline Optional optional_some_gengen_lent(T value) {
    Optional some = {true, value};
    return some;
}

static inline void optional_gengen_unstore(Optional *slot) {
    if (slot->has_value) gengen_handover_unstore(T)(&slot->value);
}

static inline void optional_gengen_discard(Optional *value) {
    if (value->has_value) gengen_handover_discard(T)(&value->value);
}
#endif
#pragma gengen end
