/* An order for code that does not know the element type. `call` belongs to the type: it reads
   the two elements as what they are, and casts `cmp` back before calling it. */
#pragma gengen template GengenThunk
typedef struct GengenThunk {
    int (*call)(const void *a, const void *b, void (*cmp)(void));
    void (*cmp)(void);
} GengenThunk;
#pragma gengen end
