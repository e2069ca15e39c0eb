/* SipHash-1-3, by Aumasson and Bernstein, of a row of words: without the secret, nobody can pick
   inputs that collide. `state` points at a GengenSip. */
#pragma gengen template GengenSip

typedef struct GengenSip {
    uint64_t v[4];
    uint64_t size;
} GengenSip;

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

/* The secret is both halves of SipHash's key. */
static inline GengenSip gengen_sip_start(uint64_t secret) {
    GengenSip sip = {{secret ^ UINT64_C(0x736f6d6570736575), secret ^ UINT64_C(0x646f72616e646f6d),
                      secret ^ UINT64_C(0x6c7967656e657261), secret ^ UINT64_C(0x7465646279746573)}, 0};
    return sip;
}

static inline void gengen_sip_word(void *state, uint64_t word) {
    GengenSip *sip = (GengenSip *)state;
    sip->v[3] ^= word;
    stir(sip->v);
    sip->v[0] ^= word;
    sip->size += 8;
}

static size_t take_text(void *state, const char *text, size_t len) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t whole = len - len % 8;
    uint64_t rest = 0;
    for (size_t i = 0; i < whole; i += 8) gengen_sip_word(state, gengen_load64(bytes + i));
    for (size_t i = whole; i < len; i++) rest |= (uint64_t)bytes[i] << (i % 8 * 8);
    if (whole < len) gengen_sip_word(state, rest);
    return len;
}

/* These two take a text and give its length, which must be the next word. */
uint64_t gengen_sip_string(void *state, const char *text) {
    return text ? take_text(state, text, gengen_text_len(text)) : UINT64_MAX;
}

uint64_t gengen_sip_chars(void *state, const char *text, size_t size) {
    size_t len = 0;
    while (len < size && text[len]) len++;
    return take_text(state, text, len);
}

static inline uint64_t gengen_sip_finish(GengenSip *sip) {
    gengen_sip_word(sip, sip->size << 56);
    sip->v[2] ^= 0xff;
    for (int i = 0; i < 3; i++) stir(sip->v);
    return sip->v[0] ^ sip->v[1] ^ sip->v[2] ^ sip->v[3];
}
#pragma gengen end
