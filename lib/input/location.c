/* Converts between the spellings of identifiers: RFC 8089 for file: URLs, and section 6 of OASIS's
 * XML Catalogs for the rest. */
#include "input/location.h"

bool is_url(Span id) {
    size_t length = 0;
    while (length < id.length && ascii_is_letter(id.text[length]))
        length++;
    return length > 1 && span_starts_with(span_after(id, length), SPAN("://"));
}

/* The byte that an escape at the start stands for, or 0. */
static char escaped_byte(Span text) {
    if (text.length < 3 || text.text[0] != '%')
        return 0;
    int high = ascii_digit_value(text.text[1]), low = ascii_digit_value(text.text[2]);
    return (char)(high < 0 || low < 0 ? 0 : high * 16 + low);
}

static void add_unescaped(Buffer *out, Span text) {
    for (char byte; text.length; text = span_after(text, byte ? 3 : 1)) {
        byte = escaped_byte(text);
        buffer_add(out, (Span){byte ? &byte : text.text, 1});
    }
}

/* Absent if it is no file: URL, or one of another host. */
static Span path_of_file_url(Span url) {
    if (!span_starts_with_folded(url, SPAN("file:")))
        return NO_SPAN;
    Span path = span_after(url, strlen("file:"));
    if (span_starts_with_folded(path, SPAN("//localhost/")))
        return span_after(path, strlen("//localhost"));
    if (span_starts_with(path, SPAN("///")))
        return span_after(path, strlen("//"));
    return span_starts_with(path, SPAN("//")) ? NO_SPAN : path;
}

const char *location_path(Job *job, Location location) {
    Span id = location.id, escaped = path_of_file_url(id);
    Buffer path = {.job = job};
    const char *slash = location.base ? strrchr(location.base, '/') : NULL;
    if (slash && !span_starts_with(escaped.text ? escaped : id, SPAN("/")) && !is_url(id))
        buffer_add(&path, span_between(location.base, slash + 1));
    if (escaped.text)
        add_unescaped(&path, escaped);
    else
        buffer_add(&path, id);
    const char *copy = job_copy(job, buffer_span(&path)).text;
    buffer_release(&path);
    return copy;
}

void add_uri_as_id(Buffer *out, Span uri) {
    if (is_url(uri) || path_of_file_url(uri).text)
        buffer_add(out, uri);
    else
        add_unescaped(out, uri);
}

void add_normalized_id(Buffer *out, Span id) {
    id = span_trim(id);
    char *to = buffer_reserve(out, id.length), *start = to;
    for (size_t i = 0; i < id.length; i++) {
        if ((uint8_t)id.text[i] > ' ' || !ascii_is_space(id.text[i]))
            *to++ = id.text[i];
        else if (to[-1] != ' ')
            *to++ = ' ';
    }
    out->length += (size_t)(to - start);
}

static bool is_barred_from_uri(uint8_t byte) {
    switch (byte) {
    case '"':
    case '<':
    case '>':
    case '\\':
    case '^':
    case '`': return true;
    default: return byte <= ' ' || (byte >= '{' && byte != '~');
    }
}

void add_escaped_id(Buffer *out, Span id) {
    static const char digits[] = "0123456789ABCDEF";
    char *to = buffer_reserve(out, 3 * id.length), *start = to;
    for (char escaped; id.length; id = span_after(id, escaped ? 3 : 1)) {
        escaped = escaped_byte(id);
        uint8_t byte = (uint8_t)(escaped ? escaped : id.text[0]);
        if (escaped || is_barred_from_uri(byte))
            to = mempcpy(to, (char[]){'%', digits[byte / 16], digits[byte % 16]}, 3);
        else
            *to++ = (char)byte;
    }
    out->length += (size_t)(to - start);
}

bool add_unwrapped_id(Buffer *out, Span id) {
    Span scheme = SPAN("urn:publicid:");
    if (!span_starts_with_folded(id, scheme))
        return false;
    size_t length;
    for (id = span_after(id, scheme.length); id.length; id = span_after(id, length)) {
        char byte = id.text[0];
        length = escaped_byte(id) ? 3 : 1;
        if (byte == '+' || byte == ':' || byte == ';')
            buffer_add_string(out, byte == '+' ? " " : byte == ':' ? "//" : "::");
        else
            add_unescaped(out, (Span){id.text, length});
    }
    return true;
}
