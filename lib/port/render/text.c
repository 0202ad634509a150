/* Writes text, values, instructions and comments, with no more escapes than XML needs. */
#include "port/render/text.h"

#include "base/utf8.h"
#include "event/xml/comments.h"
#include "event/xml/names.h"

enum { CONTROL_PICTURES = 0x2400 };

uint32_t xml_character_for(uint32_t code) {
    if (code < ' ' && !ascii_is_space((int)code))
        return CONTROL_PICTURES + code;
    return code == 0xfffe || code == 0xffff ? REPLACEMENT_CHARACTER : code;
}

/* U+FFFE and U+FFFF start with 0xEF. */
static bool is_doubtful(char byte) {
    return ((uint8_t)byte < ' ' && byte != '\n' && byte != '\t') || byte == '\xef';
}

static void add_doubtful(Buffer *out, const char **at, const char *end) {
    uint32_t code = utf8_next(at, end);
    if (code != '\r')
        buffer_add_character(out, xml_character_for(code));
}

void xml_add_characters(Buffer *out, Span text) {
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        const char *from = at;
        while (at < end && !is_doubtful(*at))
            at++;
        buffer_add(out, span_between(from, at));
        if (at < end)
            add_doubtful(out, &at, end);
    }
}

uint32_t xml_add_text(Buffer *out, Span text) {
    uint32_t count = 0;
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        const char *from = at;
        while (at < end && *at != '<' && *at != '&' && *at != '>' && !is_doubtful(*at))
            at++;
        buffer_add(out, span_between(from, at));
        if (at == end)
            break;
        if (is_doubtful(*at)) {
            add_doubtful(out, &at, end);
            continue;
        }
        bool is_markup =
            *at != '>' || (out->length >= 2 && !memcmp(out->text + out->length - 2, "]]", 2));
        buffer_add_string(out, !is_markup   ? ">"
                               : *at == '<' ? "&lt;"
                               : *at == '&' ? "&amp;"
                                            : "&gt;");
        count += is_markup;
        at++;
    }
    return count;
}

void xml_add_value(Buffer *out, Span text) {
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        uint32_t code = utf8_next(&at, end);
        if (code == '<' || code == '&' || code == '"')
            buffer_add_string(out, code == '<' ? "&lt;" : code == '&' ? "&amp;" : "&quot;");
        else if (code == '\n' || code == '\t')
            buffer_printf(out, "&#%u;", code);
        else if (code != '\r')
            buffer_add_character(out, xml_character_for(code));
    }
}

static bool starts_entity_reference(const char *at, const char *end) {
    const char *from = at;
    for (const char *next = at;
         next < end && xml_is_name_character(utf8_next(&next, end), at == from);)
        at = next;
    return at > from && at < end && *at == ';';
}

void xml_add_entity_value(Buffer *out, Span text, bool escapes_non_ascii) {
    char quote = span_find(text, SPAN("\"")) && !span_find(text, SPAN("'")) ? '\'' : '"';
    buffer_add_byte(out, quote);
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        uint32_t code = xml_character_for(utf8_next(&at, end));
        if (code == (uint32_t)quote || code == '%' ||
            (code == '&' && !starts_entity_reference(at, end)))
            buffer_printf(out, "&#%u;", code);
        else if (code >= 0x80 && escapes_non_ascii)
            buffer_printf(out, "&#x%04X;", code);
        else if (code != '\r')
            buffer_add_character(out, code);
    }
    buffer_add_byte(out, quote);
}

void xml_add_instruction(Buffer *out, Span text) {
    text.length -= text.length && span_end(text)[-1] == '?';
    Span target = {text.text, 0};
    while (target.length < text.length && !ascii_is_space(text.text[target.length]))
        target.length++;
    bool is_allowed = xml_is_name(target) && !span_equal_folded(target, SPAN("xml"));
    buffer_add_string(out, is_allowed ? "<?" : "<?sgml ");
    for (const char *close; text.length && (close = span_find(text, SPAN("?>")));) {
        xml_add_characters(out, span_between(text.text, close));
        buffer_add(out, SPAN("? "));
        text = span_between(close + 1, span_end(text));
    }
    xml_add_characters(out, text);
    buffer_add(out, SPAN("?>"));
}

void xml_add_aside(Buffer *out, Span text) {
    Buffer allowed = {.job = out->job};
    xml_add_characters(&allowed, text);
    xml_add_comment(out, buffer_span(&allowed));
    buffer_release(&allowed);
}

/* White space between two comments would be data in XML, so it goes into the first. */
void add_comment_declaration(Buffer *out, Scan *scan) {
    Buffer text = {.job = out->job};
    scan_delimiter(scan, DELIMITER_MDO);
    bool has_more = scan_delimiter(scan, DELIMITER_COM);
    do {
        text.length = 0;
        buffer_add(&text, has_more ? scan_until(scan, DELIMITER_COM) : NO_SPAN);
        Span space = scan_space(scan);
        has_more = scan_delimiter(scan, DELIMITER_COM);
        buffer_add(&text, has_more ? space : NO_SPAN);
        xml_add_aside(out, buffer_span(&text));
    } while (has_more);
    scan_delimiter(scan, DELIMITER_MDC);
    buffer_release(&text);
}
