/* Reads the reserved names of markup declarations. */
#include "sgml/xml/rules.h"

Keyword peek_keyword(Parser *p, size_t distance) {
    size_t length = 0;
    while (class_at(p, distance + length) & CLASS_NAME)
        length++;
    p->name.length = 0;
    add_folded(p, &p->name, (Span){p->at + distance, length}, NAME_GENERAL);
    uint32_t number = names_find(&p->syntax->keywords, buffer_span(&p->name));
    if (number == NONE && p->is_strict_xml)
        return xml_keyword_in_any_case(p, buffer_span(&p->name));
    return number == NONE ? NO_KEYWORD : (Keyword)number;
}

COLD static _Noreturn void expected_keyword(Parser *p, const Keyword *choices, const char *sign,
                                            bool was_read) {
    const char *typed = was_read ? job_format(p->job, "%s%.*s", sign, SPAN_ARG(p->typed)) : "";
    Suggestion suggestion = suggestion_for(span_of(typed));
    Choices listed = {0};
    for (; *choices != NO_KEYWORD; choices++) {
        if (p->is_strict_xml && !xml_has_keyword(*choices))
            continue;
        Span name = p->syntax->reserved_names[*choices];
        name = *sign ? span_of(job_format(p->job, "%s%.*s", sign, SPAN_ARG(name))) : name;
        suggestion_offer(&suggestion, name);
        choices_add(&listed, name);
    }
    if (!was_read)
        expected(p, choices_phrase(&listed));
    p->at -= p->typed.length;
    syntax_error(p, "expected %s, not %s%s", choices_phrase(&listed), typed,
                 suggestion_phrase(&suggestion));
}

static bool is_among_keywords(Keyword keyword, const Keyword *choices) {
    while (*choices != NO_KEYWORD && *choices != keyword)
        choices++;
    return *choices != NO_KEYWORD;
}

/* `sign` is what has been taken before the keyword. */
static Keyword read_chosen_keyword(Parser *p, const Keyword *choices, const char *sign) {
    if (!at_name(p))
        expected_keyword(p, choices, sign, false);
    Span name = read_name(p, NAME_GENERAL);
    for (const Keyword *choice = choices; *choice != NO_KEYWORD; choice++)
        if (span_equal_short(name, p->syntax->reserved_names[*choice]))
            return *choice;
    Keyword keyword = p->is_strict_xml ? xml_keyword_in_any_case(p, p->typed) : NO_KEYWORD;
    if (!is_among_keywords(keyword, choices))
        expected_keyword(p, choices, sign, true);
    Place place = here(p);
    place.column -= p->in_file ? p->typed.length : 0;
    complain(p, place, "XML's keywords are in upper case: write %s%s, not %s%.*s", sign,
             keyword_names[keyword], sign, SPAN_ARG(p->typed));
    return keyword;
}

Keyword expect_keyword(Parser *p, const Keyword *choices) {
    if (!at_name(p))
        skip_separators(p);
    Keyword keyword = read_chosen_keyword(p, choices, "");
    end_parameter(p);
    return keyword;
}

Keyword take_reserved_name(Parser *p, const Keyword *choices) {
    if (!take_delimiter(p, DELIMITER_RNI))
        return NO_KEYWORD;
    return read_chosen_keyword(p, choices, delimiter_of(p, DELIMITER_RNI)->text);
}
