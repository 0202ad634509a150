/* Reads the four kinds of quoted text. A literal ends at its own quote in its own entity: a
 * quote that comes out of a reference is text. */
#include "sgml/xml/rules.h"

#include "base/utf8.h"

/* How far --recover looks for the quote that closes an attribute value. */
enum { QUOTE_LOOKAHEAD = 4096 };

typedef struct {
    DelimiterRole quote;
    uint32_t depth;
} Literal;

static Literal open_literal(Parser *p) {
    Literal literal = {at_delimiter(p, DELIMITER_LIT) ? DELIMITER_LIT : DELIMITER_LITA,
                       p->inputs.count};
    p->literal.at = file_position(p);
    take_delimiter(p, literal.quote);
    p->text.length = 0;
    p->record_start_due = false;
    return literal;
}

/* Adds text up to the next stop. Returns false when the literal has ended. */
static ALWAYS_INLINE bool reach_stop(Parser *p, Literal literal, Stops stops) {
    for (;;) {
        if (p->record_start_due && stops == STOPS_LITERAL && !p->is_strict_xml && !at_entity_end(p))
            buffer_add_byte(&p->text, RECORD_START);
        p->record_start_due = false;
        if (pass_text(p, stops, &p->text))
            return p->inputs.count > literal.depth || !take_delimiter(p, literal.quote);
        if (p->inputs.count == literal.depth) {
            report_unclosed(p, mark_place(p, &p->literal), "a quoted text", literal.quote);
            return false;
        }
        if (p->in_file && !p->is_strict_xml && p->text.length &&
            p->text.text[p->text.length - 1] == RECORD_START)
            p->text.length--; /* no record starts at the end of a file */
        pop_input(p);
    }
}

static void report_non_sgml(Parser *p, uint32_t number) {
    complain(p, here(p), "the SGML declaration leaves character %u unused, so it cannot be quoted",
             number);
}

/* In XML, references to 13 and 10 must not be mistaken for a typed line end. So once 13 has been
 * met, line ends are unpaired: `unpaired` is how much of the text has been seen to. */
static void add_character_to_entity(Parser *p, size_t *unpaired) {
    Character character = read_character_reference(p);
    bool is_return = p->is_strict_xml && character.code == RECORD_END;
    if (is_return) {
        xml_unpair_line_ends(p, *unpaired);
        *unpaired = p->text.length + 1;
    }
    if (character.kind == CHARACTER_NON_SGML)
        report_non_sgml(p, character.code);
    else if (character.kind != CHARACTER_NONE)
        buffer_add_character(&p->text, character.code);
}

Span read_parameter_literal(Parser *p) {
    size_t unpaired = 0;
    for (Literal literal = open_literal(p); reach_stop(p, literal, STOPS_LITERAL);) {
        if (at_character_reference(p)) {
            add_character_to_entity(p, &unpaired);
        } else if (at_delimiter_before(p, DELIMITER_PERO, CLASS_NAME_START)) {
            if (p->in_internal_subset && vector_last(&p->inputs).file == 0)
                warn(p, WARN_SUBSET_LITERAL);
            take_parameter_reference(p, false);
        } else {
            if (p->is_strict_xml)
                xml_check_entity_value(p);
            pass_character(p, &p->text);
        }
    }
    if ((p->refers_to_return = unpaired))
        xml_unpair_line_ends(p, unpaired);
    check_length(p, QUANTITY_LITLEN, buffer_span(&p->text), 0, "the length of this quoted text");
    return buffer_span(&p->text);
}

static Span read_plain_literal(Parser *p) {
    for (Literal literal = open_literal(p); reach_stop(p, literal, STOPS_LITERAL);)
        pass_character(p, &p->text);
    return buffer_span(&p->text);
}

Span read_system_literal(Parser *p) {
    Span text = read_plain_literal(p);
    check_length(p, QUANTITY_LITLEN, text, 0, "the length of this system identifier");
    return text;
}

Span read_minimum_literal(Parser *p) {
    Span typed = read_plain_literal(p);
    p->folded.length = 0;
    buffer_add(&p->folded, typed);
    bool has_tab = span_find(typed, SPAN("\t"));
    p->text.length = 0;
    add_normalized_id(&p->text, buffer_span(&p->folded));
    Span id = buffer_span(&p->text);
    Span stray = has_tab ? SPAN("tab") : public_id_stray_character(id, p->declaration->edition);
    if (id.length > reference_quantities[QUANTITY_LITLEN] && !p->is_cut_off && !p->is_strict_xml)
        complain(p, mark_place(p, &p->literal),
                 "a public identifier may be only %u characters long",
                 reference_quantities[QUANTITY_LITLEN]);
    else if (stray.text && !p->is_cut_off)
        complain(p, mark_place(p, &p->literal), "a public identifier may not hold '%.*s'",
                 SPAN_ARG(stray));
    return id;
}

/* Attribute values (7.9.3) */

static void add_separator(Parser *p, uint32_t code) {
    if (code != RECORD_START || p->is_strict_xml)
        buffer_add_byte(&p->text, ' ');
}

static void add_character_to_value(Parser *p) {
    Character character = read_character_reference(p);
    if (character.kind == CHARACTER_NON_SGML && p->is_strict_xml)
        return;
    if (character.kind == CHARACTER_NON_SGML)
        caution(p, here(p), "the SGML declaration leaves character %u unused, so it is dropped",
                character.code);
    else if (character.kind == CHARACTER_FUNCTION &&
             syntax_class_of(p->syntax, character.code) & CLASS_SEPARATOR)
        add_separator(p, character.code);
    else if (character.kind != CHARACTER_NONE)
        buffer_add_character(&p->text, character.code);
}

static void add_entity_to_value(Parser *p) {
    Entities *general = &p->dtd->general;
    uint32_t number = read_entity_reference(p, &p->text);
    if (number == NONE)
        return;
    const EntityDeclaration *entity = &general->list.items[number];
    Span name = names_get(&general->names, number), text = dtd_text(p->dtd, entity->text);
    if (entity->kind == AMSTEL_ENTITY_TEXT) {
        if (!text.text)
            warn(p, WARN_VALUE_REFERENCE);
        open_entity_in_value(p, number);
    } else if (!text.text || entity->kind == AMSTEL_ENTITY_PI) {
        complain(p, here(p), "the entity %.*s is not text, so it cannot be part of a value",
                 SPAN_ARG(name));
    } else {
        count_entity_text(p, text.length);
        p->data_entity_count++;
        if (entity->kind == AMSTEL_ENTITY_SDATA)
            value_add_sdata(&p->text, name, text);
        else
            buffer_add(&p->text, text);
    }
}

/* The quote is taken to be missing if the tag's end comes first, and the next quote is not followed
 * by what may follow a value. */
static bool take_value_without_closing_quote(Parser *p, Literal literal) {
    Span ahead = look_ahead(p, QUOTE_LOOKAHEAD),
         quote = delimiter_span(delimiter_of(p, literal.quote));
    const char *tag_close = span_find(ahead, delimiter_span(delimiter_of(p, DELIMITER_TAGC)));
    const char *closer = span_find(ahead, quote);
    if (!tag_close || (closer && (closer < tag_close || strchr(" \t\n>/<", closer[quote.length]))))
        return false;
    caution(p, mark_place(p, &p->literal), "this value lacks its closing %s", quote.text);
    for (; p->at < tag_close; p->at++)
        buffer_add_byte(&p->text, (char)(ascii_is_space(*p->at) ? ' ' : *p->at));
    return true;
}

COLD static void report_bare_delimiter(Parser *p) {
    if (*p->at == '<' && warns_of(p, WARN_DATA_DELIMITER)) {
        complain(p, here(p), "XML does not allow < in an attribute value; write &lt;");
        job_note(p->job, mark_place(p, &p->literal),
                 "the value began here, and may lack its closing quote");
    } else if (warns_of(p, WARN_DATA_DELIMITER)) {
        complain(p, here(p), "XML does not allow a bare & in an attribute value; write &amp;");
    }
}

Span read_value_literal(Parser *p) {
    Literal literal = open_literal(p);
    p->data_entity_count = 0;
    if (p->options->recover && p->in_instance && take_value_without_closing_quote(p, literal))
        return buffer_span(&p->text);
    while (reach_stop(p, literal, STOPS_VALUE)) {
        if (class_at(p, 0) & CLASS_SEPARATOR) {
            add_separator(p, utf8_next(&p->at, p->end));
        } else if (at_character_reference(p)) {
            add_character_to_value(p);
        } else if (at_delimiter_before(p, DELIMITER_ERO, CLASS_NAME_START) ||
                   (has_qualified_references(p) &&
                    past_delimiters(p, DELIMITER_ERO, DELIMITER_GRPO))) {
            add_entity_to_value(p);
        } else {
            if (p->is_strict_xml && (*p->at == '&' || *p->at == '<'))
                report_bare_delimiter(p);
            else if (at_delimiter(p, DELIMITER_ERO) || at_delimiter(p, DELIMITER_STAGO))
                warn(p, WARN_DATA_DELIMITER);
            warn_of_hidden_record(p, "value", &p->literal);
            pass_character(p, &p->text);
        }
    }
    return buffer_span(&p->text);
}
