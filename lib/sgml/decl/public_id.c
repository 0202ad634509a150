/* Checks public identifiers: their characters (ISO 8879, 10.1.7), and the formal structure
 * OWNER//CLASS DESCRIPTION//LANGUAGE//VERSION that FORMAL YES asks for (10.2). */
#include "sgml/decl/declaration.h"

#include "base/utf8.h"

/* The first few have no display version. */
static const char *const text_classes[] = {"CAPACITY", "CHARSET",  "NOTATION", "SYNTAX", "DOCUMENT",
                                           "DTD",      "ELEMENTS", "ENTITIES", "LPD",    "NONSGML",
                                           "SHORTREF", "SUBDOC",   "TEXT",     "SD"};
enum { CLASSES_WITHOUT_VERSION = 4 };

/* Absent when there are no more. */
static Span next_field(Span *rest) {
    Span field = *rest;
    const char *slashes = span_find(field, SPAN("//"));
    *rest = slashes ? span_between(slashes + 2, span_end(field)) : NO_SPAN;
    return slashes ? span_between(field.text, slashes) : field;
}

static bool is_language(Span field) {
    for (size_t i = 0; i < field.length; i++)
        if (field.text[i] < 'A' || field.text[i] > 'Z')
            return false;
    return field.length > 0;
}

const char *public_id_fault(Span id, Span *text_class) {
    Span owner = next_field(&id);
    if (span_is(owner, "+") || span_is(owner, "-"))
        next_field(&id);
    Span description = next_field(&id);
    if (!description.text)
        return "it has no // after its owner";
    *text_class = span_split(&description, ' ');
    if (!description.text)
        return "it has no space after its class";
    size_t class = 0;
    while (class < COUNT_OF(text_classes) && !span_is(*text_class, text_classes[class]))
        class ++;
    if (class == COUNT_OF(text_classes))
        return "its class is not one such as DTD, ENTITIES, NOTATION or TEXT";
    if (span_is(description, "-"))
        next_field(&id);
    Span language = next_field(&id);
    if (!language.text)
        return "it has no // before its language";
    if (!span_is(*text_class, "CHARSET") && !is_language(language))
        return "its language is not a code in capitals, such as EN";
    if (next_field(&id).text && class < CLASSES_WITHOUT_VERSION)
        return "its class takes no version after the language";
    return id.text ? "it has a field too many" : NULL;
}

Span public_id_stray_character(Span id, Edition edition) {
    const char *allowed = edition == EDITION_WEB ? " '()+,-./:=?!#$%*;@_" : " '()+,-./:=?";
    for (const char *at = id.text, *end = span_end(id); at < end; at++) {
        if (ascii_is_letter(*at) || ascii_is_digit(*at) || (*at && strchr(allowed, *at)))
            continue;
        const char *from = at;
        utf8_next(&at, end);
        return span_between(from, at);
    }
    return NO_SPAN;
}
