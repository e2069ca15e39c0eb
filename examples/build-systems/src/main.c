#include <stats.h>
#include <stdio.h>

int main(void) {
    Vector(sample) samples = {0};
    if (!vector_append(&samples, (sample[]){30, 10, 50, 20, 40}, 5)) return 1;
    printf("median %d\n", (int)stats_median(&samples));
    vector_free(&samples);
}
