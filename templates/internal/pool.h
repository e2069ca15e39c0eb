/* The nodes of one List. They are cut from slabs of a few kilobytes at most, which saves a call
   of malloc for each and keeps neighbours close in memory. A slab is released as soon as it is
   empty, except for one that is kept for the next node. */
#pragma gengen template GengenPool(name malloc = malloc, name realloc = realloc, name free = free)

#define MAX_SLAB_BYTES 4096
#define MIN_SLAB_NODES 4

/* The nodes follow this header. Each starts with a GengenLink. */
typedef struct Slab {
    GengenLink link;
    GengenLink *spare; /* the unused nodes, through their `next` */
    size_t live;
} Slab;

typedef struct GengenPool {
    GengenChain(GengenLink) open; /* the slabs that have a spare node */
    Slab *last_emptied;           /* the only slab that may be empty */
} GengenPool;

/* Opens a slab of about `count` nodes. */
bool add_slab(GengenPool *pool, size_t count, size_t size, size_t align) {
    size_t header = (sizeof(Slab) + align - 1) & ~(align - 1);
    if (count < MIN_SLAB_NODES) count = MIN_SLAB_NODES;
    if (count * size > MAX_SLAB_BYTES) count = size < MAX_SLAB_BYTES ? MAX_SLAB_BYTES / size : 1;
    Slab *slab = gengen_buffer_allocate(malloc = malloc, realloc = realloc, free = free)(header + count * size, 1, align);
    if (!slab) return false;
    slab->spare = NULL;
    slab->live = 0;
    while (count-- > 0) {
        GengenLink *node = (void *)((char *)slab + header + count * size);
        node->next = slab->spare;
        slab->spare = node;
    }
    gengen_chain_insert(&pool->open, NULL, &slab->link);
    return true;
}

/* Releases the empty slab, if there is one. */
void gengen_pool_trim(GengenPool *pool, size_t align) {
    Slab *slab = pool->last_emptied;
    pool->last_emptied = NULL;
    if (!slab || slab->live > 0) return;
    gengen_chain_remove(&pool->open, &slab->link);
    gengen_buffer_release(malloc = malloc, realloc = realloc, free = free)(slab, align);
}

/* A node, or NULL. `taken` is how many are out already. *offset is needed to give it back. */
static inline void *gengen_pool_take(GengenPool *pool, size_t taken, size_t size, size_t align, uint32_t *offset) {
    if (GENGEN_UNLIKELY(!pool->open.first) && !add_slab(pool, taken, size, align)) return NULL;
    Slab *slab = (Slab *)pool->open.first;
    GengenLink *node = slab->spare;
    slab->spare = node->next;
    slab->live++;
    if (!slab->spare) gengen_chain_remove(&pool->open, &slab->link);
    *offset = (uint32_t)((char *)node - (char *)slab);
    return node;
}

static inline void gengen_pool_give_back(GengenPool *pool, GengenLink *node, uint32_t offset, size_t align) {
    Slab *slab = (void *)((char *)node - offset);
    if (!slab->spare) gengen_chain_insert(&pool->open, pool->open.first, &slab->link);
    node->next = slab->spare;
    slab->spare = node;
    if (--slab->live == 0 && slab != pool->last_emptied) {
        gengen_pool_trim(pool, align);
        pool->last_emptied = slab;
    }
}

/* Takes over the slabs of `other`, along with its nodes. */
void gengen_pool_adopt(GengenPool *pool, GengenPool *other, size_t align) {
    gengen_pool_trim(other, align);
    gengen_chain_splice(&pool->open, &other->open);
}
#pragma gengen end
