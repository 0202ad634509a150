/* Settles a source's encoding, decodes its bytes, and says so where they contradict their label.
 *
 * An encoding that the user names, a byte-order mark and the label of an XML file are binding: a
 * byte that does not fit is an error. The label of a page or a bank statement gives way to what the
 * bytes plainly are, with one warning. */
#include "input/source.h"

#include "base/utf8.h"

#define ADVICE "; --input-encoding names another encoding"

/* So many bytes from the first beyond ASCII are held against a label. */
enum { SAMPLE_SIZE = 1024 };

static void reject_byte(Source *source, Place place, uint8_t byte) {
    job_error(source->job, place, "the byte 0x%02X is not valid %s" ADVICE, byte, source->encoding);
}

static void open_for_xml(Source *source) {
    Decoder *decoder = &source->decoder;
    const char *label = source->encoding;
    bool is_known = label && decoder_open(decoder, label);
    if (is_known && decoder_agrees_with_ascii(decoder) &&
        !span_starts_with_folded(span_of(label), SPAN("UTF-16"))) {
        decoder->kind = decoder->kind == DECODE_GUESS ? DECODE_ASCII : decoder->kind;
        return;
    }
    decoder_close(decoder);
    decoder_open(decoder, source->encoding = "UTF-8");
    if (label)
        job_error(source->job, source->window_place,
                  is_known ? "the file is not in its declared encoding %s" ADVICE
                           : "the declared encoding %s is not known" ADVICE,
                  label);
}

static void open_for_web(Source *source) {
    Decoder *decoder = &source->decoder;
    const char *label = source->encoding;
    if (decoder_open_web(decoder, web_encoding(span_of(label)))) {
        source->doubts.tests_label = decoder->kind == DECODE_ICONV;
        return;
    }
    if (decoder_open(decoder, label) && decoder_agrees_with_ascii(decoder))
        return;
    decoder_close(decoder);
    decoder_open(decoder, source->encoding = NULL);
    job_warning(source->job, source->window_place, "the declared encoding %s is not known" ADVICE,
                label);
}

static void open_as_declared(Source *source, Span head) {
    HeadFormat format = sniff_format(head);
    Span label = format == FORMAT_OTHER ? NO_SPAN : sniff_declared_encoding(head);
    source->encoding = label.text ? job_copy(source->job, label).text : NULL;
    source->doubts.is_web = format == FORMAT_WEB && label.text;
    if (source->doubts.is_web)
        open_for_web(source);
    else if (format == FORMAT_XML || source->doubts.must_be_xml)
        open_for_xml(source);
    else
        decoder_open(&source->decoder, NULL);
}

size_t source_settle_encoding(Source *source, Span head) {
    Job *job = source->job;
    size_t mark_length;
    const char *name = sniff_byte_order(head, &mark_length);
    bool is_wide = name || (job->encoding && decoder_unit(job->encoding) > 1);
    const char *binary = is_wide ? NULL : sniff_binary(head);
    if (binary) {
        job_error(job, source->window_place, "this is not text: it is %s", binary);
        job_abandon(job);
    }
    if (name && reads_numbers(job) && !source->encoding && strcmp(name, "UTF-8") == 0)
        name = NULL;
    source->encoding = name ? name : source->encoding ? source->encoding : job->encoding;
    if (!source->encoding)
        open_as_declared(source, head);
    else if (!decoder_open(&source->decoder, source->encoding))
        job_fail(job, NO_PLACE, "the encoding %s is not known; iconv -l lists them",
                 source->encoding);
    return mark_length;
}

void source_require_xml(Source *source) {
    Doubts *doubts = &source->doubts;
    doubts->must_be_xml = true;
    if (!source->started || source->encoding)
        return;
    source->encoding = "UTF-8";
    source->decoder.kind = DECODE_UTF8;
    if (source->decoder.has_met_western)
        reject_byte(source, doubts->first_western, doubts->first_western_byte);
}

void source_expose_window(Source *source) {
    source->cursor = buffer_string(&source->window);
    source->end = source->cursor + source->window.length;
}

static Place place_of_next_byte(Source *source) {
    source_expose_window(source);
    return source_place(source, source->end);
}

static void warn_of_label(Source *source, const char *actual) {
    if (source->doubts.is_web && !source->doubts.has_warned) {
        source->doubts.has_warned = true;
        job_warning(source->job, place_of_next_byte(source),
                    "the file is labelled %s, but this is %s, and is read as such" ADVICE,
                    source->encoding, actual);
    }
}

static void answer(Source *source, Decoded stop, Span *bytes) {
    uint8_t byte = bytes->length ? (uint8_t)bytes->text[0] : 0;
    if (stop == DECODED_TO_FAULT) {
        reject_byte(source, place_of_next_byte(source), byte);
        buffer_add_character(&source->window, REPLACEMENT_CHARACTER);
        size_t unit = decoder_unit(source->encoding);
        *bytes = span_after(*bytes, unit < bytes->length ? unit : bytes->length);
    } else if (stop == DECODED_TO_FIRST_UTF8) {
        warn_of_label(source, "UTF-8");
    } else {
        source->doubts.first_western = place_of_next_byte(source);
        source->doubts.first_western_byte = byte;
        if (source->decoder.has_met_utf8)
            warn_of_label(source, "more like Windows-1252");
    }
}

static bool is_weighing(const Source *source) {
    const Decoder *decoder = &source->decoder;
    return decoder->kind == DECODE_GUESS && decoder->western_count && !source->doubts.has_warned;
}

size_t source_plain_length(const Source *source, Span bytes) {
    return is_weighing(source) ? 0 : decoder_plain_length(&source->decoder, bytes);
}

static void weigh(Source *source, Span decoded, bool is_final) {
    Doubts *doubts = &source->doubts;
    evidence_add(&doubts->evidence, &source->decoder.special, decoded);
    if (!evidence_is_against_western(&doubts->evidence, source->decoder.western_count, is_final))
        return;
    doubts->has_warned = true;
    job_warning(source->job, doubts->first_western,
                "this is read as Windows-1252, but does not look like Western text" ADVICE);
}

static void decode(Source *source, Span *bytes, bool is_final) {
    Decoder *decoder = &source->decoder;
    for (;;) {
        const char *from = bytes->text;
        Decoded stop = decoder_decode(decoder, bytes, is_final, &source->window);
        if (is_weighing(source))
            weigh(source, span_between(from, bytes->text), is_final && stop == DECODED_ALL);
        if (stop == DECODED_ALL)
            return;
        answer(source, stop, bytes);
    }
}

/* Decodes up to the first byte beyond ASCII, and judges the label once a sample has come. */
static void test_label(Source *source, Span *bytes) {
    Span ascii = {bytes->text, 0};
    while (ascii.length < bytes->length && utf8_is_ascii(ascii.text[ascii.length]))
        ascii.length++;
    Span sample = span_after(*bytes, ascii.length);
    decode(source, &ascii, false);
    *bytes = span_between(ascii.text, span_end(*bytes));
    if (sample.length < SAMPLE_SIZE && !source->exhausted)
        return;
    sample.length = sample.length < SAMPLE_SIZE ? sample.length : SAMPLE_SIZE;
    source->doubts.tests_label = false;
    if (!is_plainly_utf8(sample, source->decoder.web))
        return;
    decode(source, &(Span){bytes->text, 0}, true);
    decoder_close(&source->decoder);
    warn_of_label(source, "UTF-8");
}

void source_decode(Source *source, Span *bytes) {
    if (source->doubts.tests_label)
        test_label(source, bytes);
    if (!source->doubts.tests_label)
        decode(source, bytes, source->exhausted);
}
