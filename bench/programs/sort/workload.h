/* The inputs and the timing for both sort programs: PROGRAM ELEMENT SIZE.
   Short sorts each get their own input, or the branch predictor would learn it by heart. */
#include <string.h>
#include "../bench.h"

typedef struct {
    int32_t rank;
    int32_t group;
    double weight;
} record;

static inline int record_cmp(const record *a, const record *b) {
    if (a->rank != b->rank) return a->rank < b->rank ? -1 : 1;
    return (a->group > b->group) - (a->group < b->group);
}

/* The same order, as most people write it. */
static inline int branching_cmp(const record *a, const record *b) {
    if (a->rank < b->rank) return -1;
    if (a->rank > b->rank) return 1;
    return (a->group > b->group) - (a->group < b->group);
}

typedef enum { INTS, LONGS, DOUBLES, RECORDS, BRANCHING, KINDS } Kind;
typedef enum { RANDOM, SORTED, REVERSED, FEW_VALUES, NEARLY_SORTED, PATTERNS } Pattern;
typedef void Sorter(Kind kind, void *data, size_t len);

static const size_t element_sizes[KINDS] = {sizeof(int32_t), sizeof(int64_t), sizeof(double), sizeof(record), sizeof(record)};

static void put_key(Kind kind, void *data, size_t i, int64_t key) {
    if (kind == INTS) ((int32_t *)data)[i] = (int32_t)key;
    if (kind == LONGS) ((int64_t *)data)[i] = key;
    if (kind == DOUBLES) ((double *)data)[i] = (double)key / 1e15;
    if (kind == RECORDS || kind == BRANCHING) {
        record r = {(int32_t)key, (int32_t)(key >> 32), 1};
        ((record *)data)[i] = r;
    }
}

static void measure(Sorter *sort, Kind kind, Pattern pattern, size_t n) {
    static const char *const names[PATTERNS] = {"random", "sorted", "reversed", "16 values", "1% out of place"};
    size_t total = n * bench_repeats(n), size = element_sizes[kind];
    unsigned char *data = (unsigned char *)malloc(total * size);
    uint64_t state = 1, checksum = 0;
    for (size_t i = 0; i < total; i++) {
        uint64_t bits = bench_random(&state);
        uint64_t keys[PATTERNS] = {bits, i, total - i, bits % 16, bits % 100 ? i : i - i % n + (bits >> 32) % n};
        put_key(kind, data, i, (int64_t)keys[pattern]);
    }
    double start = bench_now();
    for (size_t i = 0; i < total; i += n) sort(kind, data + i * size, n);
    double elapsed = bench_now() - start;
    for (size_t i = 0; i < total * size; i += sizeof(uint32_t)) {
        uint32_t word;
        memcpy(&word, data + i, sizeof word);
        checksum = checksum * 31 + word;
    }
    bench_report(names[pattern], elapsed / (double)total, checksum);
    free(data);
}

static int run(Sorter *sort, char **argv) {
    static const char *const names[KINDS] = {"int32", "int64", "double", "struct", "branching"};
    for (int kind = 0; kind < KINDS; kind++) {
        if (strcmp(argv[1], names[kind]) != 0) continue;
        int patterns = kind == LONGS ? 1 : PATTERNS;
        for (int pattern = 0; pattern < patterns; pattern++)
            measure(sort, (Kind)kind, (Pattern)pattern, (size_t)atol(argv[2]));
        return 0;
    }
    return 2;
}
