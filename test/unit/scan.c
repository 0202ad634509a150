/* Every scanner that this processor can run gives the answer of a plain loop. */
#include "check.h"

#include "base/lanes.h"
#include "base/scan.h"

static void make_set(ByteSet *set, uint64_t *seed) {
    byte_set_init(set, "");
    for (uint32_t count = random_below(seed, 6); count; count--) {
        uint8_t first = (uint8_t)random_below(seed, 140);
        byte_set_add_range(set, first, (uint8_t)(first + random_below(seed, 3)));
    }
}

static void check_text(const ByteSet *set, const char *text, size_t length) {
    size_t expected = 0, zeros = 0;
    while (expected < length && !byte_set_has(set, text[expected]))
        expected++;
    ScanPath paths[MOST_SCAN_PATHS];
    for (size_t i = scan_paths(paths); i--;) {
        char *copy = calloc(1, length + COPY_SLACK);
        CHECK(paths[i].scan(set, text, text + length) == text + expected);
        CHECK(paths[i].copy(set, copy, text, text + length) == text + expected);
        CHECK(memcmp(copy, text, expected) == 0);
        free(copy);
    }
    for (size_t i = 0; i < length; i++)
        zeros += text[i] == '0';
    CHECK(scan_count((Span){text, length}, '0') == zeros);
}

/* Long enough for the count in a lane to overflow, if it could. */
static void check_long_count(void) {
    static char text[10007];
    memset(text, '\n', sizeof text);
    CHECK(scan_count((Span){text, sizeof text}, '\n') == sizeof text);
}

static void check_lanes(void) {
    for (size_t count = 0; count <= LANE_COUNT; count++) {
        Lanes kept = lanes_load("abcdefghijklmnop") & lanes_load(lanes_mask(count));
        CHECK(lanes_leading(lanes_between(kept, 'a', 'z')) == count);
    }
}

int main(void) {
    uint64_t seed = 1;
    ByteSet set;
    for (int round = 0; round < 20000; round++) {
        make_set(&set, &seed);
        size_t length = random_below(&seed, round % 10 ? 70 : 600) + 1;
        char *text = malloc(length);
        for (size_t i = 0; i < length; i++)
            text[i] = (char)random_below(&seed, round % 2 ? 256 : 128);
        check_text(&set, text, length);
        check_text(&set, text + length, 0);
        free(text);
    }
    check_long_count();
    check_lanes();
    ScanPath paths[MOST_SCAN_PATHS];
    scan_paths(paths);
    CHECK(set.scan == paths[0].scan);
    puts(paths[0].name);
    return 0;
}
