#include "workload.h"

static BENCH_NOINLINE uint64_t push_and_pop(size_t n) {
    Vector(int) v = {0};
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) vector_push(&v, (int)i);
    while (v.len) sum += (uint64_t)vector_pop(&v);
    vector_free(&v);
    return sum;
}

static BENCH_NOINLINE uint64_t push_points(size_t n) {
    Vector(point) v = {0};
    for (size_t i = 0; i < n; i++) vector_push(&v, (point){(double)i, 1, 2});
    uint64_t last = (uint64_t)vector_back(&v)->x;
    vector_free(&v);
    return last;
}

static BENCH_NOINLINE uint64_t push_accounts(size_t n) {
    Vector(account) v = {0};
    for (size_t i = 0; i < n; i++) {
        account opened = {(int)i, ""};
        vector_push(&v, opened);
    }
    uint64_t middle = (uint64_t)v.data[n / 2].id;
    vector_free(&v);
    return middle;
}

static BENCH_NOINLINE uint64_t append_text(size_t n) {
    Vector(char) v = {0};
    for (size_t i = 0; i < n; i++) vector_append(&v, TEXT, i % 8 + 1);
    uint64_t middle = (uint64_t)v.data[v.len / 2];
    vector_free(&v);
    return middle;
}

static BENCH_NOINLINE uint64_t walk_vector(const Vector(int) *v) {
    uint64_t sum = 0;
    foreach (x, v) sum += (uint64_t)*x;
    return sum;
}

static void vectors(size_t n) {
    MEASURE("push, then pop", n, sum += push_and_pop(n));
    MEASURE("push structs", n, sum += push_points(n));
    MEASURE("push 64-byte structs", account_count(n), sum += push_accounts(account_count(n)));
    MEASURE("append 1 to 8 bytes", n, sum += append_text(n));
    Vector(int) v = {0};
    for (size_t i = 0; i < n; i++) vector_push(&v, (int)i);
    MEASURE_WARM("walk", n, sum += walk_vector(&v));
    vector_free(&v);
}

static BENCH_NOINLINE uint64_t both_ends(size_t n) {
    Deque(int) d = {0};
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i += 2) {
        deque_push_back(&d, (int)i);
        deque_push_front(&d, (int)i + 1);
    }
    while (deque_len(&d)) {
        sum += (uint64_t)deque_pop_front(&d);
        sum ^= (uint64_t)deque_pop_back(&d);
    }
    deque_free(&d);
    return sum;
}

static BENCH_NOINLINE uint64_t queue_accounts(size_t n) {
    Deque(account) d = {0};
    for (size_t i = 0; i < n; i++) deque_push_back(&d, (account){(int)i, ""});
    uint64_t middle = (uint64_t)deque_at(&d, n / 2)->id;
    deque_free(&d);
    return middle;
}

static BENCH_NOINLINE uint64_t walk_deque(const Deque(int) *d) {
    uint64_t sum = 0;
    foreach (x, d) sum += (uint64_t)*x;
    return sum;
}

static BENCH_NOINLINE uint64_t index_deque(const Deque(int) *d, size_t n) {
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) sum += (uint64_t)*deque_at(d, scatter(i, n));
    return sum;
}

static void deques(size_t n) {
    MEASURE("push, then pop, at both ends", n, sum += both_ends(n));
    MEASURE("push 64-byte structs", account_count(n), sum += queue_accounts(account_count(n)));
    Deque(int) d = {0};
    for (size_t i = 0; i < n; i++) deque_push_front(&d, (int)i);
    MEASURE_WARM("walk", n, sum += walk_deque(&d));
    MEASURE_WARM("index", n, sum += index_deque(&d, n));
    deque_free(&d);
}

static BENCH_NOINLINE uint64_t fill_and_drain(size_t n) {
    Queue(int) q = {0};
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) queue_push(&q, (int)i);
    while (queue_len(&q)) sum += (uint64_t)queue_pop(&q);
    queue_free(&q);
    return sum;
}

static BENCH_NOINLINE uint64_t cycle_queue(Queue(int) *q, size_t n) {
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) {
        sum += (uint64_t)queue_pop(q);
        queue_push(q, (int)i);
    }
    return sum;
}

static void queues(size_t n) {
    MEASURE("fill and drain", n, sum += fill_and_drain(n));
    Queue(int) q = {0};
    for (size_t i = 0; i < n; i++) queue_push(&q, (int)i);
    MEASURE_WARM("pop and push", n, sum += cycle_queue(&q, n));
    queue_free(&q);
}

static BENCH_NOINLINE uint64_t build_list(size_t n) {
    List(int) l = {0};
    for (size_t i = 0; i < n; i++) list_push_back(&l, (int)i);
    uint64_t last = (uint64_t)*list_back(&l);
    list_free(&l);
    return last;
}

static BENCH_NOINLINE uint64_t walk_list(const List(int) *l) {
    uint64_t sum = 0;
    foreach (x, l) sum += (uint64_t)*x;
    return sum;
}

static BENCH_NOINLINE uint64_t cycle_list(List(int) *l, size_t n) {
    uint64_t sum = 0;
    for (size_t i = 0; i < n; i++) {
        sum += (uint64_t)list_pop_front(l);
        list_push_back(l, (int)i);
    }
    return sum;
}

static BENCH_NOINLINE uint64_t sort_list(size_t n, uint64_t state) {
    List(int) l = {0};
    for (size_t i = 0; i < n; i++) list_push_back(&l, (int)(bench_random(&state) >> 33));
    list_sort(&l);
    uint64_t least = (uint64_t)*list_front(&l);
    list_free(&l);
    return least;
}

static void lists(size_t n) {
    MEASURE("push, then free", n, sum += build_list(n));
    List(int) l = {0};
    for (size_t i = 0; i < n; i++) list_push_back(&l, (int)i);
    MEASURE_WARM("walk", n, sum += walk_list(&l));
    MEASURE_WARM("pop and push", n, sum += cycle_list(&l, n));
    list_free(&l);
    if (n <= SORTED_LIST_LIMIT) MEASURE("push, sort and free", 4 * n, for (int i = 0; i < 4; i++) sum += sort_list(n, sum));
}
