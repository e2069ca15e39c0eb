/* How GengenSort finishes the short runs of integers in their natural order, where a value is
   its own key and equal ones cannot be told apart. Elements are only copied as bytes. */
#pragma gengen template GengenIntegerSort(T)

/* The most elements to deal out on the stack. Small machines have small stacks. */
#define MAX_SPREAD_LEN (sizeof(void *) < 8 ? 128 : 1024)
#define BUCKETS_PER_ELEMENT 2

/* With how many earlier ones an element may share its bucket, on average. */
#define MAX_CROWDING 3

/* The buckets of a spread. Each holds 2^shift neighbouring values, and the first starts at `least`. */
typedef struct GengenIntegerSort {
    T least;
    unsigned shift;
} GengenIntegerSort;

static inline GENGEN_ALWAYS_INLINE T load(const T *from) {
    T value;
    gengen_bytes_copy(&value, from, sizeof(T));
    return value;
}

static inline GENGEN_ALWAYS_INLINE void put(T *to, T value) { gengen_bytes_copy(to, &value, sizeof(T)); }

/* An insertion sort that never stops early: each place takes the median of its old value, its
   left neighbour and the new element. The steps depend on the length alone. */
void gengen_integer_sort_small(T *data, size_t len) {
    for (size_t i = 1; i < len; i++) {
        T item = load(&data[i]), low = item;
        for (size_t j = i; j > 0; j--) {
            T left = load(&data[j - 1]);
            put(&data[j], left > low ? left : low);
            low = left < item ? left : item;
        }
        put(&data[0], low);
    }
}

/* An insertion sort for elements that are nearly in place. The greatest so far is held back, so
   that moving past it takes no branch. */
static void settle(T *to, const T *from, size_t len, T least) {
    T greatest = from[0], last_placed = least;
    for (size_t i = 1; i < len; i++) {
        T item = from[i] < greatest ? from[i] : greatest;
        greatest = from[i] < greatest ? greatest : from[i];
        size_t j = i - 1;
        if (GENGEN_LIKELY(item >= last_placed)) last_placed = item;
        else for (; j > 0 && item < load(&to[j - 1]); j--) put(&to[j], load(&to[j - 1]));
        put(&to[j], item);
    }
    put(&to[len - 1], greatest);
}

static inline size_t bucket_of(T item, GengenIntegerSort buckets) {
    return (size_t)(((uint64_t)item - (uint64_t)buckets.least) >> buckets.shift);
}

/* The narrowest buckets that cover the elements, and how many that takes. */
static inline size_t choose_buckets(const T *data, size_t len, GengenIntegerSort *buckets) {
    T least = load(data), greatest = least;
    for (size_t i = 1; i < len; i++) {
        T item = load(&data[i]);
        least = item < least ? item : least;
        greatest = item > greatest ? item : greatest;
    }
    uint64_t range = (uint64_t)greatest - (uint64_t)least;
    unsigned shift = 0;
    for (unsigned step = 32; step > 0; step /= 2)
        shift += (range >> (shift + step - 1)) >= BUCKETS_PER_ELEMENT * len ? step : 0;
    *buckets = (GengenIntegerSort){least, shift};
    return bucket_of(greatest, *buckets) + 1;
}

static inline bool gengen_integer_sort_can_spread(size_t len) { return len <= MAX_SPREAD_LEN && sizeof(T) <= sizeof(uint64_t); }

/* Deals the elements into buckets by their distance from the least, and gives whether they are
   now sorted. If the buckets are too crowded for that, each is left to be sorted by itself. That
   is rare after a few partitions, since nearly any distribution is even when seen from close by.
   This stays out of line so that the recursion does not carry its buffers. */
GENGEN_NOINLINE bool gengen_integer_sort_spread(GengenIntegerSort *chosen, T *data, size_t len) {
    T dealt[MAX_SPREAD_LEN];
    uint16_t places[BUCKETS_PER_ELEMENT * MAX_SPREAD_LEN];
    size_t count = choose_buckets(data, len, chosen), crowding = 0;
    GengenIntegerSort buckets = *chosen;
    if (len < 2 || count == 1) return true;

    gengen_bytes_fill(places, 0, count * sizeof *places);
    for (size_t i = 0; i < len; i++) crowding += places[bucket_of(load(&data[i]), buckets)]++;
    for (size_t i = 0, next = 0; i < count; i++) {
        size_t size = places[i];
        places[i] = (uint16_t)next;
        next += size;
    }
    for (size_t i = 0; i < len; i++) {
        T item = load(&data[i]);
        dealt[places[bucket_of(item, buckets)]++] = item;
    }
    if (buckets.shift > 0 && crowding <= MAX_CROWDING * len) {
        settle(data, dealt, len, buckets.least);
        return true;
    }
    gengen_bytes_copy(data, dealt, len * sizeof(T));
    return buckets.shift == 0;
}

/* After a spread, how many elements from the first on share its bucket. */
static inline size_t gengen_integer_sort_bucket_len(const GengenIntegerSort *buckets, const T *data, size_t len) {
    size_t bucket = bucket_of(load(data), *buckets), count = 1;
    while (count < len && bucket_of(load(&data[count]), *buckets) == bucket) count++;
    return count;
}
#pragma gengen end
