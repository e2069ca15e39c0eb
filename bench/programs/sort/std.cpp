#include <algorithm>
#include "workload.h"

static void sort(Kind kind, void *data, size_t len) {
    auto less = [](const record &a, const record &b) { return record_cmp(&a, &b) < 0; };
    auto branching = [](const record &a, const record &b) { return branching_cmp(&a, &b) < 0; };
    if (kind == INTS) std::sort((int32_t *)data, (int32_t *)data + len);
    if (kind == LONGS) std::sort((int64_t *)data, (int64_t *)data + len);
    if (kind == DOUBLES) std::sort((double *)data, (double *)data + len);
    if (kind == RECORDS) std::sort((record *)data, (record *)data + len, less);
    if (kind == BRANCHING) std::sort((record *)data, (record *)data + len, branching);
}

int main(int argc, char **argv) { return argc == 3 ? run(sort, argv) : 2; }
