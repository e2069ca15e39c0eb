#include <stdio.h>

int main(int argc, char **argv) {
    (void)argv;
    HashMap(int, int) counts = {0};
    for (int i = 0; i < 1000 * argc; i++) ++*hash_map_get_or_add(&counts, i * i % 101);
    hash_map_put(&counts, -1, 7);
    hash_map_remove(&counts, 4);
    long sum = 0;
    foreach (entry, &counts) sum += entry->key * entry->value;
    int *ones = hash_map_get(&counts, 1);
    printf("%zu %ld %d\n", hash_map_len(&counts), sum, ones ? *ones : 0);
    hash_map_free(&counts);
}
