/* Maps the numbers of a described character set to Unicode and back.
 *
 * A base set is known by the escape sequence that ends its public identifier. ISO 646, ISO 10646
 * and any unnamed set count as Unicode. The upper halves of ISO 8859 come from iconv. The
 * meaning of a number in an East Asian set is unknown, so it cannot be used in a reference. */
#include "sgml/decl/declaration.h"

#include "base/utf8.h"

static const struct {
    const char *sequence, *encoding;
} upper_halves[] = {
    {"ESC 2/13 4/1", "ISO-8859-1"},  {"ESC 2/13 4/2", "ISO-8859-2"},
    {"ESC 2/13 4/3", "ISO-8859-3"},  {"ESC 2/13 4/4", "ISO-8859-4"},
    {"ESC 2/13 4/12", "ISO-8859-5"}, {"ESC 2/13 4/7", "ISO-8859-6"},
    {"ESC 2/13 4/6", "ISO-8859-7"},  {"ESC 2/13 4/8", "ISO-8859-8"},
    {"ESC 2/13 4/13", "ISO-8859-9"},
};

static bool ends_with(Span text, const char *string) {
    size_t length = strlen(string);
    return text.length >= length && span_is(span_after(text, text.length - length), string);
}

static void add_run(Job *job, Charset *charset, CharsetRun run) {
    CharsetRun *last = charset->runs.count ? &vector_last(&charset->runs) : NULL;
    if (last && last->code != NONE && last->first + last->count == run.first &&
        last->code + last->count == run.code)
        last->count += run.count;
    else
        vector_add(job, &charset->runs, run);
}

static void close_decoder(void *decoder) {
    decoder_close(decoder);
}

/* Such a set numbers its characters from 32, and is often described from 160 as well. */
static void add_upper_half(Job *job, Charset *charset, CharsetLine line, const char *encoding) {
    Decoder *decoder = job_new(job, Decoder);
    job_defer(job, close_decoder, decoder);
    bool is_open = decoder_open(decoder, encoding);
    Buffer text = {.job = job};
    for (uint32_t i = 0; i < line.count && line.base + i < 0x100; i++) {
        char byte = (char)((line.base + i) | 0x80);
        text.length = 0;
        bool is_known =
            is_open && decoder_decode(decoder, &(Span){&byte, 1}, true, &text) == DECODED_ALL;
        const char *at = text.text;
        uint32_t code = is_known ? utf8_next(&at, at + text.length) : NONE;
        add_run(job, charset, (CharsetRun){line.first + i, 1, code});
    }
    buffer_release(&text);
}

void charset_add_line(Job *job, Charset *charset, CharsetLine line) {
    vector_add(job, &charset->lines, line);
    if (line.base == NONE && !line.literal.text)
        return;
    for (size_t i = 0; i < COUNT_OF(upper_halves) && !line.literal.text; i++) {
        if (ends_with(line.base_set, upper_halves[i].sequence)) {
            add_upper_half(job, charset, line, upper_halves[i].encoding);
            return;
        }
    }
    bool is_east_asian =
        span_find(line.base_set, SPAN("ESC 2/4 ")) || ends_with(line.base_set, "ESC 2/8 4/9");
    add_run(job, charset, (CharsetRun){line.first, line.count, is_east_asian ? NONE : line.base});
}

Charset charset_of_numbers(Job *job, const Charset *charset) {
    Charset numbers = {.lines = charset->lines};
    vector_for_each (line, &charset->lines) {
        if (line->base != NONE || line->literal.text)
            add_run(job, &numbers, (CharsetRun){line->first, line->count, line->first});
    }
    return numbers;
}

NumberMeaning charset_meaning(const Charset *charset, uint32_t number, uint32_t *code) {
    if (charset->refers_to_all)
        return utf8_can_encode(*code = number) ? NUMBER_KNOWN : NUMBER_UNDESCRIBED;
    vector_for_each (run, &charset->runs) {
        if (number - run->first < run->count) {
            *code = run->code + (number - run->first);
            return run->code != NONE && utf8_can_encode(*code) ? NUMBER_KNOWN : NUMBER_UNKNOWN;
        }
    }
    vector_for_each (line, &charset->lines) {
        if (number - line->first < line->count)
            return NUMBER_UNUSED;
    }
    return NUMBER_UNDESCRIBED;
}

uint32_t charset_number_of(const Charset *charset, uint32_t code) {
    if (charset->refers_to_all)
        return code;
    vector_for_each (run, &charset->runs) {
        if (run->code != NONE && code - run->code < run->count)
            return run->first + (code - run->code);
    }
    return NONE;
}

/* A character beyond Latin-1 may well be one of those whose meaning is unknown. */
bool charset_has(const Charset *charset, uint32_t code) {
    vector_for_each (run, &charset->runs) {
        if (run->code == NONE ? code > 0xff : code - run->code < run->count)
            return true;
    }
    return false;
}
