/* The timing for both sequence programs: PROGRAM CONTAINER SIZE. */
#include <string.h>
#include "../bench.h"

typedef struct {
    double x, y, z;
} point;

typedef struct {
    int id;
    char name[60];
} account;

/* So that ten million elements do not take gigabytes. */
static inline size_t account_count(size_t n) { return n > 1000000 ? n / 16 : n; }

static const char TEXT[] = "abcdefgh";

/* Runs the statement until it has covered some millions of elements. It adds to `sum`. */
#define MEASURE(operation, n, ...)                                                  \
    do {                                                                            \
        size_t repeats = bench_repeats((n) / 4);                                    \
        uint64_t sum = 0;                                                           \
        double start = bench_now();                                                 \
        for (size_t round = 0; round < repeats; round++) {                          \
            __VA_ARGS__;                                                            \
            __asm__ volatile("" ::: "memory");                                      \
        }                                                                           \
        bench_report(operation, (bench_now() - start) / (double)((n) * repeats), sum); \
    } while (0)

/* The same on a container that exists already, after one pass that takes its page faults. */
#define MEASURE_WARM(operation, n, ...)      \
    do {                                     \
        volatile uint64_t sum = 0;           \
        __VA_ARGS__;                         \
        (void)sum;                           \
        MEASURE(operation, n, __VA_ARGS__);  \
    } while (0)

/* Sorting a longer list takes many seconds. */
#define SORTED_LIST_LIMIT 100000

/* The i-th of a scattered series of indices below n. */
static inline size_t scatter(size_t i, size_t n) { return (size_t)((uint64_t)(uint32_t)(i * 2654435761u) * n >> 32); }

static void vectors(size_t n), deques(size_t n), queues(size_t n), lists(size_t n);

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    size_t n = (size_t)atol(argv[2]);
    if (bench_repeats(n) > 1) bench_keep_pages();
    if (strcmp(argv[1], "Vector") == 0) vectors(n);
    if (strcmp(argv[1], "Deque") == 0) deques(n);
    if (strcmp(argv[1], "Queue") == 0) queues(n);
    if (strcmp(argv[1], "List") == 0) lists(n);
}
