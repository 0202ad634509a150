/* Reads what the first bytes of a file say about the rest. */
#include "input/encoding.h"

/* How far a label is looked for. The head of a page may be full of scripts. */
enum { SIGNATURE_SIZE = 16, DECLARATION_SIZE = 1024, PAGE_HEAD_SIZE = 16384 };

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} Signature;

static const Signature byte_order_marks[] = {
    {"\xef\xbb\xbf", 3, "UTF-8"}, {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},  {"\xfe\xff", 2, "UTF-16BE"},
};

static const Signature *match(const Signature *table, size_t count, Span head) {
    for (size_t i = 0; i < count; i++)
        if (span_starts_with(head, (Span){table[i].bytes, table[i].length}))
            return &table[i];
    return NULL;
}

static Span first_bytes(Span head, size_t count) {
    return (Span){head.text, head.length < count ? head.length : count};
}

static Span skip_spaces(Span text) {
    return span_between(span_trim(text).text, span_end(text));
}

/* What follows the comments at the start; absent if the last of them does not end. */
static Span skip_comments(Span head) {
    while (span_starts_with(head = skip_spaces(head), SPAN("<!--"))) {
        const char *close = head.text, *end = span_end(head);
        while ((close = memchr(close + 1, '>', (size_t)(end - close - 1))) &&
               (close[-1] != '-' || close[-2] != '-'))
            continue;
        if (!close)
            return NO_SPAN;
        head = span_between(close + 1, end);
    }
    return head;
}

/* From the name on; absent if this is no DOCTYPE. */
static Span doctype_name(Span markup) {
    Span opening = SPAN("<!doctype");
    return span_starts_with_folded(markup, opening)
               ? skip_spaces(span_after(markup, opening.length))
               : NO_SPAN;
}

static bool is_html(Span markup) {
    static const char *const starts[] = {"<html", "<head", "<meta", "<title", "<script", "<base"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (span_starts_with_folded(markup, span_of(starts[i])))
            return true;
    return span_starts_with_folded(doctype_name(markup), SPAN("html"));
}

static bool is_ofx(Span start) {
    return span_starts_with(start, SPAN("OFXHEADER"));
}

static bool is_xml(Span start) {
    size_t length = strlen("<?xml");
    return span_starts_with(start, SPAN("<?xml")) && start.length > length &&
           ascii_is_space(start.text[length]);
}

/* Absent if the XML declaration does not end. */
static Span after_xml_declaration(Span start) {
    const char *close = span_find(start, SPAN("?>"));
    return close ? skip_spaces(span_between(close + strlen("?>"), span_end(start))) : NO_SPAN;
}

/* Whether too little has come to tell what this starts with. A pipe may give no more than a line.
 */
static bool is_too_short(Span text) {
    return text.length < SIGNATURE_SIZE && !span_find(text, SPAN("\n"));
}

bool sniff_wants_more(Span head) {
    Span start = skip_spaces(head);
    if (is_xml(start))
        return head.length < DECLARATION_SIZE && is_too_short(after_xml_declaration(start));
    if (is_ofx(start))
        return head.length < DECLARATION_SIZE && !span_find(start, SPAN("<"));
    if (head.length >= PAGE_HEAD_SIZE)
        return false;
    Span markup = skip_comments(start);
    Span name = doctype_name(markup);
    bool is_final = head.length >= 2 && !is_too_short(name.text ? name : markup);
    if (is_html(markup))
        sniff_meta_label(markup, &is_final);
    return !is_final;
}

const char *sniff_byte_order(Span head, size_t *mark_length) {
    const Signature *mark = match(byte_order_marks, COUNT_OF(byte_order_marks), head);
    *mark_length = mark ? mark->length : 0;
    if (mark)
        return mark->meaning;
    const char *bytes = head.text;
    if (head.length < 4 || !bytes[0] == !bytes[1] || !bytes[0] != !bytes[2] ||
        !bytes[1] != !bytes[3] || (uint8_t)(bytes[0] | bytes[1]) < '\t')
        return NULL;
    return bytes[0] ? "UTF-16LE" : "UTF-16BE";
}

/* The name after `key` and its punctuation, as in charset="x" or CHARSET:x. */
static Span value_of(Span text, Span key) {
    const char *at = span_find_folded(text, key), *end = span_end(text);
    if (!at)
        return NO_SPAN;
    for (at += key.length; at < end && *at && strchr(" \t=:\"'", *at);)
        at++;
    const char *from = at;
    while (at < end && (ascii_is_letter(*at) || ascii_is_digit(*at) || (*at && strchr("-_.", *at))))
        at++;
    return at > from && at < end ? span_between(from, at) : NO_SPAN;
}

/* Some banks run the header's fields together: CHARSET:1252COMPRESSION:NONE. */
static Span ofx_encoding(Span head) {
    const char *tag = span_find(head, SPAN("<"));
    head = tag ? span_between(head.text, tag + 1) : head;
    Span encoding = value_of(head, SPAN("ENCODING")), charset = value_of(head, SPAN("CHARSET"));
    if (span_starts_with_folded(encoding, SPAN("UTF")) ||
        span_starts_with(encoding, SPAN("UNICODE")))
        return SPAN("UTF-8");
    const char *next_field = charset.text ? span_find(charset, SPAN("COMPRESSION")) : NULL;
    if (next_field)
        charset = next_field > charset.text ? span_between(charset.text, next_field) : NO_SPAN;
    return span_starts_with(charset, SPAN("NONE")) ? NO_SPAN : charset;
}

/* Version 2 of OFX is XML, but its banks are the same. */
HeadFormat sniff_format(Span head) {
    Span start = skip_spaces(first_bytes(head, DECLARATION_SIZE));
    if (is_xml(start))
        return span_starts_with(after_xml_declaration(start), SPAN("<?OFX")) ? FORMAT_WEB
                                                                             : FORMAT_XML;
    return is_ofx(start) || is_html(skip_comments(first_bytes(head, PAGE_HEAD_SIZE)))
               ? FORMAT_WEB
               : FORMAT_OTHER;
}

Span sniff_declared_encoding(Span head) {
    Span start = skip_spaces(first_bytes(head, DECLARATION_SIZE));
    if (is_xml(start)) {
        const char *close = span_find(start, SPAN("?>"));
        return close ? value_of(span_between(start.text, close), SPAN("encoding")) : NO_SPAN;
    }
    if (is_ofx(start))
        return ofx_encoding(start);
    Span markup = skip_comments(first_bytes(head, PAGE_HEAD_SIZE));
    bool is_final;
    return is_html(markup) ? sniff_meta_label(markup, &is_final) : NO_SPAN;
}

const char *sniff_binary(Span head) {
    if (span_starts_with(head, SPAN("%PDF-")))
        return "a binary PDF file";
    return span_find(first_bytes(head, SIGNATURE_SIZE), SPAN("\0")) ? "a binary file" : NULL;
}
