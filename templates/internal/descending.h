/* The cmp hook of a type that has the option `order = descending`. */
#pragma gengen template GengenDescending(T)
static inline int gengen_descending_cmp(const T *a, const T *b) { return T_cmp(b, a); }
#pragma gengen end
