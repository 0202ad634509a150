/* Finds the next byte that belongs to a set, many bytes at a time. No scan reads outside the
 * range that it is given. */
#ifndef AMSTEL_BASE_SCAN_H
#define AMSTEL_BASE_SCAN_H

#include "base/buffer.h"

typedef struct ByteSet ByteSet;
typedef const char *ScanFunction(const ByteSet *set, const char *at, const char *end);

/* Also copies what it passes, and may write as much as COPY_SLACK bytes beyond the text's length.
 */
typedef const char *CopyFunction(const ByteSet *set, char *to, const char *at, const char *end);
enum { COPY_SLACK = 64 };

struct ByteSet {
    ScanFunction *scan;
    CopyFunction *copy;
    uint32_t non_ascii;  /* all ones if the bytes from 0x80 are members: all are, or none */
    uint8_t columns[16]; /* bit h of columns[l]: the ASCII byte 16 h + l is a member */
    bool has[256];
    uint8_t range_count; /* the ASCII members again, for SSE2, which has no table look-up */
    struct {
        uint8_t first, extra;
    } ranges[64];
};

/* Makes a set of the bytes in a string. Sets are costly to make and cheap to use. */
void byte_set_init(ByteSet *set, const char *members);
void byte_set_add(ByteSet *set, uint8_t byte);
void byte_set_add_range(ByteSet *set, uint8_t first, uint8_t last);

static inline bool byte_set_has(const ByteSet *set, char byte) {
    return set->has[(uint8_t)byte];
}

/* The first member in [at, end), or `end`. */
static inline const char *scan_to(const ByteSet *set, const char *at, const char *end) {
    return set->scan(set, at, end);
}

/* The same, and adds the bytes before it to a buffer. */
static inline const char *scan_into(Buffer *out, const ByteSet *set, const char *at,
                                    const char *end) {
    const char *stop =
        set->copy(set, buffer_reserve(out, (size_t)(end - at) + COPY_SLACK), at, end);
    out->length += (size_t)(stop - at);
    return stop;
}

size_t scan_count(Span text, char byte);

typedef struct {
    const char *name;
    ScanFunction *scan;
    CopyFunction *copy;
} ScanPath;

enum { MOST_SCAN_PATHS = 4 };

/* The paths that this processor can run, fastest first. Returns their number. */
size_t scan_paths(ScanPath paths[static MOST_SCAN_PATHS]);

#endif
