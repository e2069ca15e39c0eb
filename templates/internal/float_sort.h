/* Sorts IEEE 754 numbers as the unsigned integers of their width, which compare and swap faster
   and have no NaN to test for. */
#pragma gengen template GengenFloatSort(Real, Bits)

#define SIGN_SHIFT (sizeof(Bits) * 8 - 1)
#define SIGN ((Bits)1 << SIGN_SHIFT)
#define NEGATIVE_NANS (((Bits)1 << (sizeof(Bits) == 4 ? 23 : 52)) - 1)

/* Flipping the sign of a positive number, and every bit of a negative one, puts them in order.
   That leaves the NaNs with a sign bit first, and the subtraction wraps them round to the end. */
static inline Bits to_key(Bits bits) { return (bits ^ (SIGN | (0 - (bits >> SIGN_SHIFT)))) - NEGATIVE_NANS; }

static inline Bits from_key(Bits key) {
    Bits flipped = key + NEGATIVE_NANS;
    return flipped ^ (SIGN | ((flipped >> SIGN_SHIFT) - 1));
}

static inline GENGEN_ALWAYS_INLINE void convert_all(Bits *data, size_t len, bool to_keys) {
    for (size_t i = 0; i < len; i++) {
        Bits bits;
        gengen_bytes_copy(&bits, &data[i], sizeof bits);
        bits = to_keys ? to_key(bits) : from_key(bits);
        gengen_bytes_copy(&data[i], &bits, sizeof bits);
    }
}

/* Moves the keys of negative numbers to the front, and counts them. Sorted keys stay as they are. */
static size_t split_by_sign(Bits *keys, size_t len) {
    size_t negatives = 0;
    for (size_t i = 0; i < len; i++) {
        Bits key;
        gengen_bytes_copy(&key, &keys[i], sizeof key);
        size_t is_negative = key < to_key(0), place = i - ((i - negatives) & (0 - is_negative));
        gengen_bytes_move(&keys[i], &keys[place], sizeof key);
        gengen_bytes_copy(&keys[place], &key, sizeof key);
        negatives += is_negative;
    }
    return negatives;
}

static inline Real real_at(const void *data, size_t index) {
    Real real;
    gengen_bytes_copy(&real, (const char *)data + index * sizeof real, sizeof real);
    return real;
}

/* Finishes a run that is in order already, or in reverse, and otherwise gives false. A NaN is in neither. */
static bool sort_monotonic(Bits *data, size_t len) {
    size_t run = 1;
    if (real_at(data, len - 1) < real_at(data, 0)) {
        while (run < len && real_at(data, run) <= real_at(data, run - 1)) run++;
        if (run == len) gengen_sort_reverse(Bits)(data, len);
    } else {
        while (run < len && real_at(data, run) >= real_at(data, run - 1)) run++;
    }
    return run == len;
}

/* Between the two signs lie the keys of all the tiny numbers, nearly always unused. A spread over
   that gap would crowd the others into a few buckets, so a short run is sorted in two parts. */
void gengen_float_sort_run(Bits *data, size_t len) {
    if (len < 2 || sort_monotonic(data, len)) return;
    convert_all(data, len, true);
    size_t negatives = len > 16 && gengen_integer_sort_can_spread(Bits)(len) ? split_by_sign(data, len) : 0;
    if (negatives > 0) gengen_sort_unstable(Bits)(data, negatives, NULL);
    if (negatives < len) gengen_sort_unstable(Bits)(data + negatives, len - negatives, NULL);
    convert_all(data, len, false);
}
#pragma gengen end
