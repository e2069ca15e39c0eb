/* The memory of a hash table: one block, with the entries first and the groups behind them. It
   knows an entry only by its size and alignment, so all tables with one allocator share it. */
#pragma gengen template GengenBlock(name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

/* The groups start at a multiple of their size, so that none lies across two cache lines. */
static size_t groups_offset(size_t group_count, size_t size) {
    return (group_count * 15 * size + sizeof(GengenGroup) - 1) / sizeof(GengenGroup) * sizeof(GengenGroup);
}

static size_t block_size(size_t group_count, size_t size) {
    return groups_offset(group_count, size) + group_count * sizeof(GengenGroup);
}

/* Not below what malloc gives, so that the groups keep their place in a cache line. */
static size_t block_align(size_t align) { return align > 2 * sizeof(void *) ? align : 2 * sizeof(void *); }

void gengen_block_release(const GengenIndex *index, void *entries, size_t size, size_t align, allocator *memory) {
    gengen_memory_release(...)(memory, entries, block_size(index->mask + 1, size), block_align(align));
}

/* Adds empty groups until `count` keys fit, and gives the entries' address. Each entry stays in its
   slot, so the table needs a rehash. Gives NULL without memory, and then nothing has changed. */
void *gengen_block_grow(GengenIndex *index, void *entries, size_t count, size_t size, size_t align, allocator *memory) {
    size_t old_count = gengen_index_group_count(index), group_count = old_count ? old_count : 1;
    size_t most_groups = (size_t)PTRDIFF_MAX / 16 / (size + 2);
    while (group_count <= most_groups && gengen_index_capacity(group_count) < count) group_count *= 2;
    if (group_count > most_groups) return NULL;
    if (group_count == old_count) return entries;

    size_t old_bytes = block_size(old_count, size), bytes = block_size(group_count, size);
    char *block = (char *)gengen_memory_resize(...)(memory, entries, old_bytes, old_bytes, bytes, block_align(align));
    if (!block) return NULL;
    GengenGroup *groups = (GengenGroup *)(block + groups_offset(group_count, size));
    gengen_bytes_move(groups, block + groups_offset(old_count, size), old_count * sizeof *groups);
    gengen_bytes_fill(groups + old_count, 0, (group_count - old_count) * sizeof *groups);
    index->groups = groups;
    index->mask = group_count - 1;
    return block;
}

/* Makes `copy` an index like `index`, which has groups, in a new block whose entries are not yet
   written. Gives their address, or NULL without memory. */
void *gengen_block_copy(GengenIndex *copy, const GengenIndex *index, size_t size, size_t align, allocator *memory) {
    size_t group_count = index->mask + 1;
    char *block = (char *)gengen_memory_allocate(...)(memory, block_size(group_count, size), block_align(align));
    if (!block) return NULL;
    *copy = *index;
    copy->groups = (GengenGroup *)(block + groups_offset(group_count, size));
    gengen_bytes_copy(copy->groups, index->groups, group_count * sizeof(GengenGroup));
    return block;
}
#pragma gengen end
