/* Reads what the first bytes of a file say about the rest. */
#include "input/encoding.h"

enum { SIGNATURE_SIZE = 16, DECLARATION_SIZE = 1024 };

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} Signature;

static const Signature byte_order_marks[] = {
    {"\xef\xbb\xbf", 3, "UTF-8"}, {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},  {"\xfe\xff", 2, "UTF-16BE"},
};

static const Signature binary_signatures[] = {
    {"\x1f\x8b", 2, "compressed with gzip"},
    {"\x1f\x9d", 2, "compressed with compress"},
    {"BZh91AY", 7, "compressed with bzip2"},
    {"\xfd\x37zXZ", 5, "compressed with xz"},
    {"\x28\xb5\x2f\xfd", 4, "compressed with zstd"},
    {"PK\3\4", 4, "a compressed ZIP archive"},
    {"%PDF-", 5, "a binary PDF file"},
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

static bool may_be_html(Span start) {
    return span_starts_with_folded(start, SPAN("<!doctype html")) ||
           span_starts_with_folded(start, SPAN("<html")) || span_starts_with(start, SPAN("<!--"));
}

static bool is_ofx(Span start) {
    return span_starts_with(start, SPAN("OFXHEADER"));
}

bool sniff_wants_more(Span head) {
    if (head.length >= DECLARATION_SIZE)
        return false;
    Span start = span_trim(head);
    if (span_starts_with(start, SPAN("<?xml")))
        return !span_find(start, SPAN("?>"));
    if (is_ofx(start))
        return !span_find(start, SPAN("<"));
    if (may_be_html(start))
        return true;
    Span rest = span_between(start.text, span_end(head));
    return head.length < 2 || (rest.length < SIGNATURE_SIZE && !span_find(rest, SPAN("\n")));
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
    while (at < end && (ascii_is_letter(*at) || ascii_is_digit(*at) || *at == '-' || *at == '_'))
        at++;
    return at > from && at < end ? span_between(from, at) : NO_SPAN;
}

static Span html_encoding(Span head) {
    for (const char *tag; (tag = span_find(head, SPAN("<")));) {
        head = span_between(tag + 1, span_end(head));
        if (!span_starts_with_folded(head, SPAN("meta")))
            continue;
        const char *close = span_find(head, SPAN(">"));
        Span name = value_of(close ? span_between(tag, close + 1) : head, SPAN("charset"));
        if (name.text)
            return name;
    }
    return NO_SPAN;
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

Span sniff_declared_encoding(Span head) {
    Span start = span_trim(first_bytes(head, DECLARATION_SIZE));
    bool is_xml = span_starts_with(start, SPAN("<?xml"));
    const char *close = is_xml ? span_find(start, SPAN("?>")) : NULL;
    Span name = NO_SPAN;
    if (close)
        name = value_of(span_between(start.text, close), SPAN("encoding"));
    else if (is_ofx(start))
        name = ofx_encoding(start);
    else if (may_be_html(start))
        name = html_encoding(start);
    /* A declaration that could be read byte by byte is not in UTF-16, whatever it says. */
    return span_starts_with_folded(name, SPAN("UTF-16")) ? NO_SPAN : name;
}

const char *sniff_binary(Span head) {
    const Signature *signature = match(binary_signatures, COUNT_OF(binary_signatures), head);
    if (signature)
        return signature->meaning;
    return span_find(first_bytes(head, SIGNATURE_SIZE), SPAN("\0")) ? "a binary file" : NULL;
}
