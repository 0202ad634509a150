/* Decodes through iconv, whose tables are put right where a browser's differ. */
#include "input/encoding.h"

#include "base/utf8.h"

#include <errno.h>

enum { ICONV_CHUNK = 4096 };

static uint32_t corrected(const char *corrections, uint32_t code) {
    for (const char *end = corrections + strlen(corrections); code >= 0x80 && corrections < end;) {
        uint32_t given = utf8_next(&corrections, end), meant = utf8_next(&corrections, end);
        if (given == code)
            return meant;
    }
    return code;
}

static void add_converted(Decoder *decoder, Span text, Buffer *out) {
    const char *corrections = decoder->web ? decoder->web->corrections : NULL;
    char chunk[3 * ICONV_CHUNK + UTF8_LONGEST], *to = chunk;
    if (corrections) {
        for (const char *at = text.text, *end = span_end(text); at < end;)
            to += utf8_encode(corrected(corrections, utf8_next(&at, end)), to);
        text = span_between(chunk, to);
    }
    while (decoder_copy(decoder, DECODE_UTF8, &text, true, out) != DECODED_ALL) {
        buffer_add_character(out, REPLACEMENT_CHARACTER);
        text = span_after(text, 1);
    }
}

/* Returns iconv's errno, or 0. With null bytes, it takes what the converter has held back to see
 * whether an accent follows. */
static int convert(Decoder *decoder, iconv_t converter, Span *bytes, Buffer *out) {
    char chunk[ICONV_CHUNK], *to = chunk, *from = bytes ? (char *)bytes->text : NULL;
    size_t room = sizeof chunk;
    size_t result = bytes ? iconv(converter, &from, &bytes->length, &to, &room)
                          : iconv(converter, NULL, NULL, &to, &room);
    int failure = result == (size_t)-1 ? errno : 0;
    if (bytes)
        bytes->text = from;
    add_converted(decoder, span_between(chunk, to), out);
    return failure;
}

/* Moves a character of JIS X 0208 from its row and cell to its place in Shift JIS. */
static bool shift_jis(char pair[static 2]) {
    unsigned row = ((uint8_t)pair[0] & 0x7fU) - '!', cell = ((uint8_t)pair[1] & 0x7fU) - '!';
    if (row >= 94 || cell >= 94 || utf8_is_ascii(pair[0]) != utf8_is_ascii(pair[1]))
        return false;
    cell += row % 2 * 94;
    pair[0] = (char)(row / 2 + (row < 62 ? 0x81 : 0xc1));
    pair[1] = (char)(cell + (cell < 0x3f ? 0x40 : 0x41));
    return true;
}

/* Takes a character that a browser knows and iconv's encoding lacks. The holes in the code pages
 * of Windows are control characters. */
static bool convert_as_in_browser(Decoder *decoder, Span *bytes, Buffer *out) {
    uint8_t byte = (uint8_t)bytes->text[0];
    char copy[2] = {0};
    Span pair = {copy, bytes->length > 1 && byte != 0x80 ? 2 : 1};
    memcpy(copy, bytes->text, pair.length);
    if (decoder->second_converter) {
        if (strcmp(decoder->web->second_name, "CP932") != 0 || shift_jis(copy))
            convert(decoder, decoder->second_converter, &pair, out);
    } else if (decoder->web && !decoder->web->is_multibyte && byte < 0xa0) {
        convert(decoder, decoder->converter, NULL, out);
        buffer_add_character(out, byte);
        pair.text++;
    }
    *bytes = span_after(*bytes, (size_t)(pair.text - copy));
    return pair.text > copy;
}

Decoded decoder_convert(Decoder *decoder, Span *bytes, bool final, Buffer *out) {
    while (bytes->length) {
        int failure = convert(decoder, decoder->converter, bytes, out);
        if (!failure || failure == E2BIG)
            continue;
        if (!final && (failure == EINVAL || bytes->length == 1))
            break;
        if (!bytes->length || !convert_as_in_browser(decoder, bytes, out))
            return DECODED_TO_FAULT;
    }
    if (final)
        convert(decoder, decoder->converter, NULL, out);
    return DECODED_ALL;
}
