#include <deque>
#include <list>
#include <map>
#include <memory_resource>
#include <unordered_map>
#include <vector>
#include "workload.h"

template <class Sequence> static uint64_t sequence(void *buffer, size_t n, uint64_t seed) {
    std::pmr::monotonic_buffer_resource arena(buffer, BUFFER_SIZE);
    Sequence c(&arena);
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) c.push_back((int)(seed + i));
    for (int x : c) sum += x;
    return sum;
}

template <class Map> static uint64_t map(void *buffer, size_t n, uint64_t seed) {
    std::pmr::monotonic_buffer_resource arena(buffer, BUFFER_SIZE);
    Map c(&arena);
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) c.insert_or_assign((uint32_t)bench_random(&seed), (int)i);
    for (auto &entry : c) sum += entry.second;
    return sum;
}

static uint64_t vectors(void *buffer, size_t n, uint64_t seed) { return sequence<std::pmr::vector<int>>(buffer, n, seed); }
static uint64_t deques(void *buffer, size_t n, uint64_t seed) { return sequence<std::pmr::deque<int>>(buffer, n, seed); }
static uint64_t lists(void *buffer, size_t n, uint64_t seed) { return sequence<std::pmr::list<int>>(buffer, n, seed); }
static uint64_t hash_maps(void *buffer, size_t n, uint64_t seed) { return map<std::pmr::unordered_map<uint32_t, int>>(buffer, n, seed); }
static uint64_t tree_maps(void *buffer, size_t n, uint64_t seed) { return map<std::pmr::map<uint32_t, int>>(buffer, n, seed); }
