/* XML's rules for declarations, for line ends and for standalone documents. */
#include "sgml/xml/rules.h"

#include "base/utf8.h"

bool xml_has_keyword(Keyword keyword) {
    for (const Keyword *own = KEYWORDS(
             KEYWORD_ANY, KEYWORD_ATTLIST, KEYWORD_CDATA, KEYWORD_DOCTYPE, KEYWORD_ELEMENT,
             KEYWORD_EMPTY, KEYWORD_ENTITIES, KEYWORD_ENTITY, KEYWORD_FIXED, KEYWORD_ID,
             KEYWORD_IDREF, KEYWORD_IDREFS, KEYWORD_IGNORE, KEYWORD_IMPLIED, KEYWORD_INCLUDE,
             KEYWORD_NDATA, KEYWORD_NMTOKEN, KEYWORD_NMTOKENS, KEYWORD_NOTATION, KEYWORD_PCDATA,
             KEYWORD_PUBLIC, KEYWORD_REQUIRED, KEYWORD_SYSTEM);
         *own != NO_KEYWORD; own++)
        if (*own == keyword)
            return true;
    return false;
}

Keyword xml_keyword_in_any_case(const Parser *p, Span name) {
    Keyword keyword = 0;
    while (keyword < NO_KEYWORD && !span_equal_folded(name, p->syntax->reserved_names[keyword]))
        keyword++;
    return keyword;
}

/* A parameter entity brings white space with it, at both ends. */
void xml_require_space(Parser *p) {
    char next = peek(p);
    if (next == '"' || next == '\'' || next == '(' || next == '#' || class_at(p, 0) & CLASS_NAME ||
        (next == '%' && !(class_at(p, 1) & CLASS_NAME_START)))
        complain(p, here(p), "XML needs white space before this");
}

static bool at_entity_reference(Parser *p) {
    if (!(class_at(p, 1) & CLASS_NAME_START))
        return false;
    size_t length = 1;
    while (class_at(p, length) & CLASS_NAME)
        for (length++; utf8_is_continuation(p->at[length]);)
            length++;
    return peek_at(p, length) == ';';
}

void xml_check_entity_value(Parser *p) {
    if (*p->at == '%')
        complain(p, here(p), "XML does not allow a bare %% in an entity's text; write &#37;");
    else if (*p->at == '&' && !at_entity_reference(p))
        complain(p, here(p), "XML does not allow a bare & in an entity's text; write &amp;");
}

/* Line ends
 *
 * The parser has them as SGML does: character 13 is RECORD_END, 10 is RECORD_START, and a typed
 * line end is both. For XML that is one line feed, and a reference to 13 is no line end at all. */

static void swap_codes(Buffer *out, Span text, bool has_pairs) {
    for (size_t i = 0; i < text.length; i++) {
        i += has_pairs && span_starts_with(span_after(text, i), SPAN("\n\r"));
        buffer_add_byte(out, (char)swap_record_codes((uint8_t)text.text[i]));
    }
}

static bool has_record_codes(Span text) {
    return memchr(text.text, RECORD_END, text.length) ||
           memchr(text.text, RECORD_START, text.length);
}

Span xml_entity_text(Parser *p, const EntityDeclaration *entity) {
    Span text = dtd_text(p->dtd, entity->text);
    if (!has_record_codes(text))
        return text;
    uint32_t number = (uint32_t)(entity - p->dtd->general.list.items);
    vector_extend(p->job, &p->xml_texts, number + 1);
    Span *kept = &p->xml_texts.items[number];
    if (!kept->text) {
        Buffer swapped = {.job = p->job};
        swap_codes(&swapped, text, !(entity->flags & ENTITY_HAS_RETURN));
        *kept = (Span){buffer_string(&swapped), swapped.length};
    }
    return *kept;
}

Span xml_value_text(Parser *p, Span value) {
    if (!value.length || !has_record_codes(value))
        return value;
    p->folded.length = 0;
    swap_codes(&p->folded, value, false);
    return buffer_span(&p->folded);
}

void xml_unpair_line_ends(Parser *p, size_t from) {
    Buffer *text = &p->text;
    size_t kept = from;
    for (size_t i = from; i < text->length; i++)
        if (!span_starts_with(span_after(buffer_span(text), i), SPAN("\n\r")))
            text->text[kept++] = text->text[i];
    text->length = kept;
}

/* Standalone documents (2.9) */

/* Tables do not say which of their declarations a document has too. */
static bool is_outside_document(const Parser *p, Origin origin) {
    return origin.line && !p->options->tables &&
           strcmp(dtd_place(p->dtd, origin).file, p->inputs.items[0].source->name) != 0;
}

void xml_check_standalone_entity(Parser *p, const EntityDeclaration *entity, Span name) {
    if ((p->in_instance || vector_last(&p->inputs).file == 0) &&
        is_outside_document(p, entity->origin))
        complain(p, here(p),
                 "the document says standalone=\"yes\", but another file declares the entity %.*s",
                 SPAN_ARG(name));
}

void xml_check_standalone(Parser *p, Origin origin, Span name, const char *effect) {
    if (is_outside_document(p, origin) &&
        invalid(p, markup_place(p),
                "the document says standalone=\"yes\", but a declaration in another file %s %.*s",
                effect, SPAN_ARG(name)))
        p->is_standalone = false; /* to say it once */
}
