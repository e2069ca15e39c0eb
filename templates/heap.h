/* A priority queue that gives the smallest element first, by the cmp hook. */
#pragma gengen template Heap(T, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)
#include <assert.h>

/* A 4-ary heap: the children of index i are 4i + 1 to 4i + 4. It is half as deep as a binary
   one, and siblings lie together in memory. */
typedef struct Heap {
    Vector(T, ...) items;
#if !allocator_is_default
    allocator *allocator; /* `items` gets it before each call that may allocate */
#endif
} Heap;

typedef struct HeapIterator {
    VectorIterator(T, ...) items;
} HeapIterator;

#ifdef __GNUC__
#define UNORDERED(a, b) __builtin_isunordered(a, b)
#else
#define UNORDERED(a, b) ((a) != (a) || (b) != (b))
#endif

#define LINE_BYTES 64
#define PAGE_BYTES 4096

/* A large heap outgrows the nearer caches, and a huge one the cache of page addresses. */
#define LARGE_BYTES (sizeof(size_t) > 2 ? 1ul << 17 : SIZE_MAX)
#define HUGE_BYTES (sizeof(size_t) > 2 ? 1ul << 23 : SIZE_MAX)

/* The first five levels. What lies just below them is read too often to leave the cache. */
#define CACHED_LEN (1 + 4 + 16 + 64 + 256)

/* Puts `value` in the gap at `index`, or in that of the ancestors that are greater. */
static inline void sift_up(T *data, size_t index, T value) {
    while (index > 0 && T_cmp(&value, &data[(index - 1) / 4]) < 0) {
        data[index] = data[(index - 1) / 4];
        index = (index - 1) / 4;
    }
    data[index] = value;
}

/* On the way down each step waits for the one before, so it counts in bytes and not in indices. */
static inline T *at(T *data, size_t offset) { return (T *)(void *)((char *)data + offset); }

/* Keeps a choice a conditional move. As a branch it would be mispredicted half of the time. */
static inline size_t choose(bool condition, size_t if_true, size_t if_false) {
    size_t chosen = condition ? if_true : if_false;
#ifdef __GNUC__
    __asm__("" : "+r"(chosen));
#endif
    return chosen;
}

static inline size_t lesser(T *data, size_t a, size_t b) { return choose(T_cmp(at(data, b), at(data, a)) < 0, b, a); }

static inline size_t least_of_four(T *data, size_t first) {
    size_t second = first + sizeof(T), third = second + sizeof(T), fourth = third + sizeof(T);
#if (T_is_integer || T_is_float || T_is_double) && !T_has_cmp
    /* Numbers stay in registers for the second round, which then need not wait for a load. */
    T a = *at(data, first), b = *at(data, second), c = *at(data, third), d = *at(data, fourth);
    size_t left = choose(b < a, second, first), right = choose(d < c, fourth, third);
    size_t least = choose((c < d ? c : d) < (a < b ? a : b), right, left);
#if T_is_integer
    return least;
#else
    /* Only the hook knows where a NaN goes. */
    if (GENGEN_LIKELY(!UNORDERED(a, b) && !UNORDERED(c, d))) return least;
#endif
#endif
#if !T_is_integer || T_has_cmp
    return lesser(data, lesser(data, first, second), lesser(data, third, fourth));
#endif
}

/* The descendants of the element at `offset` lie in a row on each level. This fetches the row that
   has `count` of them, a power of four, by one byte in every `step`. */
static inline GENGEN_ALWAYS_INLINE void prefetch_row(T *data, size_t size, size_t offset, size_t count, size_t step) {
    if (offset + 2 * sizeof(T) > size / count) return;
    const char *first = (char *)data + count * offset + count / 3 * sizeof(T);
#if defined(__GNUC__) && __GNUC__ >= 8
#pragma GCC unroll 16
#endif
    for (size_t ahead = 0; ahead < count * sizeof(T); ahead += step) GENGEN_PREFETCH(first + ahead);
    GENGEN_PREFETCH(first + count * sizeof(T) - 1);
}

/* Fetches a row that is two or three levels down. In a huge heap, finding a page takes as long as
   reading from it, so the pages of the row two levels further are looked up as well. */
static inline GENGEN_ALWAYS_INLINE void prefetch_below(T *data, size_t size, size_t offset) {
    size_t count = sizeof(T) <= 8 ? 64 : 16;
    prefetch_row(data, size, offset, count, sizeof(T) < LINE_BYTES ? LINE_BYTES : sizeof(T));
    if (sizeof(T) <= LINE_BYTES && size > HUGE_BYTES) prefetch_row(data, size, offset, 16 * count, PAGE_BYTES);
}

/* Fills the gap at the root with data[len]. Since that element came from the bottom and will
   nearly always go back there, the gap sinks all the way first, without comparing to it. It still
   counts as a sibling on the way, and if it is moved up, its copy lands in data[len] again. */
void fill_root(T *data, size_t len) {
    size_t size = len * sizeof(T), parents_of_four = len / 4 * sizeof(T), gap = 0;
    while (gap < parents_of_four) {
        if (size > LARGE_BYTES && gap >= CACHED_LEN * sizeof(T)) prefetch_below(data, size, gap);
        size_t child = least_of_four(data, 4 * gap + sizeof(T));
        *at(data, gap) = *at(data, child);
        gap = child;
    }
    if (gap == parents_of_four && len % 4 > 1) {
        size_t child = lesser(data, 4 * gap + sizeof(T), 4 * gap + 2 * sizeof(T));
        *at(data, gap) = *at(data, child);
        gap = child;
    }
    sift_up(data, gap / sizeof(T), data[len]);
}

/* A heap of these elements. Without memory it is empty. */
Heap heap_of(GENGEN_LIST T *items, size_t count) {
    Heap h = {0};
    h.items = (vector_of(T, ...))(items, count);
    for (size_t i = 1; i < h.items.len; i++) sift_up(h.items.data, i, h.items.data[i]);
    return h;
}

/* The number of elements. */
static inline size_t heap_len(const Heap *h) { return h->items.len; }

/* Whether there are no elements. */
static inline bool heap_is_empty(const Heap *h) { return vector_is_empty(&h->items); }

/* The smallest element, or NULL. */
static inline const T *heap_top(const Heap *h) { return vector_front(&h->items); }

/* Adds an element. */
static inline bool heap_push(Heap *h, T value) {
    size_t last = h->items.len;
#if !allocator_is_default
    h->items.allocator = h->allocator;
#endif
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
static inline bool heap_reserve(Heap *h, size_t cap) {
#if !allocator_is_default
    h->items.allocator = h->allocator;
#endif
    return vector_reserve(&h->items, cap);
}

/* Drops the elements and keeps the memory. */
static inline void heap_clear(Heap *h) { vector_clear(&h->items); }

/* Drops the elements and releases the memory. The heap is empty and usable. */
static inline void heap_free(Heap *h) { vector_free(&h->items); }

/* Overwrites `to` with a deep copy of `from`. */
static inline bool heap_clone(Heap *to, const Heap *from) {
    if (!vector_clone(&to->items, &from->items)) return false;
#if !allocator_is_default
    to->allocator = from->allocator;
#endif
    return true;
}

/* foreach gives the smallest element first and the others in no useful order, all as const. */
static inline HeapIterator heap_begin(const Heap *h) { return (HeapIterator){vector_begin(&h->items)}; }

static inline bool heap_done(const HeapIterator *it) { return vector_done(&it->items); }
static inline const T *heap_current(const HeapIterator *it) { return vector_current(&it->items); }
static inline void heap_advance(HeapIterator *it) { vector_advance(&it->items); }
#pragma gengen end
