/* Finds the label of an HTML page as a browser does: see "prescan a byte stream to determine its
 * encoding" in the HTML standard. Comments and the values of other attributes say nothing. */
#include "input/encoding.h"

typedef struct {
    Span name, value;
} TagAttribute;

static bool is_one_of(char byte, const char *members) {
    return byte && strchr(members, byte);
}

static void skip(Span *rest, const char *members) {
    while (rest->length && is_one_of(rest->text[0], members))
        *rest = span_after(*rest, 1);
}

static Span take_until(Span *rest, const char *stops) {
    const char *from = rest->text;
    while (rest->length && !is_one_of(rest->text[0], stops))
        *rest = span_after(*rest, 1);
    return span_between(from, rest->text);
}

#define SPACES " \t\n\f\r"

static bool take_byte(Span *rest, char byte) {
    bool is_next = rest->length && rest->text[0] == byte;
    *rest = span_after(*rest, is_next);
    return is_next;
}

/* What follows a name: an equals sign and a value, which may be quoted. Else absent. */
static Span take_value(Span *rest, const char *stops) {
    skip(rest, SPACES);
    if (!take_byte(rest, '='))
        return NO_SPAN;
    skip(rest, SPACES);
    const char *quote = take_byte(rest, '"') ? "\"" : take_byte(rest, '\'') ? "'" : "";
    Span value = take_until(rest, *quote ? quote : stops);
    if (*quote)
        take_byte(rest, *quote);
    return value;
}

/* Returns false at the end of the tag or of the text. */
static bool take_attribute(Span *rest, TagAttribute *attribute) {
    skip(rest, SPACES "/");
    if (!rest->length || rest->text[0] == '>')
        return false;
    attribute->name = take_until(rest, SPACES "/>=");
    attribute->value = take_value(rest, SPACES ">");
    return true;
}

static Span label_in_content(Span content) {
    Span label = NO_SPAN;
    for (const char *at; !label.text && (at = span_find_folded(content, SPAN("charset")));) {
        content = span_between(at + strlen("charset"), span_end(content));
        label = take_value(&content, SPACES ";");
    }
    return label;
}

/* Old pages often lack the quotes round "text/html; charset=x", which makes CHARSET an attribute.
 */
static Span take_meta(Span *rest) {
    Span charset = NO_SPAN, content = NO_SPAN;
    bool is_content_type = false;
    for (TagAttribute attribute; take_attribute(rest, &attribute);) {
        if (span_equal_folded(attribute.name, SPAN("charset")) && !charset.text)
            charset = attribute.value;
        else if (span_equal_folded(attribute.name, SPAN("content")) && !content.text)
            content = attribute.value;
        else if (span_equal_folded(attribute.name, SPAN("http-equiv")))
            is_content_type |= span_equal_folded(attribute.value, SPAN("content-type"));
    }
    Span label = charset.text || !is_content_type ? charset : label_in_content(content);
    if (!label.text || !rest->length)
        return NO_SPAN;
    label = span_trim(label);
    return take_until(&label, SPACES "\"';/");
}

Span sniff_meta_label(Span page, bool *is_final) {
    enum { ALWAYS_SEARCHED = 1024 };
    Span rest = page, unknown = NO_SPAN;
    bool is_in_body = false;
    *is_final = true;
    for (const char *at; (at = span_find(rest, SPAN("<")));) {
        if (is_in_body && at - page.text >= ALWAYS_SEARCHED)
            return unknown;
        rest = span_between(at + 1, span_end(page));
        if (span_starts_with(rest, SPAN("!--"))) {
            if (!(at = span_find(rest, SPAN("-->"))))
                break;
            rest = span_between(at, span_end(page));
        } else if (rest.length && ascii_is_letter(rest.text[0])) {
            Span name = take_until(&rest, SPACES "/>"), label = take_meta(&rest);
            is_in_body |= span_equal_folded(name, SPAN("body"));
            if (!label.length || !span_equal_folded(name, SPAN("meta")))
                continue;
            if (web_encoding(label))
                return label;
            unknown = unknown.text ? unknown : label;
        }
    }
    *is_final = false;
    return unknown;
}
