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

/* NEON cannot gather one bit from each byte, but four. */
#define ALL_SLOTS (GENGEN_NEON ? UINT64_C(0x111111111111111) : 0x7fff)

/* The lowest slot of a set that is not empty. */
static inline size_t gengen_group_first(uint64_t set) { return gengen_trailing_zeros(set) / (GENGEN_NEON ? 4 : 1); }

/* The slots that have this hash's tag, or else the vacant ones. */
static inline GENGEN_ALWAYS_INLINE uint64_t compare(const GengenGroup *group, uint64_t hash, bool vacant) {
#if GENGEN_SSE2 || GENGEN_NEON
    gengen_u8x16 tags, wanted = {0};
    __builtin_memcpy(&tags, group, sizeof tags);
    if (!vacant) wanted = gengen_spread(hash);
    return gengen_gather((gengen_u8x16)(tags == wanted)) & ALL_SLOTS;
#else
    const unsigned char *tags = (const unsigned char *)group;
    uint64_t wanted = hash >> 32 << 32 | hash >> 32, gather = UINT64_C(0x0002040810204081);
    wanted = vacant ? 0 : wanted | gengen_zero_bytes(wanted) >> 7;
    uint64_t low = gengen_zero_bytes(gengen_load64(tags) ^ wanted) * gather >> 56;
    uint64_t high = gengen_zero_bytes(gengen_load64(tags + 8) ^ wanted) * gather >> 56;
    return (high << 8 | low) & ALL_SLOTS;
#endif
}

/* The slots that may hold a key with this hash. */
static inline uint64_t gengen_group_match(const GengenGroup *group, uint64_t hash) { return compare(group, hash, false); }

static inline uint64_t gengen_group_vacant(const GengenGroup *group) { return compare(group, 0, true); }

/* For a group's entries, of `size` bytes each. The processor gets to a match by prediction while the
   tags are still on their way, and a group fills from its start. */
static inline GENGEN_ALWAYS_INLINE void gengen_group_prefetch(const void *entries, size_t size) {
    GENGEN_PREFETCH(entries);
    if (size > 4) GENGEN_PREFETCH((const char *)entries + 64);
    if (size > 8) GENGEN_PREFETCH((const char *)entries + 128);
}

/* Tags a vacant slot, or clears a used one. A vector is written whole, so that its address is known
   before the slot is, and the next search of this group need not wait for a single byte. */
static inline GENGEN_ALWAYS_INLINE void gengen_group_set(GengenGroup *group, size_t slot, uint64_t hash, bool used) {
#if GENGEN_SSE2 || GENGEN_NEON
    static const unsigned char window[32] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xff};
    gengen_u8x16 tags, lane;
    __builtin_memcpy(&tags, group, sizeof tags);
    __builtin_memcpy(&lane, window + 15 - slot, sizeof lane);
    if (used) tags |= gengen_spread(hash) & lane;
    else tags &= ~lane;
    __builtin_memcpy(group, &tags, sizeof tags);
#else
    group->tags[slot] = (unsigned char)(used ? gengen_group_tag(hash, slot) : 0);
#endif
}

static inline uint64_t gengen_group_used(const GengenGroup *group) { return gengen_group_vacant(group) ^ ALL_SLOTS; }
#pragma gengen end
