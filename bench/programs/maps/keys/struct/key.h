/* Cells of a grid: three 32-bit members, for which gengen derives the hooks. */
#ifndef KEY_H
#define KEY_H
#include <stdint.h>

#define KEY_IS_STRUCT
typedef struct { int32_t x, y, z; } Key;
typedef uint32_t Value;

static inline Key key_from(uint32_t id, char **text) {
    (void)text;
    id = id * 0x9e3779b1U & 0x3fffffff;
    Key key = {(int32_t)(id & 1023), (int32_t)(id >> 10 & 1023), (int32_t)(id >> 20)};
    return key;
}
#endif
