/* The work for both heap programs: PROGRAM ELEMENT SIZE. The includer defines, for each of the
   prefixes int, real and job, a heap's functions PREFIX_add(key), PREFIX_take() and PREFIX_release(). */
#include <string.h>
#include "../bench.h"

static inline __attribute__((always_inline)) void measure(size_t n, void (*add)(int), int (*take)(void), void (*release)(void)) {
    size_t repeats = bench_repeats(n), steps = 1000000;
    uint64_t state = 1, checksum = 0;
    double start = bench_now();
    for (size_t round = 0; round < repeats; round++) {
        for (size_t i = 0; i < n; i++) add((int)(bench_random(&state) >> 34));
        for (size_t i = 0; i < n; i++) checksum = checksum * 31 + (uint64_t)take();
        release();
    }
    bench_report("fill and drain", (bench_now() - start) / (double)(n * repeats), checksum);

    for (int is_falling = 0; is_falling < 2; is_falling++) {
        start = bench_now();
        for (size_t round = 0; round < repeats; round++) {
            for (size_t i = 0; i < n; i++) add((int)(is_falling ? n - i : i));
            for (size_t i = 0; i < n; i++) checksum = checksum * 31 + (uint64_t)take();
            release();
        }
        bench_report(is_falling ? "fill in reverse and drain" : "fill in order and drain", (bench_now() - start) / (double)(n * repeats), checksum);
    }

    /* A simulation: the earliest event schedules another, some time later. */
    for (size_t i = 0; i < n; i++) add((int)(bench_random(&state) % n));
    start = bench_now();
    for (size_t i = 0; i < steps; i++) {
        int now = take();
        add(now + (int)((bench_random(&state) >> 32) * n >> 32));
        checksum = checksum * 31 + (uint64_t)now;
    }
    bench_report("pop and push", (bench_now() - start) / (double)steps, checksum);
    release();
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    size_t n = (size_t)atol(argv[2]);
    if (bench_repeats(n) > 1) bench_keep_pages();
    if (strcmp(argv[1], "int") == 0) measure(n, int_add, int_take, int_release);
    else if (strcmp(argv[1], "double") == 0) measure(n, real_add, real_take, real_release);
    else measure(n, job_add, job_take, job_release);
}
