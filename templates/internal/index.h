/* The part of a hash table that needs no types: which slots are used, and where a hash leads.

   Slots come in groups of fifteen, and the number of groups is a power of two. A key lives in its
   home group, which the low bits of its hash name, unless that was full. Then it leaves a mark
   there and tries the next group. A look-up stops at the first group without its mark, so removing
   a key only clears its tag. */
#pragma gengen template GengenIndex

typedef struct GengenIndex {
    GengenGroup *groups;
    size_t mask;       /* the number of groups, less one */
    size_t len;
    size_t limit;      /* the len at which the next key needs a rehash first */
    size_t marks_left; /* removed keys leave their marks behind, so after this many comes a rehash */
} GengenIndex;

/* A walk over the used slots, several groups at a time. */
typedef struct GengenIndexWalk {
    const GengenGroup *groups;
    size_t next_group, group_count;
    size_t first_slot; /* of the set */
    uint64_t set;
} GengenIndexWalk;

static inline size_t gengen_index_group_count(const GengenIndex *index) { return index->groups ? index->mask + 1 : 0; }

/* The keys that fit: seven eighths of the slots, or all of them while no search can be long. */
static inline size_t gengen_index_capacity(size_t group_count) {
    return group_count <= 2 ? group_count * 15 : group_count / 8 + group_count * 13;
}

/* The group to try after `tried` others. The neighbour is likely in the cache. After that the step
   depends on the hash, so that keys which arrive in another table's order, and crowd one end of
   this one, do not queue up behind each other. An odd step reaches every group. */
static inline size_t gengen_index_next(const GengenIndex *index, size_t group, size_t tried, uint64_t hash) {
    return (group + (tried < 2 ? 1 : (size_t)(hash >> 32) | 1)) & index->mask;
}

/* Whether a search has now been through every group. */
static inline bool gengen_index_exhausted(const GengenIndex *index, size_t tried) { return tried > index->mask + 2; }

static inline size_t take_slot(GengenIndex *index, size_t group, uint64_t vacant, uint64_t hash) {
    size_t slot = gengen_group_first(vacant);
    index->groups[group].tags[slot] = gengen_group_tag(hash, slot);
    return group * 15 + slot;
}

/* As gengen_index_claim, where the home group is full. */
size_t gengen_index_claim_elsewhere(GengenIndex *index, uint64_t hash) {
    size_t group = (size_t)hash & index->mask;
    for (size_t tried = 0;; tried++) {
        uint64_t vacant = gengen_group_vacant(&index->groups[group]);
        if (vacant) return take_slot(index, group, vacant, hash);
        index->marks_left -= !gengen_group_overflowed(&index->groups[group], hash) && index->marks_left > 0;
        if (index->marks_left == 0) index->limit = 0;
        gengen_group_mark_overflow(&index->groups[group], hash);
        group = gengen_index_next(index, group, tried, hash);
    }
}

/* Tags a vacant slot for this hash, and gives its number. The table must have one. */
static inline size_t gengen_index_claim(GengenIndex *index, uint64_t hash) {
    size_t home = (size_t)hash & index->mask;
    uint64_t vacant = gengen_group_vacant(&index->groups[home]);
    return GENGEN_LIKELY(vacant) ? take_slot(index, home, vacant, hash) : gengen_index_claim_elsewhere(index, hash);
}

/* Starts counting towards the next rehash, once no mark is stale. */
static inline void gengen_index_renew(GengenIndex *index) {
    index->limit = gengen_index_capacity(index->mask + 1);
    index->marks_left = index->mask + index->mask / 2 + 16;
}

static inline void gengen_index_vacate(GengenIndex *index, size_t slot) {
    index->groups[slot / 15].tags[slot % 15] = 0;
    index->len--;
}

/* Reads on until a slot is used or the groups end. */
static inline void refill(GengenIndexWalk *walk) {
    while (!walk->set && walk->next_group < walk->group_count) {
        const GengenGroup *group = &walk->groups[walk->next_group];
        walk->first_slot = walk->next_group * 15;
        walk->set = gengen_group_used(group);
        walk->next_group++;
        /* The end of a set is a branch that no processor predicts, so make sets as long as can be. */
        if (gengen_group_stride() == 1 && walk->group_count >= 4) {
            walk->set |= gengen_group_used(group + 1) << 15 | gengen_group_used(group + 2) << 30 | gengen_group_used(group + 3) << 45;
            walk->next_group += 3;
        }
    }
}

/* The walk is over when its set is empty. */
static inline GengenIndexWalk gengen_index_walk(const GengenIndex *index) {
    GengenIndexWalk walk = {index->groups, 0, index->len ? index->mask + 1 : 0, 0, 0};
    refill(&walk);
    return walk;
}

static inline size_t gengen_index_walk_slot(const GengenIndexWalk *walk) {
    return walk->first_slot + gengen_group_first(walk->set);
}

static inline void gengen_index_walk_on(GengenIndexWalk *walk) {
    walk->set &= walk->set - 1;
    if (GENGEN_UNLIKELY(!walk->set)) refill(walk);
}
#pragma gengen end
