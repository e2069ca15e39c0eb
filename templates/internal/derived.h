/* What `#pragma gengen derive(name)` gives a struct: `name_free` and its siblings, and the hooks that go member by
   member. gengen writes the statements for each GENGEN_MEMBERS word. */
#pragma gengen template GengenDerived(T)

/* Drops what the value owns, and leaves it empty. */
static inline void gengen_derived_free(T *value) {
    T_drop(value);
    gengen_derived_members_empty(value);
}

/* Overwrites `to` with a deep copy of `from`. Gives false without memory. */
static inline bool gengen_derived_clone(T *to, const T *from) { return T_clone(to, from); }

/* Whether all members are equal. */
static inline bool gengen_derived_eq(const T *a, const T *b) { return T_eq(a, b); }

/* Orders by the first member that differs. */
static inline int gengen_derived_cmp(const T *a, const T *b) { return T_cmp(a, b); }

/* A hash of all members. */
static inline uint64_t gengen_derived_hash(const T *value) { return T_hash(value); }

/* For T as a member of another struct. */
static inline void gengen_derived_drop(T *value) { T_drop(value); }
static inline bool gengen_derived_store(T *slot, T value) { return T_store(slot, value); }

static inline void gengen_derived_members_drop(T *gengen_a) {
    GENGEN_MEMBERS_drop;
}

static inline void gengen_derived_members_empty(T *gengen_a) {
    T gengen_copy;
    gengen_bytes_fill(&gengen_copy, 0, sizeof(T));
    GENGEN_MEMBERS_keep;
    *gengen_a = gengen_copy;
}

static inline bool gengen_derived_members_clone(T *gengen_a, const T *gengen_b) {
    T gengen_copy = *gengen_b;
    GENGEN_MEMBERS_clone;
}

static inline bool gengen_derived_members_store(T *gengen_a, T gengen_b) {
    T gengen_copy = gengen_b;
    GENGEN_MEMBERS_store;
}

static inline void gengen_derived_members_gengen_unstore(T *gengen_a) {
    GENGEN_MEMBERS_gengen_unstore;
}

static inline void gengen_derived_members_gengen_discard(T *gengen_a) {
    GENGEN_MEMBERS_gengen_discard;
}

/* A drop of the user's expects a stored value, and knows what else it holds. */
static inline void gengen_derived_whole_gengen_discard(T *value) {
    T stored;
    if (T_store(&stored, *value)) T_drop(&stored);
    else gengen_derived_members_gengen_discard(value);
}
#pragma gengen end
