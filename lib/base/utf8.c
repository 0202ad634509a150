/* Checks, reads and writes UTF-8 (RFC 3629): no overlong forms, no surrogates. */
#include "base/utf8.h"

#include "base/lanes.h"

int utf8_check(const char *at, const char *end) {
    uint8_t lead = (uint8_t)*at;
    if (lead < 0x80)
        return 1;
    if (lead < 0xc2 || lead > 0xf4)
        return UTF8_INVALID;
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    uint8_t low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    uint8_t high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    for (int i = 1; i < length; i++, low = 0x80, high = 0xbf) {
        if (at + i == end)
            return UTF8_CUT_SHORT;
        if ((uint8_t)at[i] < low || (uint8_t)at[i] > high)
            return UTF8_INVALID;
    }
    return length;
}

uint32_t utf8_next(const char **at, const char *end) {
    int length = utf8_check(*at, end);
    uint32_t code = (uint8_t) * (*at)++;
    if (length <= 1)
        return length == 1 ? code : REPLACEMENT_CHARACTER;
    code &= 0x7fU >> length;
    while (--length)
        code = code << 6 | ((uint8_t) * (*at)++ & 0x3fU);
    return code;
}

size_t utf8_encode(uint32_t code, char out[static UTF8_LONGEST]) {
    if (code < 0x80) {
        out[0] = (char)code;
        return 1;
    }
    if (!utf8_can_encode(code))
        code = REPLACEMENT_CHARACTER;
    size_t length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(0xf00U >> length | code);
    return length;
}

bool utf8_is_valid(Span text) {
    for (int length; text.length && (length = utf8_check(text.text, span_end(text))) > 0;)
        text = span_after(text, (size_t)length);
    return !text.length;
}

size_t utf8_count(Span text) {
    return text.length - lanes_count_between(text, 0x80, 0xbf);
}
