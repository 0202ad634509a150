/* Sixteen bytes side by side, in the compiler's portable vectors. They serve for runs that are
 * too short to repay the call of a scanner (scan.h), such as names, and for counting.
 *
 * A comparison gives all ones in the lanes where it holds, and zero in the others. */
#ifndef AMSTEL_BASE_LANES_H
#define AMSTEL_BASE_LANES_H

#include "base/span.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { LANE_COUNT = 16 };

typedef uint8_t Lanes __attribute__((vector_size(LANE_COUNT)));

static inline Lanes lanes_load(const char *at) {
    Lanes lanes;
    memcpy(&lanes, at, sizeof lanes);
    return lanes;
}

static inline Lanes lanes_of_halves(uint64_t first, uint64_t second) {
    return (Lanes)(uint64_t __attribute__((vector_size(LANE_COUNT)))){first, second};
}

static inline void lanes_store(char *at, Lanes lanes) {
    memcpy(at, &lanes, sizeof lanes);
}

static inline Lanes lanes_between(Lanes bytes, uint8_t first, uint8_t last) {
    return (Lanes)(bytes - first <= (uint8_t)(last - first));
}

static inline uint64_t word_load(const char *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

/* Sixteen bytes, of which the first `count` are all ones and the others zero. */
static inline const char *lanes_mask(size_t count) {
    static const uint64_t ramp[] = {UINT64_MAX, UINT64_MAX, 0, 0};
    return (const char *)ramp + LANE_COUNT - count;
}

/* The number of lanes, from the first on, in which a comparison holds. */
static inline size_t lanes_leading(Lanes holds) {
#ifdef __SSE2__
    return (size_t)__builtin_ctz(~(unsigned)_mm_movemask_epi8((__m128i)holds));
#else
    size_t count = 0;
    while (count < LANE_COUNT && holds[count])
        count++;
    return count;
#endif
}

static inline size_t lanes_sum(Lanes lanes) {
    const uint64_t low_bytes = 0x00ff00ff00ff00ff;
    uint64_t halves[2];
    memcpy(halves, &lanes, sizeof halves);
    uint64_t pairs = (halves[0] & low_bytes) + (halves[0] >> 8 & low_bytes) +
                     (halves[1] & low_bytes) + (halves[1] >> 8 & low_bytes);
    return (size_t)(pairs * 0x0001000100010001 >> 48);
}

/* The number of bytes in a text that are from `first` to `last`. A lane counts up to 255. */
static inline size_t lanes_count_between(Span text, uint8_t first, uint8_t last) {
    const char *at = text.text;
    size_t count = 0;
    for (size_t blocks = text.length / LANE_COUNT; blocks;) {
        size_t batch = blocks < UINT8_MAX ? blocks : UINT8_MAX;
        Lanes counts = {0};
        for (blocks -= batch; batch; batch--, at += LANE_COUNT)
            counts -= lanes_between(lanes_load(at), first, last);
        count += lanes_sum(counts);
    }
    size_t rest = text.length % LANE_COUNT;
    if (text.length >= LANE_COUNT) {
        Lanes holds = lanes_between(lanes_load(span_end(text) - LANE_COUNT), first, last);
        return count + lanes_sum(holds & ~lanes_load(lanes_mask(LANE_COUNT - rest)) & 1);
    }
    for (; rest; rest--, at++)
        count += (uint8_t)*at >= first && (uint8_t)*at <= last;
    return count;
}

#endif
