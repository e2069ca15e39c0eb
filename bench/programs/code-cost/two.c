#include <stdio.h>

int main(int argc, char **argv) {
    HashMap(int, int) squares = {0};
    Vector(char *) words = {0};
    for (int i = 0; i < argc; i++) {
        hash_map_put(&squares, i, i * i);
        vector_push(&words, argv[i]);
    }
    foreach (entry, &squares) printf("%d\n", entry->value);
    hash_map_free(&squares);
    vector_free(&words);
}
