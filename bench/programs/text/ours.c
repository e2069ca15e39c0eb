#include <stdio.h>

typedef StringBuilder text;
#define TEXT(name) text name = {0}

static inline size_t text_len(const text *t) { return string_builder_len(t); }
static inline const char *text_data(const text *t) { return string_builder_text(t); }
static inline void text_push(text *t, char c) { string_builder_push(t, c); }
static inline void text_append(text *t, const char *word) { string_builder_append(t, word); }
static inline void text_print(text *t, const char *word, int number) { string_builder_printf(t, "%s= %d\n", word, number); }
static inline void text_print_real(text *t, double number) { string_builder_printf(t, "%.2f\n", number); }
static inline void text_free(text *t) { string_builder_free(t); }

static inline size_t text_find(const text *t, const char *word) {
    const char *found = string_builder_find(t, word);
    return found ? (size_t)(found - t->data) : t->len;
}

static inline size_t text_sum_of_pieces(const text *t, char separator) {
    size_t sum = 0;
    foreach (piece, string_builder_split(t, separator)) sum += piece->len * piece->len;
    return sum;
}

static inline size_t text_sum_of_lines(const char *name) {
    FILE *file = fopen(name, "r");
    text line = {0};
    size_t sum = 0;
    while (string_builder_read_line(&line, file)) sum += line.len * line.len;
    string_builder_free(&line);
    fclose(file);
    return sum;
}

#include "workload.h"
