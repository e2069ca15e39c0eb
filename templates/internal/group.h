/* The tags of fifteen slots of a hash table, compared all at once: with SSE2, with NEON, or eight
   to a word in plain C. The prelude picks one, and all three read the same bytes.

   A tag is 0 in an empty slot, and otherwise a byte of the key's hash. A set of slots is a
   uint64_t with one bit for each, the lowest slot first. */
#pragma gengen template GengenGroup

typedef struct GengenGroup {
    unsigned char tags[15];
    /* One bit for each eighth of all hashes: such a key found this group full and went on. */
    unsigned char overflow;
} GengenGroup;

/* Slot i takes its tag from byte i % 4 of the hash's upper half, because spreading a whole word
   over a vector is one instruction, where spreading a byte is three. */
static inline unsigned char gengen_group_tag(uint64_t hash, size_t slot) {
    unsigned char byte = (unsigned char)(hash >> (32 + slot % 4 * 8));
    return (unsigned char)(byte + !byte);
}

static inline bool gengen_group_overflowed(const GengenGroup *group, uint64_t hash) {
    return (unsigned)group->overflow >> (hash >> 61) & 1;
}

static inline void gengen_group_mark_overflow(GengenGroup *group, uint64_t hash) {
    group->overflow = (unsigned char)(group->overflow | 1u << (hash >> 61));
}

/* How far apart the bits of a set are. NEON cannot gather one bit from each byte, but four. */
static inline unsigned gengen_group_stride(void) { return GENGEN_NEON ? 4 : 1; }

static inline uint64_t all_slots(void) { return GENGEN_NEON ? UINT64_C(0x111111111111111) : 0x7fff; }

/* The lowest slot of a set that is not empty. */
static inline size_t gengen_group_first(uint64_t set) { return gengen_trailing_zeros(set) / gengen_group_stride(); }

/* The top bit of each byte of `word` that is zero. */
static inline uint64_t zero_bytes(uint64_t word) {
    uint64_t low_bits = UINT64_C(0x7f7f7f7f7f7f7f7f);
    return ~(((word & low_bits) + low_bits) | word | low_bits);
}

/* The slots i whose tag is byte i % 4 of `word`. With `as_tags`, a zero byte stands for 1. */
static inline GENGEN_ALWAYS_INLINE uint64_t compare(const GengenGroup *group, uint32_t word, bool as_tags) {
#if GENGEN_SSE2 || GENGEN_NEON
    gengen_u8x16 tags, wanted = (gengen_u8x16)(gengen_u32x4){word, word, word, word};
    __builtin_memcpy(&tags, group, sizeof tags);
    if (as_tags) wanted -= (gengen_u8x16)(wanted == 0);
    return gengen_gather((gengen_u8x16)(tags == wanted)) & all_slots();
#else
    const unsigned char *bytes = (const unsigned char *)group;
    uint64_t wanted = (uint64_t)word << 32 | word, gather = UINT64_C(0x0002040810204081);
    if (as_tags) wanted |= zero_bytes(wanted) >> 7;
    uint64_t low = zero_bytes(gengen_load64(bytes) ^ wanted) * gather >> 56;
    uint64_t high = zero_bytes(gengen_load64(bytes + 8) ^ wanted) * gather >> 56;
    return (high << 8 | low) & all_slots();
#endif
}

/* The slots that may hold a key with this hash. */
static inline uint64_t gengen_group_match(const GengenGroup *group, uint64_t hash) {
    return compare(group, (uint32_t)(hash >> 32), true);
}

static inline uint64_t gengen_group_vacant(const GengenGroup *group) { return compare(group, 0, false); }

static inline uint64_t gengen_group_used(const GengenGroup *group) { return gengen_group_vacant(group) ^ all_slots(); }
#pragma gengen end
