#ifndef REPORT_H
#define REPORT_H

#include "index.h"

/* Prints the `count` most used words of at least `shortest` bytes. Gives false if memory runs out. */
bool report_most_used(const word_index *index, size_t count, size_t shortest);

/* Prints every line that holds the word, in the form that editors jump to. Gives false if there is none. */
bool report_word(const word_index *index, const char *word);

#endif
