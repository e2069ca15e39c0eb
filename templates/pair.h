/* Two values, `first` and `second`. A pair is a plain struct unless a member owns something. */
#pragma gengen template Pair(A, B)

typedef struct Pair {
    A first;
    B second;
} Pair;

/* These values, taken as a container takes them, which copies an OwnedString. Without memory the pair is zeroed. */
static inline Pair pair_of(A first, B second) {
    Pair p = {first, second};
#if A_has_store || B_has_store
    if (pair_store(&p, p)) return p;
    pair_gengen_discard(&p);
    gengen_bytes_fill(&p, 0, sizeof p);
#endif
    return p;
}

/* Orders by `first`, and then by `second`. */
static inline int pair_cmp(const Pair *a, const Pair *b) {
    int order = A_cmp(&a->first, &b->first);
    return order ? order : B_cmp(&a->second, &b->second);
}

/* Whether both members are equal. */
static inline bool pair_eq(const Pair *a, const Pair *b) {
    return A_eq(&a->first, &b->first) && B_eq(&a->second, &b->second);
}

/* A hash of both members. */
static inline uint64_t pair_hash(const Pair *p) {
    return gengen_hash_combine(A_hash(&p->first), B_hash(&p->second));
}

/* Overwrites `to` with a deep copy of `from`. */
static inline bool pair_clone(Pair *to, const Pair *from) {
    Pair copy;
    if (!A_clone(&copy.first, &from->first)) return false;
    if (!B_clone(&copy.second, &from->second)) {
        A_drop(&copy.first);
        return false;
    }
    *to = copy;
    return true;
}

#if A_has_drop || B_has_drop
/* Drops both members and zeroes them. It exists when a member has a drop hook. */
static inline void pair_free(Pair *p) {
    A_drop(&p->first);
    B_drop(&p->second);
    gengen_bytes_fill(p, 0, sizeof *p);
}
#endif

#if A_has_store || B_has_store
/* Overwrites `slot` as a container would, which copies an OwnedString. It exists when a member
   has a store hook. */
static inline bool pair_store(Pair *slot, Pair value) {
    Pair stored;
    if (!A_store(&stored.first, value.first)) return false;
    if (!B_store(&stored.second, value.second)) {
        gengen_handover_unstore(A)(&stored.first);
        return false;
    }
    *slot = stored;
    return true;
}

/* Stands for pair_of in the argument of a call that stores the result. */
static inline Pair pair_of_gengen_lent(A first, B second) {
    Pair p = {first, second};
    return p;
}

static inline void pair_gengen_unstore(Pair *slot) {
    gengen_handover_unstore(A)(&slot->first);
    gengen_handover_unstore(B)(&slot->second);
}

static inline void pair_gengen_discard(Pair *value) {
    gengen_handover_discard(A)(&value->first);
    gengen_handover_discard(B)(&value->second);
}
#endif
#pragma gengen end
