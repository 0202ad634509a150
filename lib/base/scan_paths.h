/* What the scanners share. The last block of a text overlaps the one before it, and a text shorter
 * than a block takes the portable path. */
#ifndef AMSTEL_BASE_SCAN_PATHS_H
#define AMSTEL_BASE_SCAN_PATHS_H

#include "base/scan.h"

static inline const char *scan_portable(const ByteSet *set, const char *at, const char *end) {
    while (at < end && !byte_set_has(set, *at))
        at++;
    return at;
}

/* `find` gives a mask with `bits` bits for each of `width` bytes. */
#define SCAN_BLOCKS(find, width, bits)                                                             \
    for (const char *last = end - (width);; at += (width)) {                                       \
        at = at < last ? at : last;                                                                \
        uint64_t mask = find(set, at);                                                             \
        if (mask)                                                                                  \
            return at + __builtin_ctzll(mask) / (bits);                                            \
        if (at == last)                                                                            \
            return end;                                                                            \
    }

CopyFunction copy_after_scan;

/* scan_x86.c */
size_t scan_paths_of_x86(ScanPath *paths);
size_t scan_count_avx2(Span text, char byte); /* for 64 bytes or more */

#endif
