/* Scattered 32-bit keys and 32-bit values. */
#ifndef KEY_H
#define KEY_H
#include <stdint.h>

typedef uint32_t Key;
typedef uint32_t Value;

static inline Key key_from(uint32_t id, char **text) {
    (void)text;
    id = (id ^ id >> 16) * 0x7feb352dU;
    id = (id ^ id >> 15) * 0x846ca68bU;
    return id ^ id >> 16;
}
#endif
