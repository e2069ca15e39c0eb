#include <parts.h>

void fill(Vector(int) *numbers) { vector_push(numbers, 5); }
