/* The part of a hash table that needs no types: which slots are used, and where a hash leads.

   Slots come in groups of fifteen, and the number of groups is a power of two. A key lives in its
   home group, which the low bits of its hash name, unless that was full. Then it leaves a mark
   there and tries the next group. A look-up stops at the first group without its mark, so removing
   a key only clears its tag. */
#pragma gengen template GengenIndex

typedef struct GengenIndex {
    GengenGroup *groups;
    size_t mask;           /* the number of groups, less one */
    size_t len;
    size_t limit;          /* the len at which the next key needs a rehash first */
    uint32_t detours_left; /* keys that may miss their home before the marks are worth renewing */
    bool trusts_hash;      /* false without groups, and once the keys have proved to crowd */
} GengenIndex;

/* What a search leaves for the insertion or the removal that follows it. */
typedef struct GengenIndexProbe {
    uint64_t hash; /* after gengen_index_hash */
    size_t group;  /* of the entry, if one was found */
} GengenIndexProbe;

/* The used slots of some neighbouring groups. */
typedef struct GengenIndexBatch {
    uint64_t set;
    size_t first_slot;
} GengenIndexBatch;

/* A walk over the used slots. It is over when its batch is empty. */
typedef struct GengenIndexWalk {
    const GengenGroup *groups;
    size_t slot_count;
    GengenIndexBatch batch;
} GengenIndexWalk;

static inline size_t gengen_index_group_count(const GengenIndex *index) { return index->groups ? index->mask + 1 : 0; }

/* The keys that fit: seven eighths of the slots, or all of them while no search can be long. */
static inline size_t gengen_index_capacity(size_t group_count) {
    return group_count <= 2 ? group_count * 15 : group_count / 8 + group_count * 13;
}

/* One multiplication spreads most keys well, and some regular patterns badly. A table that meets
   one of those mixes each hash once more. */
static inline uint64_t gengen_index_hash(const GengenIndex *index, uint64_t hash) {
    return GENGEN_LIKELY(index->trusts_hash) ? hash : gengen_mix(hash);
}

/* The group to try after `tried` others. The neighbour is likely in the cache. After that the step
   depends on the hash, so that keys which arrive in another table's order, and crowd one end of
   this one, do not queue up behind each other. An odd step reaches every group. */
static inline size_t gengen_index_next(const GengenIndex *index, size_t group, size_t tried, uint64_t hash) {
    return (group + (tried < 2 ? 1 : (size_t)(hash >> 32) | 1)) & index->mask;
}

/* Whether a search has now been through every group. */
static inline bool gengen_index_exhausted(const GengenIndex *index, size_t tried) { return tried > index->mask + 2; }

/* Tags a vacant slot for this hash, and gives its number. The table must have one. */
size_t gengen_index_claim(GengenIndex *index, uint64_t hash) {
    size_t group = (size_t)hash & index->mask, tried = 0;
    uint64_t vacant;
    while (!(vacant = gengen_group_vacant(&index->groups[group]))) {
        gengen_group_mark_overflow(&index->groups[group], hash);
        group = gengen_index_next(index, group, tried++, hash);
    }
    if (tried > 0 && index->detours_left == 0) index->limit = 0;
    else index->detours_left -= tried > 0;
    size_t slot = gengen_group_first(vacant);
    gengen_group_set(&index->groups[group], slot, hash, true);
    return group * 15 + slot;
}

/* Gives in *slot a vacant one of the hash's home group, and counts it as used, if that is all it takes. */
static inline GENGEN_ALWAYS_INLINE bool gengen_index_claim_home(GengenIndex *index, uint64_t hash, size_t *slot) {
    if (GENGEN_UNLIKELY(index->len >= index->limit)) return false;
    size_t home = (size_t)hash & index->mask;
    uint64_t vacant = gengen_group_vacant(&index->groups[home]);
    if (GENGEN_UNLIKELY(!vacant)) return false;
    *slot = home * 15 + gengen_group_first(vacant);
    index->len++;
    gengen_group_set(&index->groups[home], gengen_group_first(vacant), hash, true);
    return true;
}

static inline void gengen_index_allow_detours(GengenIndex *index, size_t count) {
    index->detours_left = (uint32_t)(count < UINT32_MAX / 2 ? count : UINT32_MAX / 2) + 16;
}

/* Starts counting towards the next rehash. Removed keys leave their marks behind, which slows the
   search for absent ones. Filling a table takes about half of the detours allowed here. */
static inline void gengen_index_renew(GengenIndex *index) {
    index->limit = gengen_index_capacity(index->mask + 1);
    gengen_index_allow_detours(index, index->mask + index->mask / 2);
}

/* Frees a used slot of a known group. */
static inline void gengen_index_vacate(GengenIndex *index, size_t group, size_t slot) {
    index->len--;
    gengen_group_set(&index->groups[group], slot - group * 15, 0, false);
}

/* The end of a batch is a branch that no processor predicts, so it is as long as a set allows. */
#define BATCH_SLOTS (GENGEN_NEON ? 15u : 60u)

/* The first batch from `slot` on that is not empty, if there is one. */
GengenIndexBatch gengen_index_next_batch(const GengenGroup *groups, size_t slot, size_t slot_count) {
    GengenIndexBatch batch = {0, 0};
    const GengenGroup *group = slot < slot_count ? &groups[slot / 15] : NULL;
    while (!batch.set && slot < slot_count) {
        batch.first_slot = slot;
        for (unsigned at = 0; at < BATCH_SLOTS && slot < slot_count; at += 15, slot += 15)
            batch.set |= gengen_group_used(group++) << at;
    }
    return batch;
}

static inline GengenIndexWalk gengen_index_walk(const GengenIndex *index) {
    size_t slot_count = index->len ? (index->mask + 1) * 15 : 0;
    GengenIndexWalk walk = {index->groups, slot_count, gengen_index_next_batch(index->groups, 0, slot_count)};
    return walk;
}

static inline size_t gengen_index_walk_slot(const GengenIndexWalk *walk) {
    return walk->batch.first_slot + gengen_group_first(walk->batch.set);
}

static inline void gengen_index_walk_on(GengenIndexWalk *walk) {
    walk->batch.set &= walk->batch.set - 1;
    if (GENGEN_UNLIKELY(!walk->batch.set))
        walk->batch = gengen_index_next_batch(walk->groups, walk->batch.first_slot + BATCH_SLOTS, walk->slot_count);
}
#pragma gengen end
