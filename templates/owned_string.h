/* A C string that containers copy when they store it, and free when they drop it. It compares
   and hashes by content, and may be NULL. */
#pragma gengen template OwnedString
#include <stdlib.h>

typedef const char *OwnedString;

/* Overwrites `slot` with a copy of `text` from malloc. */
bool owned_string_store(OwnedString *slot, OwnedString text) {
    char *copy = NULL;
    if (text) {
        size_t size = gengen_text_len(text) + 1;
        copy = (char *)malloc(size);
        if (!copy) return false;
        gengen_bytes_copy(copy, text, size);
    }
    *slot = copy;
    return true;
}

/* Overwrites `to` with a copy of `from`. */
static inline bool owned_string_clone(OwnedString *to, const OwnedString *from) { return owned_string_store(to, *from); }

/* Frees a stored string, such as one that was popped, and sets it to NULL. */
void owned_string_free(OwnedString *text) {
    free((void *)(uintptr_t)*text);
    *text = NULL;
}
#pragma gengen end
