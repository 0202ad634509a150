/* Recognizes OFX and EDGAR, and reads what wraps their markup. */
#include "sgml/undeclared/formats.h"

#include "sgml/undeclared/lookahead.h"
#include "sgml/undeclared/undeclared.h"

#define OFX_HEADER SPAN("OFXHEADER")
#define PEM_HEADER SPAN("-----BEGIN PRIVACY-ENHANCED MESSAGE-----")
#define PEM_TRAILER SPAN("-----END PRIVACY-ENHANCED MESSAGE-----")

/* How far a file is searched for its first tag, so that no limit is met on the way. */
enum { LONGEST_PREAMBLE = 65536, LONGEST_SIGNATURE = 64 };

static bool is_one_of(Span name, const Span *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (names[i].length == name.length && span_equal_folded(name, names[i]))
            return true;
    return false;
}

/* Filings of 1993 to 1995 say IMS for SEC. */
SoupFrame soup_frame(SoupFormat format, Span name) {
    if (format != SOUP_EDGAR)
        return format == SOUP_OFX && span_equal_folded(name, SPAN("OFX")) ? FRAME_FILE : FRAME_NONE;
    if (span_is(name, "SUBMISSION") || span_is(name, "SEC-DOCUMENT") ||
        span_is(name, "IMS-DOCUMENT"))
        return FRAME_FILE;
    return span_is(name, "DOCUMENT") ? FRAME_DOCUMENT
           : span_is(name, "TEXT")   ? FRAME_BODY
                                     : FRAME_NONE;
}

bool soup_is_plain_header(Span name) {
    return span_is(name, "SEC-HEADER") || span_is(name, "IMS-HEADER");
}

#define NAME(text)                                                                                 \
    { text, sizeof text - 1 }

bool soup_is_prose(Span name) {
    static const Span names[] = {NAME("NAME"), NAME("MEMO"), NAME("PAYEE"), NAME("EXTDNAME")};
    return is_one_of(name, names, COUNT_OF(names));
}

/* A dot marks a bank's own element. */
bool soup_may_follow_prose(Span name) {
    static const Span names[] = {
        NAME("TRNTYPE"),    NAME("DTPOSTED"), NAME("DTUSER"),   NAME("DTAVAIL"),
        NAME("TRNAMT"),     NAME("FITID"),    NAME("CHECKNUM"), NAME("REFNUM"),
        NAME("SIC"),        NAME("PAYEEID"),  NAME("CURRENCY"), NAME("ORIGCURRENCY"),
        NAME("BANKACCTTO"), NAME("CCACCTTO"), NAME("DESC"),     NAME("ADDR1")};
    return soup_is_prose(name) || is_one_of(name, names, COUNT_OF(names)) ||
           memchr(name.text, '.', name.length);
}

static bool is_edgar_tag(Source *source, size_t at, Span opening) {
    /* With the attribute, it is this reader's own output. */
    return ahead_is(source, at, opening) &&
           (ahead_byte(source, at + opening.length) == '>' ||
            ahead_is(source, at + opening.length, SPAN(" header=")));
}

static bool starts_edgar(Source *source, size_t at) {
    static const char *const openings[] = {"<SUBMISSION",    "<SEC-DOCUMENT", "<IMS-DOCUMENT",
                                           "<SEC-HEADER",    "<IMS-HEADER",   "<DOCUMENT>\n<TYPE",
                                           "<DOCUMENT><TYPE"};
    for (size_t i = 0; i < COUNT_OF(openings); i++)
        if (is_edgar_tag(source, at, span_of(openings[i])))
            return true;
    return ahead_is(source, at, PEM_HEADER);
}

static bool is_ofx_markup(Source *source, size_t at, Span opening) {
    if (!ahead_is_folded(source, at, opening))
        return false;
    int next = ahead_byte(source, at + opening.length);
    return next == '>' || ascii_is_space(next);
}

static bool starts_ofx(Source *source, size_t at) {
    return ahead_is_folded(source, at, OFX_HEADER) || is_ofx_markup(source, at, SPAN("<OFX")) ||
           is_ofx_markup(source, at, SPAN("<?OFX"));
}

/* Either may follow white space, and OFX may follow comments and processing instructions. */
SoupFormat soup_format(Source *source) {
    uint64_t limit = source->job->limits[AMSTEL_LIMIT_TOKEN_SIZE];
    Span closing = NO_SPAN;
    bool is_first = true;
    for (size_t at = 0; at < LONGEST_PREAMBLE && at + LONGEST_SIGNATURE < limit; at++) {
        int byte = ahead_byte(source, at);
        if (byte == NO_BYTE)
            break;
        if (closing.length == 1 && byte == '<')
            closing = NO_SPAN; /* an instruction that lacks its ">" */
        if (closing.text && ahead_is(source, at, closing)) {
            at += closing.length - 1;
            closing = NO_SPAN;
        } else if (!closing.text && !ascii_is_space(byte)) {
            if (starts_ofx(source, at))
                return SOUP_OFX;
            if (is_first && starts_edgar(source, at))
                return SOUP_EDGAR;
            if (ahead_is(source, at, SPAN("<?")))
                closing = SPAN(">");
            else if (ahead_is(source, at, SPAN("<!--")))
                closing = SPAN("-->");
            else
                break;
            is_first = false;
        }
    }
    return SOUP_PLAIN;
}

bool undeclared_recognize(Source *source) {
    return soup_format(source) != SOUP_PLAIN;
}

Span soup_take_header(Source *source) {
    size_t at = ahead_skip_space(source, 0);
    if (ahead_is(source, at, PEM_TRAILER))
        at = ahead_skip_space(source, at + PEM_TRAILER.length);
    source->cursor += at;
    if (!ahead_is_folded(source, 0, OFX_HEADER) && !ahead_is(source, 0, PEM_HEADER))
        return NO_SPAN;
    size_t length = 0;
    for (int byte; (byte = ahead_byte(source, length)) != NO_BYTE && byte != '<';)
        length++;
    source->cursor += length;
    return span_trim((Span){source->cursor - length, length});
}
