/* Checks XML's processing instructions (XML 1.0, 2.6), and the two declarations that look like
 * them: a document's (2.8) and an external entity's (4.3.1). */
#include "sgml/xml/rules.h"

#include "base/utf8.h"

enum { LONGEST_DECLARATION = 1024 };

static void skip_blanks(Span *rest) {
    while (rest->length && ascii_is_space(*rest->text))
        *rest = span_after(*rest, 1);
}

static bool take(Span *rest, Span word) {
    bool is_next = span_starts_with(*rest, word);
    *rest = span_after(*rest, is_next ? word.length : 0);
    return is_next;
}

/* Takes ` name="value"` if it is next, and returns the value. */
static Span take_field(Span *text, Span name) {
    Span rest = *text;
    skip_blanks(&rest);
    if (rest.text == text->text || !take(&rest, name))
        return NO_SPAN;
    skip_blanks(&rest);
    if (!take(&rest, SPAN("=")))
        return NO_SPAN;
    skip_blanks(&rest);
    if (!take(&rest, SPAN("\"")) && !take(&rest, SPAN("'")))
        return NO_SPAN;
    Span value = span_split(&rest, rest.text[-1]);
    if (!rest.text)
        return NO_SPAN;
    *text = rest;
    return value;
}

static bool is_version(Span version) {
    uint64_t minor;
    return take(&version, SPAN("1.")) && span_to_number(version, &minor);
}

static bool is_encoding_name(Span name) {
    for (size_t i = 0; i < name.length; i++) {
        char c = name.text[i];
        if (!ascii_is_letter(c) && !(i && (ascii_is_digit(c) || c == '.' || c == '_' || c == '-')))
            return false;
    }
    return name.length > 0;
}

/* `rest` follows "<?xml". */
static void check_declaration(Parser *p, Span rest) {
    bool is_entity = p->inputs.count > 1 || p->is_bare_dtd;
    Span version = take_field(&rest, SPAN("version"));
    Span encoding = take_field(&rest, SPAN("encoding"));
    Span standalone = is_entity ? NO_SPAN : take_field(&rest, SPAN("standalone"));
    Place place = mark_place(p, &p->markup);
    if (version.text && !is_version(version))
        complain(p, place, "the version of XML must be 1.0, not \"%.*s\"", SPAN_ARG(version));
    else if (encoding.text && !is_encoding_name(encoding))
        complain(p, place, "\"%.*s\" is not the name of an encoding", SPAN_ARG(encoding));
    else if (standalone.text && !span_is(standalone, "yes") && !span_is(standalone, "no"))
        complain(p, place, "standalone must be yes or no, not \"%.*s\"", SPAN_ARG(standalone));
    else if ((rest = span_trim(rest)).length)
        complain(p, place,
                 "<?xml takes %s, in that order, after white space and with values in quotes; "
                 "not %.*s",
                 is_entity ? "only version and encoding here" : "version, encoding and standalone",
                 SPAN_ARG(rest));
    else if (is_entity && !encoding.text)
        complain(p, place, "in an entity or a DTD, <?xml needs an encoding, as in %s",
                 "<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    else if (!is_entity && !version.text)
        complain(p, place, "<?xml needs a version, as in <?xml version=\"1.0\"?>");
    p->is_standalone |= span_is(standalone, "yes");
}

static Span leading_name(const Parser *p, Span text) {
    const char *to = text.text, *end = span_end(text);
    for (const char *next = to;
         to < end && syntax_class_of(p->syntax, utf8_next(&next, end)) & CLASS_NAME;)
        to = next;
    return span_between(text.text, to);
}

bool xml_check_instruction(Parser *p, Span text, bool starts_file) {
    Span target = leading_name(p, text), rest = span_after(text, target.length);
    bool is_declaration = span_equal_folded(target, SPAN("xml"));
    if (target.length && rest.length && !ascii_is_space(*rest.text))
        complain(p, mark_place(p, &p->markup), "XML needs white space after <?%.*s",
                 SPAN_ARG(target));
    else if (is_declaration && !starts_file)
        complain(p, mark_place(p, &p->markup), "<?xml may stand only at the very start of a file");
    else if (is_declaration && !span_is(target, "xml"))
        complain(p, mark_place(p, &p->markup), "<?%.*s must be in lower case", SPAN_ARG(target));
    else if (is_declaration)
        check_declaration(p, rest);
    return is_declaration;
}

void xml_skip_text_declaration(Parser *p) {
    if (!at_file_start(p))
        return;
    Span text = look_ahead(p, LONGEST_DECLARATION);
    const char *close = span_find(text, SPAN("?>"));
    if (!close || !take(&text, SPAN("<?xml")) || !ascii_is_space(*text.text))
        return;
    check_declaration(p, span_between(text.text, close));
    p->at = close + strlen("?>");
    p->record_start_due = false;
}
