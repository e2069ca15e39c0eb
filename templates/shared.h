/* One value with several owners, of which the last drops it. The member `value` is public, and is
   NULL while the handle is empty. With `atomic = true`, the owners may be in different threads. */
#pragma gengen template Shared(T, int atomic = void, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

typedef struct Shared {
    T *value;
#if !allocator_is_default
    allocator *allocator;
#endif
} Shared;

#if allocator_is_default
#define ALLOCATOR(s) NULL
#else
#define ALLOCATOR(s) ((s)->allocator)
#endif

typedef struct Block {
    T value;
    size_t owners;
} Block;

static inline size_t *owners_of(const Shared *s) { return &((Block *)(void *)s->value)->owners; }

static inline void add_owner(size_t *owners) {
#if atomic
    gengen_counter_raise(owners);
#else
    ++*owners;
#endif
}

static inline bool was_last_owner(size_t *owners) {
#if atomic
    return gengen_counter_add(owners, SIZE_MAX) == 1;
#else
    return --*owners == 0;
#endif
}

/* A block with one owner, whose value is not written yet. */
T *new_block(allocator *memory) {
    Block *block = (Block *)gengen_memory_allocate(...)(memory, sizeof(Block), GENGEN_ALIGNOF(Block));
    if (!block) return NULL;
    block->owners = 1;
    return &block->value;
}

static inline void release_block(allocator *memory, T *value) {
    gengen_memory_release(...)(memory, value, sizeof(Block), GENGEN_ALIGNOF(Block));
}

/* Not inlined, or gcc would warn about the other owners' use of the block. */
GENGEN_NOINLINE void destroy(allocator *memory, T *value) {
    T_drop(value);
    release_block(memory, value);
}

/* Whether the handle has no value. */
static inline bool shared_is_empty(const Shared *s) { return s->value == NULL; }

/* The value, or NULL. */
static inline T *shared_get(const Shared *s) { return s->value; }

/* The number of owners, or 0. */
static inline size_t shared_count(const Shared *s) {
#if atomic
    return s->value ? gengen_counter_read(owners_of(s)) : 0;
#else
    return s->value ? *owners_of(s) : 0;
#endif
}

/* One more handle to the same value, to be freed in its turn. */
static inline Shared shared_share(const Shared *s) {
    if (s->value) add_owner(owners_of(s));
    return *s;
}

/* Overwrites `to` with one more handle to the value of `from`. It copies no value, and cannot fail. */
static inline bool shared_clone(Shared *to, const Shared *from) {
    *to = shared_share(from);
    return true;
}

/* Empties the handle. If it was the last owner, that drops the value and releases its memory. */
static inline void shared_free(Shared *s) {
    /* The handle may lie inside the value. */
    Shared old = *s;
    s->value = NULL;
    if (old.value && was_last_owner(owners_of(&old))) destroy(ALLOCATOR(&old), old.value);
}

static inline void replace(Shared *s, T *value) {
    Shared old = *s;
    s->value = value;
    shared_free(&old);
}

/* Makes the handle the only owner of a new value. Other handles keep the old one. */
bool shared_set(Shared *s, T value) {
    T *slot = new_block(ALLOCATOR(s));
    if (!slot) return false;
    if (!T_store(slot, value)) {
        release_block(ALLOCATOR(s), slot);
        return false;
    }
    replace(s, slot);
    return true;
}

#if allocator_is_default
/* The only handle to a new value. Without memory it is empty, and the value is dropped. */
Shared shared_of(T value) {
    Shared s = {NULL};
    if (!shared_set(&s, value)) gengen_handover_discard(T)(&value);
    return s;
}
#endif

/* The value, for changing it. If it has other owners, the handle first gets a clone of its own.
   Gives NULL if the handle is empty, or without memory. */
T *shared_unshare(Shared *s) {
    if (shared_count(s) <= 1) return s->value;
    T *slot = new_block(ALLOCATOR(s));
    if (!slot) return NULL;
    if (!T_clone(slot, s->value)) {
        release_block(ALLOCATOR(s), slot);
        return NULL;
    }
    replace(s, slot);
    return slot;
}

/* Orders by value, with an empty handle first. */
static inline int shared_cmp(const Shared *a, const Shared *b) {
    if (a->value == b->value) return 0;
    return a->value && b->value ? T_cmp(a->value, b->value) : a->value ? 1 : -1;
}

/* Whether both are empty, or have equal values. */
static inline bool shared_eq(const Shared *a, const Shared *b) {
    return a->value == b->value || (a->value && b->value && T_eq(a->value, b->value));
}

/* A hash of the value, if there is one. */
static inline uint64_t shared_hash(const Shared *s) { return s->value ? T_hash(s->value) : 0; }
#pragma gengen end
