/* The edits of a Vector that only move bytes, so that one copy serves every element type. A
   pointer to a GengenRawVector points at a Vector, which is only read and written as bytes. */
#pragma gengen template GengenRawVector(name malloc = malloc, name realloc = realloc, name free = free, allocator = void)
#include <assert.h>

typedef struct GengenRawVector {
    char *data;
    size_t len;
    size_t cap;
} GengenRawVector;

typedef GengenBuffer(...) Buffer;

/* An assert is some 700 bytes for each includer to read, so all vectors share these. */
static inline void gengen_raw_vector_check_index(size_t index, size_t len) { assert(index < len); (void)index; (void)len; }
static inline void gengen_raw_vector_check_pop(size_t len) { assert(len > 0); (void)len; }

/* Member by member, since a wider read would have to wait for the caller's last write. */
static inline GengenRawVector load(const void *vector) {
    const char *bytes = (const char *)vector;
    GengenRawVector v;
    gengen_bytes_copy(&v.data, bytes, sizeof v.data);
    gengen_bytes_copy(&v.len, bytes + offsetof(GengenRawVector, len), sizeof v.len);
    gengen_bytes_copy(&v.cap, bytes + offsetof(GengenRawVector, cap), sizeof v.cap);
    return v;
}

static inline void save(void *vector, GengenRawVector v) {
    char *bytes = (char *)vector;
    gengen_bytes_copy(bytes, &v.data, sizeof v.data);
    gengen_bytes_copy(bytes + offsetof(GengenRawVector, len), &v.len, sizeof v.len);
    gengen_bytes_copy(bytes + offsetof(GengenRawVector, cap), &v.cap, sizeof v.cap);
}

static inline bool adopt(GengenRawVector *v, Buffer buffer) {
    if (!buffer.data) return false;
    v->data = (char *)buffer.data;
    v->cap = buffer.cap;
    return true;
}

static inline bool make_room(GengenRawVector *v, size_t extra, size_t size, size_t align, allocator *memory) {
    if (extra <= v->cap - v->len) return true;
    return adopt(v, gengen_buffer_grown((Buffer){v->data, v->cap}, v->len, extra, size, align, memory));
}

/* Opens a gap for one element, and gives its address or NULL. */
void *gengen_raw_vector_insert(GengenRawVector *vector, size_t index, size_t size, size_t align, allocator *memory) {
    GengenRawVector v = load(vector);
    assert(index <= v.len);
    if (!make_room(&v, 1, size, align, memory)) return NULL;
    char *gap = v.data + index * size;
    size_t after = v.len++ - index;
    save(vector, v);
    if (after > 0) gengen_bytes_move(gap + size, gap, after * size);
    return gap;
}

/* Closes the gap that an element has left. */
void gengen_raw_vector_remove(GengenRawVector *vector, size_t index, size_t size) {
    GengenRawVector v = load(vector);
    assert(index < v.len);
    char *gap = v.data + index * size;
    size_t after = --v.len - index;
    save(vector, v);
    if (after > 0) gengen_bytes_move(gap, gap + size, after * size);
}

/* The items may be the vector's own, and then they move when it grows. */
bool gengen_raw_vector_append(GengenRawVector *vector, const void *items, size_t count, size_t size, size_t align,
                              allocator *memory) {
    GengenRawVector v = load(vector);
    size_t used = v.len * size, offset = (size_t)((uintptr_t)items - (uintptr_t)v.data);
    if (count == 0) return true;
    if (!make_room(&v, count, size, align, memory)) return false;
    v.len += count;
    save(vector, v);
    gengen_bytes_copy(v.data + used, offset < used ? (const void *)(v.data + offset) : items, count * size);
    return true;
}

bool gengen_raw_vector_resize(GengenRawVector *vector, size_t len, size_t size, size_t align, allocator *memory) {
    GengenRawVector v = load(vector);
    if (len > v.len) {
        if (!make_room(&v, len - v.len, size, align, memory)) return false;
        gengen_bytes_fill(v.data + v.len * size, 0, (len - v.len) * size);
    }
    v.len = len;
    save(vector, v);
    return true;
}

bool gengen_raw_vector_shrink(GengenRawVector *vector, size_t size, size_t align, allocator *memory) {
    GengenRawVector v = load(vector);
    if (v.len == 0) {
        gengen_memory_release(...)(memory, v.data, v.cap * size, align);
        v = (GengenRawVector){NULL, 0, 0};
    } else if (v.len < v.cap && !adopt(&v, gengen_buffer_resized((Buffer){v.data, v.cap}, v.len, v.len, size, align, memory))) {
        return false;
    }
    save(vector, v);
    return true;
}

/* Overwrites `to` with a copy of the bytes of the elements of `from`. */
bool gengen_raw_vector_copy(GengenRawVector *to, const GengenRawVector *from, size_t size, size_t align,
                            allocator *memory) {
    GengenRawVector source = load(from), copy = {NULL, source.len, source.len};
    if (source.len > 0) {
        copy.data = (char *)gengen_memory_allocate(...)(memory, source.len * size, align);
        if (!copy.data) return false;
        gengen_bytes_copy(copy.data, source.data, source.len * size);
    }
    save(to, copy);
    return true;
}
#pragma gengen end
