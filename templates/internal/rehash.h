/* Hashes keys of type K, and puts a table's entries where their hashes lead. It knows an entry only
   as `size` bytes that start with the key, so all tables with one type of key share it. */
#pragma gengen template GengenRehash(K, name seed = void)

static inline uint64_t gengen_rehash_hash(const K *key, uint64_t secret) {
    (void)secret;
#if !seed_is_default
    GengenSip sip = gengen_sip_start(secret);
    K_gengen_feed(key, &sip);
    return gengen_sip_finish(&sip);
#elif K_has_hash
    /* The table uses both ends of a hash, and a user's may vary in only a few bits. */
    return gengen_hash_u64(K_hash(key));
#else
    return K_hash(key);
#endif
}

static inline uint64_t hash_entry(const char *entry, uint64_t secret) {
#if K_is_pointer
    /* One instance serves keys that point at anything, so it must not read them as its own type. */
    K key;
    gengen_bytes_copy(&key, entry, sizeof key);
    return gengen_rehash_hash(&key, secret);
#else
    return gengen_rehash_hash((const K *)(const void *)entry, secret);
#endif
}

/* `to` may be `from`. Two moves of a fixed size, which may overlap, cost much less than a call. */
static inline void move_entry(char *to, const char *from, size_t size) {
    if (size >= 8 && size <= 16) {
        gengen_bytes_move(to, from, 8);
        gengen_bytes_move(to + size - 8, from + size - 8, 8);
    } else if (size > 16 && size <= 32) {
        gengen_bytes_move(to, from, 16);
        gengen_bytes_move(to + size - 16, from + size - 16, 16);
    } else if (size == 4) {
        gengen_bytes_move(to, from, 4);
    } else if (to != from) {
        gengen_bytes_move(to, from, size);
    }
}

/* Places the entries of the first `group_count` groups anew, in place, and forgets stale marks.
   When a table has doubled, a group's keys either stay or go to its twin in the new half, and
   counting them tells the next vacant slot of each. So the pass goes through memory in order, and
   rarely searches. An entry that lands further on is placed once more, which does no harm. */
static void place_entries(GengenIndex *index, size_t group_count, char *entries, size_t size, uint64_t secret) {
    GengenGroup *groups = index->groups;
    size_t mask = index->mask;
    for (size_t group = 0; group < group_count; group++) groups[group].overflow = 0;
    for (size_t group = 0; group < group_count; group++) {
#if K_is_string
        /* The text of each key is a cache miss of its own, so start on those of the next group. */
        for (size_t slot = 0; slot < 15 && group + 1 < group_count; slot++) {
            if (groups[group + 1].tags[slot]) GENGEN_PREFETCH(*(const K *)(void *)(entries + (group * 15 + 15 + slot) * size));
        }
#endif
        size_t stayed = 0, left = 0;
        for (uint64_t used = gengen_group_used(&groups[group]); used; used &= used - 1) {
            size_t slot = gengen_group_first(used);
            char *entry = entries + (group * 15 + slot) * size;
            uint64_t hash = gengen_index_hash(index, hash_entry(entry, secret));
            groups[group].tags[slot] = 0;

            size_t home = (size_t)hash & mask, stays = home == group;
            size_t guess = left + ((stayed - left) & (0 - stays)), target = home * 15 + guess;
            stayed += stays;
            left += !stays;
            if (GENGEN_LIKELY(!groups[home].tags[guess])) groups[home].tags[guess] = gengen_group_tag(hash, guess);
            else target = gengen_index_claim(index, hash);
            move_entry(entries + target * size, entry, size);
        }
    }
}

/* Rehashes a table that had `group_count` groups before it grew, if it did. */
void gengen_rehash_entries(GengenIndex *index, size_t group_count, char *entries, size_t size, uint64_t secret) {
    if (group_count == 0) index->trusts_hash = true;
    gengen_index_allow_detours(index, index->len / 6);
    place_entries(index, group_count, entries, size, secret);
    if (index->trusts_hash && index->detours_left == 0) {
        /* Far more keys missed their home than chance explains. With new hashes, the first pass
           finds many homes full of keys that are yet to leave, and the second makes up for it. */
        index->trusts_hash = false;
        for (int pass = 0; pass < 2; pass++) place_entries(index, index->mask + 1, entries, size, secret);
    }
    gengen_index_renew(index);
}
#pragma gengen end
