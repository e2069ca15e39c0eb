/* The nodes of one List. They are cut from slabs, which saves a call of malloc for each and keeps
   neighbours close in memory. A slab is released as soon as it is empty, except for one that is
   kept for the next node. */
#pragma gengen template GengenPool(name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

#define MIN_SLAB_NODES 4
#define PAGE_BYTES 4096

/* With virtual memory, the part of a slab that is not cut yet costs nothing. Elsewhere it does. */
#if malloc_is_default && allocator_is_default
#define MAX_SLAB_BYTES (sizeof(void *) < 8 ? PAGE_BYTES : (size_t)PAGE_BYTES * 4096)
#else
#define MAX_SLAB_BYTES PAGE_BYTES
#endif

/* The nodes follow this header. Each starts with a GengenLink. */
typedef struct Slab {
    GengenLink link;
    GengenLink *spare; /* the nodes that were given back, through their `next` */
    uint32_t live;
    uint32_t cap;
#if !allocator_is_default
    /* A slab may end up in the list of another allocator. */
    allocator *source;
    size_t bytes;
#endif
} Slab;

typedef struct GengenPool {
    GengenChain(GengenLink) open; /* the slabs that are not full */
    Slab *last_emptied;           /* the only slab that may be empty */
} GengenPool;

static inline size_t header_size(size_t align) { return (sizeof(Slab) + align - 1) & ~(align - 1); }

/* A short list doubles its room and a long one triples it. malloc hands the pages of a freed list
   back to the system unless most of them were one block, and the next list has to fault them in. */
bool add_slab(GengenPool *pool, size_t taken, size_t size, size_t align, allocator *memory) {
    size_t count = taken < MIN_SLAB_NODES ? MIN_SLAB_NODES : taken * size < PAGE_BYTES ? taken : 2 * taken;
    if (count * size > MAX_SLAB_BYTES) count = size < MAX_SLAB_BYTES ? MAX_SLAB_BYTES / size : 1;
    size_t bytes = header_size(align) + count * size;
    Slab *slab = bytes > (size_t)PTRDIFF_MAX ? NULL : (Slab *)gengen_memory_allocate(...)(memory, bytes, align);
    if (!slab) return false;
    slab->spare = NULL;
    slab->live = 0;
    slab->cap = (uint32_t)count;
#if !allocator_is_default
    slab->source = memory;
    slab->bytes = bytes;
#endif
    gengen_chain_insert(&pool->open, NULL, &slab->link);
    return true;
}

/* Releases the empty slab, if there is one. */
void gengen_pool_trim(GengenPool *pool, size_t align) {
    Slab *slab = pool->last_emptied;
    pool->last_emptied = NULL;
    if (!slab || slab->live > 0) return;
    gengen_chain_remove(&pool->open, &slab->link);
#if allocator_is_default
    gengen_memory_release(...)(NULL, slab, 0, align);
#else
    gengen_memory_release(...)(slab->source, slab, slab->bytes, align);
#endif
}

/* A node, or NULL. `taken` is how many are out already. *offset is needed to give it back. */
static inline void *gengen_pool_take(GengenPool *pool, size_t taken, size_t size, size_t align, allocator *memory,
                                     uint32_t *offset) {
    if (GENGEN_UNLIKELY(!pool->open.first) && !add_slab(pool, taken, size, align, memory)) return NULL;
    Slab *slab = (Slab *)pool->open.first;
    GengenLink *node = slab->spare;
    if (node) slab->spare = node->next;
    else node = (GengenLink *)(void *)((char *)slab + header_size(align) + slab->live * size);
    if (++slab->live == slab->cap) gengen_chain_remove(&pool->open, &slab->link);
    *offset = (uint32_t)((char *)node - (char *)slab);
    return node;
}

static inline void gengen_pool_give_back(GengenPool *pool, GengenLink *node, uint32_t offset, size_t align) {
    Slab *slab = (Slab *)(void *)((char *)node - offset);
    if (slab->live == slab->cap) gengen_chain_insert(&pool->open, pool->open.first, &slab->link);
    node->next = slab->spare;
    slab->spare = node;
    if (--slab->live > 0) return;
    slab->spare = NULL; /* cut it afresh, so that its nodes lie in order again */
    if (slab == pool->last_emptied) return;
    if (pool->last_emptied) gengen_pool_trim(pool, align);
    pool->last_emptied = slab;
}

/* Takes over the slabs of `other`, along with its nodes. */
void gengen_pool_adopt(GengenPool *pool, GengenPool *other, size_t align) {
    gengen_pool_trim(other, align);
    gengen_chain_splice(&pool->open, &other->open);
}
#pragma gengen end
