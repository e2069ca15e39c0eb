#include "workload.h"

static void sort(Kind kind, void *data, size_t len) {
    if (kind == INTS) span_sort(&(Span(int32_t)){data, len});
    if (kind == LONGS) span_sort(&(Span(int64_t)){data, len});
    if (kind == DOUBLES) span_sort(&(Span(double)){data, len});
    if (kind == RECORDS) span_sort(&(Span(record)){data, len});
    if (kind == BRANCHING) span_sort(&(Span(record, cmp = branching_cmp)){data, len});
}

int main(int argc, char **argv) { return argc == 3 ? run(sort, argv) : 2; }
