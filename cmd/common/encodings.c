/* Names encodings, and converts output to them. A character that the encoding lacks is written by
 * its number. Latin-1, in which the stand-ins for OpenSP pass bytes through, needs no iconv. */
#include "encodings.h"

#include "base/utf8.h"
#include "input/encoding.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    const char *opensp, *iconv;
} aliases[] = {
    {"xml", NULL},
    {"unicode", NULL},
    {"identity", IDENTITY_ENCODING},
    {"iso-8859-1", IDENTITY_ENCODING},
    {"is8859-1", IDENTITY_ENCODING},
    {"latin1", IDENTITY_ENCODING},
    {"fixed-2", "UCS-2BE"},
    {"ucs-2", "UCS-2BE"},
    {"iso-10646-ucs-2", "UCS-2BE"},
    {"fixed-4", "UTF-32BE"},
    {"ucs-4", "UTF-32BE"},
    {"iso-10646-ucs-4", "UTF-32BE"},
    {"utf-32", "UTF-32BE"},
    {"utf-16", "UTF-16BE"},
    {"euc", "EUC-JP"},
    {"cn-gb", "GB2312"},
    {"cn-big5", "BIG5"},
    {"koi8", "KOI8-R"},
};

static const char *iconv_name(Job *job, const char *name) {
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (span_equal_folded(span_of(name), span_of(aliases[i].opensp)))
            return aliases[i].iconv;
    if (span_starts_with_folded(span_of(name), SPAN("is8859-")))
        return job_format(job, "ISO-%s", name + strlen("is"));
    return name;
}

static _Noreturn void reject_encoding(Cli *cli, const char *name) {
    cli_usage_error(cli, "the encoding %s is not known; iconv -l lists them", name);
}

const char *encoding_named(Cli *cli, const char *name) {
    const char *known = iconv_name(cli->job, name);
    Decoder decoder;
    if (!decoder_open(&decoder, known))
        reject_encoding(cli, name);
    decoder_close(&decoder);
    return known;
}

const char *nonempty_variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

void take_input_encoding_from_environment(Cli *cli) {
    const char *name = nonempty_variable("SP_ENCODING");
    name = name ? name : nonempty_variable("SP_BCTF");
    if (name && !cli->job->encoding)
        cli->job->encoding = encoding_named(cli, name);
}

void set_output_encoding(Cli *cli, const char *name) {
    bool wants_mark = span_equal_folded(span_of(name), SPAN("unicode"));
    const char *known = wants_mark ? "UTF-16" : encoding_named(cli, name);
    cli->output.encoding =
        known && !span_equal_folded(span_of(known), SPAN("utf-8")) ? known : NULL;
}

typedef struct {
    Buffer text;
    Buffer *bytes;
    const char *reference;
    iconv_t converter; /* NULL for Latin-1 */
    ByteSet non_ascii;
    Buffer pending; /* starts with a character that was cut short */
} Encoder;

/* Each of these two stops at the first character that it cannot convert. */
static Span convert_to_latin1(Encoder *encoder, Span text) {
    for (const char *at = text.text, *end = span_end(text);; at += 2) {
        const char *from = at;
        at = scan_to(&encoder->non_ascii, at, end);
        buffer_add(encoder->bytes, span_between(from, at));
        if (end - at < 2 || (*at != '\xc2' && *at != '\xc3'))
            return span_between(at, end);
        buffer_add_byte(encoder->bytes, (char)((at[0] & 0x03) << 6 | (at[1] & 0x3f)));
    }
}

static Span convert_with_iconv(Encoder *encoder, Span text) {
    enum { CHUNK = 4096 };
    for (bool is_full = true; is_full;) {
        char *from = (char *)text.text, *to = buffer_reserve(encoder->bytes, CHUNK);
        size_t room = CHUNK;
        is_full = iconv(encoder->converter, &from, &text.length, &to, &room) == (size_t)-1 &&
                  errno == E2BIG;
        text.text = from;
        encoder->bytes->length += CHUNK - room;
    }
    return text;
}

static Span convert(Encoder *encoder, Span text) {
    return (encoder->converter ? convert_with_iconv : convert_to_latin1)(encoder, text);
}

static void encode(void *state, Span text) {
    Encoder *encoder = state;
    Buffer *pending = &encoder->pending;
    if (pending->length) {
        buffer_add(pending, text);
        text = buffer_span(pending);
    }
    while ((text = convert(encoder, text)).length &&
           utf8_check(text.text, span_end(text)) != UTF8_CUT_SHORT) {
        const char *at = text.text, *end = span_end(text);
        char reference[32];
        snprintf(reference, sizeof reference, "%s%u;", encoder->reference, utf8_next(&at, end));
        convert(encoder, span_of(reference));
        text = span_between(at, end);
    }
    pending->length = 0;
    memmove(buffer_reserve(pending, text.length), text.text, text.length);
    pending->length = text.length;
}

static void close_converter(void *converter) {
    iconv_close(converter);
}

Buffer *open_encoder(Cli *cli, Buffer *bytes) {
    Encoder *encoder = job_new(cli->job, Encoder);
    *encoder = (Encoder){.text = {.job = cli->job, .drain = encode, .drain_state = encoder},
                         .bytes = bytes,
                         .reference = cli->output.reference ? cli->output.reference : "&#",
                         .pending.job = cli->job};
    byte_set_init(&encoder->non_ascii, "\x80");
    if (strcmp(cli->output.encoding, IDENTITY_ENCODING) != 0) {
        encoder->converter = iconv_open(cli->output.encoding, "UTF-8");
        if ((intptr_t)encoder->converter == -1)
            reject_encoding(cli, cli->output.encoding);
        job_defer(cli->job, close_converter, encoder->converter);
    }
    return &encoder->text;
}
