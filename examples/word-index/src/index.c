#include "index.h"

#include <ctype.h>
#include <stdio.h>

/* Bytes beyond ASCII count as letters, so that a word in UTF-8 stays whole. */
static bool is_in_word(int c) { return isalnum(c) || c == '_' || c > 127; }

/* Files the word that has been collected, if any, and empties the buffer for the next. */
static bool finish_word(word_index *index, Vector(char) *word, place where) {
    if (vector_len(word) == 0) return true;
    if (!vector_push(word, '\0')) return false;
    Vector(place) *places = hash_map_get_or_add(&index->places, word->data);
    vector_clear(word);
    index->words++;
    return places && vector_push(places, where);
}

bool index_add_file(word_index *index, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) return false;

    Vector(char) word = {0};
    place where = {path, 1};
    bool ok = true;
    int last = '\n';
    for (int c; ok && (c = getc(file)) != EOF; last = c) {
        ok = is_in_word(c) ? vector_push(&word, (char)tolower(c)) : finish_word(index, &word, where);
        if (c == '\n') where.line++;
    }
    ok = ok && !ferror(file) && finish_word(index, &word, where);
    index->files++;
    index->lines += where.line - (last == '\n');
    vector_free(&word);
    fclose(file);
    return ok;
}

void index_free(word_index *index) { hash_map_free(&index->places); }
