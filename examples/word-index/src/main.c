/* Indexes the words of text files, then prints the most used ones, or where one of them is. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "index.h"
#include "report.h"

enum { WORDS_SHOWN = 15, SHORTEST_WORD = 4 };

static bool report(const word_index *index, char *word) {
    if (!word) return report_most_used(index, WORDS_SHOWN, SHORTEST_WORD);
    for (char *c = word; *c; c++) *c = (char)tolower((unsigned char)*c);
    if (report_word(index, word)) return true;
    fprintf(stderr, "no file holds '%s'\n", word);
    return false;
}

int main(int argc, char **argv) {
    bool finds = argc > 1 && strcmp(argv[1], "--find") == 0;
    int first_file = finds ? 3 : 1;
    if (first_file >= argc) {
        fputs("usage: word-index [--find WORD] FILE...\n", stderr);
        return 2;
    }

    word_index index = {0};
    bool ok = true;
    for (int i = first_file; ok && i < argc; i++) {
        ok = index_add_file(&index, argv[i]);
        if (!ok) perror(argv[i]);
    }
    ok = ok && report(&index, finds ? argv[2] : NULL);
    index_free(&index);
    return ok ? 0 : 1;
}
