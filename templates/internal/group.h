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

/* The slots that have this hash's tag, or else the vacant ones. */
static inline GENGEN_ALWAYS_INLINE uint64_t compare(const GengenGroup *group, uint64_t hash, bool vacant) {
#if GENGEN_SSE2 || GENGEN_NEON
    gengen_u8x16 tags, wanted = {0};
    __builtin_memcpy(&tags, group, sizeof tags);
    if (!vacant) wanted = gengen_spread(hash);
    return gengen_gather((gengen_u8x16)(tags == wanted)) & all_slots();
#else
    const unsigned char *tags = (const unsigned char *)group;
    uint64_t wanted = hash >> 32 << 32 | hash >> 32, gather = UINT64_C(0x0002040810204081);
    wanted = vacant ? 0 : wanted | zero_bytes(wanted) >> 7;
    uint64_t low = zero_bytes(gengen_load64(tags) ^ wanted) * gather >> 56;
    uint64_t high = zero_bytes(gengen_load64(tags + 8) ^ wanted) * gather >> 56;
    return (high << 8 | low) & all_slots();
#endif
}

/* The slots that may hold a key with this hash. */
static inline uint64_t gengen_group_match(const GengenGroup *group, uint64_t hash) { return compare(group, hash, false); }

static inline uint64_t gengen_group_vacant(const GengenGroup *group) { return compare(group, 0, true); }

static inline uint64_t gengen_group_used(const GengenGroup *group) { return gengen_group_vacant(group) ^ all_slots(); }
#pragma gengen end
