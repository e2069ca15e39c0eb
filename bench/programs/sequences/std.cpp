#include <deque>
#include <list>
#include <queue>
#include <vector>
#include "workload.h"

template <class Container> static BENCH_NOINLINE uint64_t walk(const Container &items) {
    uint64_t sum = 0;
    for (int x : items) sum += x;
    return sum;
}

static BENCH_NOINLINE uint64_t push_and_pop(size_t n) {
    std::vector<int> v;
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) v.push_back(i);
    for (; !v.empty(); v.pop_back()) sum += v.back();
    return sum;
}

static BENCH_NOINLINE uint64_t push_points(size_t n) {
    std::vector<point> v;
    for (size_t i = 0; i < n; i++) v.push_back({(double)i, 1, 2});
    return v.back().x;
}

static BENCH_NOINLINE uint64_t push_accounts(size_t n) {
    std::vector<account> v;
    for (size_t i = 0; i < n; i++) {
        account opened = {(int)i, ""};
        v.push_back(opened);
    }
    return v[n / 2].id;
}

static BENCH_NOINLINE uint64_t append_text(size_t n) {
    std::vector<char> v;
    for (size_t i = 0; i < n; i++) v.insert(v.end(), TEXT, TEXT + i % 8 + 1);
    return v[v.size() / 2];
}

static void vectors(size_t n) {
    MEASURE("push, then pop", n, sum += push_and_pop(n));
    MEASURE("push structs", n, sum += push_points(n));
    MEASURE("push 64-byte structs", account_count(n), sum += push_accounts(account_count(n)));
    MEASURE("append 1 to 8 bytes", n, sum += append_text(n));
    std::vector<int> v;
    for (size_t i = 0; i < n; i++) v.push_back(i);
    MEASURE_WARM("walk", n, sum += walk(v));
}

static BENCH_NOINLINE uint64_t both_ends(size_t n) {
    std::deque<int> d;
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i += 2) {
        d.push_back(i);
        d.push_front(i + 1);
    }
    for (; !d.empty(); d.pop_front(), d.pop_back()) sum = (sum + d.front()) ^ d.back();
    return sum;
}

static BENCH_NOINLINE uint64_t queue_accounts(size_t n) {
    std::deque<account> d;
    for (size_t i = 0; i < n; i++) d.push_back({(int)i, ""});
    return d[n / 2].id;
}

static BENCH_NOINLINE uint64_t index_deque(const std::deque<int> &d, size_t n) {
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) sum += d[scatter(i, n)];
    return sum;
}

static void deques(size_t n) {
    MEASURE("push, then pop, at both ends", n, sum += both_ends(n));
    MEASURE("push 64-byte structs", account_count(n), sum += queue_accounts(account_count(n)));
    std::deque<int> d;
    for (size_t i = 0; i < n; i++) d.push_front(i);
    MEASURE_WARM("walk", n, sum += walk(d));
    MEASURE_WARM("index", n, sum += index_deque(d, n));
}

static BENCH_NOINLINE uint64_t fill_and_drain(size_t n) {
    std::queue<int> q;
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) q.push(i);
    for (; !q.empty(); q.pop()) sum += q.front();
    return sum;
}

template <class Queue> static BENCH_NOINLINE uint64_t cycle(Queue &q, size_t n) {
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) {
        sum += q.front();
        q.pop();
        q.push(i);
    }
    return sum;
}

static void queues(size_t n) {
    MEASURE("fill and drain", n, sum += fill_and_drain(n));
    std::queue<int> q;
    for (size_t i = 0; i < n; i++) q.push(i);
    MEASURE_WARM("pop and push", n, sum += cycle(q, n));
}

static BENCH_NOINLINE uint64_t build_list(size_t n) {
    std::list<int> l;
    for (size_t i = 0; i < n; i++) l.push_back(i);
    return l.back();
}

static BENCH_NOINLINE uint64_t sort_list(size_t n, uint64_t state) {
    std::list<int> l;
    for (size_t i = 0; i < n; i++) l.push_back(bench_random(&state) >> 33);
    l.sort();
    return l.front();
}

static void lists(size_t n) {
    MEASURE("push, then free", n, sum += build_list(n));
    {
        std::list<int> l;
        for (size_t i = 0; i < n; i++) l.push_back(i);
        MEASURE_WARM("walk", n, sum += walk(l));
        std::queue<int, std::list<int>> q(std::move(l));
        MEASURE_WARM("pop and push", n, sum += cycle(q, n));
    }
    if (n <= SORTED_LIST_LIMIT) MEASURE("push, sort and free", 4 * n, for (int i = 0; i < 4; i++) sum += sort_list(n, sum));
}
