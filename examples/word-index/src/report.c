#include "report.h"

#include <stdio.h>
#include <string.h>

enum { PLACES_SHOWN = 3 };

typedef struct {
    const char *word;
    const Vector(place) *places;
} ranked;

/* gengen finds this by its name, and orders every container of `ranked` with it: most used first. */
static int ranked_cmp(const ranked *a, const ranked *b) {
    size_t uses_a = vector_len(a->places), uses_b = vector_len(b->places);
    return uses_a != uses_b ? (uses_a < uses_b ? 1 : -1) : strcmp(a->word, b->word);
}

/* Prints each line once, and at most `most` of them. */
static void print_places(const Vector(place) *places, size_t most, const char *separator) {
    const place *previous = NULL;
    foreach (p, places) {
        if (previous && previous->file == p->file && previous->line == p->line) continue;
        if (previous) fputs(separator, stdout);
        if (most-- == 0) {
            fputs("...", stdout);
            break;
        }
        printf("%s:%zu", p->file, p->line);
        previous = p;
    }
    putchar('\n');
}

bool report_most_used(const word_index *index, size_t count, size_t shortest) {
    printf("%zu words, %zu of them different, on %zu lines of %zu file%s\n", index->words,
           hash_map_len(&index->places), index->lines, index->files, index->files == 1 ? "" : "s");

    Heap(ranked) ranking = {0};
    bool ok = true;
    foreach (entry, &index->places) {
        if (strlen(entry->key) >= shortest) ok = ok && heap_push(&ranking, (ranked){entry->key, &entry->value});
    }
    while (ok && count-- > 0 && heap_len(&ranking) > 0) {
        ranked best = heap_pop(&ranking);
        printf("%7zu  %-12s  ", vector_len(best.places), best.word);
        print_places(best.places, PLACES_SHOWN, " ");
    }
    heap_free(&ranking);
    return ok;
}

bool report_word(const word_index *index, const char *word) {
    const Vector(place) *places = hash_map_get(&index->places, word);
    if (places) print_places(places, vector_len(places), "\n");
    return places != NULL;
}
