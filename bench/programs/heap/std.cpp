#include <queue>
#include "job.h"

template <class Queue> static inline auto take(Queue &queue) {
    auto top = queue.top();
    queue.pop();
    return top;
}

static std::priority_queue<int, std::vector<int>, std::greater<int>> ints;
static inline void int_add(int key) { ints.push(key); }
static inline int int_take() { return take(ints); }
static inline void int_release() { ints = decltype(ints)(); }

static std::priority_queue<double, std::vector<double>, std::greater<double>> reals;
static inline void real_add(int key) { reals.push(key); }
static inline int real_take() { return (int)take(reals); }
static inline void real_release() { reals = decltype(reals)(); }

struct Later {
    bool operator()(const job &a, const job &b) const { return job_cmp(&a, &b) > 0; }
};

static std::priority_queue<job, std::vector<job>, Later> jobs;
static inline void job_add(int key) { jobs.push({(double)key, (uint32_t)key}); }
static inline int job_take() { return (int)take(jobs).id; }
static inline void job_release() { jobs = decltype(jobs)(); }

#include "workload.h"
