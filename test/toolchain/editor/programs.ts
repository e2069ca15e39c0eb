export const POINT = '#pragma once\ntypedef struct { int x, y; } point;\n';

export const PATHS = {
  'src/point.h': POINT,
  'src/main.c': `#include <stdio.h>
#include "point.h"
int main(void) {
    Vector(point) path = {0};
    HashMap(int, Vector(point)) by_id = {0};
    vector_push(&path, (point){1, 2});
    foreach (p, &path) printf("%d\\n", p->x);
    foreach (e, &by_id) vector_clear(&e->value);
    vector_free(&path);
    hash_map_free(&by_id);
}
`,
};

/** Uses in a header, a template, and a source that is never opened. */
export const SHAPES = {
  'src/point.h': POINT,
  'src/shape.h': `#pragma once
#include "point.h"
typedef struct { Vector(point) corners; int sides; } shape;
Vector(point) square(int size);
static inline size_t corner_count(const shape *s) { return vector_len(&s->corners); }
`,
  'src/shape.c': `#include "shape.h"
Vector(point) square(int size) {
    Vector(point) all = {0};
    vector_push(&all, (point){.x = size});
    foreach (corner, &all) corner->y = corner->x;
    return all;
}
`,
  'src/box.h': `#ifndef BOX_H
#define BOX_H
/* Keeps all that it is given. */
#pragma gengen template Box(T, size_t N = 4)
typedef struct Box { T last; Vector(T) all; } Box;

/* Puts one in. */
bool box_put(Box *box, T item) {
    size_t count = vector_len(&box->all);
    box->last = item;
    return count < N && vector_push(&box->all, item);
}

static inline int box_width(const Box(T, N) *box) { return box->last.x + T_cmp(&box->last, &box->last); }
#pragma gengen end
#endif
`,
  'src/main.c': `#include "box.h"
#include "shape.h"
int main(void) {
    shape s = {square(2), 4};
    Box(point) box = {0};
    foreach (p, &s.corners) box_put(&box, *p);
    return box.last.x + s.sides + box_width(&box) + (int)corner_count(&s);
}
`,
};
