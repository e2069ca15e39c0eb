/* The memory behind a Vector or a Deque. It knows an element only by its size and alignment, so
   one copy of this code serves every element type. A call that fails changes nothing. */
#pragma gengen template GengenBuffer(name malloc = malloc, name realloc = realloc, name free = free)
#if __STDC_HOSTED__
#include <stdlib.h>
#elif defined(__has_include)
#if __has_include(<stdlib.h>)
#include <stdlib.h>
#endif
#endif

typedef struct GengenBuffer {
    void *data;
    size_t cap; /* in elements */
} GengenBuffer;

/* No object may be larger than this, or pointers into it could not be subtracted. */
static inline size_t max_cap(size_t size) { return (size_t)PTRDIFF_MAX / size; }

/* A power of two that spares a short sequence its first few reallocations. */
static inline size_t first_cap(size_t size) { return size <= 2 ? 16 : size <= 4 ? 8 : size <= 256 ? 4 : 1; }

/* Room for `count` elements, at least one, or NULL. */
void *gengen_buffer_allocate(size_t count, size_t size, size_t align) {
    if (count > max_cap(size)) return NULL;
    return gengen_aligned_start(malloc(gengen_aligned_size(count * size, align)), align);
}

void gengen_buffer_release(void *data, size_t align) {
    if (data) free(gengen_aligned_block(data, align));
}

/* Sets the capacity, which is not zero, and keeps the first `len` elements. */
bool gengen_buffer_resize(GengenBuffer *b, size_t len, size_t cap, size_t size, size_t align) {
    void *data;
    if (b->data && !gengen_aligned_needs_padding(align)) {
        data = cap <= max_cap(size) ? realloc(b->data, cap * size) : NULL;
        if (!data) return false;
    } else {
        data = gengen_buffer_allocate(cap, size, align);
        if (!data) return false;
        if (b->data) gengen_bytes_copy(data, b->data, len * size);
        gengen_buffer_release(b->data, align);
    }
    b->data = data;
    b->cap = cap;
    return true;
}

/* Makes room for `extra` elements after the first `len`, by at least doubling. */
bool gengen_buffer_grow(GengenBuffer *b, size_t len, size_t extra, size_t size, size_t align) {
    size_t cap = b->cap ? 2 * b->cap : first_cap(size);
    if (extra > SIZE_MAX - len) return false;
    if (cap < len + extra) cap = len + extra;
    return gengen_buffer_resize(b, len, cap, size, align);
}

/* Grows a ring to the next power of two that holds `need` elements. Its `len` elements start at
   index *head and may wrap around. Afterwards they start at the new *head. */
bool gengen_buffer_grow_ring(GengenBuffer *b, size_t *head, size_t len, size_t need, size_t size, size_t align) {
    size_t old_cap = b->cap, cap = old_cap ? old_cap : first_cap(size);
    if (need > (size_t)PTRDIFF_MAX) return false;
    while (cap < need) cap *= 2;
    if (!gengen_buffer_resize(b, old_cap, cap, size, align)) return false;

    size_t before_wrap = old_cap - *head;
    if (len <= before_wrap) return true;
    size_t after_wrap = len - before_wrap;
    char *data = b->data;
    if (after_wrap <= before_wrap) {
        gengen_bytes_copy(data + old_cap * size, data, after_wrap * size);
    } else {
        gengen_bytes_copy(data + (cap - before_wrap) * size, data + *head * size, before_wrap * size);
        *head = cap - before_wrap;
    }
    return true;
}
#pragma gengen end
