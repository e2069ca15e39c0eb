#include <algorithm>
#include <cstdio>
#include <fstream>
#include <string>
#include <string_view>

using text = std::string;
#define TEXT(name) text name

static inline size_t text_len(const text *t) { return t->size(); }
static inline const char *text_data(const text *t) { return t->c_str(); }
static inline void text_push(text *t, char c) { t->push_back(c); }
static inline void text_append(text *t, const char *word) { t->append(word); }
static inline void text_free(text *) {}
static inline size_t text_find(const text *t, const char *word) { return std::min(t->find(word), t->size()); }

static inline void text_print(text *t, const char *word, int number) {
    char buffer[64];
    t->append(buffer, (size_t)snprintf(buffer, sizeof buffer, "%s= %d\n", word, number));
}

static inline void text_print_real(text *t, double number) {
    char buffer[64];
    t->append(buffer, (size_t)snprintf(buffer, sizeof buffer, "%.2f\n", number));
}

static inline size_t text_sum_of_pieces(const text *t, char separator) {
    size_t sum = 0;
    for (std::string_view rest = *t;;) {
        size_t len = std::min(rest.find(separator), rest.size());
        sum += len * len;
        if (len == rest.size()) return sum;
        rest.remove_prefix(len + 1);
    }
}

static inline size_t text_sum_of_lines(const char *name) {
    std::ifstream file(name);
    size_t sum = 0;
    for (text line; std::getline(file, line);) sum += line.size() * line.size();
    return sum;
}

#include "workload.h"
