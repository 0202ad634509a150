/* The scanners for x86-64. SSE2 compares with each range of the set. AVX2 and AVX-512 look each
 * byte's two halves up in 16-entry tables. */
#include "base/scan_paths.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX512 __attribute__((target("avx512bw,bmi2")))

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

/* Two blocks at a time hold most runs of text whole, which spares a branch that is hard to guess.
 */
AVX2 static const char *scan_avx2(const ByteSet *set, const char *at, const char *end) {
    for (; end - at >= 64; at += 64) {
        uint64_t mask = find_avx2(set, at) | (uint64_t)find_avx2(set, at + 32) << 32;
        if (mask)
            return at + __builtin_ctzll(mask);
    }
    if (end - at < 32)
        return end - at < 16 ? scan_portable(set, at, end) : scan_short_avx2(set, at, end);
    SCAN_BLOCKS(find_avx2, 32, 1)
}

AVX2 static const char *copy_avx2(const ByteSet *set, char *to, const char *at, const char *end) {
    for (; end - at >= 32; at += 32, to += 32) {
        uint32_t mask = find_avx2(set, at);
        memcpy(to, at, 32);
        if (mask)
            return at + __builtin_ctz(mask);
    }
    return copy_after_scan(set, to, at, end);
}

AVX2 static inline uint64_t mask_of(const char *at, char byte) {
    __m256i wanted = _mm256_set1_epi8(byte), low = _mm256_loadu_si256((const void *)at);
    __m256i high = _mm256_loadu_si256((const void *)(at + 32));
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(low, wanted)) |
           (uint64_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(high, wanted)) << 32;
}

/* Of the last block, only what the others have not covered counts. */
AVX2 size_t scan_count_avx2(Span text, char byte) {
    const char *at = text.text, *last = span_end(text) - 64;
    size_t count = 0;
    for (; at < last; at += 64)
        count += (size_t)__builtin_popcountll(mask_of(at, byte));
    return count + (size_t)__builtin_popcountll(mask_of(last, byte) >> (at - last));
}

AVX512 static inline uint64_t find_avx512(const ByteSet *set, __m512i bytes) {
    __m512i columns = _mm512_broadcast_i32x4(_mm_loadu_si128((const void *)set->columns));
    __m512i rows = _mm512_and_si512(_mm512_srli_epi16(bytes, 4), _mm512_set1_epi8(0x0f));
    __m512i row = _mm512_shuffle_epi8(_mm512_set1_epi64((long long)row_bits), rows);
    return _mm512_test_epi8_mask(_mm512_shuffle_epi8(columns, bytes), row) |
           (_mm512_movepi8_mask(bytes) & -(uint64_t)(set->non_ascii & 1));
}

/* A masked load takes the last block, however short, so no branch depends on the length. */
AVX512 static inline const char *pass_avx512(const ByteSet *set, char *to, const char *at,
                                             const char *end) {
    for (size_t done = 0;; done += 64) {
        size_t left = (size_t)(end - at) - done;
        uint64_t within = _bzhi_u64(UINT64_MAX, (unsigned)(left < 64 ? left : 64));
        __m512i bytes = _mm512_maskz_loadu_epi8(within, at + done);
        if (to)
            _mm512_storeu_si512(to + done, bytes);
        uint64_t stops = find_avx512(set, bytes) | ~within;
        if (stops)
            return at + done + __builtin_ctzll(stops);
    }
}

AVX512 static const char *scan_avx512(const ByteSet *set, const char *at, const char *end) {
    return pass_avx512(set, NULL, at, end);
}

AVX512 static const char *copy_avx512(const ByteSet *set, char *to, const char *at,
                                      const char *end) {
    return pass_avx512(set, to, at, end);
}

/* The processors that have AVX-512 without VBMI2 slow down when it is used. */
size_t scan_paths_of_x86(ScanPath *paths) {
    size_t count = 0;
    if (__builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512bw"))
        paths[count++] = (ScanPath){"avx512", scan_avx512, copy_avx512};
    if (__builtin_cpu_supports("avx2"))
        paths[count++] = (ScanPath){"avx2", scan_avx2, copy_avx2};
    paths[count++] = (ScanPath){"sse2", scan_sse2, copy_after_scan};
    return count;
}
#endif
