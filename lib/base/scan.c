/* The scanners. AVX2 and NEON look each byte's two halves up in 16-entry tables; SSE2 compares
 * with each range of the set. The last block of a text overlaps the one before it, and a text
 * shorter than a block takes the portable path. */
#include "base/scan.h"

#include "base/lanes.h"

static const char *scan_portable(const ByteSet *set, const char *at, const char *end) {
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

#if defined(__x86_64__)
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

static inline uint32_t find_sse2(const ByteSet *set, const char *at) {
    __m128i bytes = _mm_loadu_si128((const void *)at);
    __m128i found = _mm_and_si128(bytes, _mm_set1_epi32((int)set->non_ascii));
    for (int i = 0; i < set->range_count; i++) {
        __m128i offset = _mm_sub_epi8(bytes, _mm_set1_epi8((char)set->ranges[i].first));
        __m128i excess = _mm_subs_epu8(offset, _mm_set1_epi8((char)set->ranges[i].extra));
        found = _mm_or_si128(found, _mm_cmpeq_epi8(excess, _mm_setzero_si128()));
    }
    return (uint32_t)_mm_movemask_epi8(found);
}

static const char *scan_sse2(const ByteSet *set, const char *at, const char *end) {
    if (end - at < 16)
        return scan_portable(set, at, end);
    SCAN_BLOCKS(find_sse2, 16, 1)
}

static const uint64_t row_bits = 0x8040201008040201;

AVX2 static inline uint32_t find_in_register(const ByteSet *set, __m256i bytes) {
    __m256i columns = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)set->columns));
    __m256i rows = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(0x0f));
    __m256i row = _mm256_shuffle_epi8(_mm256_set1_epi64x((long long)row_bits), rows);
    __m256i column = _mm256_shuffle_epi8(columns, bytes);
    __m256i found = _mm256_cmpeq_epi8(_mm256_and_si256(column, row), row);
    return (uint32_t)_mm256_movemask_epi8(found) |
           ((uint32_t)_mm256_movemask_epi8(bytes) & set->non_ascii);
}

AVX2 static inline uint32_t find_avx2(const ByteSet *set, const char *at) {
    return find_in_register(set, _mm256_loadu_si256((const void *)at));
}

/* From 16 to 31 bytes: the first 16 and the last 16, side by side. */
AVX2 static const char *scan_short_avx2(const ByteSet *set, const char *at, const char *end) {
    uint32_t mask =
        find_in_register(set, _mm256_loadu2_m128i((const void *)(end - 16), (const void *)at));
    if (!mask)
        return end;
    int index = __builtin_ctz(mask);
    return index < 16 ? at + index : end - (32 - index);
}

AVX2 static const char *scan_avx2(const ByteSet *set, const char *at, const char *end) {
    if (end - at < 32)
        return end - at < 16 ? scan_portable(set, at, end) : scan_short_avx2(set, at, end);
    SCAN_BLOCKS(find_avx2, 32, 1)
}

AVX2 static inline uint64_t mask_of(const char *at, char byte) {
    __m256i wanted = _mm256_set1_epi8(byte), low = _mm256_loadu_si256((const void *)at);
    __m256i high = _mm256_loadu_si256((const void *)(at + 32));
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(low, wanted)) |
           (uint64_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(high, wanted)) << 32;
}

/* For 64 bytes or more. Of the last block, only what the others have not covered counts. */
AVX2 static size_t count_avx2(Span text, char byte) {
    const char *at = text.text, *last = span_end(text) - 64;
    size_t count = 0;
    for (; at < last; at += 64)
        count += (size_t)__builtin_popcountll(mask_of(at, byte));
    return count + (size_t)__builtin_popcountll(mask_of(last, byte) >> (at - last));
}

#elif defined(__aarch64__) && !defined(__AARCH64EB__)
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
    if (__builtin_cpu_supports("avx2"))
        paths[count++] = (ScanPath){"avx2", scan_avx2};
    paths[count++] = (ScanPath){"sse2", scan_sse2};
#elif defined(HAVE_NEON)
    paths[count++] = (ScanPath){"neon", scan_neon};
#endif
    paths[count++] = (ScanPath){"portable", scan_portable};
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
    *set = (ByteSet){.scan = paths[0].scan};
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
        return count_avx2(text, byte);
#endif
    return lanes_count_between(text, (uint8_t)byte, (uint8_t)byte);
}
