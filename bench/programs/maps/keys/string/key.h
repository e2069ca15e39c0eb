/* Borrowed words of 6 to 21 letters. */
#ifndef KEY_H
#define KEY_H
#include <stdint.h>

#define KEY_IS_STRING
typedef const char *Key;
typedef uint32_t Value;

/* Writes the word at *text, so equal keys are at different addresses. */
static inline Key key_from(uint32_t id, char **text) {
    char *word = *text;
    uint32_t letters = id * 0x9e3779b1U & 0x3fffffff, mixed = (letters ^ letters >> 13) * 0x846ca68bU;
    unsigned len = 6 + (mixed >> 28);
    for (unsigned i = 0; i < len; i++) word[i] = (char)('A' + ((i < 6 ? letters >> 5 * i : mixed >> i) & 31));
    word[len] = 0;
    *text += len + 1;
    return word;
}
#endif
