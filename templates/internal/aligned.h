/* Aligned memory from an allocator that knows nothing of alignment:

       void *data = gengen_aligned_start(malloc(gengen_aligned_size(size, align)), align);
       free(gengen_aligned_block(data, align));

   For an ordinary alignment all three do nothing. Otherwise the block is larger, and the word
   before the data says how far back the block starts. */
#pragma gengen template GengenAligned

/* Whether malloc alone may give less than this alignment. */
static inline bool gengen_aligned_needs_padding(size_t align) { return align > 2 * sizeof(void *); }

/* The bytes to ask for. `size` is at most PTRDIFF_MAX, so this cannot overflow. */
static inline size_t gengen_aligned_size(size_t size, size_t align) {
    return gengen_aligned_needs_padding(align) ? size + align + sizeof(size_t) : size;
}

/* Where the data starts in a new block. NULL stays NULL. */
static inline void *gengen_aligned_start(void *block, size_t align) {
    if (!gengen_aligned_needs_padding(align) || !block) return block;
    size_t offset = sizeof(size_t) + (size_t)((0 - ((uintptr_t)block + sizeof(size_t))) & (align - 1));
    void *data = (char *)block + offset;
    ((size_t *)data)[-1] = offset;
    return data;
}

/* The block that `data`, which is not NULL, lies in. */
static inline void *gengen_aligned_block(void *data, size_t align) {
    return gengen_aligned_needs_padding(align) ? (char *)data - ((size_t *)data)[-1] : data;
}
#pragma gengen end
