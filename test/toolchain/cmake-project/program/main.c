#include <flagged.h>
#include <parts.h>
#include <stdio.h>

int main(void) {
    Vector(int) numbers = {0};
    fill(&numbers);
    printf("%d %d %d %d\n", doubler_apply(int)(1), OWN_SETTING, made_size(), vector_pop(&numbers));
    vector_free(&numbers);
}
