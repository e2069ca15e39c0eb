/* A walk over a row of elements from the last to the first, for foreach. */
#pragma gengen template GengenBackward(T)
typedef struct GengenBackward {
    T *first;
    T *after; /* the place after the current element */
} GengenBackward;

static inline bool gengen_backward_done(const GengenBackward *it) { return it->after == it->first; }
static inline T *gengen_backward_current(const GengenBackward *it) { return it->after - 1; }
/* The size is named so that these come after the element is complete. */
static inline void gengen_backward_advance(GengenBackward *it) {
    (void)sizeof(T);
    it->after--;
}
#pragma gengen end
