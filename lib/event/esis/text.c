/* The escapes of ESIS, and its data lines.
 *
 * A data line is decoded into a buffer, which is emptied whenever the window is, so a line may be
 * of any length. */
#include "event/esis/reader.h"

#include "base/utf8.h"

enum { LONGEST_ESCAPE = 32 };

typedef struct {
    enum { ESCAPE_BAD, ESCAPE_CHARACTER, ESCAPE_SDATA, ESCAPE_NON_SGML } kind;
    size_t length;
    uint64_t code;
} Escape;

static bool is_octal(char c) {
    return c >= '0' && c <= '7';
}

static Escape parse_decimal_escape(Span text) {
    const char *close =
        memchr(text.text, ';', text.length < LONGEST_ESCAPE ? text.length : LONGEST_ESCAPE);
    uint64_t code;
    if (!close || !span_to_number(span_between(text.text + 2, close), &code) ||
        (text.text[1] == '#' && !utf8_can_encode(code)))
        return (Escape){ESCAPE_BAD, 1, 0};
    return (Escape){text.text[1] == '#' ? ESCAPE_CHARACTER : ESCAPE_NON_SGML,
                    (size_t)(close + 1 - text.text), code};
}

/* `text` starts with a backslash. The codes are ESIS's: 13 is a record end, 10 a record start. */
static inline Escape parse_escape(Span text) {
    const char *at = text.text + 1;
    switch (text.length > 1 ? *at : 0) {
    case 'n': return (Escape){ESCAPE_CHARACTER, 2, 13};
    case '\\': return (Escape){ESCAPE_CHARACTER, 2, '\\'};
    case '|': return (Escape){ESCAPE_SDATA, 2, 0};
    case '#':
    case '%': return parse_decimal_escape(text);
    default:
        if (text.length < 4 || !is_octal(at[0]) || !is_octal(at[1]) || !is_octal(at[2]))
            return (Escape){ESCAPE_BAD, 1, 0};
        return (Escape){ESCAPE_CHARACTER, 4,
                        (uint64_t)((at[0] - '0') * 64 + (at[1] - '0') * 8 + at[2] - '0')};
    }
}

COLD static void reject_escape(EsisReader *r, Span text) {
    const char *at = text.text + 1;
    if (at < span_end(text) && *at != '\n')
        utf8_next(&at, span_end(text));
    esis_reject(r, "'%.*s' does not start a valid ESIS escape; a backslash is written \\\\",
                SPAN_ARG(span_between(text.text, at)));
}

static inline void add_character(EsisReader *r, Buffer *out, uint64_t code) {
    if (code == 13)
        buffer_add_byte(out, RECORD_END);
    else if (code != 10)
        buffer_add_character(out, code > LAST_CHARACTER ? REPLACEMENT_CHARACTER : (uint32_t)code);
    else if (r->sink->wants & AMSTEL_WANTS_RECORD_STARTS)
        buffer_add_byte(out, RECORD_START);
    else if (!r->after_record_end)
        buffer_add_byte(out, '\n');
    r->after_record_end = code == 13;
}

static void reject_open_sdata(EsisReader *r) {
    esis_reject(r, "the SDATA entity on this line has no closing \\|");
}

/* Outside an attribute value, SDATA is only its text. */
static Span decode(EsisReader *r, Span text, Buffer *out, bool is_value) {
    size_t start = out->length;
    bool in_sdata = false;
    r->after_record_end = false;
    for (const char *at; text.length && (at = memchr(text.text, '\\', text.length));) {
        r->after_record_end &= at == text.text;
        buffer_add(out, span_between(text.text, at));
        text = span_between(at, span_end(text));
        Escape escape = parse_escape(text);
        if (escape.kind == ESCAPE_BAD) {
            reject_escape(r, text);
        } else if (escape.kind != ESCAPE_SDATA) {
            add_character(r, out, escape.code);
        } else if (is_value) {
            in_sdata = !in_sdata;
            buffer_add_byte(out, AMSTEL_SDATA_MARK);
            if (in_sdata)
                buffer_add_byte(out, AMSTEL_SDATA_MARK);
        }
        text = span_after(text, escape.length);
    }
    buffer_add(out, text);
    if (in_sdata)
        reject_open_sdata(r);
    r->after_record_end = false;
    return span_after(buffer_span(out), start);
}

Span esis_decode(EsisReader *r, Span text, Buffer *out) {
    return decode(r, text, out, false);
}

Span esis_decode_value(EsisReader *r, Span text, Buffer *out) {
    return decode(r, text, out, true);
}

static void send_data(EsisReader *r) {
    if (r->text.length)
        r->sink->data(r->sink, buffer_span(&r->text));
    r->text.length = 0;
}

static void send_event(EsisReader *r, AmstelEventKind kind) {
    sink_text_event(r->sink, kind, NO_SPAN, buffer_span(&r->text));
    r->text.length = 0;
    r->after_record_end = false;
}

static void reject_cut_line(EsisReader *r) {
    esis_reject(r, "the ESIS stream is cut short in the middle of a line");
}

/* Reads more of the line, unless the stream ends. */
static bool refill(EsisReader *r, bool in_sdata) {
    if (in_sdata)
        job_check_limit(r->job, AMSTEL_LIMIT_TOKEN_SIZE, r->text.length);
    else
        send_data(r);
    if (source_fill(r->source))
        return true;
    reject_cut_line(r);
    return false;
}

static void read_escape(EsisReader *r, bool *in_sdata) {
    Span rest = source_window(r->source);
    Escape escape = parse_escape(rest);
    if (escape.kind == ESCAPE_BAD) {
        if (rest.length < LONGEST_ESCAPE && !memchr(rest.text, '\n', rest.length))
            refill(r, *in_sdata);
        else
            reject_escape(r, rest);
        return;
    }
    r->source->cursor += escape.length;
    if (escape.kind == ESCAPE_SDATA) {
        if (*in_sdata)
            send_event(r, AMSTEL_SDATA);
        else
            send_data(r);
        *in_sdata = !*in_sdata;
    } else if (escape.kind == ESCAPE_NON_SGML && !*in_sdata) {
        send_data(r);
        buffer_add(&r->text, (Span){rest.text + 2, escape.length - 3});
        send_event(r, AMSTEL_NON_SGML);
    } else {
        add_character(r, &r->text, escape.code);
    }
}

void esis_read_data(EsisReader *r) {
    Source *source = r->source;
    bool in_sdata = false;
    r->text.length = 0;
    for (source->cursor++; !r->stopped;) {
        const char *stop = scan_into(&r->text, &r->text_stops, source->cursor, source->end);
        r->after_record_end &= stop == source->cursor;
        source->cursor = stop;
        if (*stop == '\n') {
            source->cursor++;
            break;
        }
        if (stop == source->end) {
            refill(r, in_sdata);
        } else if (stop[1] == 'n') {
            source->cursor += 2;
            add_character(r, &r->text, 13);
        } else {
            read_escape(r, &in_sdata);
        }
    }
    if (in_sdata)
        reject_open_sdata(r);
    else
        send_data(r);
}
