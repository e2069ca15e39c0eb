/* The memory behind a Vector or a Deque. It knows an element only by its size and alignment, so
   one copy of this code serves every element type. Buffers go in and out by value, which lets the
   compiler keep a local container in registers. A call that fails gives one whose data is NULL,
   and the old one is as it was. */
#pragma gengen template GengenBuffer(name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

/* Rings are seldom many or tiny, and cost more to grow than a row does. */
#define MIN_RING_BYTES 256

typedef struct GengenBuffer {
    void *data;
    size_t cap; /* in elements */
} GengenBuffer;

/* No object may be larger than this, or pointers into it could not be subtracted. */
static size_t max_cap(size_t size) { return (size_t)PTRDIFF_MAX / size; }

/* A power of two that spares a short sequence its first few reallocations. */
static size_t first_cap(size_t size) { return size <= 4 ? 16 : size <= 8 ? 8 : size <= 256 ? 4 : 1; }

/* The buffer with a new capacity, which is not zero, and its first `len` elements. */
GengenBuffer gengen_buffer_resized(GengenBuffer b, size_t len, size_t cap, size_t size, size_t align, allocator *memory) {
    if (cap > max_cap(size)) return (GengenBuffer){NULL, 0};
    return (GengenBuffer){gengen_memory_resize(...)(memory, b.data, b.cap * size, len * size, cap * size, align), cap};
}

/* The buffer at least doubled, with room for `extra` elements after the first `len`. */
GengenBuffer gengen_buffer_grown(GengenBuffer b, size_t len, size_t extra, size_t size, size_t align, allocator *memory) {
    size_t cap = b.cap ? 2 * b.cap : first_cap(size);
    if (extra > SIZE_MAX - len) return (GengenBuffer){NULL, 0};
    return gengen_buffer_resized(b, len, cap < len + extra ? len + extra : cap, size, align, memory);
}

/* The same for a full buffer and one more element. Every push holds a call, so it has few arguments. */
GengenBuffer gengen_buffer_doubled(GengenBuffer b, size_t size, size_t align, allocator *memory) {
    return gengen_buffer_grown(b, b.cap, 1, size, align, memory);
}

/* A ring grown to the next power of two that holds `need` elements. Its `len` elements start at
   index *head and may wrap around. Afterwards they start at the new *head. */
GengenBuffer gengen_buffer_grown_ring(GengenBuffer b, size_t *head, size_t len, size_t need, size_t size, size_t align,
                                      allocator *memory) {
    size_t old_cap = b.cap, cap = old_cap ? old_cap : first_cap(size);
    if (need > max_cap(size)) return (GengenBuffer){NULL, 0};
    while (cap < need || cap * size < MIN_RING_BYTES) cap *= 2;
    b = gengen_buffer_resized(b, old_cap, cap, size, align, memory);

    size_t before_wrap = old_cap - *head;
    if (!b.data || len <= before_wrap) return b;
    size_t after_wrap = len - before_wrap;
    char *data = (char *)b.data;
    if (after_wrap <= before_wrap) {
        gengen_bytes_copy(data + old_cap * size, data, after_wrap * size);
    } else {
        gengen_bytes_copy(data + (cap - before_wrap) * size, data + *head * size, before_wrap * size);
        *head = cap - before_wrap;
    }
    return b;
}
#pragma gengen end
