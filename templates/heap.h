/* A priority queue that gives the smallest element first, by the cmp hook. */
#pragma gengen template Heap(T, name malloc = malloc, name realloc = realloc, name free = free)
#include <assert.h>

/* A 4-ary heap: the children of index i are 4i + 1 to 4i + 4. It is half as deep as a binary
   one, and siblings lie together in memory. */
typedef struct Heap {
    Vector(T, malloc = malloc, realloc = realloc, free = free) items;
} Heap;

typedef struct HeapIterator {
    VectorIterator(T, malloc = malloc, realloc = realloc, free = free) items;
} HeapIterator;

/* A heap of more bytes than this is unlikely to stay in the nearer caches. */
#define PREFETCH_ABOVE ((size_t)1 << 17)

/* Puts `value` in the gap at `index`, or in that of the ancestors that are greater. */
static inline void sift_up(T *data, size_t index, T value) {
    while (index > 0 && T_cmp(&value, &data[(index - 1) / 4]) < 0) {
        data[index] = data[(index - 1) / 4];
        index = (index - 1) / 4;
    }
    data[index] = value;
}

/* On the way down each step waits for the one before, so it counts in bytes and not in indices. */
static inline T *at(T *data, size_t offset) { return (void *)((char *)data + offset); }

static inline size_t lesser(T *data, size_t a, size_t b) {
    size_t offset = T_cmp(at(data, b), at(data, a)) < 0 ? b : a;
#ifdef __GNUC__
    /* Keeps the choice a conditional move. As a branch it would be mispredicted half of the time. */
    __asm__("" : "+r"(offset));
#endif
    return offset;
}

/* Fetches the sixteen children of the four siblings at `offset`, where they exist. */
static inline GENGEN_ALWAYS_INLINE void prefetch_children(T *data, size_t offset, size_t size) {
    size_t first = 4 * offset + sizeof(T), step = sizeof(T) < 64 ? 64 : sizeof(T);
    if (offset >= size / 4 || first + 16 * sizeof(T) >= size) return;
    for (size_t ahead = 0; ahead < 16 * sizeof(T); ahead += step) GENGEN_PREFETCH((char *)data + first + ahead);
    GENGEN_PREFETCH((char *)data + first + 16 * sizeof(T) - 1);
}

/* Fills the gap at the root with data[len]. Since that element came from the bottom and will
   nearly always go back there, the gap sinks all the way first, without comparing to it. */
void fill_root(T *data, size_t len) {
    size_t size = len * sizeof(T), gap = 0;
    size_t parents_of_four = (len - 1) / 4 * sizeof(T);
    while (gap < parents_of_four) {
        size_t child = 4 * gap + sizeof(T);
        if (size > PREFETCH_ABOVE) prefetch_children(data, child, size);
        size_t left = lesser(data, child, child + sizeof(T));
        size_t right = lesser(data, child + 2 * sizeof(T), child + 3 * sizeof(T));
        child = lesser(data, left, right);
        *at(data, gap) = *at(data, child);
        gap = child;
    }
    if (gap == parents_of_four && (len - 1) % 4 > 0) {
        size_t child = 4 * gap + sizeof(T);
        for (size_t other = child + sizeof(T); other < size; other += sizeof(T)) child = lesser(data, child, other);
        *at(data, gap) = *at(data, child);
        gap = child;
    }
    sift_up(data, gap / sizeof(T), data[len]);
}

/* The number of elements. */
static inline size_t heap_len(const Heap *h) { return h->items.len; }

/* The smallest element, or NULL. */
static inline const T *heap_top(const Heap *h) { return vector_front(&h->items); }

/* Adds an element. */
static inline bool heap_push(Heap *h, T value) {
    size_t last = h->items.len;
    if (!vector_push(&h->items, value)) return false;
    sift_up(h->items.data, last, h->items.data[last]);
    return true;
}

/* Takes the smallest element out and hands it back. */
static inline T heap_pop(Heap *h) {
    assert(h->items.len > 0);
    T top = h->items.data[0];
    if (--h->items.len > 0) fill_root(h->items.data, h->items.len);
    return top;
}

/* Makes room for `cap` elements in all. */
static inline bool heap_reserve(Heap *h, size_t cap) { return vector_reserve(&h->items, cap); }

/* Drops the elements and keeps the memory. */
static inline void heap_clear(Heap *h) { vector_clear(&h->items); }

/* Drops the elements and releases the memory. The heap is empty and usable. */
static inline void heap_free(Heap *h) { vector_free(&h->items); }

/* Overwrites `to` with a deep copy of `from`. */
static inline bool heap_clone(Heap *to, const Heap *from) { return vector_clone(&to->items, &from->items); }

/* foreach gives the smallest element first and the others in no useful order, all as const. */
static inline HeapIterator heap_begin(const Heap *h) { return (HeapIterator){vector_begin(&h->items)}; }

static inline bool heap_done(const HeapIterator *it) { return vector_done(&it->items); }
static inline const T *heap_current(const HeapIterator *it) { return vector_current(&it->items); }
static inline void heap_advance(HeapIterator *it) { vector_advance(&it->items); }
#pragma gengen end
