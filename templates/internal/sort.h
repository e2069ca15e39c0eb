/* The two sorts: a quicksort that works in place, and a stable merge sort.

   Both turn the result of a comparison into arithmetic instead of a branch, because on unordered
   data such a branch is mispredicted half of the time. Every loop is bounded by a count, so an
   order that contradicts itself gives some permutation of the input and nothing worse.

   The order is T's cmp hook, or else a function (BY_FUNCTION), or one with a context (BY_CLOSURE).
   Integers are only copied as bytes, so they may stand in for another type of their size. */
#pragma gengen template GengenSort(T, int BY_FUNCTION = 0, int BY_CLOSURE = 0)

#if BY_FUNCTION
typedef int (*Order)(const T *, const T *);
#elif BY_CLOSURE
typedef struct GengenSortClosure {
    int (*cmp)(const T *, const T *, void *);
    void *context;
} GengenSortClosure;

typedef const GengenSortClosure *Order;
#else
typedef const void *Order;
#endif

/* How many more times an element may go through each step, before a slower but surer one is used. */
typedef struct Budget {
    unsigned partitions;
    unsigned spreads;
} Budget;

/* The most elements for small_sort, and how many may be copied to the stack. */
#define SMALL_LEN (T_is_integer || sizeof(T) > 32 ? 16 : 32)
#define STACK_LEN (sizeof(T) <= 128 ? SMALL_LEN : 1)

/* How many elements partition_by_blocks classifies at a time. */
#define BLOCK_LEN 64

/* In a shorter run, a look for nearly sorted input costs more than it saves. */
#define MIN_GATHER_LEN 128

#define PIECE_SIZE 16

static inline GENGEN_ALWAYS_INLINE void copy(T *to, const T *from) {
#if T_is_integer
    T value;
    gengen_bytes_copy(&value, from, sizeof(T));
    gengen_bytes_copy(to, &value, sizeof(T));
#else
    *to = *from;
#endif
}

static inline GENGEN_ALWAYS_INLINE void swap_piece(void *a, void *b, size_t size) {
    unsigned char held_a[PIECE_SIZE], held_b[PIECE_SIZE];
    gengen_bytes_copy(held_a, a, size);
    gengen_bytes_copy(held_b, b, size);
    gengen_bytes_copy(a, held_b, size);
    gengen_bytes_copy(b, held_a, size);
}

/* Goes piece by piece, so that a large element passes through registers and not the stack. */
static inline void swap(T *a, T *b) {
    size_t done = 0;
    for (; done + PIECE_SIZE <= sizeof(T); done += PIECE_SIZE) swap_piece((char *)a + done, (char *)b + done, PIECE_SIZE);
    swap_piece((char *)a + done, (char *)b + done, sizeof(T) % PIECE_SIZE);
}

/* Hides where a result came from. Otherwise the compiler may join what is done with it to a
   branch inside the hook. */
static inline GENGEN_ALWAYS_INLINE bool opaque(size_t result) {
#ifdef __GNUC__
    __asm__("" : "+r"(result));
    if (result > 1) __builtin_unreachable();
#endif
    return result;
}

static inline GENGEN_ALWAYS_INLINE bool less(const T *a, const T *b, Order order) {
#if BY_FUNCTION
    return order(a, b) < 0;
#elif BY_CLOSURE
    return order->cmp(a, b, order->context) < 0;
#elif T_is_integer && !T_has_cmp
    T left, right;
    (void)order;
    copy(&left, a);
    copy(&right, b);
    return left < right;
#else
    (void)order;
    return opaque(T_cmp(a, b) < 0);
#endif
}

static inline GENGEN_ALWAYS_INLINE bool goes_left(const T *item, const T *pivot, bool equal_too, Order order) {
    return equal_too ? !less(pivot, item, order) : less(item, pivot, order);
}

void gengen_sort_reverse(T *data, size_t len) {
    for (size_t i = 0; i < len / 2; i++) swap(&data[i], &data[len - 1 - i]);
}

/* Merges the sorted halves of `from` from both ends at once, which needs no test for the end of
   either. If the two walks do not meet, the order is broken and the halves are copied as they are. */
static void merge_halves(T *to, const T *from, size_t len, Order order) {
    size_t left = 0, right = len / 2, left_end = len / 2, right_end = len;
    for (size_t i = 0; i < len / 2; i++) {
        bool take_right = less(&from[right], &from[left], order);
        copy(&to[i], &from[take_right ? right : left]);
        right += take_right;
        left += !take_right;
        bool take_left = less(&from[right_end - 1], &from[left_end - 1], order);
        copy(&to[len - 1 - i], &from[(take_left ? left_end : right_end) - 1]);
        left_end -= take_left;
        right_end -= !take_left;
    }
    if (len % 2) {
        bool take_left = left < left_end;
        copy(&to[len / 2], &from[take_left ? left : right]);
        left += take_left;
    }
    if (left != left_end) gengen_bytes_copy(to, from, len * sizeof(T));
}

/* Finishes a run that is in order already, or in reverse, and otherwise gives false. */
static bool sort_monotonic(T *data, size_t len, bool stable, Order order) {
    size_t run = 1;
    if (len < 2) return true;
    if (less(&data[len - 1], &data[0], order)) {
        while (run < len && goes_left(&data[run], &data[run - 1], !stable, order)) run++;
        if (run == len) gengen_sort_reverse(data, len);
    } else {
        while (run < len && !less(&data[run], &data[run - 1], order)) run++;
    }
    return run == len;
}

/* Short runs */

#if T_is_integer && !T_has_cmp && !BY_FUNCTION && !BY_CLOSURE
static void small_sort(T *data, size_t len, Order order) {
    (void)order;
    gengen_integer_sort_small(T)(data, len);
}
#else
/* Sorts four elements into `to` with five comparisons, choosing between addresses. */
static inline GENGEN_ALWAYS_INLINE void sort_four(T *to, const T *from, Order order) {
    bool first = less(&from[1], &from[0], order), second = less(&from[3], &from[2], order);
    const T *a = from + first, *b = from + !first, *c = from + 2 + second, *d = from + 2 + !second;
    bool c_least = less(c, a, order), b_greatest = less(d, b, order);
    const T *left = c_least ? a : b_greatest ? c : b;
    const T *right = b_greatest ? d : c_least ? b : c;
    bool crossed = less(right, left, order);
    copy(&to[0], c_least ? c : a);
    copy(&to[1], crossed ? right : left);
    copy(&to[2], crossed ? left : right);
    copy(&to[3], b_greatest ? b : d);
}

static void sort_into(T *to, const T *from, size_t len, Order order) {
    size_t sorted = 0;
    if (len >= 8) {
        T eight[8];
        sort_four(eight, from, order);
        sort_four(eight + 4, from + 4, order);
        merge_halves(to, eight, 8, order);
        sorted = 8;
    } else if (len >= 4) {
        sort_four(to, from, order);
        sorted = 4;
    }
    for (size_t i = sorted; i < len; i++) {
        size_t j = i;
        for (; j > 0 && less(&from[i], &to[j - 1], order); j--) copy(&to[j], &to[j - 1]);
        copy(&to[j], &from[i]);
    }
}

/* This stays out of line so that the recursion does not carry its buffer. */
static GENGEN_NOINLINE void sort_through_stack(T *data, size_t len, Order order) {
    T halves[STACK_LEN];
    sort_into(halves, data, len / 2, order);
    sort_into(halves + len / 2, data + len / 2, len - len / 2, order);
    merge_halves(data, halves, len, order);
}

/* Sorts the indices, and then moves each element once, cycle by cycle. */
static GENGEN_NOINLINE void sort_through_indices(T *data, size_t len, Order order) {
    unsigned char source[SMALL_LEN];
    for (size_t i = 0; i < len; i++) {
        size_t j = i;
        for (; j > 0 && less(&data[i], &data[source[j - 1]], order); j--) source[j] = source[j - 1];
        source[j] = (unsigned char)i;
    }
    for (size_t start = 0; start < len; start++) {
        if (source[start] == start) continue;
        T held;
        copy(&held, &data[start]);
        for (size_t gap = start, next; source[gap] != gap; gap = next) {
            next = source[gap];
            source[gap] = (unsigned char)gap;
            copy(&data[gap], next == start ? &held : &data[next]);
        }
    }
}

/* A stable sort. */
static void small_sort(T *data, size_t len, Order order) {
    if (len < 2) return;
    if (STACK_LEN >= SMALL_LEN) sort_through_stack(data, len, order);
    else sort_through_indices(data, len, order);
}
#endif

/* Quicksort */

static void sift_down(T *data, size_t len, size_t parent, Order order) {
    while (parent < len / 2) {
        size_t child = 2 * parent + 1;
        if (child + 1 < len) child += less(&data[child], &data[child + 1], order);
        if (!less(&data[parent], &data[child], order)) return;
        swap(&data[parent], &data[child]);
        parent = child;
    }
}

/* Slower than quicksort, but O(n log n) on any input. */
static void heap_sort(T *data, size_t len, Order order) {
    for (size_t i = len / 2; i > 0; i--) sift_down(data, len, i - 1, order);
    while (len-- > 1) {
        swap(&data[0], &data[len]);
        sift_down(data, len, 0, order);
    }
}

/* The median of three samples, each of which is such a median itself in a long run. */
static T *choose_pivot(T *data, size_t len, Order order) {
    size_t eighth = len / 8;
    T *a = data, *b = data + len / 2, *c = data + len - 1 - eighth;
    if (eighth >= 8) {
        a = choose_pivot(a, eighth, order);
        b = choose_pivot(b, eighth, order);
        c = choose_pivot(c, eighth, order);
    }
    bool ab = less(a, b, order), ac = less(a, c, order), bc = less(b, c, order);
    T *other = ab == bc ? b : c;
    return ab == ac ? other : a;
}

/* Lomuto's partition, with the pivot's place as a gap that travels through the run: each element
   is moved to the boundary, and the boundary steps over it if it belongs to the left. */
static inline GENGEN_ALWAYS_INLINE size_t partition_by_gap(T *data, size_t len, bool equal_too, Order order) {
    T pivot, *boundary = data, *last = data + len - 1;
    copy(&pivot, data);
    for (T *gap = data; gap < last; gap++) {
        bool left = goes_left(gap + 1, &pivot, equal_too, order);
        copy(gap, boundary);
        copy(boundary, gap + 1);
        boundary += left;
    }
    copy(last, boundary);
    copy(boundary, &pivot);
    return (size_t)(boundary - data);
}

/* Hoare's partition, which moves far fewer elements. It notes the misplaced ones in a block at
   each end first, and then swaps them in pairs. */
static inline GENGEN_ALWAYS_INLINE size_t partition_by_blocks(T *data, size_t len, bool equal_too, Order order) {
    unsigned char low_marks[BLOCK_LEN], high_marks[BLOCK_LEN];
    size_t low_next = 0, low_count = 0, high_next = 0, high_count = 0;
    T *low = data + 1, *high = data + len, *low_block = low, *high_block = high;
    while (low < high) {
        if (low_next == low_count) {
            size_t unseen = (size_t)(high - low), share = high_next == high_count ? unseen / 2 : unseen;
            low_block = low;
            low_next = low_count = 0;
            for (size_t i = 0; i < share && i < BLOCK_LEN; i++) {
                low_marks[low_count] = (unsigned char)i;
                low_count += !goes_left(low++, data, equal_too, order);
            }
        }
        if (high_next == high_count) {
            size_t unseen = (size_t)(high - low);
            high_block = high - 1;
            high_next = high_count = 0;
            for (size_t i = 0; i < unseen && i < BLOCK_LEN; i++) {
                high_marks[high_count] = (unsigned char)i;
                high_count += goes_left(--high, data, equal_too, order);
            }
        }
        while (low_next < low_count && high_next < high_count)
            swap(low_block + low_marks[low_next++], high_block - high_marks[high_next++]);
    }
    /* One block may have misplaced elements left, and the boundary moves past them. */
    while (low_count > low_next) swap(low_block + low_marks[--low_count], --low);
    while (high_count > high_next) swap(high_block - high_marks[--high_count], low++);
    swap(data, low - 1);
    return (size_t)(low - 1 - data);
}

/* Splits the run around its first element, and gives the index where that ends up. */
static inline GENGEN_ALWAYS_INLINE size_t partition(T *data, size_t len, bool equal_too, Order order) {
    if (sizeof(T) <= 64) return partition_by_gap(data, len, equal_too, order);
    return partition_by_blocks(data, len, equal_too, order);
}

#if T_is_integer && !T_has_cmp && !BY_FUNCTION && !BY_CLOSURE
static void sort_by_buckets(T *data, size_t len, Budget budget) {
    GengenIntegerSort(T) buckets;
    if (gengen_integer_sort_spread(&buckets, data, len)) return;
    budget.spreads--;
    for (size_t start = 0, count; start < len; start += count) {
        count = gengen_integer_sort_bucket_len(&buckets, data + start, len - start);
        if (count > 1) quicksort(data + start, count, NULL, budget, NULL);
    }
}
#endif

/* `floor`, if not NULL, is an earlier pivot that no element of the run is below. */
static void quicksort(T *data, size_t len, const T *floor, Budget budget, Order order) {
    while (len > SMALL_LEN) {
#if T_is_integer && !T_has_cmp && !BY_FUNCTION && !BY_CLOSURE
        if (budget.spreads > 0 && gengen_integer_sort_can_spread(T)(len)) {
            sort_by_buckets(data, len, budget);
            return;
        }
#endif
        if (budget.partitions-- == 0) {
            heap_sort(data, len, order);
            return;
        }
        swap(data, choose_pivot(data, len, order));
        size_t split;
        if (floor && !less(floor, data, order)) {
            /* The pivot is the least value, so all its copies are done in this one pass. */
            split = partition(data, len, true, order);
        } else {
            split = partition(data, len, false, order);
            quicksort(data, split, floor, budget, order);
        }
        floor = &data[split];
        data += split + 1;
        len -= split + 1;
    }
    small_sort(data, len, order);
}

/* Nearly sorted input */

/* Gathers a sorted run at the front, by leaving out both elements of each pair that is out of
   order. Gives its length, or 0 as soon as too many are left out for that to pay. */
static size_t gather_sorted(T *data, size_t len, Order order) {
    size_t kept = 0;
    for (size_t i = 0; i < len; i++) {
        if (kept == 0 || !less(&data[i], &data[kept - 1], order)) {
            swap(&data[kept++], &data[i]);
            continue;
        }
        kept--;
        if (i - kept > 8 + i / 4) return 0;
    }
    return kept;
}

/* Merges the sorted runs before and after `middle`, of which the second is the shorter, by swaps
   alone. The price is that the greatest elements, which end up after `middle`, lose their order. */
static void merge_by_swaps(T *data, size_t middle, size_t len, Order order) {
    size_t left = middle, right = len;
    for (size_t place = len; right > middle;) {
        bool take_left = left > 0 && less(&data[right - 1], &data[left - 1], order);
        T *taken = &data[take_left ? --left : --right];
        if (--place < middle) swap(&data[place], taken);
    }
}

void gengen_sort_unstable(T *data, size_t len, Order order) {
    if (sort_monotonic(data, len, false, order)) return;
    Budget budget = {0, 2};
    for (size_t rest = len; rest > 0; rest /= 2) budget.partitions += 2;

    size_t sorted = len >= MIN_GATHER_LEN ? gather_sorted(data, len, order) : 0;
    quicksort(data + sorted, len - sorted, NULL, budget, order);
    if (sorted == 0) return;
    merge_by_swaps(data, sorted, len, order);
    quicksort(data + sorted, len - sorted, NULL, budget, order);
}

/* Merge sort */

/* How many elements of a sorted run go to the left of `pivot`. */
static size_t count_left(const T *data, size_t len, const T *pivot, bool equal_too, Order order) {
    size_t low = 0;
    while (low < len) {
        size_t middle = low + (len - low) / 2;
        if (goes_left(&data[middle], pivot, equal_too, order)) low = middle + 1;
        else len = middle;
    }
    return low;
}

/* Merges the sorted runs before and after `middle`, with the first one moved out of the way. */
static void merge_through(T *data, size_t middle, size_t len, T *scratch, Order order) {
    const T *left = scratch, *left_end = scratch + middle, *right = data + middle, *right_end = data + len;
    gengen_bytes_copy(scratch, data, middle * sizeof(T));
    while (left < left_end && right < right_end) {
        bool take_right = less(right, left, order);
        copy(data++, take_right ? right : left);
        right += take_right;
        left += !take_right;
    }
    gengen_bytes_copy(data, left, (size_t)(left_end - left) * sizeof(T));
}

/* While the first run does not fit in `scratch`, a rotation splits the merge in two. */
static void merge(T *data, size_t middle, size_t len, T *scratch, size_t room, Order order) {
    if (middle == 0 || middle == len || !less(&data[middle], &data[middle - 1], order)) return;
    if (len <= room && middle == len / 2) {
        gengen_bytes_copy(scratch, data, len * sizeof(T));
        merge_halves(data, scratch, len, order);
        return;
    }
    if (middle <= room) {
        merge_through(data, middle, len, scratch, order);
        return;
    }
    size_t low, high;
    if (middle > len - middle) {
        low = middle / 2;
        high = middle + count_left(data + middle, len - middle, &data[low], false, order);
    } else {
        high = middle + (len - middle) / 2;
        low = count_left(data, middle, &data[high], true, order);
    }
    size_t split = low + (high - middle);
    gengen_sort_reverse(data + low, middle - low);
    gengen_sort_reverse(data + middle, high - middle);
    gengen_sort_reverse(data + low, high - low);
    merge(data, low, split, scratch, room, order);
    merge(data + split, middle - low, len - split, scratch, room, order);
}

static void merge_sort(T *data, size_t len, T *scratch, size_t room, Order order) {
    if (len <= SMALL_LEN) {
        small_sort(data, len, order);
        return;
    }
    merge_sort(data, len / 2, scratch, room, order);
    merge_sort(data + len / 2, len - len / 2, scratch, room, order);
    merge(data, len / 2, len, scratch, room, order);
}

/* With `room` for half of the elements this takes O(n log n). With less it makes as few
   comparisons, but O(n log^2 n) moves. */
void gengen_sort_stable(T *data, size_t len, T *scratch, size_t room, Order order) {
    T on_stack[STACK_LEN];
    if (sort_monotonic(data, len, true, order)) return;
    if (room < STACK_LEN) merge_sort(data, len, on_stack, STACK_LEN, order);
    else merge_sort(data, len, scratch, room, order);
}
#pragma gengen end
