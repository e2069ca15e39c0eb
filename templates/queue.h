/* First in, first out, on a Deque. */
#pragma gengen template Queue(T, name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

typedef struct Queue {
    Deque(T, ...) items;
#if !allocator_is_default
    allocator *allocator; /* `items` gets it before each call that may allocate */
#endif
} Queue;

typedef struct QueueIterator {
    DequeIterator(T, ...) items;
} QueueIterator;

typedef DequeReverseIterator(T, ...) QueueReverseIterator;

/* A queue of these elements, with the first at the front. Without memory it is empty. */
Queue queue_of(GENGEN_LIST T *items, size_t count) {
    Queue q = {0};
    q.items = (deque_of(T, ...))(items, count);
    return q;
}

/* The number of elements. */
static inline size_t queue_len(const Queue *q) { return deque_len(&q->items); }

/* Whether there are no elements. */
static inline bool queue_is_empty(const Queue *q) { return deque_is_empty(&q->items); }

/* The oldest element, or NULL. */
static inline T *queue_front(const Queue *q) { return deque_front(&q->items); }

/* Adds an element at the back. */
static inline bool queue_push(Queue *q, GENGEN_CONST T value) {
#if !allocator_is_default
    q->items.allocator = q->allocator;
#endif
    return deque_push_back(&q->items, value);
}

/* Takes the oldest element out and hands it back. */
static inline T queue_pop(Queue *q) { return deque_pop_front(&q->items); }

/* Makes room for `cap` elements in all. */
static inline bool queue_reserve(Queue *q, size_t cap) {
#if !allocator_is_default
    q->items.allocator = q->allocator;
#endif
    return deque_reserve(&q->items, cap);
}

/* Drops the elements and keeps the memory. */
static inline void queue_clear(Queue *q) { deque_clear(&q->items); }

/* Drops the elements and releases the memory. The queue is empty and usable. */
static inline void queue_free(Queue *q) { deque_free(&q->items); }

/* Overwrites `to` with a deep copy of `from`. */
static inline bool queue_clone(Queue *to, const Queue *from) {
    if (!deque_clone(&to->items, &from->items)) return false;
#if !allocator_is_default
    to->allocator = from->allocator;
#endif
    return true;
}

/* Orders two queues element by element, from the oldest. */
static inline int queue_cmp(const Queue *a, const Queue *b) { return deque_cmp(&a->items, &b->items); }

/* Whether two queues have equal elements in the same order. */
static inline bool queue_eq(const Queue *a, const Queue *b) { return deque_eq(&a->items, &b->items); }

/* A hash of the elements, in order. */
static inline uint64_t queue_hash(const Queue *q) { return deque_hash(&q->items); }

/* foreach goes from the oldest element to the newest. */
static inline QueueIterator queue_begin(const Queue *q) { return (QueueIterator){deque_begin(&q->items)}; }

static inline bool queue_done(const QueueIterator *it) { return deque_done(&it->items); }
static inline T *queue_current(const QueueIterator *it) { return deque_current(&it->items); }
static inline void queue_advance(QueueIterator *it) { deque_advance(&it->items); }

/* For foreach: from the newest element to the oldest. */
static inline QueueReverseIterator queue_reversed(const Queue *q) { return deque_reversed(&q->items); }
#pragma gengen end
