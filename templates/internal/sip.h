/* SipHash-1-3, by Aumasson and Bernstein: without the secret, nobody can pick inputs that collide. */
#pragma gengen template GengenSip

static inline uint64_t rotated(uint64_t word, unsigned count) { return word << count | word >> (64 - count); }

static inline void stir(uint64_t *v) {
    v[0] += v[1];
    v[2] += v[3];
    v[1] = rotated(v[1], 13) ^ v[0];
    v[3] = rotated(v[3], 16) ^ v[2];
    v[0] = rotated(v[0], 32);
    v[2] += v[1];
    v[0] += v[3];
    v[1] = rotated(v[1], 17) ^ v[2];
    v[3] = rotated(v[3], 21) ^ v[0];
    v[2] = rotated(v[2], 32);
}

static inline void take_word(uint64_t *v, uint64_t word) {
    v[3] ^= word;
    stir(v);
    v[0] ^= word;
}

/* The secret is both halves of SipHash's key. The result can be the secret for what follows. */
uint64_t gengen_sip_hash(const void *data, size_t size, uint64_t secret) {
    const unsigned char *bytes = (const unsigned char *)data;
    uint64_t v[4] = {secret ^ UINT64_C(0x736f6d6570736575), secret ^ UINT64_C(0x646f72616e646f6d),
                     secret ^ UINT64_C(0x6c7967656e657261), secret ^ UINT64_C(0x7465646279746573)};
    uint64_t last = (uint64_t)size << 56;
    size_t whole = size - size % 8;
    for (size_t i = 0; i < whole; i += 8) take_word(v, gengen_load64(bytes + i));
    for (size_t i = whole; i < size; i++) last |= (uint64_t)bytes[i] << (i % 8 * 8);
    take_word(v, last);
    v[2] ^= 0xff;
    for (int i = 0; i < 3; i++) stir(v);
    return v[0] ^ v[1] ^ v[2] ^ v[3];
}
#pragma gengen end
