/* The work for both arena programs: PROGRAM CONTAINER SIZE. Each function starts an arena in the
   buffer, fills one container in it, walks it and frees it. */
#include <string.h>
#include "../bench.h"

enum { BUFFER_SIZE = 32 << 20 };

typedef uint64_t Work(void *buffer, size_t n, uint64_t seed);
static BENCH_NOINLINE Work vectors, deques, lists, hash_maps, tree_maps;

int main(int argc, char **argv) {
    static const char *const names[] = {"Vector", "Deque", "List", "HashMap", "TreeMap"};
    static Work *const works[] = {vectors, deques, lists, hash_maps, tree_maps};
    if (argc != 3) return 2;
    size_t n = (size_t)atol(argv[2]), repeats = bench_repeats(n), which = 0;
    while (which < 4 && strcmp(argv[1], names[which]) != 0) which++;
    void *buffer = malloc(BUFFER_SIZE);
    uint64_t sum = works[which](buffer, n, 0);
    double start = bench_now();
    for (size_t round = 0; round < repeats; round++) sum += works[which](buffer, n, round * n);
    bench_report("fill and walk", (bench_now() - start) / (double)(n * repeats), sum);
}
