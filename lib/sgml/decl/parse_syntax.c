/* Parses the concrete syntax of an SGML declaration (ISO 8879, 13.4 and annex J). */
#include "sgml/decl/syntax_reader.h"

#include "base/utf8.h"

static void read_shunned(SyntaxReader *s) {
    s->syntax->places.shunned = s->r->place;
    reader_expect(s->r, "SHUNCHAR");
    if (reader_take(s->r, "NONE"))
        return;
    s->syntax->shuns_controls = reader_take(s->r, "CONTROLS");
    while (s->r->kind == WORD_NUMBER)
        vector_add(s->r->job, &s->syntax->shunned, reader_number(s->r));
}

static void read_standard_function(SyntaxReader *s, const char *name, uint32_t expected) {
    reader_expect(s->r, name);
    Place place = s->r->place;
    if (read_character_number(s) != expected)
        reader_fault(s->r, place,
                     "%s must be the character that is %u in ASCII; no other is supported", name,
                     expected);
}

static void read_functions(SyntaxReader *s) {
    s->syntax->places.functions = s->r->place;
    reader_expect(s->r, "FUNCTION");
    read_standard_function(s, "RE", '\r');
    read_standard_function(s, "RS", '\n');
    read_standard_function(s, "SPACE", ' ');
    while (!reader_at(s->r, "NAMING")) {
        Place place = s->r->place;
        FunctionCharacter function = {.name = read_syntax_name(s)};
        function.class = reader_choose(s->r, function_class_names);
        function.code = read_character_number(s);
        if (syntax_class_of(s->syntax, function.code) ||
            syntax_function_of(s->syntax, function.code))
            reader_fault(s->r, place, "the character of %.*s already has another use",
                         SPAN_ARG(function.name));
        vector_add(s->r->job, &s->syntax->functions, function);
    }
}

static Delimiter codes_as_delimiter(SyntaxReader *s, Place place) {
    Delimiter delimiter = {0};
    vector_for_each (code, &s->codes) {
        char bytes[UTF8_LONGEST];
        size_t length = utf8_encode(swap_record_codes(*code), bytes);
        if (!*code || delimiter.length + length >= sizeof delimiter.text)
            reader_fault(s->r, place, "a delimiter is limited to %zu bytes, none of them null",
                         sizeof delimiter.text - 1);
        memcpy(delimiter.text + delimiter.length, bytes, length);
        delimiter.length += (uint8_t)length;
    }
    if (!delimiter.length)
        reader_fault(s->r, place, "a delimiter may not be empty");
    return delimiter;
}

static void check_general_delimiter(SyntaxReader *s, DelimiterRole role, bool is_again,
                                    Place place) {
    const char *name = delimiter_names[role], *text = s->syntax->delimiters[role].text;
    if (is_again)
        reader_fault(s->r, place, "the delimiter %s is given twice", name);
    if (!text[strspn(text, " \t\n\r")])
        reader_fault(s->r, place, "the delimiter %s may not be all white space", name);
    if ((role == DELIMITER_HCRO || role == DELIMITER_NESTC) &&
        s->r->declaration->edition != EDITION_WEB)
        reader_error(s->r, place, "%s needs the edition \"%s\"", name, edition_names[EDITION_WEB]);
}

static void read_general_delimiters(SyntaxReader *s) {
    Delimiter *delimiters = s->syntax->delimiters;
    bool is_stated[DELIMITER_COUNT] = {0};
    s->syntax->places.delimiters = s->r->place;
    reader_expect(s->r, "DELIM GENERAL SGMLREF");
    while (!reader_at(s->r, "SHORTREF")) {
        Place place = s->r->place;
        uint32_t role = reader_choose(s->r, delimiter_names);
        read_codes_or_number(s);
        delimiters[role] = codes_as_delimiter(s, place);
        check_general_delimiter(s, role, is_stated[role], place);
        is_stated[role] = true;
    }
    if (!is_stated[DELIMITER_NESTC])
        delimiters[DELIMITER_NESTC] = delimiters[DELIMITER_NET];
}

static void read_short_references(SyntaxReader *s) {
    DeclarationReader *r = s->r;
    s->syntax->places.short_references = r->place;
    reader_expect(r, "SHORTREF");
    if (reader_choose(r, (const char *const[]){"NONE", "SGMLREF", NULL}))
        syntax_add_reference_short_references(r->job, s->syntax);
    while (r->kind == WORD_LITERAL || r->kind == WORD_NUMBER) {
        Place place = r->place;
        read_codes_or_number(s);
        uint32_t last = read_range_end(s);
        do
            vector_add(r->job, &s->syntax->short_references, codes_as_delimiter(s, place));
        while (last != NONE && s->codes.items[0]++ < last);
        if (s->syntax->short_references.count > LAST_CHARACTER)
            reader_fault(r, place, "there are more short references than characters");
    }
}

static void read_reserved_names(SyntaxReader *s) {
    Span *names = s->syntax->reserved_names;
    Place place = s->syntax->places.names = s->r->place;
    reader_expect(s->r, "NAMES SGMLREF");
    while (!reader_at(s->r, "QUANTITY")) {
        Place at = s->r->place;
        uint32_t keyword = reader_choose(s->r, keyword_names);
        if (names[keyword].text != keyword_names[keyword])
            reader_error(s->r, at, "%s is replaced twice", keyword_names[keyword]);
        names[keyword] = read_syntax_name(s);
    }
    for (int i = 0; i < KEYWORD_COUNT; i++)
        for (int j = 0; j < KEYWORD_COUNT && names[i].text != keyword_names[i]; j++)
            if (i != j && (span_equal(names[i], names[j]) || span_is(names[i], keyword_names[j])))
                reader_fault(s->r, place, "%.*s stands for both %s and %s", SPAN_ARG(names[i]),
                             keyword_names[i], keyword_names[j]);
}

static void read_quantities(SyntaxReader *s) {
    DeclarationReader *r = s->r;
    reader_expect(r, "QUANTITY");
    if (r->declaration->edition == EDITION_WEB && reader_take(r, "NONE")) {
        for (int i = 0; i < QUANTITY_COUNT; i++)
            s->syntax->quantities[i] = i == QUANTITY_NORMSEP ? reference_quantities[i] : UNLIMITED;
        return;
    }
    reader_expect(r, "SGMLREF");
    while (r->kind == WORD_NAME && !reader_at(r, "FEATURES") && !reader_at(r, "ENTITIES")) {
        Place place = r->place;
        uint32_t quantity = reader_choose(r, quantity_names);
        s->syntax->places.quantities[quantity] = place;
        s->syntax->quantities[quantity] = reader_number(r);
    }
}

static void read_predefined_entities(SyntaxReader *s) {
    s->syntax->places.entities = s->r->place;
    if (s->r->declaration->edition != EDITION_WEB || !reader_take(s->r, "ENTITIES"))
        return;
    while (s->r->kind == WORD_LITERAL) {
        read_codes(s);
        PredefinedEntity entity = {.name = codes_as_text(s)};
        entity.code = read_character_number(s);
        vector_add(s->r->job, &s->syntax->entities, entity);
    }
}

static const Syntax *read_parts(SyntaxReader *s) {
    s->syntax = job_new(s->r->job, Syntax);
    syntax_init(s->syntax);
    read_shunned(s);
    s->syntax->places.charset = s->r->place;
    read_charset(s->r, &s->syntax->charset);
    read_functions(s);
    read_naming(s);
    read_general_delimiters(s);
    read_short_references(s);
    read_reserved_names(s);
    read_quantities(s);
    read_predefined_entities(s);
    syntax_complete(s->r->job, s->syntax, &s->r->declaration->charset);
    return s->syntax;
}

static const Syntax *read_public_syntax(DeclarationReader *r, Span id, IndexVector switches,
                                        Place place) {
    DeclarationReader inner;
    reader_open_public(r, &inner, &(Request){.public_id = id}, place);
    const Syntax *syntax =
        read_parts(&(SyntaxReader){.r = &inner, .switches = switches, .is_extended = true});
    reader_close(&inner);
    return syntax;
}

const Syntax *reference_syntax(DeclarationReader *r) {
    return read_public_syntax(r, SPAN("ISO 8879:1986//SYNTAX Reference//EN"), (IndexVector){0},
                              r->place);
}

const Syntax *read_concrete_syntax(DeclarationReader *r) {
    if (!reader_take(r, "PUBLIC"))
        return read_parts(
            &(SyntaxReader){.r = r, .is_extended = r->declaration->edition != EDITION_1986});
    Place place = r->place;
    Span id = reader_minimum_literal(r);
    IndexVector switches = {0};
    if (reader_take(r, "SWITCHES"))
        while (r->kind == WORD_NUMBER || switches.count % 2)
            vector_add(r->job, &switches, reader_number(r));
    return read_public_syntax(r, id, switches, place);
}
