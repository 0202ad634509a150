/* Reads references to characters and entities (ISO 8879, 9.4 and 9.5). */
#include "sgml/xml/rules.h"

#include "base/utf8.h"
#include "event/characters.h"
#include "sgml/link/link.h"

/* A record end closes a reference too, and is then no part of the text. */
static bool take_reference_close(Parser *p) {
    if (take_delimiter(p, DELIMITER_REFC))
        return true;
    warn(p, WARN_REFC);
    if (peek(p) == RECORD_END) {
        p->at++;
        p->record_start_due = p->in_file;
    }
    return false;
}

static bool at_hexadecimal_reference(Parser *p) {
    size_t length = past_delimiter(p, DELIMITER_HCRO, 0);
    return length && ascii_digit_value(peek_at(p, length)) >= 0;
}

bool at_character_reference(Parser *p) {
    return at_delimiter_before(p, DELIMITER_CRO, CLASS_DIGIT | CLASS_NAME_START) ||
           at_hexadecimal_reference(p);
}

/* NONE if it is too large. */
static uint32_t read_number(Parser *p, int base) {
    uint64_t number = 0;
    size_t length = 0;
    for (int digit; (digit = ascii_digit_value(peek(p))) >= 0 && digit < base; p->at++, length++)
        number = number > INT32_MAX ? NONE : number * (unsigned)base + (unsigned)digit;
    check_quantity(p, QUANTITY_NAMELEN, length, "the length of this number");
    return number > INT32_MAX ? NONE : (uint32_t)number;
}

static Character character_numbered(Parser *p, uint32_t number) {
    uint32_t code = 0;
    NumberMeaning meaning = charset_meaning(&p->declaration->charset, number, &code);
    bool is_control = meaning != NUMBER_KNOWN || code == number;
    if (p->options->recover && is_control && number >= 0x80 && number < 0xa0) {
        code = windows_1252_character((uint8_t)number);
        caution(p, here(p), "character %u is taken to be Windows-1252's, U+%04X", number, code);
        return (Character){CHARACTER_DATA, code};
    }
    if (meaning == NUMBER_KNOWN)
        return (Character){CHARACTER_DATA, swap_record_codes(code)};
    if (meaning == NUMBER_UNUSED) {
        warn(p, WARN_NON_SGML_REFERENCE);
        if (reads_numbers(p->job) && !p->is_strict_xml && number && utf8_can_encode(number))
            return (Character){CHARACTER_DATA, swap_record_codes(number)};
        return (Character){CHARACTER_NON_SGML, number};
    }
    if (number == NONE)
        complain(p, here(p), "the number in this character reference is too large");
    else
        complain(p, here(p), "the SGML declaration gives no character the number %u", number);
    return (Character){CHARACTER_DATA,
                       number && utf8_can_encode(number) ? number : REPLACEMENT_CHARACTER};
}

/* &#xE9; where the syntax has no such form is an error, but its meaning is plain. */
static Character misplaced_hexadecimal(Span name) {
    uint32_t code = 0;
    if (name.length < 2 || name.length > 7 || ascii_upper(name.text[0]) != 'X')
        return (Character){CHARACTER_NONE, 0};
    for (size_t i = 1; i < name.length; i++) {
        int digit = ascii_digit_value(name.text[i]);
        if (digit < 0)
            return (Character){CHARACTER_NONE, 0};
        code = code * 16 + (unsigned)digit;
    }
    return (Character){code && utf8_can_encode(code) ? CHARACTER_DATA : CHARACTER_NONE,
                       swap_record_codes(code)};
}

static Character read_function_name(Parser *p) {
    Keyword keyword = read_keyword(p);
    Span name = buffer_span(&p->name);
    warn(p, WARN_NAMED_CHARACTER);
    if (keyword == KEYWORD_RE || keyword == KEYWORD_RS)
        return (Character){CHARACTER_FUNCTION, keyword == KEYWORD_RE ? RECORD_END : RECORD_START};
    if (keyword == KEYWORD_SPACE)
        return (Character){CHARACTER_FUNCTION, ' '};
    vector_for_each (function, &p->syntax->functions) {
        if (span_equal(function->name, name))
            return (Character){CHARACTER_FUNCTION, function->code};
    }
    Character meant = misplaced_hexadecimal(name);
    if (meant.kind == CHARACTER_DATA)
        complain(p, here(p), "the SGML declaration has no hexadecimal references; write &#%u;",
                 swap_record_codes(meant.code));
    else
        complain(p, here(p), "no character is named %.*s; expected a number, RE, RS or SPACE",
                 SPAN_ARG(name));
    return meant;
}

Character read_character_reference(Parser *p) {
    bool is_hexadecimal = at_hexadecimal_reference(p);
    take_delimiter(p, is_hexadecimal ? DELIMITER_HCRO : DELIMITER_CRO);
    Character character = !is_hexadecimal && at_name(p)
                              ? read_function_name(p)
                              : character_numbered(p, read_number(p, is_hexadecimal ? 16 : 10));
    take_reference_close(p);
    return character;
}

uint32_t find_entity(Parser *p, Span name) {
    Entities *general = &p->dtd->general;
    uint32_t number = names_find(&general->names, name);
    if (number != NONE)
        return number;
    number = names_find(&general->names, DEFAULT_ENTITY_NAME);
    if (number == NONE && !p->features[FEATURE_IMPLY_ENTITY])
        return NONE;
    EntityDeclaration entity =
        number == NONE ? dtd_internal_entity(p->job, p->dtd, AMSTEL_ENTITY_TEXT, NO_SPAN)
                       : general->list.items[number];
    if (number != NONE && warns_of(p, WARN_DEFAULT))
        caution_as(p, WARN_DEFAULT, here(p), "the default entity stands in for %.*s",
                   SPAN_ARG(name));
    entity.flags = ENTITY_IS_IMPLIED;
    return dtd_add_entity(p->job, general, name, entity);
}

COLD static void report_undeclared(Parser *p, const Entities *entities, Span name) {
    Suggestion suggestion = parser_suggestion(p, name);
    suggestion_offer_all(&suggestion, &entities->names);
    Place place = here(p);
    place.column -= p->in_file && place.column > utf8_count(name) + 1 ? utf8_count(name) + 1 : 0;
    if (entities == &p->dtd->parameter && !suggestion.best.text)
        p->cause = names_find(&p->dtd->general.names, name) != NONE
                       ? "its declaration lacks the % before the name"
                   : at_delimiter(p, DELIMITER_REFC)
                       ? "it must be declared before it is used"
                       : "a declaration has a space between % and the name";
    if (entities == &p->dtd->parameter)
        complain(p, place, "the parameter entity %.*s is not declared%s", SPAN_ARG(name),
                 suggestion_phrase(&suggestion));
    else if (at_delimiter(p, DELIMITER_REFC))
        complain(p, place, "the entity %.*s is not declared%s", SPAN_ARG(name),
                 suggestion_phrase(&suggestion));
    else
        complain(p, place, "the entity %.*s is not declared; for a plain ampersand, write %s",
                 SPAN_ARG(name),
                 names_find(&entities->names, SPAN("amp")) == NONE ? "&#38;" : "&amp;");
}

/* With --recover, a name that ISO or HTML gives to a character means that character. */
static void keep_undeclared(Parser *p, Span name, Buffer *as_typed) {
    uint32_t code = p->options->recover ? character_named(name) : NONE;
    bool is_closed = take_delimiter(p, DELIMITER_REFC);
    if (is_closed && code != NONE) {
        buffer_add_character(as_typed, code);
        return;
    }
    buffer_add(as_typed, delimiter_span(delimiter_of(p, DELIMITER_ERO)));
    buffer_add(as_typed, name);
    if (is_closed)
        buffer_add(as_typed, delimiter_span(delimiter_of(p, DELIMITER_REFC)));
}

/* Declares a name that ISO or HTML gives to a character. */
static uint32_t assume_entity(Parser *p, Span name) {
    bool is_excused = p->excuses_characters && !p->is_standalone;
    uint32_t code = p->may_lack_entities || is_excused ? character_named(name) : NONE;
    if (code == NONE)
        return NONE;
    if (!p->may_lack_entities)
        caution(p, markup_place(p),
                "this is not well-formed XML, as the entity %.*s is not declared; write &#%u;",
                SPAN_ARG(name), code);
    p->folded.length = 0;
    buffer_printf(&p->folded, "[%-6.*s]", SPAN_ARG(name));
    EntityDeclaration entity =
        dtd_internal_entity(p->job, p->dtd, AMSTEL_ENTITY_SDATA, buffer_span(&p->folded));
    return dtd_add_entity(p->job, &p->dtd->general, name, entity);
}

/* That is no fault in the document's form, so the parse goes on. */
COLD static void report_unread(Parser *p, Span name) {
    bool has_more = !p->options->has_inclusions && p->dtd->name.length;
    if (!p->skips_declarations || p->in_instance)
        job_error(p->job, markup_place(p), "the entity %.*s is not declared here%s", SPAN_ARG(name),
                  has_more ? "; --xinclude reads an external DTD" : "");
    take_reference_close(p);
}

static void check_reference_allowed(Parser *p, const EntityDeclaration *entity, Span name) {
    bool is_external = entity->text.offset == NONE;
    if (p->features[FEATURE_REFERENCES] == REFERENCES_NONE && !(entity->flags & ENTITY_IS_IMPLIED))
        complain(p, here(p), "only predefined entities may be used here, and %.*s is none",
                 SPAN_ARG(name));
    else if (p->features[FEATURE_REFERENCES] == REFERENCES_INTERNAL && is_external)
        complain(p, here(p), "only internal entities may be used here, and %.*s is external",
                 SPAN_ARG(name));
}

/* "&(a|b)name" is for the link types a and b only (9.4.4). Far more often it is a bare ampersand,
 * as in C, so it is read with care: if it is no such thing, nothing is taken. */
static size_t measure_qualifier(Parser *p, bool *is_active) {
    size_t length = past_delimiter(p, DELIMITER_GRPO, 0);
    for (size_t next = length; next; next = past_delimiter(p, DELIMITER_OR, length)) {
        for (length = next; class_at(p, length) & CLASS_SEPARATOR;)
            length++;
        if (!(class_at(p, length) & CLASS_NAME_START))
            return 0;
        peek_keyword(p, length);
        *is_active |= is_active_type(p, buffer_span(&p->name));
        for (length += p->name.length; class_at(p, length) & CLASS_SEPARATOR;)
            length++;
    }
    length = past_delimiter(p, DELIMITER_GRPC, length);
    return length && class_at(p, length) & CLASS_NAME_START ? length : 0;
}

COLD static bool take_qualifier(Parser *p, Buffer *as_typed) {
    bool is_active = false;
    size_t length = measure_qualifier(p, &is_active);
    if (!length)
        complain(p, here(p),
                 "this is no entity reference; for a plain ampersand, write &amp; or &#38;");
    if (!length || (p->options->recover && !p->links)) {
        buffer_add(as_typed, delimiter_span(delimiter_of(p, DELIMITER_ERO)));
        return false;
    }
    p->at += length;
    if (is_active)
        return true;
    read_name(p, NAME_ENTITY);
    if (!p->links)
        caution(p, here(p),
                "this is read as a reference for a link type, and is left out; for a "
                "plain ampersand, write &amp; or &#38;");
    take_reference_close(p);
    return false;
}

uint32_t read_entity_reference(Parser *p, Buffer *as_typed) {
    p->side_effect_count++;
    take_delimiter(p, DELIMITER_ERO);
    if (at_delimiter(p, DELIMITER_GRPO) && !take_qualifier(p, as_typed))
        return NONE;
    Span name = read_name(p, NAME_ENTITY);
    uint32_t number = find_entity(p, name);
    number = number == NONE ? assume_entity(p, name) : number;
    if (number == NONE && p->may_lack_entities && at_delimiter(p, DELIMITER_REFC)) {
        report_unread(p, name);
        return NONE;
    }
    if (number == NONE) {
        report_undeclared(p, &p->dtd->general, name);
        keep_undeclared(p, name, as_typed);
        return NONE;
    }
    EntityDeclaration *entity = &p->dtd->general.list.items[number];
    if (!p->in_instance)
        entity->flags |= ENTITY_IS_USED;
    else if (p->features[FEATURE_REFERENCES])
        check_reference_allowed(p, entity, name);
    if (p->is_standalone)
        xml_check_standalone_entity(p, entity, name);
    take_reference_close(p);
    return number;
}

void take_parameter_reference(Parser *p, bool is_between_declarations) {
    p->side_effect_count++;
    take_delimiter(p, DELIMITER_PERO);
    Entities *parameter = &p->dtd->parameter;
    Span name = read_name(p, NAME_ENTITY);
    uint32_t number = names_find(&parameter->names, name);
    if (number == NONE && p->is_lax && !p->options->has_inclusions && !p->is_standalone) {
        p->may_lack_entities = p->skips_declarations = true;
    } else if (number == NONE) {
        report_undeclared(p, parameter, name);
        p->is_explained = true;
    }
    take_reference_close(p);
    if (number == NONE)
        return;
    EntityDeclaration *entity = &parameter->list.items[number];
    if (p->features[FEATURE_REFERENCES])
        check_reference_allowed(p, entity, name);
    if (p->in_instance)
        warn(p, WARN_INSTANCE_PARAMETER);
    else
        entity->flags |= ENTITY_IS_USED;
    note_reference(p, parameter, number);
    if (entity->kind == AMSTEL_ENTITY_PI && !is_between_declarations)
        complain(p, here(p), "%.*s is a processing instruction, which cannot stand here",
                 SPAN_ARG(name));
    else if (entity->kind == AMSTEL_ENTITY_PI)
        sink_text_event(p->sink, AMSTEL_INSTRUCTION, NO_SPAN,
                        for_sink(p, dtd_text(p->dtd, entity->text)));
    else
        open_entity(p, parameter, number);
    if (p->is_strict_xml && !is_between_declarations)
        xml_skip_text_declaration(p);
}
