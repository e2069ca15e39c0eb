/* Where every container gets its memory: from malloc, realloc and free, or from the hooks of an
   allocator. A size is never zero nor above PTRDIFF_MAX, and a block goes back with the size and
   the alignment that it was asked for. A call that fails gives NULL and changes nothing. */
#pragma gengen template GengenMemory(name malloc = malloc, name realloc = realloc, name free = free, allocator = void)
#if allocator_is_default
#if __STDC_HOSTED__
#include <stdlib.h>
#elif defined(__has_include)
#if __has_include(<stdlib.h>)
#include <stdlib.h>
#endif
#endif

/* malloc may give less than such an alignment. The block is then larger, and the word before the
   data says how far back it starts. */
#define NEEDS_PADDING(align) ((align) > 2 * sizeof(void *))

void *gengen_memory_allocate(allocator *memory, size_t size, size_t align) {
    (void)memory;
    if (!NEEDS_PADDING(align)) return malloc(size);
    char *block = (char *)malloc(size + align + sizeof(size_t));
    if (!block) return NULL;
    size_t offset = sizeof(size_t) + (size_t)((0 - ((uintptr_t)block + sizeof(size_t))) & (align - 1));
    void *data = block + offset;
    ((size_t *)data)[-1] = offset;
    return data;
}

void free_block(void *data, size_t align) {
    if (data) free(NEEDS_PADDING(align) ? (char *)data - ((size_t *)data)[-1] : data);
}

static inline GENGEN_ALWAYS_INLINE void gengen_memory_release(allocator *memory, void *data, size_t size, size_t align) {
    (void)memory;
    (void)size;
    free_block(data, align);
}
#else
#if !malloc_is_default || !realloc_is_default || !free_is_default
#error "give a container either an allocator, or malloc, realloc and free"
#endif

void *allocator_allocate(allocator *self, size_t size, size_t alignment);
void allocator_release(allocator *self, void *block, size_t /* size */);
void *allocator_resize(allocator *self, void *block, size_t old_size, size_t size, size_t /* alignment */);

void *gengen_memory_allocate(allocator *memory, size_t size, size_t align) { return allocator_allocate(memory, size, align); }

void gengen_memory_release(allocator *memory, void *data, size_t size, size_t align) {
    (void)size;
    (void)align;
    if (data) allocator_release(memory, data, size);
}
#endif

/* A block of another size, with the first `used` bytes of `data`, which may be NULL. */
void *gengen_memory_resize(allocator *memory, void *data, size_t old_size, size_t used, size_t size, size_t align) {
#if allocator_has_resize
    /* The hook need not take the alignment, and so it gets no more than malloc gives. */
    void *resized = data && align <= 2 * sizeof(void *) ? allocator_resize(memory, data, old_size, size, align) : NULL;
    if (resized) return resized;
#elif allocator_is_default && (!realloc_is_default || (malloc_is_default && free_is_default))
    /* realloc knows nothing of alignment, and libc's nothing of another allocator's blocks. */
    if (data && !NEEDS_PADDING(align)) return realloc(data, size);
#endif
    void *moved = gengen_memory_allocate(memory, size, align);
    if (moved && data) {
        gengen_bytes_copy(moved, data, used);
        gengen_memory_release(memory, data, old_size, align);
    }
    return moved;
}
#pragma gengen end
