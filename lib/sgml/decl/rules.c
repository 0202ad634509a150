/* The rules of ISO 8879, clause 13, that tie the parts of an SGML declaration together. They are
 * checked when all of it has been read. */
#include "sgml/decl/reader.h"

#include "base/utf8.h"

static void check_capacities(DeclarationReader *r) {
    const Declaration *declaration = r->declaration;
    const uint32_t *values = declaration->capacities;
    for (int i = 0; i < CAPACITY_COUNT; i++) {
        Place place = declaration->places.capacities[i];
        if (values[i] > values[CAPACITY_TOTALCAP])
            job_error(r->job, place.file ? place : declaration->places.capacity,
                      "%s is %u, which is more than TOTALCAP, %u", capacity_names[i], values[i],
                      values[CAPACITY_TOTALCAP]);
    }
}

static void check_formal_base_sets(DeclarationReader *r, const Charset *charset, Place place) {
    const char *checked = NULL;
    vector_for_each (line, &charset->lines) {
        Span text_class;
        const char *fault =
            line->base_set.text == checked ? NULL : public_id_fault(line->base_set, &text_class);
        checked = line->base_set.text;
        if (fault)
            job_error(r->job, place, "under FORMAL YES, \"%.*s\" must be formal, but %s",
                      SPAN_ARG(line->base_set), fault);
    }
}

/* Characters */

static bool holds_character(const Delimiter *delimiter, uint32_t code) {
    char bytes[UTF8_LONGEST];
    return span_find(delimiter_span(delimiter), (Span){bytes, utf8_encode(code, bytes)});
}

static bool is_significant(const Syntax *syntax, uint32_t code) {
    bool is_found = syntax_class_of(syntax, code) || syntax_function_of(syntax, code) ||
                    (code < 0x80 && is_minimum_data((char)code));
    for (DelimiterRole role = 0; role < DELIMITER_COUNT && !is_found; role++)
        is_found = holds_character(&syntax->delimiters[role], code);
    for (uint32_t i = 0; i < syntax->short_references.count && !is_found; i++)
        is_found = holds_character(&syntax->short_references.items[i], code);
    return is_found;
}

static void check_shunned_number(DeclarationReader *r, uint32_t number) {
    const Declaration *declaration = r->declaration;
    uint32_t code;
    if (charset_meaning(&declaration->charset, number, &code) == NUMBER_KNOWN &&
        !is_significant(declaration->syntax, code))
        job_error(r->job, declaration_place(declaration, declaration->syntax->places.shunned),
                  "character %u is shunned and has no use in markup, so it must be UNUSED", number);
}

static void check_shunned(DeclarationReader *r) {
    const Syntax *syntax = r->declaration->syntax;
    vector_for_each (number, &syntax->shunned) {
        check_shunned_number(r, *number);
    }
    for (uint32_t number = 0; number < 0x80 && syntax->shuns_controls; number++)
        if ((number < ' ' || number == 0x7f) && !syntax_shuns(syntax, number))
            check_shunned_number(r, number);
}

static void check_functions(DeclarationReader *r, const Syntax *syntax) {
    NameTable names = {0};
    unsigned classes = 0;
    vector_for_each (function, &syntax->functions) {
        uint32_t count = names_count(&names);
        if (names_intern(r->job, &names, function->name) < count)
            job_error(r->job, syntax->places.functions, "two function characters are named %.*s",
                      SPAN_ARG(function->name));
        classes |= 1U << function->class;
    }
    if (classes & 1U << FUNCTION_MSOCHAR && !(classes & 1U << FUNCTION_MSICHAR))
        job_error(r->job, syntax->places.functions,
                  "an MSOCHAR stops the recognition of markup, and no MSICHAR starts it again");
}

/* Delimiters */

static void check_length(DeclarationReader *r, const Syntax *syntax, const Delimiter *delimiter,
                         Place place) {
    if (utf8_count(delimiter_span(delimiter)) > syntax->quantities[QUANTITY_NAMELEN])
        job_error(r->job, place, "the delimiter \"%s\" is longer than NAMELEN, %u", delimiter->text,
                  syntax->quantities[QUANTITY_NAMELEN]);
}

/* The roles of one list are recognized in the same places. */
static void check_distinct(DeclarationReader *r, const Syntax *syntax, const DelimiterRole *roles) {
    for (; *roles != DELIMITER_COUNT; roles++)
        for (const DelimiterRole *other = roles + 1; *other != DELIMITER_COUNT; other++)
            if (strcmp(syntax->delimiters[*roles].text, syntax->delimiters[*other].text) == 0)
                job_error(r->job, syntax->places.delimiters, "%s and %s cannot both be \"%s\"",
                          delimiter_names[*roles], delimiter_names[*other],
                          syntax->delimiters[*roles].text);
}

static void check_delimiters(DeclarationReader *r, const Syntax *syntax) {
    static const DelimiterRole rivals[][9] = {
        {DELIMITER_ERO, DELIMITER_STAGO, DELIMITER_ETAGO, DELIMITER_COUNT},
        {DELIMITER_LIT, DELIMITER_LITA, DELIMITER_VI, DELIMITER_TAGC, DELIMITER_COUNT},
        {DELIMITER_AND, DELIMITER_OR, DELIMITER_SEQ, DELIMITER_GRPO, DELIMITER_GRPC, DELIMITER_OPT,
         DELIMITER_REP, DELIMITER_PLUS, DELIMITER_COUNT}};
    for (size_t i = 0; i < COUNT_OF(rivals); i++)
        check_distinct(r, syntax, rivals[i]);
    for (DelimiterRole role = 0; role < DELIMITER_COUNT; role++)
        check_length(r, syntax, &syntax->delimiters[role], syntax->places.delimiters);
}

static bool is_blank(const Syntax *syntax, char byte) {
    return syntax->classes[(uint8_t)byte] & CLASS_BLANK;
}

static bool has_sound_blank_sequence(const Syntax *syntax, const char *text) {
    const char *start = strchr(text, BLANK_SEQUENCE);
    if (!start)
        return true;
    const char *end = start + strspn(start, "B");
    return !strchr(end, BLANK_SEQUENCE) && !is_blank(syntax, *end) &&
           (start == text || !is_blank(syntax, start[-1]));
}

static void check_short_references(DeclarationReader *r, const Syntax *syntax) {
    Place place = syntax->places.short_references;
    NameTable seen = {0};
    vector_for_each (delimiter, &syntax->short_references) {
        uint32_t count = names_count(&seen);
        if (names_intern(r->job, &seen, delimiter_span(delimiter)) < count)
            job_error(r->job, place, "\"%s\" is a short reference already", delimiter->text);
        if (!has_sound_blank_sequence(syntax, delimiter->text))
            job_error(r->job, place,
                      "the short reference \"%s\" may have one run of B, with no blank beside it",
                      delimiter->text);
        check_length(r, syntax, delimiter, place);
    }
}

static void check_instance_quantities(DeclarationReader *r, const Syntax *syntax) {
    for (int i = 0; i < QUANTITY_COUNT; i++)
        if (syntax->quantities[i] < reference_quantities[i])
            job_error(r->job, syntax->places.quantities[i],
                      "under SCOPE INSTANCE, %s may not be less than %u", quantity_names[i],
                      reference_quantities[i]);
}

void check_rules(DeclarationReader *r) {
    const Declaration *declaration = r->declaration;
    const Syntax *syntax = declaration->syntax;
    const uint32_t *features = declaration->features;
    if (features[FEATURE_FORMAL]) {
        check_formal_base_sets(r, &declaration->charset, declaration->places.charset);
        check_formal_base_sets(r, &syntax->charset, syntax->places.charset);
    }
    check_capacities(r);
    check_shunned(r);
    check_functions(r, syntax);
    check_delimiters(r, syntax);
    check_short_references(r, syntax);
    if (declaration->prolog_syntax != syntax)
        check_instance_quantities(r, syntax);
    if (features[FEATURE_NETENABL] == NET_IMMEDIATE && !features[FEATURE_EMPTYNRM] &&
        declaration->places.features[FEATURE_EMPTYNRM].file)
        reader_fault(r, declaration->places.features[FEATURE_EMPTYNRM],
                     "NETENABL IMMEDNET needs EMPTYNRM YES");
}
