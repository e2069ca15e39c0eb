/* Last in, first out, on a Vector. */
#pragma gengen template Stack(T, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

typedef struct Stack {
    Vector(T, ...) items;
#if !allocator_is_default
    allocator *allocator; /* `items` gets it before each call that may allocate */
#endif
} Stack;

typedef struct StackIterator {
    VectorIterator(T, ...) items;
} StackIterator;

typedef GengenBackward(T) StackReverseIterator;

/* A stack of these elements, with the last on top. Without memory it is empty. */
Stack stack_of(GENGEN_LIST T *items, size_t count) {
    Stack s = {0};
    s.items = (vector_of(T, ...))(items, count);
    return s;
}

/* The number of elements. */
static inline size_t stack_len(const Stack *s) { return vector_len(&s->items); }

/* Whether there are no elements. */
static inline bool stack_is_empty(const Stack *s) { return vector_is_empty(&s->items); }

/* The newest element, or NULL. */
static inline T *stack_top(const Stack *s) { return vector_back(&s->items); }

/* Adds an element on top. */
static inline bool stack_push(Stack *s, GENGEN_CONST T value) {
#if !allocator_is_default
    s->items.allocator = s->allocator;
#endif
    return vector_push(&s->items, value);
}

/* Takes the newest element out and hands it back. */
static inline T stack_pop(Stack *s) { return vector_pop(&s->items); }

/* Makes room for `cap` elements in all. */
static inline bool stack_reserve(Stack *s, size_t cap) {
#if !allocator_is_default
    s->items.allocator = s->allocator;
#endif
    return vector_reserve(&s->items, cap);
}

/* Drops the elements and keeps the memory. */
static inline void stack_clear(Stack *s) { vector_clear(&s->items); }

/* Drops the elements and releases the memory. The stack is empty and usable. */
static inline void stack_free(Stack *s) { vector_free(&s->items); }

/* Overwrites `to` with a deep copy of `from`. */
static inline bool stack_clone(Stack *to, const Stack *from) {
    if (!vector_clone(&to->items, &from->items)) return false;
#if !allocator_is_default
    to->allocator = from->allocator;
#endif
    return true;
}

/* Orders two stacks element by element, from the bottom. */
static inline int stack_cmp(const Stack *a, const Stack *b) { return vector_cmp(&a->items, &b->items); }

/* Whether two stacks have equal elements in the same order. */
static inline bool stack_eq(const Stack *a, const Stack *b) { return vector_eq(&a->items, &b->items); }

/* A hash of the elements, in order. */
static inline uint64_t stack_hash(const Stack *s) { return vector_hash(&s->items); }

/* foreach goes from the bottom to the top. */
static inline StackIterator stack_begin(const Stack *s) { return (StackIterator){vector_begin(&s->items)}; }

static inline bool stack_done(const StackIterator *it) { return vector_done(&it->items); }
static inline T *stack_current(const StackIterator *it) { return vector_current(&it->items); }
static inline void stack_advance(StackIterator *it) { vector_advance(&it->items); }

/* For foreach: from the top to the bottom. */
static inline StackReverseIterator stack_reversed(const Stack *s) { return vector_reversed(&s->items); }
#pragma gengen end
