#include "arena.h"
#include "workload.h"

static uint64_t vectors(void *buffer, size_t n, uint64_t seed) {
    arena a = {buffer, 0, BUFFER_SIZE};
    Vector(int, allocator = arena) c = {.allocator = &a};
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) vector_push(&c, (int)(seed + i));
    foreach (x, &c) sum += (uint64_t)*x;
    vector_free(&c);
    return sum;
}

static uint64_t deques(void *buffer, size_t n, uint64_t seed) {
    arena a = {buffer, 0, BUFFER_SIZE};
    Deque(int, allocator = arena) c = {.allocator = &a};
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) deque_push_back(&c, (int)(seed + i));
    foreach (x, &c) sum += (uint64_t)*x;
    deque_free(&c);
    return sum;
}

static uint64_t lists(void *buffer, size_t n, uint64_t seed) {
    arena a = {buffer, 0, BUFFER_SIZE};
    List(int, allocator = arena) c = {.allocator = &a};
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) list_push_back(&c, (int)(seed + i));
    foreach (x, &c) sum += (uint64_t)*x;
    list_free(&c);
    return sum;
}

static uint64_t hash_maps(void *buffer, size_t n, uint64_t seed) {
    arena a = {buffer, 0, BUFFER_SIZE};
    HashMap(uint32_t, int, allocator = arena) c = {.allocator = &a};
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) hash_map_put(&c, (uint32_t)bench_random(&seed), (int)i);
    foreach (x, &c) sum += (uint64_t)x->value;
    hash_map_free(&c);
    return sum;
}

static uint64_t tree_maps(void *buffer, size_t n, uint64_t seed) {
    arena a = {buffer, 0, BUFFER_SIZE};
    TreeMap(uint32_t, int, allocator = arena) c = {.allocator = &a};
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) tree_map_put(&c, (uint32_t)bench_random(&seed), (int)i);
    foreach (x, &c) sum += (uint64_t)x->value;
    tree_map_free(&c);
    return sum;
}
