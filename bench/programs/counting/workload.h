/* The two tasks of Attractive Chaos's udb3 benchmark: PROGRAM TASK INPUTS. Keys come from a range that
   widens in eleven stages, with a quarter as many values as there have been inputs. One task counts
   them. The other adds a key that is absent and removes one that is present.

   The includer defines count(key), which gives the new count, and toggle(key), which tells whether
   it added the key. */
#include <string.h>
#include "../bench.h"

static inline __attribute__((always_inline)) void measure(const char *task, size_t inputs, uint32_t (*step)(uint32_t)) {
    size_t first_stage = inputs / 8, done = 0;
    uint64_t state = 1, checksum = 0;
    double start = bench_now();
    for (size_t stage = 0; stage <= 10; stage++) {
        size_t end = first_stage + (inputs - first_stage) / 10 * stage;
        for (; done < end; done++) checksum += step((uint32_t)(bench_random(&state) % (end / 4)) * 0x45d9f3bU);
    }
    bench_report(task, (bench_now() - start) / (double)done, checksum);
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    if (strcmp(argv[1], "count") == 0) measure("count", (size_t)atol(argv[2]), count);
    else measure("add or remove", (size_t)atol(argv[2]), toggle);
}
