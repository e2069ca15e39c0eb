/* How GengenSort finishes the short runs of integers in their natural order, where a value is
   its own key and equal ones cannot be told apart. Elements are only copied as bytes. */
#pragma gengen template GengenIntegerSort(T)

/* The most elements to deal out on the stack. Small machines have small stacks. */
#define MAX_SPREAD_LEN (sizeof(void *) < 8 ? 128 : 1024)
#define BUCKETS_PER_ELEMENT 2

/* With how many earlier ones an element may share its bucket, on average. */
#define MAX_CROWDING 3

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

static inline size_t bucket_of(T item, T least, unsigned shift) {
    return (size_t)(((uint64_t)item - (uint64_t)least) >> shift);
}

/* Sorts in linear time, by dealing the elements into buckets by their distance from the least.
   Gives false and changes nothing if the run is too long or the buckets too crowded. After a few
   partitions crowding is rare, since nearly any distribution is even when seen from close by. */
GENGEN_NOINLINE bool gengen_integer_sort_spread(T *data, size_t len) {
    T dealt[MAX_SPREAD_LEN], least = load(data), greatest = least;
    uint16_t places[BUCKETS_PER_ELEMENT * MAX_SPREAD_LEN];
    if (len < 2 || len > MAX_SPREAD_LEN || sizeof(T) > sizeof(uint64_t)) return false;
    for (size_t i = 1; i < len; i++) {
        T item = load(&data[i]);
        least = item < least ? item : least;
        greatest = item > greatest ? item : greatest;
    }

    uint64_t range = (uint64_t)greatest - (uint64_t)least;
    unsigned shift = 0;
    for (unsigned step = 32; step > 0; step /= 2)
        shift += (range >> (shift + step - 1)) >= BUCKETS_PER_ELEMENT * len ? step : 0;
    size_t buckets = bucket_of(greatest, least, shift) + 1, crowding = 0;
    gengen_bytes_fill(places, 0, buckets * sizeof *places);
    for (size_t i = 0; i < len; i++) crowding += places[bucket_of(load(&data[i]), least, shift)]++;
    if (shift > 0 && crowding > MAX_CROWDING * len) return false;

    for (size_t i = 0, next = 0; i < buckets; i++) {
        size_t count = places[i];
        places[i] = (uint16_t)next;
        next += count;
    }
    for (size_t i = 0; i < len; i++) {
        T item = load(&data[i]);
        dealt[places[bucket_of(item, least, shift)]++] = item;
    }
    settle(data, dealt, len, least);
    return true;
}
#pragma gengen end
