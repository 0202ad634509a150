/* Capitals lie at a fixed distance from their small letters, in a few ranges of Unicode. */
#include "repl/letters.h"

#include "base/utf8.h"

enum { SHARP_S = 0xdf, SMALL_SIGMA = 0x3c3, FINAL_SIGMA = 0x3c2, KANA_DISTANCE = 0x60 };

/* Ranges of capitals. At a distance of 1, capitals and small letters take turns. */
static const struct {
    uint32_t first, last;
    int distance;
} capitals[] = {
    {0xc0, 0xd6, 32},    {0xd8, 0xde, 32},    {0x100, 0x12e, 1},  {0x130, 0x130, -199},
    {0x132, 0x136, 1},   {0x139, 0x147, 1},   {0x14a, 0x176, 1},  {0x178, 0x178, -121},
    {0x179, 0x17d, 1},   {0x1a0, 0x1a4, 1},   {0x1af, 0x1af, 1},  {0x1cd, 0x1db, 1},
    {0x1de, 0x1ee, 1},   {0x1f8, 0x21e, 1},   {0x222, 0x232, 1},  {0x386, 0x386, 38},
    {0x388, 0x38a, 37},  {0x38c, 0x38c, 64},  {0x38e, 0x38f, 63}, {0x391, 0x3a1, 32},
    {0x3a3, 0x3ab, 32},  {0x400, 0x40f, 80},  {0x410, 0x42f, 32}, {0x460, 0x480, 1},
    {0x48a, 0x4be, 1},   {0x4c1, 0x4cd, 1},   {0x4d0, 0x52e, 1},  {0x531, 0x556, 48},
    {0x1e00, 0x1e94, 1}, {0x1ea0, 0x1efe, 1},
};

/* The letters without their accents, from U+00C0 and from U+1E00 on. */
static const char latin_bases[] =
    "aaaaaaaceeeeiiiidnooooo ouuuuytsaaaaaaaceeeeiiiidnooooo ouuuuytyaaaaaaccccccccddddeeeeee"
    "eeeegggggggghhhhiiiiiiiiiiiijjkkkllllllllllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuu"
    "uuuuwwyyyzzzzzzs                                oo             uu                       "
    "     aaiioouuuuuuuuuu aaaa    ggkkoooo  j   gg  nnaa    aaaaeeeeiiiioooorrrruuuusstt  hh";
static const char more_latin_bases[] =
    "aabbbbbbccddddddddddeeeeeeeeeeffgghhhhhhhhhhiiiikkkkkkllllllllmmmmmmnnnnnnnnoooooooopppp"
    "rrrrrrrrssssssssssttttttttuuuuuuuuuuvvvvwwwwwwwwwwxxxxyyzzzzzzhtwy    s aaaaaaaaaaaaaaaa"
    "aaaaaaaaeeeeeeeeeeeeeeeeiiiioooooooooooooooooooooooouuuuuuuuuuuuuuyyyyyyyy";

/* The same for small letters of Greek and Russian. */
static const uint32_t other_bases[][2] = {
    {0x390, 0x3b9}, {0x3ac, 0x3b1}, {0x3ad, 0x3b5}, {0x3ae, 0x3b7}, {0x3af, 0x3b9},
    {0x3b0, 0x3c5}, {0x3c2, 0x3c3}, {0x3ca, 0x3b9}, {0x3cb, 0x3c5}, {0x3cc, 0x3bf},
    {0x3cd, 0x3c5}, {0x3ce, 0x3c9}, {0x451, 0x435},
};

static bool is_capital_of(size_t range, uint32_t code) {
    return code >= capitals[range].first && code <= capitals[range].last &&
           (capitals[range].distance != 1 || (code - capitals[range].first) % 2 == 0);
}

static uint32_t lower_of(uint32_t code) {
    if (code < 0x80)
        return (uint32_t)ascii_lower((char)code);
    for (size_t i = 0; i < COUNT_OF(capitals); i++)
        if (is_capital_of(i, code))
            return code + (uint32_t)capitals[i].distance;
    return code;
}

static uint32_t upper_of(uint32_t code) {
    if (code < 0x80)
        return (uint32_t)ascii_upper((char)code);
    code = code == FINAL_SIGMA ? SMALL_SIGMA : code;
    for (size_t i = 0; i < COUNT_OF(capitals); i++)
        if (is_capital_of(i, code - (uint32_t)capitals[i].distance))
            return code - (uint32_t)capitals[i].distance;
    return code == 0x131 ? 'I' : code;
}

static bool is_letter(uint32_t code) {
    if (code < 0xc0)
        return ascii_is_letter((int)code);
    return code != 0xd7 && code != 0xf7 && (code < 0x2000 || code > 0x303f) && code < 0xe000;
}

/* Katakana are sorted with hiragana. */
static uint32_t base_of(uint32_t code) {
    char base = ' ';
    if (code >= 0xc0 && code - 0xc0 < sizeof latin_bases - 1)
        base = latin_bases[code - 0xc0];
    else if (code >= 0x1e00 && code - 0x1e00 < sizeof more_latin_bases - 1)
        base = more_latin_bases[code - 0x1e00];
    if (base != ' ')
        return (uint32_t)base;
    code = lower_of(code);
    for (size_t i = 0; code >= 0x80 && i < COUNT_OF(other_bases); i++)
        if (other_bases[i][0] == code)
            return other_bases[i][1];
    return code >= 0x30a1 && code <= 0x30f6 ? code - KANA_DISTANCE : code;
}

void letters_add_upper(Buffer *out, Span text) {
    for (const char *at = text.text; at < span_end(text);) {
        uint32_t code = utf8_next(&at, span_end(text));
        if (code == SHARP_S)
            buffer_add_string(out, "SS");
        else
            buffer_add_character(out, upper_of(code));
    }
}

static bool starts_with_letter(const char *at, const char *end) {
    return at < end && is_letter(utf8_next(&at, end));
}

void letters_add_lower(Buffer *out, Span text) {
    uint32_t before = ' ';
    for (const char *at = text.text; at < span_end(text);) {
        uint32_t code = utf8_next(&at, span_end(text)), lower = lower_of(code);
        if (lower == SMALL_SIGMA && code != lower && is_letter(before) &&
            !starts_with_letter(at, span_end(text)))
            lower = FINAL_SIGMA;
        buffer_add_character(out, lower);
        before = code;
    }
}

void letters_add_sort_key(Buffer *out, Span text) {
    for (const char *at = text.text; at < span_end(text);) {
        uint32_t code = utf8_next(&at, span_end(text));
        if (code >= 0x300 && code < 0x370) /* an accent that stands by itself */
            continue;
        if (!is_letter(code) && !ascii_is_digit((int)code))
            buffer_add_byte(out, 1);
        buffer_add_character(out, base_of(code));
        if (code == SHARP_S)
            buffer_add_byte(out, 's');
    }
}

void letters_add_initial(Buffer *out, Span text) {
    const char *at = text.text;
    if (starts_with_letter(at, span_end(text)))
        buffer_add_character(out, upper_of(base_of(utf8_next(&at, span_end(text)))));
}
