/* The work for both text programs: PROGRAM SIZE. The includer defines the type `text`, TEXT(name)
   to declare an empty one, and the text_ functions. */
#include <string.h>
#include "../bench.h"

enum { WORDS = 1024 };
static char words[WORDS][16];

static inline uint64_t digest(const text *t) { return text_len(t) * 257 + (unsigned char)text_data(t)[text_len(t) / 2]; }

BENCH_NOINLINE static uint64_t push(size_t n) {
    TEXT(t);
    for (size_t i = 0; i < n; i++) text_push(&t, (char)('a' + (i & 15)));
    uint64_t sum = digest(&t);
    text_free(&t);
    return sum;
}

BENCH_NOINLINE static uint64_t append(size_t n) {
    TEXT(t);
    for (size_t i = 0; i < n; i++) text_append(&t, words[i % WORDS]);
    uint64_t sum = digest(&t);
    text_free(&t);
    return sum;
}

BENCH_NOINLINE static uint64_t print(size_t n) {
    TEXT(t);
    for (size_t i = 0; i < n; i++) text_print(&t, words[i % WORDS], (int)i);
    uint64_t sum = digest(&t);
    text_free(&t);
    return sum;
}

BENCH_NOINLINE static uint64_t print_real(size_t n) {
    TEXT(t);
    for (size_t i = 0; i < n; i++) text_print_real(&t, (double)i / 8);
    uint64_t sum = digest(&t);
    text_free(&t);
    return sum;
}

static inline __attribute__((always_inline)) uint64_t many(size_t n, size_t parts) {
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) {
        TEXT(t);
        for (size_t part = 0; part < parts; part++) text_append(&t, words[(i + part) % WORDS]);
        sum += digest(&t);
        text_free(&t);
    }
    return sum;
}

BENCH_NOINLINE static uint64_t single_words(size_t n) { return many(n, 1); }
BENCH_NOINLINE static uint64_t sentences(size_t n) { return many(n, 8); }

static text haystack;
static char path[] = "/tmp/gengen-bench-XXXXXX";

BENCH_NOINLINE static uint64_t find(size_t n) { return text_find(&haystack, n % 2 ? "absent" : "missing"); }
BENCH_NOINLINE static uint64_t split(size_t n) { return n + text_sum_of_pieces(&haystack, ' '); }
BENCH_NOINLINE static uint64_t read_lines(size_t n) { return n + text_sum_of_lines(path); }

static void measure(const char *operation, uint64_t (*work)(size_t), size_t n) {
    size_t repeats = bench_repeats(4 * n);
    uint64_t checksum = 0;
    double start = bench_now();
    for (size_t round = 0; round < repeats; round++) {
        checksum += work(n);
        __asm__ volatile("" ::: "memory");
    }
    bench_report(operation, (bench_now() - start) / (double)(n * repeats), checksum);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    size_t n = (size_t)atol(argv[1]);
    uint64_t state = 1;
    bench_keep_pages();
    for (size_t i = 0; i < WORDS; i++) {
        size_t len = 2 + bench_random(&state) % 10;
        for (size_t j = 0; j < len; j++) words[i][j] = (char)('a' + bench_random(&state) % 26);
        words[i][len] = ' ';
    }
    measure("push a byte", push, n);
    measure("append a word", append, n);
    measure("printf a word and an int", print, n);
    measure("printf a double", print_real, n);
    measure("make a text of one word", single_words, n);
    measure("make a text of eight words", sentences, n);

    FILE *file = fdopen(mkstemp(path), "w");
    if (!file) return 1;
    for (size_t i = 0; i < n; i++) {
        text_append(&haystack, words[bench_random(&state) % WORDS]);
        for (size_t count = bench_random(&state) % 12; count > 0; count--) fputs(words[bench_random(&state) % WORDS], file);
        fputc('\n', file);
    }
    fclose(file);
    measure("find", find, n);
    measure("split", split, n);
    measure("read a line", read_lines, n);
    return remove(path);
}
