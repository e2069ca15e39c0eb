#include "job.h"

static Heap(int) ints;
static inline void int_add(int key) { heap_push(&ints, key); }
static inline int int_take(void) { return heap_pop(&ints); }
static inline void int_release(void) { heap_free(&ints); }

static Heap(double) reals;
static inline void real_add(int key) { heap_push(&reals, key); }
static inline int real_take(void) { return (int)heap_pop(&reals); }
static inline void real_release(void) { heap_free(&reals); }

static Heap(job) jobs;
static inline void job_add(int key) { heap_push(&jobs, (job){key, (uint32_t)key}); }
static inline int job_take(void) { return (int)heap_pop(&jobs).id; }
static inline void job_release(void) { heap_free(&jobs); }

#include "workload.h"
