#ifndef STATS_H
#define STATS_H

typedef int sample;

/* Sorts the samples, of which there must be at least one. */
sample stats_median(Vector(sample) *samples);

#endif
