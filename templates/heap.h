/* A priority queue that gives the smallest element first, by the cmp hook. */
#pragma gengen template Heap(T, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)
#include <assert.h>

/* A 4-ary heap: the children of index i are 4i + 1 to 4i + 4. It is half as deep as a binary
   one, and siblings lie together in memory.

   For as long as elements come in order they only form a row. A rising row is a heap as it is, and
   still one without its first element. A falling row has the smallest element last. */
typedef struct Heap {
    Vector(T, ...) items;
    size_t skipped; /* the places of the block before items.data, which a rising row has left */
    int trend;
#if !allocator_is_default
    allocator *allocator; /* `items` gets it before each call that may allocate */
#endif
} Heap;

typedef struct HeapIterator {
    const T *data;
    size_t index, left;
    size_t step; /* 1, or for a falling row SIZE_MAX */
} HeapIterator;

#define RISING 0
#define FALLING 1
#define MIXED 2

/* The most that a row moves for each place that this wins back. */
#define REWIND_BYTES 512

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
#if defined(__clang__) && (!T_is_integer || T_has_cmp)
    /* clang would branch after a comparison of floats, so it only gets to see a mask. */
    size_t mask = 0 - (size_t)condition;
    __asm__("" : "+r"(mask));
    return if_false + ((if_true - if_false) & mask);
#else
    size_t chosen = condition ? if_true : if_false;
#ifdef __GNUC__
    __asm__("" : "+r"(chosen));
#endif
    return chosen;
#endif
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

static inline bool goes_against(int trend, const T *last) {
    return T_cmp(trend == RISING ? last : last - 1, trend == RISING ? last - 1 : last) < 0;
}

/* Makes a heap of the row that the first `len` elements form. */
static void mix(Heap *h, size_t len) {
    if (h->trend == FALLING) gengen_slice_reverse(T)(h->items.data, len);
    h->trend = MIXED;
}

/* For a last element that goes against the trend. A row of equal elements can still turn round. */
void end_trend(Heap *h) {
    T *data = h->items.data;
    size_t last = h->items.len - 1;
    if (T_cmp(&data[0], &data[last - 1]) == 0) {
        h->trend = h->trend == RISING ? FALLING : RISING;
        return;
    }
    mix(h, last);
    sift_up(data, last, data[last]);
}

/* Moves the elements back to the start of the block. A row that nearly fills the block would soon
   have to move again, so it becomes a heap. */
void rewind_items(Heap *h) {
    T *start = h->items.data - h->skipped;
    if (h->items.len / (1 + REWIND_BYTES / sizeof(T)) > h->skipped) mix(h, h->items.len);
    gengen_bytes_move(start, h->items.data, h->items.len * sizeof(T));
    h->items.data = start;
    h->items.cap += h->skipped;
    h->skipped = 0;
}

/* A heap of these elements. Without memory it is empty. */
Heap heap_of(GENGEN_LIST T *items, size_t count) {
    Heap h = {0};
    h.items = (vector_of(T, ...))(items, count);
    for (size_t i = 1; i < h.items.len; i++) sift_up(h.items.data, i, h.items.data[i]);
    h.trend = MIXED;
    return h;
}

/* The number of elements. */
static inline size_t heap_len(const Heap *h) { return h->items.len; }

/* Whether there are no elements. */
static inline bool heap_is_empty(const Heap *h) { return vector_is_empty(&h->items); }

/* The smallest element, or NULL. */
static inline const T *heap_top(const Heap *h) { return h->trend == FALLING ? vector_back(&h->items) : vector_front(&h->items); }

/* Adds an element. */
static inline bool heap_push(Heap *h, GENGEN_CONST T value) {
    size_t last = h->items.len;
#if !allocator_is_default
    h->items.allocator = h->allocator;
#endif
    if (GENGEN_UNLIKELY(last == h->items.cap) && h->skipped > 0) rewind_items(h);
    if (!vector_push(&h->items, value)) return false;
    T *data = h->items.data;
    if (h->trend == MIXED) sift_up(data, last, data[last]);
    else if (last > 0 && goes_against(h->trend, &data[last])) end_trend(h);
    return true;
}

/* Takes the smallest element out and hands it back. */
static inline T heap_pop(Heap *h) {
    assert(h->items.len > 0);
    T *data = h->items.data;
    size_t last = --h->items.len;
    if (h->trend == FALLING) return data[last];
    T top = data[0];
    if (last == 0) {
        h->trend = RISING;
    } else if (h->trend == MIXED) {
        fill_root(data, last);
    } else {
        h->items.data++;
        h->items.cap--;
        h->skipped++;
    }
    return top;
}

/* Makes room for `cap` elements in all. */
bool heap_reserve(Heap *h, size_t cap) {
#if !allocator_is_default
    h->items.allocator = h->allocator;
#endif
    if (cap > h->items.cap && h->skipped > 0) rewind_items(h);
    return vector_reserve(&h->items, cap);
}

/* Drops the elements and keeps the memory. */
static inline void heap_clear(Heap *h) {
    vector_clear(&h->items);
    h->trend = RISING;
    if (h->skipped > 0) rewind_items(h);
}

/* Drops the elements and releases the memory. The heap is empty and usable. */
static inline void heap_free(Heap *h) {
    heap_clear(h);
    vector_free(&h->items);
}

/* Overwrites `to` with a deep copy of `from`. */
bool heap_clone(Heap *to, const Heap *from) {
    if (!vector_clone(&to->items, &from->items)) return false;
    to->skipped = 0;
    to->trend = from->trend;
#if !allocator_is_default
    to->allocator = from->allocator;
#endif
    return true;
}

/* foreach gives the smallest element first and the others in no useful order, all as const. */
static inline HeapIterator heap_begin(const Heap *h) {
    if (h->trend == FALLING) return (HeapIterator){h->items.data, h->items.len - 1, h->items.len, SIZE_MAX};
    return (HeapIterator){h->items.data, 0, h->items.len, 1};
}

static inline bool heap_done(const HeapIterator *it) { return it->left == 0; }
static inline const T *heap_current(const HeapIterator *it) { return &it->data[it->index]; }

static inline void heap_advance(HeapIterator *it) {
    it->index += it->step;
    it->left--;
}
#pragma gengen end
