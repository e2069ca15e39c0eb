#include <stats.h>

sample stats_median(Vector(sample) *samples) {
    vector_sort(samples);
    return *vector_at(samples, vector_len(samples) / 2);
}
