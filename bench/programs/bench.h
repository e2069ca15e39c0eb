/* What every benchmark program shares, in C and in C++. */
#ifndef BENCH_H
#define BENCH_H

#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Aligned, since a short loop that happens to cross a cache line can take half as long again. */
#define BENCH_NOINLINE __attribute__((noinline, aligned(64)))

/* CPU time in nanoseconds, page faults included, so that other processes matter less. */
static inline double bench_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

/* SplitMix64. Any seed will do, and no value repeats. */
static inline uint64_t bench_random(uint64_t *state) {
    uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

/* How often to repeat work on n elements, so that it covers about a million. */
static inline size_t bench_repeats(size_t n) { return n < 1000000 ? 1000000 / n : 1; }

/* For work that repeats. Whether glibc gives a repeat's pages back to the system is luck, and would
   decide the result. */
static inline void bench_keep_pages(void) {
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
}

/* One line for the runner. It keeps the least value of an operation, and compares the checksums. */
static inline void bench_report_in(const char *unit, const char *operation, double value, uint64_t checksum) {
    printf("%s\t%.4f\t%s\t%llu\n", operation, value, unit, (unsigned long long)checksum);
}

static inline void bench_report(const char *operation, double nanoseconds, uint64_t checksum) {
    bench_report_in("ns", operation, nanoseconds, checksum);
}

#endif
