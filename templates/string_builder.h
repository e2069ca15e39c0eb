/* Text that grows. Its `len` bytes at `data` may be any, and a NUL follows them. Both members are
   public, but `data` is NULL until something is added. */
#pragma gengen template StringBuilder(name malloc = malloc, name realloc = realloc, name free = free, allocator = void)
#include <assert.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct StringBuilder {
    char *data;
    size_t len;
    size_t cap; /* with the NUL */
#if !allocator_is_default
    allocator *allocator;
#endif
} StringBuilder;

#if allocator_is_default
#define ALLOCATOR(s) NULL
#else
#define ALLOCATOR(s) ((s)->allocator)
#endif

#if defined(__MINGW32__)
#define CHECK_FORMAT(at, first) __attribute__((__format__(__MINGW_PRINTF_FORMAT, at, first)))
#elif defined(__GNUC__) || defined(__clang__)
#define CHECK_FORMAT(at, first) __attribute__((__format__(__printf__, at, first)))
#else
#define CHECK_FORMAT(at, first)
#endif

typedef struct StringBuilderIterator {
    char *item;
    char *end;
} StringBuilderIterator;

typedef struct StringBuilderReverseIterator {
    char *data;
    size_t left;
} StringBuilderReverseIterator;

typedef struct StringBuilderSplit {
    Span(const char) piece; /* its data is NULL after the last one */
    const char *end;
    char separator;
} StringBuilderSplit;

typedef struct StringBuilderWords {
    Span(const char) word;
    const char *end;
} StringBuilderWords;

/* It goes in and out by value, which lets the compiler keep a local builder in registers. */
typedef struct Block {
    char *data;
    size_t cap;
} Block;

/* Most texts are a word or a line, so the first two sizes suit those. After that it is at least
   twice `cap`, with room for `extra` bytes and a NUL after `len`. 0 if no object can be that large. */
static inline size_t next_cap(size_t cap, size_t len, size_t extra) {
    size_t most = (size_t)PTRDIFF_MAX, doubled = cap > most / 2 ? most : cap == 0 ? 24 : cap < 64 ? 128 : 2 * cap;
    if (extra >= most - len) return 0;
    return doubled > len + extra ? doubled : len + extra + 1;
}

/* The text in a block of `cap` bytes. Its data is NULL without memory, and then the old one stands. */
Block resized(allocator *source, Block block, size_t len, size_t cap) {
    Block result;
    result.data = cap ? (char *)gengen_memory_resize(...)(source, block.data, block.cap, len, cap, 1) : NULL;
    result.cap = cap;
    if (result.data) result.data[len] = '\0';
    return result;
}

Block grown(allocator *source, Block block, size_t len, size_t extra) {
    return resized(source, block, len, next_cap(block.cap, len, extra));
}

static inline GENGEN_ALWAYS_INLINE Block block_of(const StringBuilder *s) {
    Block block;
    block.data = s->data;
    block.cap = s->cap;
    return block;
}

static inline GENGEN_ALWAYS_INLINE bool adopt(StringBuilder *s, Block block) {
    if (!block.data) return false;
    s->data = block.data;
    s->cap = block.cap;
    return true;
}

static inline GENGEN_ALWAYS_INLINE bool make_room(StringBuilder *s, size_t extra) {
    return GENGEN_LIKELY(extra < s->cap - s->len) || adopt(s, grown(ALLOCATOR(s), block_of(s), s->len, extra));
}

/* Where `bytes` lies in the text, or at least `len` if it is not the builder's own. */
static inline size_t offset_in(const char *data, const char *bytes) {
    return (uintptr_t)bytes < (uintptr_t)data ? SIZE_MAX : (size_t)((uintptr_t)bytes - (uintptr_t)data);
}

/* Grows the block and adds the bytes, which move with it if they are its own. */
Block appended(allocator *source, Block block, size_t len, const char *bytes, size_t count) {
    size_t offset = offset_in(block.data, bytes);
    Block result = grown(source, block, len, count);
    if (result.data) memcpy(result.data + len, offset < len ? result.data + offset : bytes, count);
    return result;
}

static inline GENGEN_ALWAYS_INLINE void end_at(StringBuilder *s, size_t len) {
    char *data = s->data;
    s->len = len;
    data[len] = '\0';
}

static inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/* The number of bytes. */
static inline size_t string_builder_len(const StringBuilder *s) { return s->len; }

/* Whether there are none. */
static inline bool string_builder_is_empty(const StringBuilder *s) { return s->len == 0; }

/* The text as a C string. It is never NULL. */
static inline const char *string_builder_text(const StringBuilder *s) { return s->data ? s->data : ""; }

/* The byte at an index below len. */
static inline char *string_builder_at(const StringBuilder *s, size_t index) {
    assert(index < s->len);
    return &s->data[index];
}

/* Adds a byte at the end. */
static inline bool string_builder_push(StringBuilder *s, char c) {
    size_t len = s->len;
    char *end;
    if (!make_room(s, 1)) return false;
    end = s->data + len;
    s->len = len + 1;
    end[0] = c;
    end[1] = '\0';
    return true;
}

/* Takes the last byte out and hands it back. */
static inline char string_builder_pop(StringBuilder *s) {
    char last;
    assert(s->len > 0);
    last = s->data[s->len - 1];
    end_at(s, s->len - 1);
    return last;
}

/* Adds `count` bytes at the end. They may be the builder's own. */
static inline bool string_builder_append_bytes(StringBuilder *s, const char *bytes, size_t count) {
    size_t len = s->len;
    if (count == 0) return true;
    if (count >= (size_t)PTRDIFF_MAX) return false;
    if (GENGEN_LIKELY(count < s->cap - len)) memcpy(s->data + len, bytes, count);
    else if (!adopt(s, appended(ALLOCATOR(s), block_of(s), len, bytes, count))) return false;
    end_at(s, len + count);
    return true;
}

/* Adds a C string at the end. It may be the builder's own. */
static inline bool string_builder_append(StringBuilder *s, const char *text) {
    return string_builder_append_bytes(s, text, strlen(text));
}

/* Formats `count` bytes and the text before them into a new block, since an argument may lie in the old one. */
CHECK_FORMAT(3, 0) bool print_long(StringBuilder *s, size_t count, const char *format, va_list arguments) {
    size_t len = s->len, cap = count < s->cap - len ? s->cap : next_cap(s->cap, len, count);
    char *data = cap ? (char *)gengen_memory_allocate(...)(ALLOCATOR(s), cap, 1) : NULL;
    if (!data) return false;
    if (vsnprintf(data + len, count + 1, format, arguments) < 0) {
        gengen_memory_release(...)(ALLOCATOR(s), data, cap, 1);
        return false;
    }
    if (len) memcpy(data, s->data, len);
    gengen_memory_release(...)(ALLOCATOR(s), s->data, s->cap, 1);
    s->data = data;
    s->cap = cap;
    s->len = len + count;
    return true;
}

/* Writes a number so that it ends at `end`, and gives where it starts. */
static inline char *write_decimal(char *end, unsigned long long magnitude, bool is_negative) {
    do *--end = (char)('0' + magnitude % 10);
    while (magnitude /= 10);
    if (is_negative) *--end = '-';
    return end;
}

/* vsnprintf takes longer to start than most formats take. This does those with nothing but %s, %c
   and plain decimal numbers, and gives -1 for any other, or if the text does not fit. */
int print_plainly(char *out, size_t room, const char *format, va_list arguments) {
    size_t len = 0;
    for (; *format; format++) {
        char digits[3 * sizeof(long long)];
        char *end = digits + sizeof digits;
        const char *bytes = digits;
        size_t count = 1;
        if (*format != '%' || *++format == '%') {
            if (len + 1 >= room) return -1;
            out[len++] = *format;
            continue;
        }
        int longs = format[0] != 'l' ? 0 : format[1] != 'l' ? 1 : 2;
        bool is_size = format[0] == 'z';
        format += longs + is_size;
        if (*format == 'u') {
            unsigned long long value = is_size ? va_arg(arguments, size_t) : longs == 0 ? va_arg(arguments, unsigned)
                                     : longs == 1 ? va_arg(arguments, unsigned long) : va_arg(arguments, unsigned long long);
            bytes = write_decimal(end, value, false);
            count = (size_t)(end - bytes);
        } else if (*format == 'd' && !is_size) {
            long long value = longs == 0 ? va_arg(arguments, int) : longs == 1 ? va_arg(arguments, long) : va_arg(arguments, long long);
            bytes = write_decimal(end, value < 0 ? (unsigned long long)-(value + 1) + 1 : (unsigned long long)value, value < 0);
            count = (size_t)(end - bytes);
        } else if (*format == 's' && !longs && !is_size) {
            bytes = va_arg(arguments, const char *);
            if (!bytes) return -1;
            count = strlen(bytes);
        } else if (*format == 'c' && !longs && !is_size) {
            digits[0] = (char)va_arg(arguments, int);
        } else {
            return -1;
        }
        if (count >= room - len) return -1;
        memcpy(out + len, bytes, count);
        len += count;
    }
    out[len] = '\0';
    return (int)len;
}

/* As string_builder_printf, for a function of yours that takes a format. */
CHECK_FORMAT(2, 0) bool string_builder_vprintf(StringBuilder *s, const char *format, va_list arguments) {
    /* An argument may be the text itself, so the output goes after its NUL, and then moves up. */
    char small[256];
    size_t spare = s->cap ? s->cap - s->len - 1 : 0;
    char *out = spare > sizeof small ? s->data + s->len + 1 : small;
    size_t room = spare <= sizeof small ? sizeof small : spare < (size_t)INT_MAX ? spare : (size_t)INT_MAX;
    va_list copy;
    va_copy(copy, arguments);
    int count = print_plainly(out, room, format, copy);
    va_end(copy);
    if (count < 0) {
        va_copy(copy, arguments);
        count = vsnprintf(out, room, format, copy);
        va_end(copy);
    }
    if (count < 0 || count == INT_MAX) return false;
    if ((size_t)count >= room) return print_long(s, (size_t)count, format, arguments);
    if (out == small) return string_builder_append_bytes(s, small, (size_t)count);
    memmove(out - 1, out, (size_t)count + 1);
    s->len += (size_t)count;
    return true;
}

/* Adds what printf would print. The compiler checks the format. Gives false also if printf fails. */
CHECK_FORMAT(2, 3) bool string_builder_printf(StringBuilder *s, const char *format, ...) {
    va_list arguments;
    bool done;
    va_start(arguments, format);
    done = string_builder_vprintf(s, format, arguments);
    va_end(arguments);
    return done;
}

/* Adds a C string before an index, which may be len. It may be the builder's own. */
bool string_builder_insert(StringBuilder *s, size_t index, const char *text) {
    size_t count = strlen(text), offset = offset_in(s->data, text);
    char *gap;
    assert(index <= s->len);
    if (count == 0) return true;
    if (!make_room(s, count)) return false;
    gap = s->data + index;
    memmove(gap + count, gap, s->len - index + 1);
    if (offset < s->len) {
        /* What lay at or after the index has just moved. */
        size_t before = offset >= index ? 0 : index - offset < count ? index - offset : count;
        memcpy(gap, s->data + offset, before);
        memcpy(gap + before, s->data + offset + before + count, count - before);
    } else {
        memcpy(gap, text, count);
    }
    s->len += count;
    return true;
}

/* Takes out `count` bytes from an index on, or as many as there are. */
void string_builder_remove(StringBuilder *s, size_t index, size_t count) {
    assert(index <= s->len);
    if (count > s->len - index) count = s->len - index;
    if (count == 0) return;
    s->len -= count;
    memmove(s->data + index, s->data + index + count, s->len - index + 1);
}

/* Keeps at most the first `len` bytes. */
static inline void string_builder_truncate(StringBuilder *s, size_t len) {
    if (len < s->len) end_at(s, len);
}

/* Takes out the white space at both ends, as isspace has it in the C locale. */
void string_builder_trim(StringBuilder *s) {
    size_t start = 0, end = s->len;
    while (end > 0 && is_space(s->data[end - 1])) end--;
    while (start < end && is_space(s->data[start])) start++;
    string_builder_truncate(s, end);
    string_builder_remove(s, 0, start);
}

/* Replaces the text with the next line, of any length, without its "\n" or "\r\n". Gives false at
   the end of the file, on an error, or without memory. Then the text is what was read of the line. */
bool string_builder_read_line(StringBuilder *s, FILE *file) {
    string_builder_truncate(s, 0);
    for (;;) {
        /* fgets does not tell how much it read, and a line may hold a NUL. So the room is filled with
           newlines: one that was read has a NUL after it, and the first that is left has one before it. */
        size_t room, wanted = s->len < 128 ? 128 : s->len < 16384 ? s->len : 16384;
        char *start, *newline;
        if (!make_room(s, 1)) return false;
        start = s->data + s->len;
        room = s->cap - s->len < wanted ? s->cap - s->len : wanted;
        memset(start, '\n', room);
        if (!fgets(start, (int)room, file)) {
            *start = '\0';
            return s->len > 0 && feof(file);
        }
        newline = (char *)memchr(start, '\n', room);
        if (!newline) {
            s->len += room - 1;
        } else if (newline + 1 < start + room && newline[1] == '\0') {
            end_at(s, (size_t)(newline - s->data) - (newline > s->data && newline[-1] == '\r'));
            return true;
        } else {
            s->len = (size_t)(newline - s->data) - 1;
            return feof(file) != 0;
        }
    }
}

/* Replaces the text with the rest of a file. Gives false on an error or without memory. Then the
   text is what was read. */
bool string_builder_read_all(StringBuilder *s, FILE *file) {
    string_builder_truncate(s, 0);
    while (make_room(s, 1)) {
        size_t room = s->cap - s->len - 1, count = fread(s->data + s->len, 1, room, file);
        end_at(s, s->len + count);
        if (count < room) return feof(file) != 0;
    }
    return false;
}

/* The first place at or after the index `from` where `text` stands, or NULL. */
char *string_builder_find_from(const StringBuilder *s, size_t from, const char *text) {
    /* strstr stops at a NUL, and the builder may go on after one. */
    for (; s->data && from <= s->len; from += strlen(s->data + from) + 1) {
        char *found = strstr(s->data + from, text);
        if (found) return found;
    }
    return NULL;
}

/* The first place where `text` stands, or NULL. */
static inline char *string_builder_find(const StringBuilder *s, const char *text) {
    return string_builder_find_from(s, 0, text);
}

/* Whether `text` stands anywhere. */
static inline bool string_builder_contains(const StringBuilder *s, const char *text) {
    return *text == '\0' || string_builder_find_from(s, 0, text) != NULL;
}

/* Whether `text` stands at the start. */
static inline bool string_builder_starts_with(const StringBuilder *s, const char *text) {
    size_t count = strlen(text);
    return count == 0 || (count <= s->len && memcmp(s->data, text, count) == 0);
}

/* Whether `text` stands at the end. */
static inline bool string_builder_ends_with(const StringBuilder *s, const char *text) {
    size_t count = strlen(text);
    return count == 0 || (count <= s->len && memcmp(s->data + s->len - count, text, count) == 0);
}

static inline void piece_from(StringBuilderSplit *it, const char *start) {
    const char *stop = (const char *)memchr(start, it->separator, (size_t)(it->end - start));
    it->piece.data = start;
    it->piece.len = (size_t)((stop ? stop : it->end) - start);
}

/* For foreach: each piece between two separators, even an empty one, as a Span(const char). */
static inline StringBuilderSplit string_builder_split(const StringBuilder *s, char separator) {
    StringBuilderSplit it;
    const char *text = string_builder_text(s);
    it.end = text + s->len;
    it.separator = separator;
    piece_from(&it, text);
    return it;
}

static inline bool string_builder_split_done(const StringBuilderSplit *it) { return it->piece.data == NULL; }
static inline const Span(const char) *string_builder_split_current(const StringBuilderSplit *it) { return &it->piece; }

static inline void string_builder_split_advance(StringBuilderSplit *it) {
    const char *stop = it->piece.data + it->piece.len;
    if (stop == it->end) it->piece.data = NULL;
    else piece_from(it, stop + 1);
}

static inline void word_from(StringBuilderWords *it, const char *at) {
    while (at < it->end && is_space(*at)) at++;
    it->word.data = at;
    while (at < it->end && !is_space(*at)) at++;
    it->word.len = (size_t)(at - it->word.data);
}

/* For foreach: each run of bytes between white space, as a Span(const char). */
static inline StringBuilderWords string_builder_words(const StringBuilder *s) {
    StringBuilderWords it;
    const char *text = string_builder_text(s);
    it.end = text + s->len;
    word_from(&it, text);
    return it;
}

static inline bool string_builder_words_done(const StringBuilderWords *it) { return it->word.len == 0; }
static inline const Span(const char) *string_builder_words_current(const StringBuilderWords *it) { return &it->word; }
static inline void string_builder_words_advance(StringBuilderWords *it) { word_from(it, it->word.data + it->word.len); }

/* Splits into at most `most` C strings, by writing a NUL over each separator before the last
   field. Gives their number, which is 0 for an empty text. */
size_t string_builder_cut(StringBuilder *s, char separator, char **fields, size_t most) {
    char *at = s->len ? s->data : NULL;
    size_t count = 0;
    while (at && count < most) {
        fields[count++] = at;
        at = count < most ? (char *)memchr(at, separator, s->len - (size_t)(at - s->data)) : NULL;
        if (at) *at++ = '\0';
    }
    return count;
}

/* Makes room for `len` bytes in all, and their NUL. */
bool string_builder_reserve(StringBuilder *s, size_t len) {
    if (len == 0 || len < s->cap) return true;
    return len < (size_t)PTRDIFF_MAX && adopt(s, resized(ALLOCATOR(s), block_of(s), s->len, len + 1));
}

/* Empties the text and keeps the memory. */
static inline void string_builder_clear(StringBuilder *s) { string_builder_truncate(s, 0); }

static inline GENGEN_ALWAYS_INLINE void forget(StringBuilder *s) {
    s->data = NULL;
    s->len = 0;
    s->cap = 0;
}

/* Releases the memory. The builder is empty and usable. */
static inline void string_builder_free(StringBuilder *s) {
    gengen_memory_release(...)(ALLOCATOR(s), s->data, s->cap, 1);
    forget(s);
}

/* Gives back the memory beyond the text. */
bool string_builder_shrink(StringBuilder *s) {
    if (s->len == 0) string_builder_free(s);
    return s->cap <= s->len + 1 || adopt(s, resized(ALLOCATOR(s), block_of(s), s->len, s->len + 1));
}

/* Hands the text over as a C string for you to free, and leaves the builder empty. Gives NULL
   without memory. From an `allocator`, its block has len + 1 bytes. */
char *string_builder_take(StringBuilder *s) {
    char *text;
#if allocator_is_default
    bool fits = s->data != NULL;
#else
    bool fits = s->cap == s->len + 1;
#endif
    if (!fits && !adopt(s, resized(ALLOCATOR(s), block_of(s), s->len, s->len + 1))) return NULL;
    text = s->data;
    forget(s);
    return text;
}

/* Overwrites `to` with a copy of `from`. */
bool string_builder_clone(StringBuilder *to, const StringBuilder *from) {
    StringBuilder copy = *from;
    forget(&copy);
    if (!string_builder_reserve(&copy, from->len) || !string_builder_append_bytes(&copy, from->data, from->len)) return false;
    *to = copy;
    return true;
}

#if allocator_is_default
/* A builder with a copy of a C string, or an empty one without memory. */
StringBuilder string_builder_of(const char *text) {
    StringBuilder s;
    size_t len = strlen(text);
    forget(&s);
    if (string_builder_reserve(&s, len)) string_builder_append_bytes(&s, text, len);
    return s;
}
#endif

/* Orders two texts by their bytes, as strcmp does. */
static inline int string_builder_cmp(const StringBuilder *a, const StringBuilder *b) {
    size_t count = a->len < b->len ? a->len : b->len;
    int order = count ? memcmp(a->data, b->data, count) : 0;
    return order ? order : (a->len > b->len) - (a->len < b->len);
}

/* Whether two texts have the same bytes. */
static inline bool string_builder_eq(const StringBuilder *a, const StringBuilder *b) {
    return a->len == b->len && (a->len == 0 || memcmp(a->data, b->data, a->len) == 0);
}

/* A hash of the bytes. */
static inline uint64_t string_builder_hash(const StringBuilder *s) { return gengen_hash_bytes(s->data, s->len); }

/* foreach goes from the first byte to the last. */
static inline StringBuilderIterator string_builder_begin(const StringBuilder *s) {
    StringBuilderIterator it;
    it.item = s->data;
    it.end = s->len ? s->data + s->len : s->data;
    return it;
}

static inline bool string_builder_done(const StringBuilderIterator *it) { return it->item == it->end; }
static inline char *string_builder_current(const StringBuilderIterator *it) { return it->item; }
static inline void string_builder_advance(StringBuilderIterator *it) { it->item++; }

/* For foreach: from the last byte to the first. */
static inline StringBuilderReverseIterator string_builder_reversed(const StringBuilder *s) {
    StringBuilderReverseIterator it;
    it.data = s->data;
    it.left = s->len;
    return it;
}

static inline bool string_builder_reversed_done(const StringBuilderReverseIterator *it) { return it->left == 0; }
static inline char *string_builder_reversed_current(const StringBuilderReverseIterator *it) { return &it->data[it->left - 1]; }
static inline void string_builder_reversed_advance(StringBuilderReverseIterator *it) { it->left--; }
#pragma gengen end
