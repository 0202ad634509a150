/* Decodes bytes to UTF-8, and makes CRLF and CR into '\n'.
 *
 * The common encodings agree with ASCII, so a vector scan finds the few bytes that need work
 * and the runs between them are copied. All other encodings go through iconv first. */
#include "input/encoding.h"

#include "base/utf8.h"

#include <errno.h>
#include <stdio.h>

enum { LONGEST_ENCODING_NAME = 64, ICONV_CHUNK = 4096 };

uint32_t windows_1252_character(uint8_t byte) {
    static const uint16_t from_0x80[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static DecoderKind kind_of(const char *name) {
    static const struct {
        const char *name;
        DecoderKind kind;
    } built_in[] = {
        {"utf-8", DECODE_UTF8},        {"utf8", DECODE_UTF8},
        {"iso-8859-1", DECODE_LATIN1}, {"latin1", DECODE_LATIN1},
        {"8859-1", DECODE_LATIN1},     {"windows-1252", DECODE_WINDOWS_1252},
        {"1252", DECODE_WINDOWS_1252}, {"cp1252", DECODE_WINDOWS_1252},
        {"us-ascii", DECODE_GUESS},    {"ascii", DECODE_GUESS},
        {"usascii", DECODE_GUESS},
    };
    for (size_t i = 0; name && i < COUNT_OF(built_in); i++)
        if (span_equal_folded(span_of(name), span_of(built_in[i].name)))
            return built_in[i].kind;
    return name ? DECODE_ICONV : DECODE_GUESS;
}

static bool open_converter(Decoder *decoder, const char *name) {
    char spelling[LONGEST_ENCODING_NAME];
    const char *prefix = ""; /* OFX names an encoding by its number alone */
    if (ascii_is_digit(name[0]))
        prefix = strchr(name, '-') ? "ISO-" : "CP";
    snprintf(spelling, sizeof spelling, "%s%s", prefix, name);
    decoder->converter = iconv_open("UTF-8", spelling);
    return (intptr_t)decoder->converter != -1;
}

bool decoder_open(Decoder *decoder, const char *name) {
    DecoderKind kind = kind_of(name);
    if (kind == DECODE_ICONV && !open_converter(decoder, name))
        return false;
    decoder->kind = kind;
    byte_set_init(&decoder->special, "\r\x80");
    return true;
}

void decoder_close(Decoder *decoder) {
    if (decoder->kind == DECODE_ICONV)
        iconv_close(decoder->converter);
    decoder->kind = DECODE_GUESS;
}

size_t decoder_unit(const char *name) {
    if (span_starts_with_folded(span_of(name), SPAN("UTF-32")))
        return 4;
    return span_starts_with_folded(span_of(name), SPAN("UTF-16")) ? 2 : 1;
}

/* The end of the run that can be copied as it is. */
static const char *plain_run(const Decoder *decoder, DecoderKind kind, const char *at,
                             const char *end) {
    bool takes_utf8 = kind == DECODE_GUESS || kind == DECODE_UTF8;
    while ((at = scan_to(&decoder->special, at, end)) < end && *at != '\r' && takes_utf8) {
        do {
            int length = utf8_check(at, end);
            if (length <= 0)
                return at;
            at += length;
        } while (at < end && !utf8_is_ascii(*at));
    }
    return at;
}

static bool decode_bytes(Decoder *decoder, DecoderKind kind, Span *bytes, bool final, Buffer *out) {
    while (bytes->length) {
        if (decoder->after_return && bytes->text[0] == '\n')
            *bytes = span_after(*bytes, 1);
        decoder->after_return = false;
        const char *end = span_end(*bytes), *at = plain_run(decoder, kind, bytes->text, end);
        buffer_add(out, span_between(bytes->text, at));
        *bytes = span_between(at, end);
        if (at == end || (kind <= DECODE_UTF8 && !final && utf8_check(at, end) == UTF8_CUT_SHORT))
            break;
        uint8_t byte = (uint8_t)*at;
        decoder->after_return = byte == '\r';
        if (decoder->after_return)
            buffer_add_byte(out, '\n');
        else if (kind == DECODE_UTF8)
            return false;
        else
            buffer_add_character(out, kind == DECODE_LATIN1 ? byte : windows_1252_character(byte));
        *bytes = span_after(*bytes, 1);
    }
    return true;
}

static bool decode_with_iconv(Decoder *decoder, Span *bytes, bool final, Buffer *out) {
    int failure = E2BIG;
    while (bytes->length && failure == E2BIG) {
        char chunk[ICONV_CHUNK], *to = chunk, *from = (char *)bytes->text;
        size_t room = sizeof chunk;
        size_t result = iconv(decoder->converter, &from, &bytes->length, &to, &room);
        failure = result == (size_t)-1 ? errno : 0;
        bytes->text = from;
        Span converted = span_between(chunk, to);
        if (!decode_bytes(decoder, DECODE_UTF8, &converted, true, out))
            buffer_add_character(out, REPLACEMENT_CHARACTER);
    }
    return !bytes->length || (failure == EINVAL && !final);
}

bool decoder_run(Decoder *decoder, Span *bytes, bool final, Buffer *out) {
    if (decoder->kind == DECODE_ICONV)
        return decode_with_iconv(decoder, bytes, final, out);
    return decode_bytes(decoder, decoder->kind, bytes, final, out);
}
