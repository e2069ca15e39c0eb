#ifndef INDEX_H
#define INDEX_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *file;
    size_t line;
} place;

/* For each word, the place of each of its uses. The map keeps its own copy of a word, and frees the vectors. */
typedef struct {
    HashMap(OwnedString, Vector(place)) places;
    size_t files, lines, words;
} word_index;

/* The index borrows `path`. Gives false, with errno set, if the file cannot be read or memory runs out. */
bool index_add_file(word_index *index, const char *path);

void index_free(word_index *index);

#endif
