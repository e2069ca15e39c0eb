/* A value, or the error that stood in its way. `is_ok` tells which of the members `value` and
   `error` counts. {0} is a zeroed error. */
#pragma gengen template Result(T, E)

typedef struct Result {
    bool is_ok;
    T value;
    E error;
} Result;

static inline Result zeroed(bool is_ok) {
    Result r;
    gengen_bytes_fill(&r, 0, sizeof r);
    r.is_ok = is_ok;
    return r;
}

/* This value, taken as a container takes one, which copies an OwnedString. Without memory it is {0}. */
static inline Result result_ok(T value) {
    Result r = zeroed(true);
    if (T_store(&r.value, value)) return r;
    gengen_handover_discard(T)(&value);
    return zeroed(false);
}

/* This error, taken in the same way. Without memory it is {0}. */
static inline Result result_err(E error) {
    Result r = zeroed(false);
    if (E_store(&r.error, error)) return r;
    gengen_handover_discard(E)(&error);
    return zeroed(false);
}

#if T_has_store || E_has_store
/* These stand for result_ok and result_err in the argument of a call that stores the result. */
static inline Result result_ok_gengen_lent(T value) {
    Result r = zeroed(true);
    r.value = value;
    return r;
}

static inline Result result_err_gengen_lent(E error) {
    Result r = zeroed(false);
    r.error = error;
    return r;
}
#endif

/* Whether it holds a value. */
static inline bool result_is_ok(const Result *r) { return r->is_ok; }

/* Whether it holds an error. */
static inline bool result_is_err(const Result *r) { return !r->is_ok; }

/* The value, or else `fallback`. Neither is cloned or dropped. */
static inline T result_value_or(const Result *r, T fallback) { return r->is_ok ? r->value : fallback; }

/* Orders errors before values, and each among their own kind. */
int result_cmp(const Result *a, const Result *b) {
    if (a->is_ok != b->is_ok) return a->is_ok ? 1 : -1;
    return a->is_ok ? T_cmp(&a->value, &b->value) : E_cmp(&a->error, &b->error);
}

/* Whether both have equal values, or both have equal errors. */
static inline bool result_eq(const Result *a, const Result *b) {
    return a->is_ok == b->is_ok && (a->is_ok ? T_eq(&a->value, &b->value) : E_eq(&a->error, &b->error));
}

/* A hash of the value or the error. */
static inline uint64_t result_hash(const Result *r) {
    return gengen_hash_combine(r->is_ok, r->is_ok ? T_hash(&r->value) : E_hash(&r->error));
}

/* Overwrites `to` with a deep copy of `from`. */
bool result_clone(Result *to, const Result *from) {
    Result copy = zeroed(from->is_ok);
    if (!(from->is_ok ? T_clone(&copy.value, &from->value) : E_clone(&copy.error, &from->error))) return false;
    *to = copy;
    return true;
}

#if T_has_drop || E_has_drop
/* Drops the value or the error, and leaves {0}. It exists when T or E has a drop hook. */
void result_free(Result *r) {
    if (r->is_ok) T_drop(&r->value);
    else E_drop(&r->error);
    *r = zeroed(false);
}
#endif

#if T_has_store || E_has_store
/* Overwrites `slot` as a container would, which copies an OwnedString. It exists when T or E has a
   store hook. */
bool result_store(Result *slot, Result value) {
    Result stored = zeroed(value.is_ok);
    if (!(value.is_ok ? T_store(&stored.value, value.value) : E_store(&stored.error, value.error))) return false;
    *slot = stored;
    return true;
}

void result_gengen_unstore(Result *slot) {
    if (slot->is_ok) gengen_handover_unstore(T)(&slot->value);
    else gengen_handover_unstore(E)(&slot->error);
}

void result_gengen_discard(Result *value) {
    if (value->is_ok) gengen_handover_discard(T)(&value->value);
    else gengen_handover_discard(E)(&value->error);
}
#endif
#pragma gengen end
