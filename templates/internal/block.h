/* The memory of a hash table: one block, with the entries first and the groups behind them. It
   knows an entry only by its size and alignment, so all tables with one allocator share it. */
#pragma gengen template GengenBlock(name malloc = malloc, name realloc = realloc, name free = free)
#if __STDC_HOSTED__
#include <stdlib.h>
#elif defined(__has_include)
#if __has_include(<stdlib.h>)
#include <stdlib.h>
#endif
#endif

/* The groups start at a multiple of their size, so that none lies across two cache lines. */
static inline size_t groups_offset(size_t group_count, size_t size) {
    return (group_count * 15 * size + sizeof(GengenGroup) - 1) / sizeof(GengenGroup) * sizeof(GengenGroup);
}

static inline size_t block_size(size_t group_count, size_t size) {
    return groups_offset(group_count, size) + group_count * sizeof(GengenGroup);
}

static inline void gengen_block_release(void *entries, size_t align) {
    if (entries) free(gengen_aligned_block(entries, align));
}

/* realloc can extend a large block without copying it. But it knows nothing of alignment, and
   libc's knows nothing of another allocator's blocks. */
static inline bool can_realloc(size_t align) {
#if realloc_is_default && !(malloc_is_default && free_is_default)
    (void)align;
    return false;
#else
    return !gengen_aligned_needs_padding(align);
#endif
}

static void *resize(void *entries, size_t old_bytes, size_t bytes, size_t align) {
    if (entries && can_realloc(align)) return realloc(entries, bytes);
    void *moved = gengen_aligned_start(malloc(gengen_aligned_size(bytes, align)), align);
    if (moved && entries) {
        gengen_bytes_copy(moved, entries, old_bytes);
        gengen_block_release(entries, align);
    }
    return moved;
}

/* Adds empty groups until `count` keys fit, and gives the entries' address. Each entry stays in its
   slot, so the table needs a rehash. Gives NULL without memory, and then nothing has changed. */
void *gengen_block_grow(GengenIndex *index, void *entries, size_t count, size_t size, size_t align) {
    size_t old_count = gengen_index_group_count(index), group_count = old_count ? old_count : 1;
    size_t most_groups = (size_t)PTRDIFF_MAX / 16 / (size + 2);
    while (group_count <= most_groups && gengen_index_capacity(group_count) < count) group_count *= 2;
    if (group_count > most_groups) return NULL;
    if (group_count == old_count) return entries;

    char *block = resize(entries, block_size(old_count, size), block_size(group_count, size), align);
    if (!block) return NULL;
    GengenGroup *groups = (void *)(block + groups_offset(group_count, size));
    gengen_bytes_move(groups, block + groups_offset(old_count, size), old_count * sizeof *groups);
    gengen_bytes_fill(groups + old_count, 0, (group_count - old_count) * sizeof *groups);
    index->groups = groups;
    index->mask = group_count - 1;
    return block;
}

/* Makes `copy` an index like `index`, which has groups, in a new block whose entries are not yet
   written. Gives their address, or NULL without memory. */
void *gengen_block_copy(GengenIndex *copy, const GengenIndex *index, size_t size, size_t align) {
    size_t group_count = index->mask + 1;
    char *block = resize(NULL, 0, block_size(group_count, size), align);
    if (!block) return NULL;
    *copy = *index;
    copy->groups = (void *)(block + groups_offset(group_count, size));
    gengen_bytes_copy(copy->groups, index->groups, group_count * sizeof(GengenGroup));
    return block;
}
#pragma gengen end
