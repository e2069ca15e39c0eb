/* 64-bit keys that count up in steps, as row numbers and addresses do, and 64-bit values. */
#ifndef KEY_H
#define KEY_H
#include <stdint.h>

typedef uint64_t Key;
typedef uint64_t Value;

static inline Key key_from(uint32_t id, char **text) {
    (void)text;
    return UINT64_C(0x7f0000000000) + (uint64_t)id * 48;
}
#endif
