/* The work for both bit set programs: PROGRAM SIZE. The includer defines the type `bits`,
   BITS(name, n) to declare one with room for n, and the bits_ functions. */
#include "../bench.h"

enum { PROBES = 1 << 16 };
static uint32_t probes[PROBES];

BENCH_NOINLINE static uint64_t sieve(size_t n) {
    BITS(composite, n);
    uint64_t primes = 0;
    for (size_t i = 2; i < n; i++) {
        if (bits_contains(&composite, i)) continue;
        primes++;
        for (size_t multiple = i * i; multiple < n; multiple += i) bits_add(&composite, multiple);
    }
    bits_free(&composite);
    return primes;
}

BENCH_NOINLINE static uint64_t add_and_remove(bits *set, const bits *other) {
    for (size_t i = 0; i < PROBES; i += 2) {
        bits_add(set, probes[i]);
        bits_remove(set, probes[i + 1]);
    }
    return bits_contains(set, probes[0]) + bits_contains(other, 0);
}

BENCH_NOINLINE static uint64_t look_up(bits *set, const bits *other) {
    uint64_t found = bits_contains(other, 0);
    for (size_t i = 0; i < PROBES; i++) found += bits_contains(set, probes[i]);
    return found;
}

BENCH_NOINLINE static uint64_t count(bits *set, const bits *other) { return bits_len(set) + bits_contains(other, 0); }
BENCH_NOINLINE static uint64_t walk(bits *set, const bits *other) { return bits_sum(set) + bits_contains(other, 0); }

BENCH_NOINLINE static uint64_t combine(bits *set, const bits *other) {
    bits_unite(set, other);
    bits_intersect(set, other);
    return bits_contains(set, probes[0]);
}

static void measure(const char *operation, uint64_t (*work)(bits *, const bits *), bits *set, const bits *other, size_t steps, size_t total) {
    size_t repeats = total / steps + 1;
    uint64_t checksum = 0;
    double start = bench_now();
    for (size_t round = 0; round < repeats; round++) {
        checksum += work(set, other);
        __asm__ volatile("" ::: "memory");
    }
    bench_report(operation, (bench_now() - start) / (double)(steps * repeats), checksum);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    size_t n = (size_t)atol(argv[1]), repeats = 4 * bench_repeats(n);
    uint64_t state = 1, checksum = 0;
    bench_keep_pages();
    double start = bench_now();
    for (size_t round = 0; round < repeats; round++) checksum += sieve(n + round % 2);
    bench_report("sieve of primes", (bench_now() - start) / (double)(n * repeats), checksum);

    BITS(set, n);
    BITS(other, n);
    for (size_t i = 0; i < PROBES; i++) probes[i] = (uint32_t)(bench_random(&state) % n);
    for (size_t i = 0; i < n / 4; i++) {
        bits_add(&set, bench_random(&state) % n);
        bits_add(&other, bench_random(&state) % n);
    }
    measure("look up", look_up, &set, &other, PROBES, 10000000);
    measure("walk", walk, &set, &other, n, 20000000);
    measure("add and remove", add_and_remove, &set, &other, PROBES, 10000000);
    measure("count 64", count, &set, &other, n / 64, 5000000);
    measure("union and intersection of 64", combine, &set, &other, n / 64, 5000000);
    bits_free(&set);
    bits_free(&other);
}
