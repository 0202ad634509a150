/* Sets of bytes, and the choice of a scanner. NEON looks each byte's two halves up in 16-entry
 * tables. */
#include "base/scan_paths.h"

#include "base/lanes.h"

static const char *scan_bytes(const ByteSet *set, const char *at, const char *end) {
    return scan_portable(set, at, end);
}

const char *copy_after_scan(const ByteSet *set, char *to, const char *at, const char *end) {
    const char *stop = scan_to(set, at, end);
    span_copy_short(to, span_between(at, stop));
    return stop;
}

#if defined(__aarch64__) && !defined(__AARCH64EB__)
#include <arm_neon.h>

#define HAVE_NEON

static inline uint64_t find_neon(const ByteSet *set, const char *at) {
    uint8x16_t bytes = vld1q_u8((const uint8_t *)at);
    uint8x16_t column = vqtbl1q_u8(vld1q_u8(set->columns), vandq_u8(bytes, vdupq_n_u8(0x0f)));
    uint8x16_t row = vshlq_u8(vdupq_n_u8(1), vreinterpretq_s8_u8(vshrq_n_u8(bytes, 4)));
    uint8x16_t high = vtstq_u8(bytes, vdupq_n_u8((uint8_t)(set->non_ascii & 0x80)));
    uint8x16_t found = vorrq_u8(vtstq_u8(column, row), high);
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(found), 4)), 0);
}

static const char *scan_neon(const ByteSet *set, const char *at, const char *end) {
    if (end - at < 16)
        return scan_portable(set, at, end);
    SCAN_BLOCKS(find_neon, 16, 4)
}
#endif

size_t scan_paths(ScanPath paths[static MOST_SCAN_PATHS]) {
    size_t count = 0;
#if defined(__x86_64__)
    count = scan_paths_of_x86(paths);
#elif defined(HAVE_NEON)
    paths[count++] = (ScanPath){"neon", scan_neon, copy_after_scan};
#endif
    paths[count++] = (ScanPath){"portable", scan_bytes, copy_after_scan};
    return count;
}

static void list_ranges(ByteSet *set) {
    set->range_count = 0;
    for (uint8_t byte = 0; byte < 0x80; byte++) {
        if (!set->has[byte])
            continue;
        if (byte > 0 && set->has[byte - 1]) {
            set->ranges[set->range_count - 1].extra++;
        } else {
            set->ranges[set->range_count].first = byte;
            set->ranges[set->range_count++].extra = 0;
        }
    }
}

static void add_member(ByteSet *set, uint8_t byte) {
    if (set->has[byte])
        return;
    if (byte < 0x80) {
        set->has[byte] = true;
        set->columns[byte & 0x0f] |= (uint8_t)(1 << (byte >> 4));
    } else {
        memset(set->has + 0x80, true, 0x80);
        set->non_ascii = UINT32_MAX;
    }
}

void byte_set_init(ByteSet *set, const char *members) {
    ScanPath paths[MOST_SCAN_PATHS];
    scan_paths(paths);
    *set = (ByteSet){.scan = paths[0].scan, .copy = paths[0].copy};
    for (; *members; members++)
        add_member(set, (uint8_t)*members);
    list_ranges(set);
}

void byte_set_add(ByteSet *set, uint8_t byte) {
    if (!set->has[byte])
        byte_set_add_range(set, byte, byte);
}

void byte_set_add_range(ByteSet *set, uint8_t first, uint8_t last) {
    for (unsigned byte = first; byte <= last; byte++)
        add_member(set, (uint8_t)byte);
    list_ranges(set);
}

size_t scan_count(Span text, char byte) {
#if defined(__x86_64__)
    if (text.length >= 64 && __builtin_cpu_supports("avx2"))
        return scan_count_avx2(text, byte);
#endif
    return lanes_count_between(text, (uint8_t)byte, (uint8_t)byte);
}
