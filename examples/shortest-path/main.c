/* Reads the start and the goal, then roads as "town town km", and prints the shortest way. */
#include <stdio.h>

typedef struct { int km; const char *town, *next; } step;

int main(void) {
    HashMap(OwnedString, Vector(Pair(OwnedString, int))) roads = {0};
    char start[64], goal[64], a[64], b[64];
    if (scanf("%63s %63s", start, goal) != 2) return 1;
    for (int km; scanf("%63s %63s %d", a, b, &km) == 3;) {
        vector_push(hash_map_get_or_add(&roads, a), {b, km});
        vector_push(hash_map_get_or_add(&roads, b), {a, km});
    }

    HashMap(const char *, step) best = {0};
    Heap(step) open = heap_of({0, goal, ""});
    while (heap_len(&open)) {
        step s = heap_pop(&open);
        if (hash_map_add(&best, s.town, s) < 1) continue;
        foreach (town, km, hash_map_get_or_add(&roads, s.town)) heap_push(&open, {s.km + *km, *town, s.town});
    }

    for (step *s = hash_map_get(&best, start); s; s = hash_map_get(&best, s->next))
        printf("%s, %d km to go\n", s->town, s->km);

    heap_free(&open);
    hash_map_free(&best);
    hash_map_free(&roads);
}
