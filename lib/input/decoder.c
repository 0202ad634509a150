/* Decodes bytes to UTF-8, and makes CRLF and CR into '\n'.
 *
 * The common encodings agree with ASCII, so a vector scan finds the few bytes that need work
 * and the runs between them are copied. All other encodings go through iconv first. */
#include "input/encoding.h"

#include "base/utf8.h"

#include <stdio.h>

enum { LONGEST_ENCODING_NAME = 64 };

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
        {"usascii", DECODE_GUESS},     {DOCUMENT_ENCODING, DECODE_LATIN1},
    };
    for (size_t i = 0; name && i < COUNT_OF(built_in); i++)
        if (span_equal_folded(span_of(name), span_of(built_in[i].name)))
            return built_in[i].kind;
    return name ? DECODE_ICONV : DECODE_GUESS;
}

static iconv_t open_converter(const char *name) {
    char spelling[LONGEST_ENCODING_NAME];
    const char *prefix = ""; /* OFX names an encoding by its number alone */
    if (ascii_is_digit(name[0]))
        prefix = strchr(name, '-') ? "ISO-" : "CP";
    snprintf(spelling, sizeof spelling, "%s%s", prefix, name);
    iconv_t converter = iconv_open("UTF-8", spelling);
    return (intptr_t)converter == -1 ? NULL : converter;
}

static bool open_named(Decoder *decoder, const char *name) {
    *decoder = (Decoder){.has_met_utf8 = true};
    byte_set_init(&decoder->special, "\r\x80");
    DecoderKind kind = kind_of(name);
    if (kind == DECODE_ICONV && !(decoder->converter = open_converter(name)))
        return false;
    decoder->kind = kind;
    return true;
}

static bool open_as_in_browser(Decoder *decoder, const WebEncoding *encoding) {
    if (!encoding || !open_named(decoder, encoding->name))
        return false;
    decoder->web = encoding;
    if (encoding->second_name)
        decoder->second_converter = open_converter(encoding->second_name);
    return true;
}

bool decoder_open(Decoder *decoder, const char *name) {
    return open_named(decoder, name) || open_as_in_browser(decoder, web_encoding(span_of(name)));
}

/* A label of UTF-8 or Windows-1252 says only which of the two to expect. */
bool decoder_open_web(Decoder *decoder, const WebEncoding *encoding) {
    if (!open_as_in_browser(decoder, encoding))
        return false;
    decoder->leans_western = decoder->kind == DECODE_WINDOWS_1252;
    decoder->has_met_utf8 = !decoder->leans_western;
    if (decoder->kind != DECODE_ICONV)
        decoder->kind = DECODE_GUESS;
    return true;
}

void decoder_close(Decoder *decoder) {
    if (decoder->converter)
        iconv_close(decoder->converter);
    if (decoder->second_converter)
        iconv_close(decoder->second_converter);
    decoder->converter = decoder->second_converter = NULL;
    decoder->kind = DECODE_GUESS;
}

bool decoder_agrees_with_ascii(Decoder *decoder) {
    if (decoder->kind != DECODE_ICONV)
        return true;
    char sample[] = "<a/>", result[sizeof sample] = "", *from = sample, *to = result;
    size_t length = strlen(sample), room = length;
    iconv(decoder->converter, &from, &length, &to, &room);
    iconv(decoder->converter, NULL, NULL, NULL, NULL);
    return strcmp(sample, result) == 0;
}

size_t decoder_unit(const char *name) {
    if (span_starts_with_folded(span_of(name), SPAN("UTF-32")))
        return 4;
    return span_starts_with_folded(span_of(name), SPAN("UTF-16")) ? 2 : 1;
}

/* The end of the run that can be copied as it is. */
static const char *plain_run(const Decoder *decoder, DecoderKind kind, const char *at,
                             const char *end) {
    bool takes_utf8 = kind == DECODE_UTF8 || (kind == DECODE_GUESS && !decoder->leans_western);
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

size_t decoder_plain_length(const Decoder *decoder, Span bytes) {
    if (decoder->kind == DECODE_ICONV || decoder->after_return)
        return 0;
    return (size_t)(plain_run(decoder, decoder->kind, bytes.text, span_end(bytes)) - bytes.text);
}

/* Bytes that can be read both ways go with those before them. */
static bool is_western(const Decoder *decoder, Span bytes, int utf8_length) {
    size_t length = (size_t)utf8_length;
    return utf8_length <= 0 ||
           (decoder->leans_western && may_end_western_word((Span){bytes.text, length}) &&
            (length == bytes.length || utf8_is_ascii(bytes.text[length])));
}

/* Takes a byte of Windows-1252, or turns to UTF-8 and leaves the bytes to the next run. */
static Decoded guess(Decoder *decoder, Span *bytes, int utf8_length, Buffer *out) {
    decoder->leans_western = is_western(decoder, *bytes, utf8_length);
    bool *has_met = decoder->leans_western ? &decoder->has_met_western : &decoder->has_met_utf8;
    if (!*has_met) {
        *has_met = true;
        return decoder->leans_western ? DECODED_TO_FIRST_WESTERN : DECODED_TO_FIRST_UTF8;
    }
    if (decoder->leans_western) {
        buffer_add_character(out, windows_1252_character((uint8_t)bytes->text[0]));
        *bytes = span_after(*bytes, 1);
        decoder->western_count++;
    }
    return DECODED_ALL;
}

Decoded decoder_copy(Decoder *decoder, DecoderKind kind, Span *bytes, bool final, Buffer *out) {
    Decoded result = DECODED_ALL;
    while (bytes->length && result == DECODED_ALL) {
        if (decoder->after_return && bytes->text[0] == '\n')
            *bytes = span_after(*bytes, 1);
        decoder->after_return = false;
        const char *end = span_end(*bytes), *at = plain_run(decoder, kind, bytes->text, end);
        buffer_add(out, span_between(bytes->text, at));
        *bytes = span_between(at, end);
        if (at == end)
            break;
        uint8_t byte = (uint8_t)*at;
        int length = utf8_check(at, end);
        if (byte == '\r' || kind == DECODE_LATIN1 || kind == DECODE_WINDOWS_1252) {
            decoder->after_return = byte == '\r';
            buffer_add_character(out, decoder->after_return   ? '\n'
                                      : kind == DECODE_LATIN1 ? byte
                                                              : windows_1252_character(byte));
            *bytes = span_after(*bytes, 1);
        } else if (!final && (length == UTF8_CUT_SHORT || at + length == end)) {
            break;
        } else {
            result = kind == DECODE_GUESS ? guess(decoder, bytes, length, out) : DECODED_TO_FAULT;
        }
    }
    return result;
}

Decoded decoder_decode(Decoder *decoder, Span *bytes, bool final, Buffer *out) {
    if (decoder->kind == DECODE_ICONV)
        return decoder_convert(decoder, bytes, final, out);
    return decoder_copy(decoder, decoder->kind, bytes, final, out);
}
