/* Prints the ten most frequent words of its input. */
#include <ctype.h>
#include <stdio.h>

int main(void) {
    HashMap(OwnedString, int) counts = {0};
    StringBuilder word = {0};
    for (int c = 0; c != EOF;) {
        c = getchar();
        if (isalpha(c)) {
            string_builder_push(&word, (char)tolower(c));
        } else if (word.len) {
            ++*hash_map_get_or_add(&counts, word.data);
            string_builder_clear(&word);
        }
    }

    Vector(Pair(int, const char *)) ranking = {0};
    foreach (text, count, &counts) vector_push(&ranking, {-*count, *text});
    vector_sort(&ranking);
    vector_truncate(&ranking, 10);
    foreach (count, text, &ranking) printf("%7d %s\n", -*count, *text);

    vector_free(&ranking);
    string_builder_free(&word);
    hash_map_free(&counts);
}
