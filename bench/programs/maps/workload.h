/* The work that every map does. The including file defines Map and these functions:

       map_init  map_put  map_get  map_remove  map_sum  map_release

   and the macro MAP_RESERVE, if it can. key.h comes from one of the folders under keys/. Small maps
   get fresh keys in each repeat, so that the branch predictor cannot learn them by heart. Work that
   repeats is timed in laps, and the fastest lap counts, since a lap is short enough to fall between
   two disturbances. */
#include "../bench.h"

enum { LOOKUPS = 1000000, CHURN_STEPS = 1000000, LAP = 50000, LONGEST_KEY = 24 };

typedef struct {
    double started, elapsed, operations;
    double best; /* nanoseconds for each operation, or 0 before the first lap ends */
} Stopwatch;

static void start(Stopwatch *watch) { watch->started = bench_now(); }

static void stop(Stopwatch *watch, size_t operations) {
    watch->elapsed += bench_now() - watch->started;
    watch->operations += (double)operations;
    if (watch->operations < LAP) return;
    double each = watch->elapsed / watch->operations;
    if (watch->best == 0 || each < watch->best) watch->best = each;
    watch->elapsed = watch->operations = 0;
}

static Key *make_keys(size_t count, size_t first_id, size_t random_ids) {
    Key *keys = (Key *)malloc(count * sizeof(Key));
    char *text = (char *)malloc(count * LONGEST_KEY);
    uint64_t state = first_id;
    for (size_t i = 0; i < count; i++)
        keys[i] = key_from((uint32_t)(first_id + (random_ids ? bench_random(&state) % random_ids : i)), &text);
    return keys;
}

static BENCH_NOINLINE void put_all(Map *map, const Key *keys, size_t count) {
    for (size_t i = 0; i < count; i++) map_put(map, keys[i], (Value)i);
}

static BENCH_NOINLINE uint64_t get_all(Map *map, const Key *keys, size_t count) {
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        const Value *value = map_get(map, keys[i]);
        sum += value ? *value + 2 : 1;
    }
    return sum;
}

static BENCH_NOINLINE uint64_t remove_all(Map *map, const Key *keys, size_t count) {
    uint64_t removed = 0;
    for (size_t i = 0; i < count; i++) removed += map_remove(map, keys[i]);
    return removed;
}

/* The oldest key leaves and a new one comes, so the size stays at n. */
static BENCH_NOINLINE uint64_t churn(Map *map, const Key *keys, size_t n, size_t steps) {
    uint64_t removed = 0;
    for (size_t i = 0; i < steps; i++) {
        removed += map_remove(map, keys[i]);
        map_put(map, keys[n + i], (Value)i);
    }
    return removed;
}

static BENCH_NOINLINE uint64_t sum_all(Map *map) {
    __asm__ volatile("" ::: "memory");
    return map_sum(map);
}

static double heap_in_use(void) {
    struct mallinfo2 info = mallinfo2();
    return (double)(info.uordblks + info.hblkhd);
}

/* Averaged over many small maps, so that what the allocator keeps for itself does not count. */
static void measure_memory(const Key *keys, size_t n) {
    size_t count = bench_repeats(4 * n);
    Map *maps = (Map *)calloc(count, sizeof(Map));
    double before = heap_in_use();
    for (size_t i = 0; i < count; i++) {
        map_init(&maps[i]);
        put_all(&maps[i], keys + i * n, n);
    }
    bench_report_in("bytes", "memory", (heap_in_use() - before) / (double)(count * n), 0);
    for (size_t i = 0; i < count; i++) map_release(&maps[i]);
}

/* Fills the map from empty, with no reserve. It is left with the first n keys. */
static void measure_insertion(Map *map, const Key *keys, size_t n) {
    Stopwatch watch = {0, 0, 0, 0};
    uint64_t sum = 0;
    for (size_t i = bench_repeats(n); i-- > 0;) {
        start(&watch);
        map_init(map);
        put_all(map, keys + i * n, n);
        stop(&watch, n);
        sum += sum_all(map);
        if (i > 0) map_release(map);
    }
    bench_report("insert", watch.best, sum);
}

#ifdef MAP_RESERVE
/* Replaces the map with one like it, which never grew. */
static void measure_reserved_insertion(Map *map, const Key *keys, size_t n) {
    Stopwatch watch = {0, 0, 0, 0};
    uint64_t sum = 0;
    for (size_t i = bench_repeats(n); i-- > 0;) {
        map_release(map);
        start(&watch);
        map_init(map);
        MAP_RESERVE(map, n);
        put_all(map, keys + i * n, n);
        stop(&watch, n);
        sum += sum_all(map);
    }
    bench_report("reserved", watch.best, sum);
}
#endif

/* Empties the full map in the order in which it was filled. */
static void measure_erasure(Map *map, const Key *keys, size_t n) {
    Stopwatch watch = {0, 0, 0, 0};
    uint64_t removed = 0;
    for (size_t i = 0; i < bench_repeats(n); i++) {
        if (i > 0) put_all(map, keys + i * n, n);
        start(&watch);
        removed += remove_all(map, keys + i * n, n);
        stop(&watch, n);
    }
    bench_report("erase", watch.best, removed);
}

/* One long lap, so that the occasional rehash is paid for. */
static void measure_churn(Map *map, const Key *keys, size_t n) {
    Stopwatch watch = {0, 0, 0, 0};
    start(&watch);
    uint64_t removed = churn(map, keys, n, CHURN_STEPS);
    stop(&watch, CHURN_STEPS);
    bench_report("churn", watch.best, removed + sum_all(map));
}

static void measure_lookups(const char *operation, Map *map, const Key *keys) {
    Stopwatch watch = {0, 0, 0, 0};
    uint64_t sum = 0;
    for (size_t first = 0; first < LOOKUPS; first += LAP) {
        start(&watch);
        sum += get_all(map, keys + first, LAP);
        stop(&watch, LAP);
    }
    bench_report(operation, watch.best, sum);
}

static void measure_iteration(const char *operation, Map *map, size_t n) {
    Stopwatch watch = {0, 0, 0, 0};
    size_t passes = (LAP + n - 1) / n;
    uint64_t sum = 0;
    for (size_t lap = 0; lap < 2 * bench_repeats(passes * n); lap++) {
        start(&watch);
        for (size_t i = 0; i < passes; i++) sum += sum_all(map);
        stop(&watch, passes * n);
    }
    bench_report(operation, watch.best, sum);
}

/* Reading the clock takes longer than filling a small map, so each step is done to many of them. */
static void measure_small_maps(int is_tree, size_t n) {
    size_t count = 5000 / n, total = count * n, laps = 60;
    const Key *keys = make_keys(total * laps, 0, 0);
    Key *wanted = (Key *)malloc(total * sizeof(Key));
    Map *maps = (Map *)calloc(count, sizeof(Map));
    Stopwatch filling = {0, 0, 0, 0}, finding = {0, 0, 0, 0}, erasing = {0, 0, 0, 0};
    uint64_t state = 1, found = 0, removed = 0;
    for (size_t lap = 0; lap < laps; lap++, keys += total) {
        for (size_t i = 0; i < total; i++) wanted[i] = keys[i - i % n + bench_random(&state) % n];
        start(&filling);
        for (size_t i = 0; i < count; i++) {
            map_init(&maps[i]);
            put_all(&maps[i], keys + i * n, n);
        }
        stop(&filling, total);
        start(&finding);
        for (size_t i = 0; i < count; i++) found += get_all(&maps[i], wanted + i * n, n);
        stop(&finding, total);
        start(&erasing);
        for (size_t i = 0; i < count; i++) {
            removed += remove_all(&maps[i], keys + i * n, n);
            map_release(&maps[i]);
        }
        stop(&erasing, total);
    }
    bench_report("insert", filling.best, found);
    bench_report(is_tree ? "find" : "hit", finding.best, found);
    bench_report("erase", erasing.best, removed);
}

/* Arguments: "tree", "hash" or "reserve" (which is "hash" and more), and the size. */
int main(int argc, char **argv) {
    if (argc != 3) return 2;
    int is_tree = argv[1][0] == 't';
    size_t n = strtoul(argv[2], NULL, 10);
    if (bench_repeats(n) > 1) bench_keep_pages();
    if (n < 1000) {
        measure_small_maps(is_tree, n);
        return 0;
    }
    const Key *keys = make_keys(n + CHURN_STEPS, 0, 0);
    Map *map = (Map *)calloc(1, sizeof(Map));

    double before = heap_in_use();
    measure_insertion(map, keys, n);
    if (n >= 1000000) bench_report_in("bytes", "memory", (heap_in_use() - before) / (double)n, 0);
    else measure_memory(keys, n);
    measure_lookups(is_tree ? "find" : "hit", map, make_keys(LOOKUPS, 0, n));
    if (!is_tree) measure_lookups("miss", map, make_keys(LOOKUPS, n, 1 << 28));
    measure_iteration(is_tree ? "walk" : "iterate", map, n);
    if (is_tree) measure_erasure(map, keys, n);
    else measure_churn(map, keys, n);
#ifdef MAP_RESERVE
    if (argv[1][0] == 'r') measure_reserved_insertion(map, keys, n);
#endif
    return 0;
}
