/* A set of small numbers, in one bit for each up to the largest. */
#pragma gengen template BitSet(name malloc = malloc, name realloc = realloc, name free = free, allocator = void)

typedef struct BitSet {
    unsigned long long *words; /* not uint64_t, which may be size_t: a store would make the compiler read word_count again */
    size_t word_count; /* a multiple of STRIDE */
#if !allocator_is_default
    allocator *allocator;
#endif
} BitSet;

#if allocator_is_default
#define ALLOCATOR(set) NULL
#else
#define ALLOCATOR(set) ((set)->allocator)
#endif

/* Loops over a whole set take this many words at a time, which compilers make vector instructions of. */
#define STRIDE 4
/* With these, the number of bits still fits a size_t, and SIZE_MAX is never an element. */
#define MOST_WORDS (SIZE_MAX / 64 / STRIDE * STRIDE)

typedef struct BitSetIterator {
    const unsigned long long *words;
    size_t word_count;
    size_t word;   /* the one that `value` is in */
    uint64_t rest; /* its bits from `value` on */
    size_t value;
} BitSetIterator;

typedef struct BitSetReverseIterator {
    const BitSet *set;
    size_t value;
} BitSetReverseIterator;

static inline GENGEN_ALWAYS_INLINE uint64_t bit_of(size_t value) { return (uint64_t)1 << value % 64; }

/* The bits of a word up to that of `value`, and those from it on. */
static inline uint64_t bits_up_to(size_t value) { return UINT64_MAX >> (63 - value % 64); }
static inline uint64_t bits_from(size_t value) { return ~(bit_of(value) - 1); }

/* The number of words that hold so many bits. */
static inline size_t words_for(size_t bits) { return (bits / (64 * STRIDE) + (bits % (64 * STRIDE) != 0)) * STRIDE; }

/* The number of words up to the last that holds an element. */
size_t words_used(const BitSet *set) {
    size_t count = set->word_count;
    while (count > 0 && !set->words[count - 1]) count--;
    return count;
}

static inline size_t whole_strides(size_t words) { return (words + STRIDE - 1) / STRIDE * STRIDE; }

/* The set with `count` words, not zero. It goes in and out by value, which lets the compiler keep a
   local one in registers. The words are NULL without memory, and then the old ones stand. */
BitSet resized(BitSet set, size_t count) {
    size_t old = set.word_count, kept = old < count ? old : count;
    void *words = count > MOST_WORDS ? NULL : gengen_memory_resize(...)(ALLOCATOR(&set), set.words, old * 8, kept * 8, count * 8, GENGEN_ALIGNOF(unsigned long long));
    set.words = (unsigned long long *)words;
    set.word_count = count;
    if (words) gengen_bytes_fill(set.words + kept, 0, (count - kept) * 8);
    return set;
}

/* At least doubled, and with the word at an index. */
BitSet grown(BitSet set, size_t word) {
    size_t doubled = set.word_count > MOST_WORDS / 2 ? MOST_WORDS : 2 * set.word_count;
    return resized(set, word < doubled ? doubled : whole_strides(word + 1));
}

static inline GENGEN_ALWAYS_INLINE bool adopt(BitSet *set, BitSet other) {
    if (!other.words) return false;
    *set = other;
    return true;
}

static inline GENGEN_ALWAYS_INLINE bool make_room(BitSet *set, size_t word) {
    return GENGEN_LIKELY(word < set->word_count) || adopt(set, grown(*set, word));
}

/* Whether a number is present. */
static inline bool bit_set_contains(const BitSet *set, size_t value) {
    return value / 64 < set->word_count && (set->words[value / 64] >> value % 64 & 1);
}

/* Gives 1 if the number was added, 0 if it was present, and -1 without memory. */
static inline int bit_set_add(BitSet *set, size_t value) {
    uint64_t word;
    if (!make_room(set, value / 64)) return -1;
    word = set->words[value / 64];
    set->words[value / 64] = word | bit_of(value);
    return !(word >> value % 64 & 1);
}

/* Takes a number out, and tells whether it was present. */
static inline bool bit_set_remove(BitSet *set, size_t value) {
    uint64_t word;
    if (value / 64 >= set->word_count) return false;
    word = set->words[value / 64];
    set->words[value / 64] = word & ~bit_of(value);
    return word >> value % 64 & 1;
}

/* Adds a number that is absent and gives 1, or takes out one that is present and gives 0. Gives -1
   without memory. */
static inline int bit_set_toggle(BitSet *set, size_t value) {
    if (!make_room(set, value / 64)) return -1;
    return (int)((set->words[value / 64] ^= bit_of(value)) >> value % 64 & 1);
}

/* Sets the bits from `first` to `last`, both included, to those of `fill`. */
void fill_range(unsigned long long *words, size_t first, size_t last, uint64_t fill) {
    size_t low = first / 64, high = last / 64;
    uint64_t head = bits_from(first), tail = bits_up_to(last);
    if (low == high) {
        head &= tail;
    } else {
        gengen_bytes_fill(words + low + 1, (unsigned char)(fill & 0xff), (high - low - 1) * 8);
        words[high] = (words[high] & ~tail) | (fill & tail);
    }
    words[low] = (words[low] & ~head) | (fill & head);
}

/* Adds the numbers from `from` up to but not including `to`. */
bool bit_set_add_range(BitSet *set, size_t from, size_t to) {
    if (from >= to) return true;
    if (!make_room(set, (to - 1) / 64)) return false;
    fill_range(set->words, from, to - 1, UINT64_MAX);
    return true;
}

/* Takes out the numbers from `from` up to but not including `to`. */
void bit_set_remove_range(BitSet *set, size_t from, size_t to) {
    if (to > set->word_count * 64) to = set->word_count * 64;
    if (from < to) fill_range(set->words, from, to - 1, 0);
}

/* The number of bits that are set in each byte of a word. */
static inline GENGEN_ALWAYS_INLINE uint64_t byte_counts(uint64_t word) {
    word -= word >> 1 & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + (word >> 2 & UINT64_C(0x3333333333333333));
    return (word + (word >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
}

/* The number of elements. It is counted, not kept. */
size_t bit_set_len(const BitSet *set) {
    const unsigned long long *words = set->words;
    size_t len = 0, i = 0, lane;
    while (i < set->word_count) {
        /* A byte can hold the counts of 31 words. */
        size_t stop = set->word_count - i > 31 * STRIDE ? i + 31 * STRIDE : set->word_count;
        uint64_t sums[STRIDE] = {0, 0, 0, 0}, sum = 0;
        for (; i < stop; i += STRIDE)
            for (lane = 0; lane < STRIDE; lane++) sums[lane] += byte_counts(words[i + lane]);
        for (lane = 0; lane < STRIDE; lane++)
            sum += (sums[lane] & UINT64_C(0x00ff00ff00ff00ff)) + (sums[lane] >> 8 & UINT64_C(0x00ff00ff00ff00ff));
        sum += sum >> 32;
        len += (size_t)((sum + (sum >> 16)) & 0xffff);
    }
    return len;
}

/* The first bit from `from` on that differs from those of `skipped`, or `none`. */
size_t search(const BitSet *set, size_t from, uint64_t skipped, size_t none) {
    size_t word = from / 64;
    uint64_t bits;
    if (word >= set->word_count) return none;
    for (bits = (set->words[word] ^ skipped) & bits_from(from); !bits; bits = set->words[word] ^ skipped)
        if (++word == set->word_count) return none;
    return word * 64 + gengen_trailing_zeros(bits);
}

/* The smallest element that is at least `from`, or SIZE_MAX. */
static inline size_t bit_set_next(const BitSet *set, size_t from) { return search(set, from, 0, SIZE_MAX); }

/* The smallest number that is at least `from` and is no element. */
static inline size_t bit_set_next_absent(const BitSet *set, size_t from) {
    return search(set, from, UINT64_MAX, from > set->word_count * 64 ? from : set->word_count * 64);
}

/* The largest element that is at most `from`, or SIZE_MAX. */
size_t bit_set_prev(const BitSet *set, size_t from) {
    size_t word, top = 0, step;
    uint64_t bits;
    if (set->word_count == 0) return SIZE_MAX;
    if (from >= set->word_count * 64) from = set->word_count * 64 - 1;
    word = from / 64;
    for (bits = set->words[word] & bits_up_to(from); !bits; bits = set->words[--word])
        if (word == 0) return SIZE_MAX;
    for (step = 32; step > 0; step /= 2) top += bits >> (top + step) ? step : 0;
    return word * 64 + top;
}

/* Whether there is no element. */
static inline bool bit_set_is_empty(const BitSet *set) { return bit_set_next(set, 0) == SIZE_MAX; }

static inline size_t common_words(const BitSet *a, const BitSet *b) {
    return a->word_count < b->word_count ? a->word_count : b->word_count;
}

/* Which elements of two sets stay. */
enum { ONLY_MINE = 1, BOTH = 2, ONLY_THEIRS = 4 };

static inline GENGEN_ALWAYS_INLINE uint64_t merged(uint64_t mine, uint64_t theirs, int kept) {
    return (kept & ONLY_MINE ? mine & ~theirs : 0) | (kept & BOTH ? mine & theirs : 0) | (kept & ONLY_THEIRS ? ~mine & theirs : 0);
}

/* The two sets may be one, so each stride is read before it is written. */
static inline GENGEN_ALWAYS_INLINE void merge_words(unsigned long long *mine, const unsigned long long *theirs, size_t count, int kept) {
    for (size_t i = 0; i < count; i += STRIDE) {
        uint64_t a = merged(mine[i], theirs[i], kept), b = merged(mine[i + 1], theirs[i + 1], kept);
        uint64_t c = merged(mine[i + 2], theirs[i + 2], kept), d = merged(mine[i + 3], theirs[i + 3], kept);
        mine[i] = a;
        mine[i + 1] = b;
        mine[i + 2] = c;
        mine[i + 3] = d;
    }
}

bool merge(BitSet *set, const BitSet *other, int kept) {
    size_t needed = kept & ONLY_THEIRS && other->word_count > set->word_count ? words_used(other) : 0;
    if (needed && !make_room(set, needed - 1)) return false;
    size_t count = common_words(set, other);
    /* Each gets a loop of its own, with one operation for a word. */
    if (kept == BOTH) merge_words(set->words, other->words, count, BOTH);
    else if (kept == ONLY_MINE) merge_words(set->words, other->words, count, ONLY_MINE);
    else if (kept == ONLY_THEIRS) merge_words(set->words, other->words, count, ONLY_THEIRS);
    else if (kept & BOTH) merge_words(set->words, other->words, count, ONLY_MINE | BOTH | ONLY_THEIRS);
    else merge_words(set->words, other->words, count, ONLY_MINE | ONLY_THEIRS);
    if (!(kept & ONLY_MINE)) bit_set_remove_range(set, count * 64, SIZE_MAX);
    return true;
}

bool combine(BitSet *to, const BitSet *a, const BitSet *b, int kept) {
    if (to == a) return merge(to, b, kept);
    if (to == b) return merge(to, a, kept == ONLY_MINE ? ONLY_THEIRS : kept);
    BitSet result;
    if (!bit_set_clone(&result, a)) return false;
    bool done = merge(&result, b, kept);
    if (done) *to = result;
    else bit_set_free(&result);
    return done;
}

/* Overwrites `to`, which may be `a` or `b`, with the elements in either set. Gives false without memory. */
bool bit_set_union(BitSet *to, const BitSet *a, const BitSet *b) { return combine(to, a, b, ONLY_MINE | BOTH | ONLY_THEIRS); }

/* The same for the elements in both sets. */
bool bit_set_intersection(BitSet *to, const BitSet *a, const BitSet *b) { return combine(to, a, b, BOTH); }

/* The same for the elements of `a` that `b` lacks. */
bool bit_set_difference(BitSet *to, const BitSet *a, const BitSet *b) { return combine(to, a, b, ONLY_MINE); }

/* The same for the elements in just one of the two. */
bool bit_set_symmetric_difference(BitSet *to, const BitSet *a, const BitSet *b) { return combine(to, a, b, ONLY_MINE | ONLY_THEIRS); }

/* Whether `b` has every element of `a`. */
bool bit_set_is_subset(const BitSet *a, const BitSet *b) {
    size_t count = common_words(a, b);
    for (size_t i = 0; i < count; i++)
        if (a->words[i] & ~b->words[i]) return false;
    return bit_set_next(a, count * 64) == SIZE_MAX;
}

/* Asks `keep` once about each element, in order, and takes out those for which it gives false. */
void bit_set_retain(BitSet *set, bool (*keep)(size_t *, void *), void *context) {
    size_t value, copy;
    for (value = bit_set_next(set, 0); value != SIZE_MAX; value = bit_set_next(set, value + 1)) {
        copy = value;
        if (!keep(&copy, context)) bit_set_remove(set, value);
    }
}

/* Makes room for the numbers below `limit`. */
static inline bool bit_set_reserve(BitSet *set, size_t limit) {
    return words_for(limit) <= set->word_count || adopt(set, resized(*set, words_for(limit)));
}

/* Takes out the elements and keeps the memory. */
static inline void bit_set_clear(BitSet *set) {
    if (set->word_count) gengen_bytes_fill(set->words, 0, set->word_count * 8);
}

/* Releases the memory. The set is empty and usable. */
static inline void bit_set_free(BitSet *set) {
    gengen_memory_release(...)(ALLOCATOR(set), set->words, set->word_count * 8, GENGEN_ALIGNOF(unsigned long long));
    set->words = NULL;
    set->word_count = 0;
}

/* Gives back the memory beyond the largest element. */
bool bit_set_shrink(BitSet *set) {
    size_t count = whole_strides(words_used(set));
    if (count == 0) bit_set_free(set);
    return count == set->word_count || adopt(set, resized(*set, count));
}

/* Overwrites `to` with a copy of `from`. */
bool bit_set_clone(BitSet *to, const BitSet *from) {
    BitSet copy = *from;
    copy.word_count = whole_strides(words_used(from));
    copy.words = NULL;
    if (copy.word_count) {
        copy.words = (unsigned long long *)gengen_memory_allocate(...)(ALLOCATOR(from), copy.word_count * 8, GENGEN_ALIGNOF(unsigned long long));
        if (!copy.words) return false;
        gengen_bytes_copy(copy.words, from->words, copy.word_count * 8);
    }
    *to = copy;
    return true;
}

#if allocator_is_default
/* A set of the arguments, or an empty one without memory. */
BitSet bit_set_of(GENGEN_LIST size_t *items, size_t count) {
    BitSet set = {NULL, 0};
    size_t i;
    for (i = 0; i < count; i++) {
        if (bit_set_add(&set, items[i]) >= 0) continue;
        bit_set_free(&set);
        break;
    }
    return set;
}
#endif

/* Orders two sets by their elements from the smallest on, as a dictionary orders words. */
int bit_set_cmp(const BitSet *a, const BitSet *b) {
    size_t word = 0, count = common_words(a, b), from, in_a, in_b;
    while (word < count && a->words[word] == b->words[word]) word++;
    from = word * 64 + (word < count ? gengen_trailing_zeros(a->words[word] ^ b->words[word]) : 0);
    in_a = bit_set_next(a, from);
    in_b = bit_set_next(b, from);
    if (in_a == SIZE_MAX || in_b == SIZE_MAX) return (in_b == SIZE_MAX) - (in_a == SIZE_MAX);
    return in_a < in_b ? -1 : 1;
}

/* Whether two sets have the same elements. */
bool bit_set_eq(const BitSet *a, const BitSet *b) {
    size_t count = words_used(a);
    return count == words_used(b) && (count == 0 || gengen_same_bytes(a->words, b->words, count * 8));
}

/* A hash of the elements. */
uint64_t bit_set_hash(const BitSet *set) { return gengen_hash_bytes(set->words, words_used(set) * 8); }

static inline GENGEN_ALWAYS_INLINE void settle(BitSetIterator *it) {
    while (!it->rest) {
        if (++it->word >= it->word_count) return;
        it->rest = it->words[it->word];
    }
    it->value = it->word * 64 + gengen_trailing_zeros(it->rest);
}

/* foreach goes from the smallest element to the largest, and may remove the one that it is at. */
static inline BitSetIterator bit_set_begin(const BitSet *set) {
    BitSetIterator it;
    it.words = set->words;
    it.word_count = set->word_count;
    it.word = 0;
    it.rest = set->word_count ? set->words[0] : 0;
    it.value = 0;
    settle(&it);
    return it;
}

static inline bool bit_set_done(const BitSetIterator *it) { return !it->rest; }
static inline const size_t *bit_set_current(const BitSetIterator *it) { return &it->value; }

static inline void bit_set_advance(BitSetIterator *it) {
    it->rest &= it->rest - 1;
    settle(it);
}

/* For foreach: from the largest element to the smallest. */
static inline BitSetReverseIterator bit_set_reversed(const BitSet *set) {
    BitSetReverseIterator it;
    it.set = set;
    it.value = bit_set_prev(set, SIZE_MAX);
    return it;
}

static inline bool bit_set_reversed_done(const BitSetReverseIterator *it) { return it->value == SIZE_MAX; }
static inline const size_t *bit_set_reversed_current(const BitSetReverseIterator *it) { return &it->value; }

static inline void bit_set_reversed_advance(BitSetReverseIterator *it) {
    it->value = it->value ? bit_set_prev(it->set, it->value - 1) : SIZE_MAX;
}
#pragma gengen end
