/* The functions of <string.h>, which a freestanding build does not have. */
#pragma gengen template GengenBytes

static inline GENGEN_ALWAYS_INLINE void gengen_bytes_copy(void *to, const void *from, size_t size) {
#ifdef __GNUC__
    __builtin_memcpy(to, from, size);
#else
    for (size_t i = 0; i < size; i++) ((unsigned char *)to)[i] = ((const unsigned char *)from)[i];
#endif
}

/* As gengen_bytes_copy, where the two may overlap. */
static inline GENGEN_ALWAYS_INLINE void gengen_bytes_move(void *to, const void *from, size_t size) {
#ifdef __GNUC__
    __builtin_memmove(to, from, size);
#else
    if ((uintptr_t)to < (uintptr_t)from) gengen_bytes_copy(to, from, size);
    else for (; size > 0; size--) ((unsigned char *)to)[size - 1] = ((const unsigned char *)from)[size - 1];
#endif
}

static inline GENGEN_ALWAYS_INLINE void gengen_bytes_fill(void *to, unsigned char byte, size_t size) {
#ifdef __GNUC__
    __builtin_memset(to, byte, size);
#else
    for (size_t i = 0; i < size; i++) ((unsigned char *)to)[i] = byte;
#endif
}
#pragma gengen end
