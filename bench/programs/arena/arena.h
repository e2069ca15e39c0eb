/* A bump allocator that, like std::pmr::monotonic_buffer_resource, never extends or reuses a block. */
#ifndef ARENA_H
#define ARENA_H
#include <stddef.h>

typedef struct {
    char *start;
    size_t used, size;
} arena;

static inline void *arena_allocate(arena *a, size_t size, size_t alignment) {
    size_t offset = (a->used + alignment - 1) & ~(alignment - 1);
    if (offset > a->size || size > a->size - offset) return NULL;
    a->used = offset + size;
    return a->start + offset;
}

static inline void arena_release(arena *a, void *block, size_t size) { (void)a, (void)block, (void)size; }

#endif
