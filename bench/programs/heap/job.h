/* The struct element: what a shortest-path search or an event queue keeps in its heap. */
#ifndef JOB_H
#define JOB_H
#include <stdint.h>

typedef struct {
    double time;
    uint32_t id;
} job;

static inline int job_cmp(const job *a, const job *b) { return (a->time > b->time) - (a->time < b->time); }

#endif
